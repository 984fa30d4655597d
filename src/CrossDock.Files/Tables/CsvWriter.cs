using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper.Configuration;

namespace CrossDock.Files;

/// <summary>Writes a table as CSV in UTF-8, so that no spreadsheet runs its text as a formula.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");
    private static readonly SearchValues<char> OtherDelimiters = SearchValues.Create(";|\t");

    /// <summary>Without a byte-order mark, Excel reads names in the machine's code page.</summary>
    public static void Write(Stream output, OutputTable table, bool byteOrderMark, string newLine = "\n")
    {
        CsvConfiguration dialect = new(CultureInfo.InvariantCulture) { NewLine = newLine };
        using StreamWriter text = new(output, new UTF8Encoding(byteOrderMark), 1 << 16, leaveOpen: true);
        using CsvHelper.CsvWriter csv = new(text, dialect, leaveOpen: true);
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns.Select(column => column.Heading)]))
        {
            // A spreadsheet that is set to split on another delimiter heeds quotes only if the row begins with one.
            bool quoteAll = row.Any(cell => cell is string words && words.AsSpan().ContainsAny(OtherDelimiters));
            foreach (string? cell in row.Select(Text))
            {
                bool quote = cell is not null && (quoteAll || cell.AsSpan().ContainsAny(NeedQuotes));
                csv.WriteField(cell, quote);
            }

            csv.NextRecord();
        }
    }

    /// <summary>
    /// CSV has no types, so only an apostrophe in front keeps such a cell text.
    /// The library's own guard would make text of negative numbers too, and misses a formula after a space.
    /// </summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static string? Text(object? cell) =>
        cell switch
        {
            null => null,
            string text => LooksLikeFormula(text) ? "'" + text : text,
            bool flag => flag ? "true" : "false",
            TimeSpan time => string.Create(
                CultureInfo.InvariantCulture,
                $"{(long)time.TotalHours:00}:{time.Minutes:00}"
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
