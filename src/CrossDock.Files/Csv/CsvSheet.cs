using System.Text;
using System.Text.RegularExpressions;
using CrossDock.Model;
using Sylvan.Data.Csv;

namespace CrossDock.Files;

/// <summary>Reads and writes one CSV file.</summary>
internal static partial class CsvSheet
{
    private const int LongestRow = 1 << 20;

    private static readonly HashSet<string> Headings =
    [
        .. SheetNames.All.SelectMany(SheetNames.FieldsOf).Select(field => Heading.Key(field.Name)),
        .. CommonNames.AllHeadings,
        "theirs",
        "ours",
        .. Objectives.All.Select(objective => Heading.Key(objective.Name())),
    ];

    public static Sheet Read(
        InputFile file,
        FaultList faults,
        SheetFiller filler,
        Encoding? codePage,
        int? mostRows = null
    )
    {
        string text = LineEnd.Replace(TextDecoder.Text(file, faults, codePage), "\n");
        Match declared = DeclaredDelimiter.Match(text);
        text = text[declared.Length..];
        Sheet sheet = new(
            file.Name,
            mostRows ?? Limits.Rows,
            declared.Success ? declared.Groups[1].Value[0] : Delimiter(text)
        );

        // The parser takes a file that starts with an empty line to be empty.
        int skipped = text.AsSpan().IndexOfAnyExcept('\n');
        int number = skipped + 1;
        if (skipped < 0)
        {
            return sheet;
        }

        try
        {
            // There are no comments: #1001 is an order's number.
            CsvDataReaderOptions options = new()
            {
                HasHeaders = false,
                Delimiter = sheet.Delimiter,
                Comment = '\0',
                MaxBufferSize = LongestRow,
            };
            using CsvDataReader csv = CsvDataReader.Create(new StringReader(text[skipped..]), options);
            for (; csv.Read(); number++)
            {
                object?[] cells = new object?[csv.RowFieldCount];
                for (int column = 0; column < cells.Length; column++)
                {
                    string cell = csv.GetString(column);
                    cells[column] = !SwallowsRows(cell, sheet.Delimiter!.Value, cells.Length)
                        ? Cell.FromText(Unguarded(cell))
                        : throw faults.Fatal(
                            $"{file.Name}, row {number}, column {Sheet.Letters(column)}",
                            "has a quote that only one in a later row closes, which makes one cell of all between; "
                                + "write out what a ditto mark stands for, and write any other quote twice, "
                                + "inside quotes"
                        );
                }

                filler.Add(sheet, number, cells);
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw faults.Fatal(
                $"{file.Name}, row {number}",
                $"has a quote that is never closed, or more than {Wording.Count(LongestRow)} characters"
            );
        }
        catch (CsvFormatException)
        {
            throw faults.Fatal(
                $"{file.Name}, row {number}",
                "has a quote that is not closed at the end of its cell; inside quotes, write a quote twice"
            );
        }

        return sheet;
    }

    /// <summary>With a byte-order mark only where Excel needs one to show the letters right.</summary>
    public static void Write(OutputTable table, Stream stream)
    {
        bool plain =
            table.Columns.All(column => Ascii.IsValid(column.Heading))
            && table.Rows.All(row => row.OfType<string>().All(text => Ascii.IsValid(text)));
        CsvWriter.Write(stream, table, byteOrderMark: !plain, newLine: "\r\n");
    }

    /// <summary>
    /// The delimiter that brings out the most known headings, or else that splits the most lines alike.
    /// </summary>
    private static char Delimiter(string text)
    {
        string[] lines =
        [
            .. text[..Math.Min(text.Length, 1 << 18)]
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Take(Sheet.MostTitleRows + 5),
        ];
        string[] unquoted = [.. lines.Select(line => Quoted.Replace(line, ""))];
        return "\t;,|".MaxBy(delimiter =>
            (
                lines
                    .Select(line => line.Split(delimiter))
                    .Where(cells => cells.Length > 1)
                    .Select(cells => cells.Select(Heading.Key).Distinct().Count(Headings.Contains))
                    .DefaultIfEmpty()
                    .Max(),
                unquoted
                    .CountBy(line => line.Count(delimiter))
                    .Where(alike => alike.Key > 0)
                    .Select(alike => alike.Value)
                    .DefaultIfEmpty()
                    .Max(),
                unquoted.FirstOrDefault()?.Contains(delimiter) ?? false
            )
        );
    }

    /// <summary>
    /// Between a lone quote and one in the same column further down lie the delimiters of whole rows.
    /// </summary>
    private static bool SwallowsRows(string cell, char delimiter, int width) =>
        cell.AsSpan().Count('\n') is > 0 and int lines
        && cell.AsSpan().Count(delimiter) is > 1 and int delimiters
        && (
            delimiters == lines * (width - 1)
                ? width > 6 || IsEdge(cell.TrimStart(' ')[0], delimiter) || IsEdge(cell[^1], delimiter)
                : IsEdge(cell[0], delimiter) && cell[^1] == delimiter
        );

    private static bool IsEdge(char letter, char delimiter) => letter == '\n' || letter == delimiter;

    private static string Unguarded(string text) =>
        text switch
        {
            ['\'', ..] when CsvWriter.LooksLikeFormula(text.AsSpan(1)) => text[1..],

            // After a comma and a space, the parser does not see a quote as one.
            [' ', ..] when text.Trim() is ['"', .. var inner, '"'] => inner,
            _ => text,
        };

    [GeneratedRegex("\r+\n|\r", RegexOptions.NonBacktracking)]
    private static partial Regex LineEnd { get; }

    [GeneratedRegex("^\"?sep=([,;|\t])\"?[,;|\t]*\n", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredDelimiter { get; }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted { get; }
}
