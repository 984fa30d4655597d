namespace CrossDock.Files;

/// <summary>A file's new content, kept beside it under a hidden name until it takes the file's place.</summary>
internal sealed class StagedFile
{
    private readonly string path;
    private readonly Action<Stream> write;
    private readonly string target;
    private readonly string temporary;
    private readonly string backup;
    private readonly bool isDevice;
    private bool isCommitted;

    public StagedFile(string path, Action<Stream> write)
    {
        this.path = path;
        this.write = write;
        FileInfo file = new(path);
        target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (Directory.Exists(target))
        {
            throw new IOException($"'{path}' is a folder; a file name is needed.");
        }

        // A device such as /dev/stdout is written to; renaming over it would replace it.
        isDevice = (file.Exists && IsInDev(file.FullName)) || (File.Exists(target) && IsInDev(target));
        temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        backup = Path.ChangeExtension(temporary, "old");
    }

    public void Write()
    {
        try
        {
            using FileStream stream =
                isDevice ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : Create();
            write(stream);

            // A writer may have closed the stream, which flushes it too.
            if (stream.CanWrite)
            {
                stream.Flush(flushToDisk: !isDevice);
            }
        }
        catch (IOException failure) when (failure.Message.Contains(temporary, StringComparison.Ordinal))
        {
            throw new IOException(failure.Message.Replace(temporary, path, StringComparison.Ordinal), failure);
        }
        catch (ArgumentOutOfRangeException failure)
            when (failure.Message.Contains("file system", StringComparison.Ordinal))
        {
            // This is how .NET reports EFBIG.
            throw new IOException($"'{path}' would pass the limit on a file's size.", failure);
        }
    }

    /// <summary>With <paramref name="keepOld"/>, it can still be rolled back.</summary>
    public void Commit(bool keepOld)
    {
        if (isDevice)
        {
            return;
        }

        bool exists = File.Exists(target);
        if (exists && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }

        if (exists && keepOld)
        {
            File.Replace(temporary, target, backup);
        }
        else
        {
            File.Move(temporary, target, overwrite: true);
        }

        isCommitted = true;
    }

    public void RollBack()
    {
        if (isCommitted && File.Exists(backup))
        {
            File.Move(backup, target, overwrite: true);
        }
        else if (isCommitted)
        {
            File.Delete(target);
        }

        Delete(temporary);
        ForgetOld();
    }

    public void ForgetOld() => Delete(backup);

    private static bool IsInDev(string file) => Path.GetDirectoryName(file) is "/dev" or "/dev/fd";

    // Deleting throws if the folder could not be made.
    private static void Delete(string file)
    {
        if (File.Exists(file))
        {
            File.Delete(file);
        }
    }

    private FileStream Create()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        return new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
    }
}
