using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The rows of a worksheet or a CSV file that hold anything.</summary>
/// <param name="place">How faults name it.</param>
/// <param name="mostRows">Under its headings.</param>
/// <param name="delimiter">Null for a worksheet.</param>
internal sealed class Sheet(string place, int mostRows, char? delimiter = null)
{
    /// <summary>How far down the headings may be, below a title or notes.</summary>
    public const int MostTitleRows = 50;

    public string Place => place;

    public int MostRows => mostRows;

    public char? Delimiter => delimiter;

    public List<SheetRow> Rows { get; } = [];

    /// <summary>By their numbers.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>The first that a number format shows.</summary>
    public string? Currency { get; set; }

    public static string Letters(int column) =>
        (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    public string PlaceOf(SheetRow row) => $"{place}, row {row.Number}";

    public string PlaceOf(SheetRow row, int column, string? heading = null) =>
        $"{PlaceOf(row)}, column {Letters(column)}{(heading is null ? "" : $" ({heading})")}";

    /// <summary>The index of the first of the top rows with the highest score, or -1 if none scores.</summary>
    public int BestRow(Func<SheetRow, int> score) =>
        Rows.Take(MostTitleRows)
            .Select((row, index) => (Score: score(row), Index: index))
            .Prepend((Score: 0, Index: -1))
            .MaxBy(row => row.Score)
            .Index;
}

/// <summary>Each cell is null or one of the values that <see cref="Cell"/> knows.</summary>
/// <param name="Number">From 1, as a spreadsheet shows it.</param>
/// <param name="Cells">Up to the last that holds anything.</param>
/// <param name="Width">In CSV, the cells that the row had, empty ones too.</param>
internal sealed record SheetRow(int Number, object?[] Cells, int Width)
{
    public object? this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : null;

    public IEnumerable<(int Column, object Cell)> Filled =>
        Cells.Index().Where(cell => cell.Item is not null).Select(cell => (cell.Index, cell.Item!));
}

/// <summary>Adds rows to the sheets of one input, and stops the reading as soon as they pass a limit.</summary>
internal sealed class SheetFiller(FaultList faults)
{
    private long cellCount;

    public void Add(Sheet sheet, int number, ReadOnlySpan<object?> cells)
    {
        int length = cells.LastIndexOfAnyExcept((object?)null) + 1;
        Count(sheet, Math.Max(1, length));
        if (sheet.Rows.Count > sheet.MostRows + Sheet.MostTitleRows)
        {
            throw faults.Fatal(sheet.Place, $"has more than {Wording.Count(sheet.MostRows)} rows, which is the limit");
        }

        if (length > 0)
        {
            sheet.Rows.Add(new(number, cells[..length].ToArray(), cells.Length));
        }
    }

    public void Count(Sheet sheet, int cells)
    {
        cellCount += cells;
        if (cellCount > Limits.Cells)
        {
            throw faults.Fatal(
                sheet.Place,
                $"takes the input past {Wording.Count(Limits.Cells)} cells, which is the limit"
            );
        }
    }
}
