namespace CrossDock.Files;

/// <summary>Joins a column of units, such as "Weight UoM", to the amounts that it is for.</summary>
internal sealed class UnitColumns(Headings headings, string list, Field[] fields)
{
    private static readonly string[] Words = ["uom", "um", "unit", "units", "of", "measure", "einheit", "eenheid"];

    /// <summary>It has words for units, and says so in its heading unless they are plainly those of weight.</summary>
    public static bool IsOne(object heading, ColumnValues values) =>
        values.Count > 0
        && values.Shown.All(unit => unit.Length < 20 && char.IsLetter(unit[0]))
        && (
            Heading.Words(heading).Any(word => word != "of" && Words.Contains(word))
            || values.Shown.All(unit => unit.Length > 1 && Units.RoomIn(unit.ToLowerInvariant()) == "weight")
        );

    public static bool IsNameless(object heading) => Heading.Words(heading).All(Words.Contains);

    public void Attach()
    {
        foreach (
            int index in headings.Spare.Where(index => IsOne(headings.Row[index]!, headings.ValuesAt(index))).ToArray()
        )
        {
            int field = Owner(index);
            if (field >= 0)
            {
                headings.Columns[field] = headings.Columns[field]! with { UnitIndex = index };
            }
        }
    }

    /// <summary>
    /// The field that the heading names; or else, of those that such units measure, the one before it or the only one.
    /// </summary>
    private int Owner(int index)
    {
        int[] amounts =
        [
            .. Enumerable
                .Range(0, fields.Length)
                .Where(field =>
                    headings.Columns[field] is { UnitIndex: < 0, DateIndex: < 0 }
                    && (Units.MeasureOf(fields[field]) != Dimension.None || IsRoom(field))
                ),
        ];
        string name = string.Concat(Heading.Words(headings.Row[index]).Where(word => !Words.Contains(word)));
        int named = amounts.FirstOrDefault(
            field =>
                name.Equals(fields[field].Name, StringComparison.OrdinalIgnoreCase)
                || name == Heading.Key(headings.Row[headings.Columns[field]!.Index])
                || CommonNames.Fields(list)[name].Any(common => common.Ours == fields[field].Name),
            -1
        );
        string[] units = [.. headings.ValuesAt(index).Shown.Select(unit => unit.ToLowerInvariant())];
        int[] measured = Array.FindAll(amounts, field =>
            units.Any(unit => Units.Factor(Units.MeasureOf(fields[field]), unit) is not null)
        );
        int before = amounts.FirstOrDefault(field => headings.Columns[field]!.Index == index - 1, -1);
        bool isNameless = name.Length == 0;
        bool followsAmount = before >= 0 && isNameless;

        // A short code after a weight, such as TO, is its unit even if it is not known.
        return named >= 0 ? named
            : measured.Contains(before) ? before
            : isNameless && measured is [var bare] && headings.Columns[bare]!.Unit.Length == 0 && units.All(IsWeight)
                ? bare
            : followsAmount && (IsRoom(before) || (fields[before].Name == "weight" && units.All(IsCode))) ? before
            : !isNameless ? -1
            : measured is [var only] ? only
            : measured.Length == 0 ? amounts.FirstOrDefault(IsRoom, -1)
            : -1;
    }

    private static bool IsWeight(string unit) => Units.RoomIn(unit) == "weight";

    private static bool IsCode(string unit) => unit.Length <= 3 && Units.RoomIn(unit) is null;

    private bool IsRoom(int field) => fields[field].Name is "quantity" or "capacity";
}
