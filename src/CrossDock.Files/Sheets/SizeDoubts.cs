using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Refuses durations and weights whose size makes another unit at least as likely as our own.</summary>
internal sealed class SizeDoubts(Customs customs, IReadOnlyList<Amounts> amounts)
{
    private const int CellsSampled = 200;
    private const string SayUnit = "put its unit after the heading";

    public void Report()
    {
        foreach (TableColumn column in customs.Tables.SelectMany(table => table.Columns))
        {
            string? cause =
                column.Field is { Kind: FieldKind.Duration, IsRoad: false } ? OfDuration(column)
                : column.Field.Name == "weight" ? OfWeight(column)
                : null;
            if (cause is not null)
            {
                customs.Doubt(column.Table.PlaceOfHeading(column.Field.Name), cause);
            }
        }
    }

    private static string? OfDuration(TableColumn column)
    {
        string unit = column.Column.Unit;
        double? factor = column.Reader.Factor;
        bool isOfStop = column.Field.Name == "stopTime" || Units.IsPerOrder(unit);
        return Numbers(column) is not [_, ..] numbers ? null
            : factor is null && unit.Split('/')[0] is [_, ..] word && !Units.IsRemark(word) && !Units.IsAny(word)
                ? $"is in {Quote(word)}; its unit must be min, h or s"
            : IsStated(column) ? null
            : factor is null && isOfStop && numbers.Min() >= 300 ? $"may be in minutes or in seconds; {SayUnit}"
            : factor is null && isOfStop && numbers.Max() < 1 ? $"may be in minutes or in hours; {SayUnit}"
            : column.Field.Name is "loadTime" or "unloadTime"
            && !Units.IsShare(unit)
            && numbers.Min() * (factor ?? 1) >= 10
            && column.Table["quantity"] is { } quantity
            && Numbers(quantity).Any(units => units > 1)
                ? "may be for each unit, or for the whole order; put (min/unit) or (min/order) after the heading"
            : null;
    }

    /// <summary>Our own names, such as stopTime, come with our own units.</summary>
    private static bool IsStated(TableColumn column) => Heading.Bare(column.Heading) == column.Field.Name;

    /// <summary>The first cells that are plain numbers above 0; of two readings, the larger.</summary>
    private static double[] Numbers(TableColumn column) =>
        [
            .. column
                .Filled.Take(CellsSampled)
                .Where(filled => filled.Cell is string or double)
                .Select(filled => NumberText.Of(Cell.Shown(filled.Cell)))
                .Select(number => Math.Max(number.WithPoint ?? 0, number.WithComma ?? 0))
                .Where(number => number > 0),
        ];

    private string? OfWeight(TableColumn column) =>
        column.Reader.Factor is null
        && !IsStated(column)
        && Numbers(column) is [_, ..] numbers
        && numbers.Max() <= 30
        && amounts.Any(each => each.Field.Name == "maxWeight" && Units.Factor(Dimension.Mass, each.Unit) == 1000)
            ? $"may be in kg, or in t as the payloads are; {SayUnit}"
            : null;
}
