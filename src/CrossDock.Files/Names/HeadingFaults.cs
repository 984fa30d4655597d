using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Names each column of a sheet that is unused, doubtful, doubled or missing.</summary>
internal sealed class HeadingFaults(Sheet sheet, Headings headings, string list, Field[] fields, Customs customs)
{
    private readonly List<string> unused = [];

    private IEnumerable<Field> Absent => fields.Where((_, index) => headings.Columns[index] is null);

    public void Report()
    {
        NearMiss absent = new(Absent.Select(field => field.Name));
        foreach ((int index, object cell) in headings.Row.Filled)
        {
            ReportColumn(index, cell, absent);
        }

        foreach (Field field in Absent)
        {
            ReportAbsent(field);
        }
    }

    private void ReportColumn(int index, object cell, NearMiss absent)
    {
        string place = sheet.PlaceOf(headings.Row, index);
        string heading = Cell.Describe(cell);
        (int rivalled, Column? rival) = headings.RivalAt(index);
        if (headings.FieldAt(index) is >= 0 and int field)
        {
            if (headings.Columns[field]!.IsDoubtful)
            {
                customs.Faults.Guess(place, $"the column {heading} is taken for {fields[field].Name}; {Customs.SaySo}");
            }
        }
        else if (headings.UndecidedAt(index) is { } maybe)
        {
            customs.Faults.Add(
                place,
                $"the column {heading} may be {maybe.Name}, or something else; "
                    + $"rename it, or say in a columns file that it is {list}.{maybe.Name} or that it is not used"
            );
        }
        else if (rival is null && HasUnitsOfNothing(index, cell))
        {
            customs.Doubt(
                place,
                $"the column {heading} has units, but does not say of what; name it after their column, as Weight unit"
            );
        }
        else if (rival is { Rank: < 0 } && rival.Rank == headings.Columns[rivalled]!.Rank)
        {
            customs.Faults.Add(place, $"{heading} is a second column for {fields[rivalled].Name}; keep one");
        }
        else if (!customs.Map.Drops(cell) && !IsLineNumber(cell))
        {
            unused.Add(Cell.Shown(cell));
            string hint = rival is null ? absent.Hint(Heading.Key(cell)) : ReadFrom(rivalled);
            customs.Faults.Warn(place, $"the column {heading} is not used{hint}");
        }
    }

    private void ReportAbsent(Field field)
    {
        if (customs.Map.Mappings.FirstOrDefault(each => each.List == list && each.Field == field.Name) is { } mapping)
        {
            customs.Faults.Guess(
                mapping.Place,
                $"{sheet.Place} has no column {Quote(mapping.Theirs)}{new NearMiss(unused).Hint(mapping.Theirs)}"
            );
        }

        if (field.Required && !headings.IsUndecided(field))
        {
            string hint = new NearMiss(unused).Closest(field.Name) is { } heading ? $" (is it {Quote(heading)}?)" : "";
            customs.Faults.Add(
                sheet.PlaceOf(headings.Row),
                $"has no column {field.Name}{hint}; add or rename one, or name it in a columns file"
            );
        }
    }

    private bool HasUnitsOfNothing(int index, object cell) =>
        UnitColumns.IsOne(cell, headings.ValuesAt(index))
        && !customs.Map.Drops(cell)
        && headings.ValuesAt(index).Shown.Any(unit => Units.IsPhysical(unit.ToLowerInvariant()))
        && UnitColumns.IsNameless(cell);

    private bool IsLineNumber(object cell) =>
        list == "orders" && Heading.Key(cell) is "line" or "lineno" or "orderline";

    private string ReadFrom(int field) =>
        $"; {fields[field].Name} is read from {Cell.Describe(headings.Row[headings.Columns[field]!.Index])}";
}
