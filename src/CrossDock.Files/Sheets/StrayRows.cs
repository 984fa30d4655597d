using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>
/// Tells the rows of units, totals and footers around a list from a truck or a supplier that happens to be called
/// Total.
/// </summary>
internal sealed partial class StrayRows((Field Field, int Column)[] columns)
{
    private static bool IsText(Field field) =>
        field.Kind is FieldKind.Text or FieldKind.SiteKind or FieldKind.Words or FieldKind.Any;

    public static string UnitIn(object? cell) =>
        cell is string { Length: < 40 } text ? text.Trim('(', ')', '[', ']').ToLowerInvariant() : "";

    public bool HoldsUnits(SheetRow row) =>
        columns.Any(pair => !IsText(pair.Field) && Units.IsAny(UnitIn(row[pair.Column])))
        && columns.All(pair =>
            row[pair.Column] is null || (UnitIn(row[pair.Column]) is { Length: > 0 } unit && !Figure.IsMatch(unit))
        );

    /// <summary>Takes out the rows of totals and the footers, and says what each was taken for.</summary>
    public List<(SheetRow Row, string Role)> Remove(List<SheetRow> rows)
    {
        List<(SheetRow Row, string Role)> stray = [];
        while (
            rows is [_, .., var last]
            && last.Filled.Count() <= 2
            && columns.Count(pair => pair.Field.Required) > 1
            && last.Filled.All(cell => cell.Cell is string text && Footer.IsMatch(text))
        )
        {
            stray.Add((last, "a footer"));
            rows.RemoveAt(rows.Count - 1);
        }

        List<SheetRow> kept = [];
        int groupStart = 0;
        foreach ((int index, SheetRow row) in rows.Index())
        {
            if (kept.Count > 0 && IsTotal(row, kept, groupStart, isLast: index == rows.Count - 1))
            {
                stray.Add((row, "a row of totals"));
                groupStart = kept.Count;
            }
            else
            {
                kept.Add(row);
            }
        }

        rows.Clear();
        rows.AddRange(kept);
        return stray;
    }

    private static bool AddsUp(IEnumerable<SheetRow> rows, SheetRow total, int column)
    {
        return With(number => number.WithPoint) || With(number => number.WithComma);

        bool With(Func<NumberText, double?> reading)
        {
            double Value(SheetRow row) => reading(NumberText.Of(Cell.Text(row[column]) ?? "")) ?? 0;
            return Value(total) != 0
                && Math.Abs(rows.Sum(Value) - Value(total)) < Math.Min(0.01, Math.Abs(Value(total)) / 100);
        }
    }

    private bool IsTotal(SheetRow row, List<SheetRow> above, int groupStart, bool isLast)
    {
        (int labelColumn, object first) = row.Filled.First();
        bool labelled = first is string { Length: < 200 } label && Label.IsMatch(label);
        if (!labelled && !isLast)
        {
            return false;
        }

        ILookup<bool, (Field Field, int Column)> named = columns
            .Where(pair => !labelled || pair.Column != labelColumn)
            .ToLookup(pair => IsText(pair.Field));

        // Where the label could be all that an item needs, the numbers must add up, and Total alone may only come last.
        bool mayAddUp = isLast
            ? !labelled || Heading.Words(first).Length <= 2
            : Heading.Key(first).StartsWith("subtot", StringComparison.Ordinal);
        return named[true].All(pair => row[pair.Column] is null)
            && (
                (labelled && named[true].Any(pair => pair.Field.Required))
                || (
                    mayAddUp
                    && named[false]
                        .Any(pair =>
                            (isLast && AddsUp(above, row, pair.Column))
                            || (labelled && AddsUp(above.Skip(groupStart), row, pair.Column))
                        )
                )
            );
    }

    [GeneratedRegex(
        @"\b(sub-? ?|grand ?)?totals?\b|^(sum|summe|zwischensumme|gesamt|(sub)?totaal|totale)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Label { get; }

    [GeneratedRegex(
        @"^\W*((printed|generated|exported|created|end of|page|source)\b.*[\s:]"
            + @"|[0-9]+ (rows?|records?|orders|lines)\b|end of\b)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Footer { get; }

    [GeneratedRegex("(?<!m)[0-9]")]
    private static partial Regex Figure { get; }
}
