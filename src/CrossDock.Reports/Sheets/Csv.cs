using CrossDock.Files;

namespace CrossDock.Reports;

internal static class Csv
{
    public static void Write(Stream output, Table table, bool byteOrderMark = false) => CsvWriter.Write(
        output, new(table.Name, [.. table.Headings.Select(heading => new OutputColumn(heading))], table.Rows), byteOrderMark);
}
