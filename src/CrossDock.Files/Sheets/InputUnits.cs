using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A column or a matrix of amounts, and the unit that it states; empty if its numbers have none.</summary>
internal sealed record Amounts(Field Field, string Unit, string Heading, string Place)
{
    public Dimension Measure => Units.MeasureOf(Field);

    public bool IsOfLength => Measure is Dimension.Length or Dimension.Speed or Dimension.PerLength;

    public bool HasUnit => Units.Factor(Measure, Unit) is not null;

    public bool IsImperial => Units.IsImperial(Field, Unit);
}

/// <summary>The units in which an input gives lengths, weights and money.</summary>
internal static class InputUnits
{
    private const int CellsSampled = 200;

    /// <summary>Where the cells have units of their own, the first counts for the column.</summary>
    public static IEnumerable<Amounts> In(Customs customs) =>
        from table in customs.Tables
        from column in table.Columns
        where
            Units.MeasureOf(column.Field)
                is Dimension.Length
                    or Dimension.Speed
                    or Dimension.Mass
                    or Dimension.PerLength
        from unit in column.Filled.Take(CellsSampled).Select(filled => UnitOf(filled.Cell, column)).Distinct()
        select new Amounts(column.Field, unit, Heading.Bare(column.Heading), table.PlaceOfHeading(column.Field.Name));

    /// <summary>Miles if any length is given in them, and pounds if every weight is.</summary>
    public static DisplayUnits Shown(IReadOnlyList<Amounts> amounts, Customs customs) =>
        new()
        {
            Distance = amounts.Any(each => each.IsOfLength && each.IsImperial)
                ? DistanceUnit.Miles
                : DistanceUnit.Kilometres,
            Weight =
                amounts.Where(each => each.Measure == Dimension.Mass).ToArray() is [_, ..] weights
                && weights.All(each => each.IsImperial)
                    ? WeightUnit.Pounds
                    : WeightUnit.Kilograms,
            Currency = Currency(customs),
        };

    public static string? Currency(Customs customs) =>
        (
            from table in customs.Tables
            let costs = table
                .Columns.Where(column => column.Field.Name.Contains("cost", StringComparison.OrdinalIgnoreCase))
                .ToArray()
            where costs.Length > 0
            from text in costs
                .SelectMany(column =>
                    column.Filled.Take(CellsSampled).Select(filled => filled.Cell).Append(column.Heading)
                )
                .Select(Cell.Shown)
                .Concat(costs.Select(column => column.Column.Unit))
                .Concat(Currencies(table))
                .Append(table.Sheet.Currency ?? "")
            select Units.CurrencyIn(text)
        ).FirstOrDefault(sign => sign is not null);

    /// <summary>The different words in a column that names the currency of its row.</summary>
    public static IEnumerable<string> Currencies(Table table) =>
        table
            .Spare.Where(spare => Heading.Words(table.HeadingAt(spare.Column)).Any(word => word is "currency" or "ccy"))
            .SelectMany(spare => spare.Values.Shown)
            .Distinct(StringComparer.OrdinalIgnoreCase);

    private static string UnitOf(object cell, TableColumn column) =>
        cell switch
        {
            Measured measured when Units.Factor(Units.MeasureOf(column.Field), measured.Unit) is not null =>
                measured.Unit,
            string text
                when string.Concat(text.SkipWhile(letter => !char.IsLetter(letter))).ToLowerInvariant() is var own
                    && Units.Factor(Units.MeasureOf(column.Field), own) is not null => own,
            _ => column.Column.Unit,
        };
}
