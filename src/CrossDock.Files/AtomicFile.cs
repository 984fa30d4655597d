using System.Runtime.ExceptionServices;

namespace CrossDock.Files;

/// <summary>Replaces a file in one step, so that a reader or a crash meets the old content or the new, never a part.</summary>
public static class AtomicFile
{
    /// <summary>Creates missing folders. If <paramref name="write"/> throws, the old file stays as it was.</summary>
    /// <exception cref="IOException">The file cannot be written, as when the disk is full.</exception>
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>For files that belong together: if one cannot be written, all stay as they were.</summary>
    internal static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        StagedFile[] staged = [.. files.Select(file => new StagedFile(file.Path, file.Write))];
        try
        {
            Parallel.ForEach(staged, file => file.Write());
            Array.ForEach(staged, file => file.Commit(keepOld: file != staged[^1]));
        }
        catch (Exception failure)
        {
            Array.ForEach(staged, file => file.RollBack());
            ExceptionDispatchInfo.Throw(failure is AggregateException { InnerException: { } first } ? first : failure);
        }

        Array.ForEach(staged, file => file.ForgetOld());
    }
}
