using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>A matrix with site ids along the top and down the side, in any order.</summary>
internal sealed class MatrixSheet(ChosenSheet chosen, InstanceDraft draft, Spellings sites)
{
    private readonly string name = chosen.List;
    private readonly Sheet sheet = chosen.Sheet;
    private readonly string[] ids = [.. draft.Sites.Select(site => site.Id)];

    /// <summary>Once it is read, for a matrix of distances: its unit.</summary>
    public Amounts? Amounts { get; private set; }

    public void Read(Func<DecimalMarks> marksElsewhere)
    {
        // Even a matrix that cannot be read stands in for positions, so that no site is told that it lacks one.
        List<double[]> matrix = draft.Matrices[name] = [];
        draft.Met.Add(new SheetReading(chosen.Source.Name, name, []));
        int headerIndex = sheet.BestRow(row =>
            row.Cells.Select(Cell.Text).Distinct().Count(id => id is not null && sites.Knows(id))
        );
        SheetRow[] body = [.. sheet.Rows.Skip(headerIndex + 1)];
        if (headerIndex < 0 || body.Length == 0)
        {
            draft.MarkReported(new(name));
            if (ids.Length > 0)
            {
                draft.Faults.Add(sheet.Place, "needs the ids of the sites along the top and down the side");
            }

            return;
        }

        SheetRow header = sheet.Rows[headerIndex];
        int side = body.Min(row => row.Filled.First().Column);
        int[]? columns = Match("column", header.Filled.Where(cell => cell.Column > side), column =>
            sheet.PlaceOf(header, column)
        );
        int[]? rows = Match("row", body.Select((row, index) => (index, row[side] ?? "")), index =>
            sheet.PlaceOf(body[index], side)
        );
        if (columns is null || rows is null)
        {
            draft.MarkReported(new(name));
            return;
        }

        // The unit is in the corner, or in the sheet's name.
        Field field = RoadList.Fields(name).Last(field => field.Required);
        string[] units = [Heading.Unit(header[side]), StrayRows.UnitIn(header[side]), chosen.Unit];
        string unit = Array.Find(units, unit =>
            Units.IsClockFormat(unit) || Units.Factor(Units.MeasureOf(field), unit) is not null
        ) ?? "";
        Amounts = name == "distances" ? new(field, unit, name, sheet.Place) : null;
        CellReader reader = new(field, unit, sheet.Delimiter, () =>
            CellReader.MarksIn(body.SelectMany(row => row.Cells.Skip(side + 1))) is not DecimalMarks.None and var own
                ? own
                : marksElsewhere()
        );
        for (int from = 0; from < ids.Length; from++)
        {
            matrix.Add(ReadRow(from, body[rows[from]], header, columns, reader));
        }
    }

    private double[] ReadRow(int from, SheetRow row, SheetRow header, int[] columns, CellReader reader)
    {
        draft.PlaceRow(name, from, place => place.Column is { } to ? PlaceOf(to) : sheet.PlaceOf(row));
        if (row.Cells.Length > header.Cells.Length && sheet.Delimiter is not null)
        {
            draft.Faults.Add(
                sheet.PlaceOf(row, row.Cells.Length - 1),
                $"has {row.Cells.Length} cells under {header.Cells.Length} headings"
            );
        }

        double[] values = new double[ids.Length];
        int column = 0;
        for (Func<string> place = () => PlaceOf(column); column < ids.Length; column++)
        {
            object? cell = row[columns[column]];
            bool blankDiagonal = column == from && cell is not "none" && (Cell.IsEmpty(cell) || cell is "x" or "X");
            values[column] =
                !blankDiagonal && reader.TryRead(cell, place, draft.Faults, out object? value) ? (double)value! : 0;
        }

        return values;

        string PlaceOf(int to) => sheet.PlaceOf(row, columns[to], $"{Quote(ids[from])} to {Quote(ids[to])}");
    }

    /// <summary>
    /// The position of each site's label, or null if one is missing. Labels of other sites are passed over.
    /// </summary>
    private int[]? Match(string noun, IEnumerable<(int Position, object Label)> labels, Func<int, string> placeOf)
    {
        Dictionary<string, int> positions = [];
        HashSet<string?> exact = [.. labels.Select(label => Cell.Text(label.Label))];
        foreach ((int position, object label) in labels)
        {
            string given = Cell.Text(label) ?? Cell.Describe(label);
            string meant = sites.Meant(given, () => placeOf(position));
            string id = exact.Contains(meant) ? given : meant;
            if (!positions.TryAdd(id, position) && id.Length > 0)
            {
                draft.Faults.Add(placeOf(position), $"is a second {noun} for {Quote(id)}; keep one");
            }
        }

        string[] spare = [.. positions.Keys.Except(ids)];
        string[] lacking = [.. ids.Except(positions.Keys)];
        NearMiss near = new(spare);
        foreach (string id in lacking.Where(id => id.Length > 0))
        {
            string? meant = near.Closest(id);
            draft.Faults.Add(
                meant is null ? sheet.Place : placeOf(positions[meant]),
                $"has no {noun} for the site {Quote(id)}{(meant is null ? "" : $" (is it {Quote(meant)}?)")}; "
                    + "every site needs one"
            );
        }

        if (spare.Length > 0 && lacking.Length == 0)
        {
            string others = spare.Length > 1 ? $", nor are {spare.Length - 1} more" : "";
            draft.Faults.Warn(
                placeOf(positions[spare[0]]),
                $"the {noun} {Quote(spare[0])} names no site and is not used{others}"
            );
        }

        return lacking.Length > 0 ? null : [.. ids.Select(id => positions[id])];
    }
}
