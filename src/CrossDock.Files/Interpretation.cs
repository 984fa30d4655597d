namespace CrossDock.Files;

/// <summary>How a column was read.</summary>
/// <param name="Heading">As the sheet has it.</param>
/// <param name="Field">Null for a column that is not used.</param>
/// <param name="Unit">Or a format; empty for none.</param>
/// <param name="Cells">The first, as they stand.</param>
/// <param name="Values">The same, as they were understood.</param>
public sealed record ColumnReading(
    string Heading,
    string? Field,
    string Unit,
    IReadOnlyList<string> Cells,
    IReadOnlyList<string> Values
)
{
    /// <summary>
    /// The field that an unused column may hold. A guess is never read until a columns file says the same.
    /// </summary>
    public string? Guess { get; init; }

    /// <summary>Whether a columns file says what the column holds, or that it is not used.</summary>
    public bool Accepted { get; init; }
}

/// <summary>How a worksheet or a CSV file was read; <paramref name="List"/> is null for one that is not used.</summary>
public sealed record SheetReading(string Name, string? List, IReadOnlyList<ColumnReading> Columns)
{
    /// <summary>That of all its sites, where the sheet's name says it.</summary>
    public string? Kind { get; init; }

    /// <summary>The list that an unused sheet may hold.</summary>
    public string? Guess { get; init; }

    /// <summary>The required fields that have no column.</summary>
    public IReadOnlyList<string> Lacks { get; init; } = [];

    /// <summary>The name for a columns file, which is without the day's date.</summary>
    public string Theirs => SheetChoice.Undated(Name);
}

/// <summary>Another word for a kind of site; <paramref name="Kind"/> is null if it was not understood.</summary>
public sealed record KindReading(string Word, string? Kind);

/// <summary>What a reader took an input's names and customs to mean. It is empty for JSON.</summary>
public sealed class Interpretation
{
    internal const int RowsShown = 5;

    private readonly List<SheetReading> sheets = [];
    private readonly List<KindReading> kinds = [];
    private readonly List<string> notes = [];

    /// <summary>The fields of each list, with the units and formats that each may have.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyDictionary<string, string[]>> Fields { get; } =
        SheetNames.All.ToDictionary(
            list => list,
            IReadOnlyDictionary<string, string[]> (list) =>
                SheetNames.FieldsOf(list).ToDictionary(field => field.Name, Units.Choices)
        );

    public IReadOnlyList<SheetReading> Sheets => sheets;

    public IReadOnlyList<KindReading> Kinds => kinds;

    /// <summary>What else was decided, such as the plan's first day.</summary>
    public IReadOnlyList<string> Notes => notes;

    internal void Add(SheetReading? sheet) => sheets.AddRange(sheet is null ? [] : [sheet]);

    internal void Add(KindReading kind) => kinds.Add(kind);

    internal void Note(string note) => notes.Add(note);

    /// <summary>The lines of a columns file that says the same, with guesses for what was not understood.</summary>
    internal IEnumerable<(string Theirs, string Ours)> Lines()
    {
        foreach (SheetReading sheet in sheets)
        {
            string? list = sheet.List ?? sheet.Guess;
            yield return (sheet.Theirs, sheet.Kind ?? list ?? "");
            foreach (ColumnReading column in sheet.Columns)
            {
                string? field = column.Field ?? column.Guess;
                bool hasUnit = field is not null && Fields[list!][field].Contains(column.Unit);
                yield return (
                    column.Heading,
                    field is null ? "" : $"{list}.{field}{(hasUnit ? $" ({column.Unit})" : "")}"
                );
            }
        }

        foreach (KindReading kind in kinds)
        {
            yield return (kind.Word, kind.Kind ?? "");
        }
    }
}
