using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.ExceptionServices;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// A folder that output goes to. Files are written all or none, and what they replace goes to <c>history/N</c>.
/// An input is never replaced; a file that CrossDock did not write, or that was edited, only by force.
/// </summary>
internal sealed class VersionedFolder(string folder, OutputOptions options)
{
    /// <summary>Tells by its content a file that was written without a record, as releases before it did.</summary>
    public Func<string, bool> Recognises { get; init; } = _ => false;

    /// <summary>Names that not every version has. One that the new version lacks would pass for its own.</summary>
    public IReadOnlyList<string> Optional { get; init; } = [];

    /// <summary>What the record is to say of the trip sheets; null for a write that has none.</summary>
    public SheetsRecord? Sheets { get; init; }

    /// <summary>The version, in another folder, that this one follows.</summary>
    public int After { get; init; }

    public static void WriteFile(
        string path,
        Action<Stream> write,
        OutputOptions options,
        Func<string, bool>? recognises = null
    )
    {
        if (AtomicFile.IsDevice(path))
        {
            AtomicFile.Write(path, write);
            return;
        }

        (VersionedFolder holder, string name) = Holding(path, options, recognises);
        holder.Write([(name, write)]);
    }

    public static void CheckFile(string path, OutputOptions options)
    {
        if (!AtomicFile.IsDevice(path))
        {
            (VersionedFolder holder, string name) = Holding(path, options, recognises: null);
            holder.Check([name]);
        }
    }

    public static bool Begins(string path, ReadOnlySpan<byte> opening)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[opening.Length + 3];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        return start[(start.StartsWith("\ufeff"u8) ? 3 : 0)..].StartsWith(opening);
    }

    /// <summary>Whether a CSV file is one of a plan's tables, which all begin with its id.</summary>
    public static bool IsPlanTable(string path) => Begins(path, "plan,"u8);

    /// <summary>The files of a folder that may be input: all but the papers that were written into it.</summary>
    public static IEnumerable<string> InputsIn(string folder)
    {
        FolderChange.Finish(folder);
        IReadOnlyList<string> papers = FolderRecord.Read(folder).Sheets?.Files ?? [];
        return Directory
            .EnumerateFiles(folder)
            .Where(path => !(papers.Contains(Path.GetFileName(path)) && IsPlanTable(path)));
    }

    /// <summary>Refuses now what a write would refuse after long work.</summary>
    public void Check(IEnumerable<string> names)
    {
        FolderChange.Finish(folder);
        Refuse(FolderRecord.Read(folder), names, unchanged: []);
    }

    public WrittenVersion Write(IReadOnlyList<(string Name, Action<Stream> Write)> files) =>
        Write([.. files.Select(file => file.Name)], _ => files.ToDictionary());

    /// <param name="names">Of the files.</param>
    /// <param name="writersFor">How each is written, given the number of the new version.</param>
    public WrittenVersion Write(IReadOnlyList<string> names, Func<int, Dictionary<string, Action<Stream>>> writersFor)
    {
        using FolderChange change = new(folder);
        FolderRecord old = FolderRecord.Read(folder);
        int number = Math.Max(old.Version, LastInHistory() + 1);
        string[] dropped =
        [
            .. Optional.Except(names).Where(name => Exists(name) && Obstacle(old, name, force: false) is null),
        ];
        int version = Math.Max(After + 1, dropped.Length > 0 || names.Any(Exists) ? number + 1 : number);
        Dictionary<string, Action<Stream>> writers = writersFor(version);
        ConcurrentDictionary<string, string> hashes = [];
        try
        {
            Parallel.ForEach(names, name => hashes[name] = change.Stage(name, writers[name]));
        }
        catch (AggregateException failure) when (failure.InnerException is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        string[] unchanged = [.. names.Where(name => Exists(name) && FolderRecord.Hash(PathOf(name)) == hashes[name])];
        Refuse(old, names, unchanged);

        // Each entry of the history has the whole day, so that the sheets of version N are in history/N.
        string[] kept =
            dropped.Length == 0 && !names.Except(unchanged).Any(Exists)
                ? []
                :
                [
                    .. names
                        .Union(dropped)
                        .Union(old.Sheets?.Files ?? [])
                        .Union(Sheets?.Files ?? [])
                        .Append(FolderRecord.FileName)
                        .Where(Exists),
                ];
        FolderRecord record = new(
            kept.Length > 0 || Sheets is not null ? version : number,
            old.Files.Where(file => Exists(file.Key) && !dropped.Contains(file.Key) && !hashes.ContainsKey(file.Key))
                .Concat(hashes)
                .OrderBy(file => file.Key, StringComparer.Ordinal)
                .ToDictionary()
        )
        {
            Sheets = Sheets ?? old.Sheets,
        };
        change.Commit(record, number, kept, dropped);
        return new(
            record.Version,
            kept.Length == 0
                ? null
                : Path.Combine(folder, FolderChange.History, number.ToString(CultureInfo.InvariantCulture))
        );
    }

    /// <summary>A link is written through.</summary>
    private static (VersionedFolder, string) Holding(string path, OutputOptions options, Func<string, bool>? recognises)
    {
        path = new FileInfo(path).LinkTarget is null ? path : RealPath.Of(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException($"'{path}' is a folder; a file name is needed.");
        }

        string holder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        return (new(holder, options) { Recognises = recognises ?? (_ => false) }, Path.GetFileName(path));
    }

    private void Refuse(FolderRecord record, IEnumerable<string> names, string[] unchanged)
    {
        Fault[] faults =
        [
            .. from name in names
            where Exists(name)
            let cause = Obstacle(record, name, options.Force || unchanged.Contains(name))
            where cause is not null
            select new Fault(Wording.Plain(folder is "." ? name : PathOf(name)), cause),
        ];
        if (faults.Length > 0)
        {
            throw new BadInputException(faults);
        }
    }

    private string? Obstacle(FolderRecord record, string name, bool force)
    {
        const string Advice = "write elsewhere, or give --force, which moves it to the folder history";
        string path = PathOf(name);
        return IsInput(path) ? "is an input, and would be replaced; write elsewhere"
            : force || (options.Supersedes is { } read && RealPath.Same(read, path)) ? null
            : record.Files.ContainsKey(name)
                ? record.IsAsWritten(path) ? null
                    : $"has been edited since CrossDock wrote it; {Advice}"
            : Recognises(path) ? null
            : $"is already there, and is not known to be as CrossDock wrote it; {Advice}";
    }

    private bool IsInput(string path) =>
        options.Inputs.Any(input =>
            Directory.Exists(input)
                ? RealPath.Same(input, folder) && CsvFiles.IsCsv(path) && !IsPlanTable(path) && !Recognises(path)
                : RealPath.Same(input, path)
        );

    private int LastInHistory() =>
        Directory.Exists(PathOf(FolderChange.History))
            ? Directory
                .EnumerateFileSystemEntries(PathOf(FolderChange.History))
                .Select(entry =>
                    Path.GetFileName(entry) is { Length: < 10 } name
                    && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
                        ? number
                        : 0
                )
                .DefaultIfEmpty()
                .Max()
            : 0;

    private bool Exists(string name) => File.Exists(PathOf(name));

    private string PathOf(string name) => Path.Combine(folder, name);
}

/// <param name="Number">Of the version that the folder now holds.</param>
/// <param name="History">Where the files that it replaced are; null if there were none.</param>
internal sealed record WrittenVersion(int Number, string? History);
