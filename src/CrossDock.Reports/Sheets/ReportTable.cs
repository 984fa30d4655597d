using System.Globalization;
using CrossDock.Files;

namespace CrossDock.Reports;

internal static class ReportTable
{
    /// <summary>A sheet of results. Its cells may also be a <see cref="Clock"/> or a date.</summary>
    public static OutputTable Of(string name, IEnumerable<string> headings, IEnumerable<object?[]> rows) =>
        new(
            name,
            [.. headings.Select(heading => new OutputColumn(heading))],
            rows.Select(row => Array.ConvertAll(row, Cell))
        )
        {
            Filters = true,
        };

    /// <summary>
    /// With the planner's own units in each column of kilometres or kilograms, which its heading tells.
    /// </summary>
    /// <param name="keepMetric">
    /// Whether those columns stay, for scripts, and the converted ones are added at the end.
    /// </param>
    public static OutputTable In(this OutputTable table, ReportUnits measures, bool keepMetric = false)
    {
        (string Word, string Own, double Factor)[] units =
        [
            ("km", measures.Distance, measures.PerKilometre),
            ("kg", measures.Weight, measures.PerKilogram),
            ("payload", $"payload {measures.Weight}", measures.PerKilogram),
        ];
        List<(OutputColumn Column, int Source, double Factor)> columns =
        [
            .. table.Columns.Select((column, place) => (column, place, 1.0)),
        ];
        foreach ((int place, OutputColumn column) in table.Columns.Index())
        {
            foreach (
                (string word, string own, double factor) in units.Where(unit =>
                    unit.Factor != 1 && column.Heading.Split(' ').Contains(unit.Word)
                )
            )
            {
                OutputColumn converted = new(column.Heading.Replace(word, own, StringComparison.Ordinal));
                columns.Insert(keepMetric ? columns.Count : place, (converted, place, factor));
                columns.RemoveAll(other => !keepMetric && other.Column == column);
            }
        }

        static object? Scaled(object? cell, double factor) =>
            factor != 1 && cell is double amount ? Math.Round(amount * factor, 2) : cell;
        return table with
        {
            Columns = [.. columns.Select(each => each.Column)],
            Rows = table.Rows.Select(row => columns.Select(each => Scaled(row[each.Source], each.Factor)).ToArray()),
        };
    }

    /// <summary>With the day's version in a last column, so that any row that is printed or copied names it.</summary>
    public static OutputTable Naming(this OutputTable table, int? version) =>
        version is null
            ? table
            : table with
            {
                Columns = [.. table.Columns, new("version")],
                Rows = table.Rows.Select(row => (object?[])[.. row, version]),
            };

    private static object? Cell(object? value) =>
        value switch
        {
            Clock { WithDay: false } clock => TimeSpan.FromMinutes(clock.Minutes % Clock.MinutesADay),
            Clock clock => clock.ToString(),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            _ => value,
        };
}
