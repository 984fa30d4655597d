using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>A file as a user sent it.</summary>
internal sealed record UserFile(string Name, byte[] Content)
{
    public (string FileName, Stream Content) Open() => (Name, new MemoryStream(Content, writable: false));
}

/// <summary>
/// What changes seldom: the files with sites, trucks, roads and rules, and the names of an export's columns.
/// </summary>
/// <param name="Files">Those that <paramref name="About"/> names, in its order.</param>
internal sealed record Depot(DepotView About, IReadOnlyList<UserFile> Files, UserFile? Columns);

/// <summary>
/// What a depot held when it was saved. It is stored as JSON, so its names are part of the store's format.
/// </summary>
/// <param name="Encoding">The code page of text that is not Unicode, also for the days' files.</param>
/// <param name="Files">The names of its files, without the columns file.</param>
/// <param name="Columns">The lines of that file.</param>
/// <param name="Roads">Whether it has distances or times of its own.</param>
/// <param name="Warnings">What the reader passed over.</param>
internal sealed record DepotView(
    string Name,
    DateTimeOffset Saved,
    string? Encoding,
    IReadOnlyList<string> Files,
    IReadOnlyList<ColumnLine> Columns,
    IReadOnlyList<DepotSite> Sites,
    IReadOnlyList<DepotTruck> Trucks,
    bool Roads,
    Rules Rules,
    DisplayUnits Units,
    IReadOnlyList<Fault> Warnings
);

internal sealed record ColumnLine(string Theirs, string Ours);

internal sealed record DepotSite(string Id, SiteKind Kind, string? Name, int? Doors);

/// <param name="Name">As plans have it.</param>
internal sealed record DepotTruck(
    string Name,
    double Capacity,
    double? MaxWeight,
    IReadOnlyList<string> Skills,
    string Home
);

/// <summary>Depots by name. Each is one document, so it is replaced whole or not at all.</summary>
internal sealed class DepotStore(ClusterHost host)
{
    public const int MostDepots = 100;
    public const int LongestName = 60;

    private const string Format = "crossdock-depot/1";
    private const string Prefix = "depot/";

    /// <summary>A name is part of an address, where a slash or a lone dot has a meaning of its own.</summary>
    public static Fault[] NameFaults(string name) =>
        IsName(name)
            ? []
            : [new("name", $"must have 1 to {LongestName} characters, with a letter or a digit and no / or \\")];

    public async Task<string[]> NamesAsync() =>
        [
            .. (await host.Documents.NamesAsync(Prefix, DateTime.MaxValue))
                .Select(name => name[Prefix.Length..])
                .Order(StringComparer.OrdinalIgnoreCase),
        ];

    public async Task<Depot> GetAsync(string name)
    {
        byte[] bytes = (IsName(name) ? await host.Documents.GetAsync(Prefix + name) : null)
            ?? throw new RefusedException(Refusal.NotFound, $"there is no depot '{name}'");
        using BinaryReader reader = BinaryFormat.Open(Format, bytes);
        DepotView about = Versioned.Read<DepotView>(Format, reader.ReadBlock());
        UserFile Next() => new(reader.ReadString(), reader.ReadBlock());
        return new(about, reader.ReadList(Next), reader.ReadList(Next).SingleOrDefault());
    }

    public async Task PutAsync(Depot depot)
    {
        if (await NamesAsync() is { Length: >= MostDepots } names && !names.Contains(depot.About.Name))
        {
            throw new RefusedException(Refusal.Conflict, $"there are {MostDepots} depots; delete one first");
        }

        await host.Documents.PutAsync(Prefix + depot.About.Name, 1, BinaryFormat.Write(Format, writer =>
            {
                void Write(UserFile file)
                {
                    writer.Write(file.Name);
                    writer.WriteBlock(file.Content);
                }

                writer.WriteBlock(Versioned.Write(Format, depot.About));
                writer.WriteList(depot.Files, Write);
                writer.WriteList<UserFile>(depot.Columns is null ? [] : [depot.Columns], Write);
            }));
    }

    public Task DeleteAsync(Depot depot) => host.Documents.DeleteAsync(Prefix + depot.About.Name);

    private static bool IsName(string name) =>
        name.Length <= LongestName
        && name.Any(char.IsLetterOrDigit)
        && name == name.Trim()
        && !name.Any(letter => char.IsControl(letter) || letter is '/' or '\\');
}
