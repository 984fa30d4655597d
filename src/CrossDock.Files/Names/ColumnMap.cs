using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A columns file: what an export's own names for sheets, headings and kinds stand for.</summary>
public sealed class ColumnMap
{
    private static readonly Field[] Columns =
    [
        new("theirs", FieldKind.Text, "") { Required = true },
        new("ours", FieldKind.Text, "") { Required = true },
    ];

    private readonly ILookup<string, Mapping> byName;

    private ColumnMap(IReadOnlyList<Mapping> mappings, string source)
    {
        Mappings = mappings;
        Source = source;
        byName = mappings.ToLookup(mapping => Fold(mapping.Theirs));
    }

    internal static ColumnMap Empty { get; } = new([], "");

    internal IReadOnlyList<Mapping> Mappings { get; }

    internal string Source { get; }

    /// <summary>Where the file lies, which may be among those of the instance.</summary>
    internal string? Path { get; private set; }

    /// <summary>Reads a CSV file with the headings <c>theirs</c> and <c>ours</c>.</summary>
    public static ColumnMap Read(string path)
    {
        ColumnMap map = Read(InputFile.Read(path, Limits.InstanceBytes));
        map.Path = System.IO.Path.GetFullPath(path);
        return map;
    }

    /// <inheritdoc cref="Read(string)"/>
    public static ColumnMap Read(Stream stream, string fileName) =>
        Read(InputFile.Read(stream, fileName, Limits.InstanceBytes));

    /// <summary>
    /// Writes a line for each name that was met, with a best guess where it was not understood. Lines that the file
    /// already has stay.
    /// </summary>
    public static void Write(Interpretation met, string path)
    {
        ColumnMap old = File.Exists(path) && new FileInfo(path).Length > 0 ? Read(path) : Empty;
        IEnumerable<string[]> lines =
        [
            .. old.Mappings.Select(mapping => new[] { mapping.Theirs, mapping.Ours }),
            .. met.Lines()
                .Where(line => !old.Find(line.Theirs).Any(known => Covers(known, line.Ours)))
                .Select(line => new[] { line.Theirs, line.Ours }),
        ];
        OutputTable table = new(
            "columns",
            [.. Columns.Select(InstanceTables.Column)],
            [
                .. lines
                    .DistinctBy(line => (line[0], line[1]))
                    .Select(line => new object?[] { Cell.Preserving(line[0]), line[1] }),
            ]
        );
        AtomicFile.Write(path, stream => CsvSheet.Write(table, stream));

        static bool Covers(Mapping known, string ours) =>
            known.Field is null
            || known.List is null
            || ours.Length == 0
            || ours.StartsWith(known.List + ".", StringComparison.Ordinal);
    }

    /// <summary>Null for a sheet without the two headings.</summary>
    internal static ColumnMap? From(Sheet sheet, FaultList faults)
    {
        int header = sheet.Rows.FindIndex(row =>
            Columns.All(column => row.Cells.Select(Heading.Key).Contains(column.Name))
        );
        if (header < 0)
        {
            return null;
        }

        string[] keys = [.. sheet.Rows[header].Cells.Select(Heading.Key)];
        int theirs = Array.IndexOf(keys, "theirs");
        int ours = Array.IndexOf(keys, "ours");
        List<Mapping> mappings = [];
        foreach (SheetRow row in sheet.Rows.Skip(header + 1))
        {
            if (Cell.Text(row[theirs]) is not { } name)
            {
                faults.Add(
                    sheet.PlaceOf(row, theirs, "theirs"),
                    "is empty; must be the name of a sheet, a heading or a kind"
                );
            }
            else if (
                Mapping.Parse(name, Cell.Text(row[ours]) ?? "", sheet.PlaceOf(row, ours, "ours"), faults) is { } mapping
            )
            {
                mappings.Add(mapping);
            }
        }

        return new(mappings, sheet.Place);
    }

    /// <summary>This map's lines count before the other's.</summary>
    internal ColumnMap Over(ColumnMap other) =>
        new([.. Mappings, .. other.Mappings.Where(mapping => !byName.Contains(Fold(mapping.Theirs)))], Source);

    /// <summary>The lines for a name; one that leaves out the name's brackets counts only if none has them.</summary>
    internal IEnumerable<Mapping> Find(string theirs) =>
        byName[Fold(theirs)].Concat(byName[Fold(Heading.Bare(theirs))]);

    internal bool Names(string theirs) => Mappings.Count > 0 && byName.Contains(Fold(theirs));

    internal bool Drops(object heading) => Find(Cell.Shown(heading)).Any(mapping => mapping.Drops);

    private static string Fold(string name) =>
        string.Concat(name.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '.')))
            .ToLowerInvariant();

    private static ColumnMap Read(InputFile file)
    {
        FaultList faults = new();
        ColumnMap map = From(CsvSheet.Read(file, faults, new(faults), null), faults)
            ?? throw faults.Fatal(file.Name, "is no columns file; it needs the headings theirs and ours");
        faults.ThrowIfAny();
        return map;
    }
}
