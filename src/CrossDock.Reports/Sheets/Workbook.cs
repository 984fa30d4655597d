using CrossDock.Files;

namespace CrossDock.Reports;

internal static class Workbook
{
    public static void Write(Stream output, IEnumerable<Table> tables) => WorkbookWriter.Write(output, tables.Select(table =>
        new OutputTable(table.Name, [.. table.Headings.Select(heading => new OutputColumn(heading))], table.Rows.Select(Cells))
        {
            Filters = true,
        }));

    private static object?[] Cells(object?[] row) =>
        Array.ConvertAll(row, cell => cell is Clock { WithDay: false } clock ? TimeSpan.FromMinutes(clock.WholeMinutes) : cell);
}
