using System.Buffers;
using System.Data;
using System.Globalization;
using System.Text;
using Sylvan.Data.Csv;

namespace CrossDock.Files;

/// <summary>Writes a table as CSV in UTF-8, so that no spreadsheet runs its text as a formula.</summary>
internal static class CsvWriter
{
    private const int CellsAtOnce = 20_000;

    private static readonly SearchValues<char> OtherDelimiters = SearchValues.Create(";|\t");

    /// <summary>Without a byte-order mark, Excel reads names in the machine's code page.</summary>
    public static void Write(Stream output, OutputTable table, bool byteOrderMark, string newLine = "\n")
    {
        using StreamWriter text = new(output, new UTF8Encoding(byteOrderMark), 1 << 16, leaveOpen: true);
        using DataTable batch = new();
        batch.Columns.AddRange([.. table.Columns.Select(_ => new DataColumn())]);
        bool quoted = false;
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns.Select(column => column.Heading)]))
        {
            // A spreadsheet may be set to split on another delimiter. The library quotes for ours alone, or else all cells.
            bool needsQuotes = row.Any(cell => cell is string words && words.AsSpan().ContainsAny(OtherDelimiters));
            if (needsQuotes != quoted || batch.Rows.Count * row.Length > CellsAtOnce)
            {
                Flush();
                quoted = needsQuotes;
            }

            batch.Rows.Add(Array.ConvertAll<object?, object?>(row, Text));
        }

        Flush();

        void Flush()
        {
            using StringWriter lines = new(CultureInfo.InvariantCulture);
            CsvDataWriterOptions options = new() { WriteHeaders = false, NewLine = newLine, MaxBufferSize = 1 << 28 };
            options.QuoteStrings = quoted ? CsvStringQuoting.AlwaysQuoteNonEmpty : options.QuoteStrings;
            using (CsvDataWriter csv = CsvDataWriter.Create(lines, options))
            using (DataTableReader rows = batch.CreateDataReader())
            {
                csv.Write(rows);
            }

            text.Write(lines.GetStringBuilder());
            batch.Clear();
        }
    }

    /// <summary>CSV has no types, so only an apostrophe in front keeps such a cell text.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];

    private static string? Text(object? cell) => cell switch
    {
        null => null,
        string text => LooksLikeFormula(text) ? "'" + text : text,
        bool flag => flag ? "true" : "false",
        TimeSpan time => string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours:00}:{time.Minutes:00}"),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
