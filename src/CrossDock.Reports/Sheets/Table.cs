using System.Globalization;
using CrossDock.Files;

namespace CrossDock.Reports;

internal static class Table
{
    /// <summary>A sheet of results. Its cells may also be a <see cref="Clock"/> or a date.</summary>
    public static OutputTable Of(string name, IEnumerable<string> headings, IEnumerable<object?[]> rows) =>
        new(name, [.. headings.Select(heading => new OutputColumn(heading))], rows.Select(row => Array.ConvertAll(row, Cell)))
        {
            Filters = true,
        };

    private static object? Cell(object? value) => value switch
    {
        Clock { WithDay: false } clock => TimeSpan.FromMinutes(clock.Minutes % Clock.MinutesADay),
        Clock clock => clock.ToString(),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => value,
    };
}
