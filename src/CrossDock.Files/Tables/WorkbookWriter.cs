using System.Drawing;
using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using WorkbookCell = SpreadCheetah.Cell;

namespace CrossDock.Files;

/// <summary>
/// Writes tables as an .xlsx file, row by row. Strings go into text cells, which no spreadsheet runs as formulas.
/// </summary>
internal static partial class WorkbookWriter
{
    private const int RowsMeasured = 200;
    private const int MostRowsOnASheet = 1_048_575;

    public static void Write(Stream output, IEnumerable<OutputTable> tables)
    {
        // The library is asynchronous only; in memory it never has to wait.
        using MemoryStream buffer = new();
        WriteAsync(buffer, tables).GetAwaiter().GetResult();
        buffer.WriteTo(output);
    }

    private static async Task WriteAsync(Stream output, IEnumerable<OutputTable> tables)
    {
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(
            output,
            new() { WriteCellReferenceAttributes = true }
        );
        Color ink = Color.FromArgb(0x10, 0x28, 0x3d);
        StyleId heading = book.AddStyle(new() { Font = { Bold = true, Color = Color.White }, Fill = { Color = ink } });
        StyleId optional = book.AddStyle(
            new() { Font = { Bold = true, Color = ink }, Fill = { Color = Color.FromArgb(0xdd, 0xe5, 0xec) } }
        );
        StyleId time = book.AddStyle(TimeStyle("hh:mm"));
        StyleId laterTime = book.AddStyle(TimeStyle("[h]:mm"));
        foreach (OutputTable table in tables)
        {
            foreach ((int part, object?[][] rows) in table.Rows.Chunk(MostRowsOnASheet).DefaultIfEmpty([]).Index())
            {
                await book.StartWorksheetAsync(
                    part == 0 ? table.Name : $"{table.Name} {part + 1}",
                    Layout(table, rows)
                );
                await book.AddRowAsync(
                    table
                        .Columns.Select(column => new WorkbookCell(
                            Escaped(column.Heading),
                            column.IsOptional ? optional : heading
                        ))
                        .ToArray()
                );
                foreach (
                    (int index, OutputColumn column) in table
                        .Columns.Index()
                        .Where(column => column.Item.Note.Length > 0)
                )
                {
                    book.AddNote($"{Sheet.Letters(index)}1", column.Note);
                }

                foreach (object?[] row in rows)
                {
                    await book.AddRowAsync(Array.ConvertAll(row, CellOf));
                }
            }
        }

        await book.FinishAsync();

        WorkbookCell CellOf(object? value) =>
            value switch
            {
                null => default,
                int whole => new(whole),
                long whole => new(whole),
                double number => new(number),
                bool flag => new(flag),
                TimeSpan clock => new(clock.TotalDays, clock.Days == 0 ? time : laterTime),
                _ => new(Escaped($"{value}")),
            };
    }

    private static Style TimeStyle(string format) =>
        new() { Format = NumberFormat.Custom(format), Alignment = { Horizontal = HorizontalAlignment.Left } };

    private static WorksheetOptions Layout(OutputTable table, object?[][] rows)
    {
        WorksheetOptions layout = new()
        {
            FrozenRows = 1,
            AutoFilter = table.Filters ? new($"A1:{Sheet.Letters(table.Columns.Count - 1)}{rows.Length + 1}") : null,
        };
        foreach ((int index, OutputColumn column) in table.Columns.Index())
        {
            IEnumerable<int> lengths = rows.Take(RowsMeasured)
                .Select(row => Convert.ToString(row[index], CultureInfo.InvariantCulture)?.Length ?? 0);

            // A heading shares its cell with the filter's button. A sheet of one column is prose.
            layout.Column(index + 1).Width = Math.Min(
                table.Columns.Count > 1 ? 60 : 140,
                lengths.Append(column.Heading.Length + 2).Max() + 3
            );
            layout.Column(index + 1).DefaultStyle = column.IsText
                ? new() { Format = NumberFormat.Standard(StandardNumberFormat.Text) }
                : null;
        }

        return layout;
    }

    // The library drops what XML cannot hold. A workbook stores it as _x001B_, and so also the underscore of text that
    // looks like that.
    private static string Escaped(string text) => NeedsEscape.Replace(text, letter => $"_x{(int)letter.Value[0]:X4}_");

    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F]|_(?=[xX][0-9A-Fa-f]{4}([0-9A-Fa-f]{4})?_)")]
    private static partial Regex NeedsEscape { get; }
}
