using System.Globalization;
using System.Text.Json;

namespace CrossDock.Files;

/// <summary>
/// Changes several files of a folder as one. The new files and a copy of the old ones are gathered in a hidden folder,
/// and renaming that commits the change. What follows is only renames, which the next reader or writer finishes if
/// this process is killed. Until the copy is in the history, no old file is touched.
/// </summary>
internal sealed class FolderChange : IDisposable
{
    public const string History = "history";

    private const string Draft = ".crossdock-draft";
    private const string Committed = ".crossdock-next";
    private const string Lock = ".crossdock-lock";
    private const string NewFiles = "new";
    private const string OldFiles = "old";
    private const string StepsFile = "steps";

    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    private readonly string folder;
    private readonly string draft;
    private readonly string committed;
    private readonly FileStream held;

    /// <summary>Waits for any other change of the folder, and finishes one that was cut short.</summary>
    public FolderChange(string folder)
    {
        this.folder = folder;
        draft = Path.Combine(folder, Draft);
        committed = Path.Combine(folder, Committed);
        Directory.CreateDirectory(folder);
        held = Hold(Path.Combine(folder, Lock));
        try
        {
            DeleteDraft();
            if (Directory.Exists(committed))
            {
                Steps steps = ReadSteps();
                KeepOld(steps);
                PlaceNew(steps);
            }
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>For readers: after it, the folder's files are all of one version.</summary>
    public static void Finish(string? folder)
    {
        folder = string.IsNullOrEmpty(folder) ? "." : folder;
        if (Directory.Exists(Path.Combine(folder, Committed)))
        {
            new FolderChange(folder).Dispose();
        }
    }

    /// <summary>Writes a new file out of sight, and gives its hash.</summary>
    public string Stage(string name, Action<Stream> write)
    {
        string staged = Path.Combine(Directory.CreateDirectory(Path.Combine(draft, NewFiles)).FullName, name);
        AtomicFile.Stage(staged, Path.Combine(folder, name), write);
        return FolderRecord.Hash(staged);
    }

    /// <param name="record">The folder's record after the change.</param>
    /// <param name="number">Of the history's entry.</param>
    /// <param name="kept">The files that are copied to it; without any, there is no entry.</param>
    /// <param name="dropped">Those of them that leave the folder.</param>
    public void Commit(FolderRecord record, int number, IReadOnlyList<string> kept, IReadOnlyList<string> dropped)
    {
        Directory.CreateDirectory(Path.Combine(draft, NewFiles));
        foreach (string name in kept)
        {
            string copies = Directory.CreateDirectory(Path.Combine(draft, OldFiles)).FullName;
            string old = Path.Combine(folder, name);

            // Windows cannot replace a file that a spreadsheet has open; that must show before the commit.
            FileAccess access = OperatingSystem.IsWindows() ? FileAccess.ReadWrite : FileAccess.Read;
            using FileStream content = new(old, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);
            AtomicFile.Stage(Path.Combine(copies, name), old, content.CopyTo);
            File.SetLastWriteTimeUtc(Path.Combine(copies, name), File.GetLastWriteTimeUtc(content.SafeFileHandle));
        }

        Steps steps = new(number, dropped);
        AtomicFile.Stage(
            Path.Combine(draft, FolderRecord.FileName),
            Path.Combine(folder, FolderRecord.FileName),
            record.Write
        );
        AtomicFile.Write(Path.Combine(draft, StepsFile), stream => JsonSerializer.Serialize(stream, steps));
        Directory.Move(draft, committed);
        try
        {
            KeepOld(steps);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // No file has been touched yet, and nobody else could finish this either.
            Directory.Move(committed, draft);
            throw;
        }

        PlaceNew(steps);
    }

    public void Dispose()
    {
        using (held)
        {
            DeleteDraft();
        }
    }

    private static FileStream Hold(string path)
    {
        for (DateTime end = DateTime.UtcNow + Timeout; ; Thread.Sleep(20))
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException busy) when (IsSharingViolation(busy) && DateTime.UtcNow < end)
            {
                // Another process is writing here.
            }
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.</summary>
    private static bool IsSharingViolation(IOException failure) =>
        failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    private Steps ReadSteps()
    {
        try
        {
            byte[] text = File.ReadAllBytes(Path.Combine(committed, StepsFile));
            return
                JsonSerializer.Deserialize<Steps>(text) is { Dropped: not null } steps
                && steps.Dropped.All(FolderRecord.IsName)
                ? steps
                : throw new JsonException();
        }
        catch (JsonException damage)
        {
            throw new IOException($"'{committed}' is damaged; it holds a version that was being written.", damage);
        }
    }

    private string EntryOf(Steps steps) =>
        Path.Combine(folder, History, steps.Number.ToString(CultureInfo.InvariantCulture));

    private void KeepOld(Steps steps)
    {
        if (Directory.Exists(Path.Combine(committed, OldFiles)))
        {
            Directory.CreateDirectory(Path.Combine(folder, History));
            Directory.Move(Path.Combine(committed, OldFiles), EntryOf(steps));
        }

        string record = Path.Combine(committed, FolderRecord.FileName);
        if (File.Exists(record))
        {
            File.Move(record, Path.Combine(folder, FolderRecord.FileName), overwrite: true);
        }
    }

    private void PlaceNew(Steps steps)
    {
        foreach (string staged in Directory.GetFiles(Path.Combine(committed, NewFiles)))
        {
            File.Move(staged, Vacate(Path.GetFileName(staged)), overwrite: true);
        }

        steps.Dropped.Select(Vacate).ToList().ForEach(File.Delete);
        Directory.Move(committed, draft);
        DeleteDraft();

        // Between a kill and the next command, somebody may have edited a file, or made one.
        string Vacate(string name)
        {
            FileInfo now = new(RealPath.Of(Path.Combine(folder, name)));
            FileInfo copy = new(Path.Combine(EntryOf(steps), name));
            if (
                now.Exists
                && (!copy.Exists || (now.Length, now.LastWriteTimeUtc) != (copy.Length, copy.LastWriteTimeUtc))
                && !IsStagedAgain(now)
            )
            {
                copy.Directory!.Create();
                now.CopyTo(copy.FullName, overwrite: true);
            }

            return Path.Combine(folder, name);

            bool IsStagedAgain(FileInfo file) =>
                Path.Combine(committed, NewFiles, name) is var staged
                && File.Exists(staged)
                && FolderRecord.Hash(staged) == FolderRecord.Hash(file.FullName);
        }
    }

    private void DeleteDraft()
    {
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }
    }

    private sealed record Steps(int Number, IReadOnlyList<string> Dropped);
}
