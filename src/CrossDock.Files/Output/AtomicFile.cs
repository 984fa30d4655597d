namespace CrossDock.Files;

/// <summary>
/// Replaces a file in one step, so that a reader or a crash meets the old content or the new, never a part.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Creates missing folders. If <paramref name="write"/> throws, the old file stays as it was.</summary>
    /// <exception cref="IOException">The file cannot be written, as when the disk is full.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (IsDevice(path))
        {
            using FileStream device = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string target = RealPath.Of(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            Stage(temporary, path, write);
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Such as /dev/stdout, which is written to: renaming over it would replace it.</summary>
    internal static bool IsDevice(string path) =>
        File.Exists(path) && (IsInDev(Path.GetFullPath(path)) || IsInDev(RealPath.Of(path)));

    /// <summary>Writes the file that is to take the place of <paramref name="path"/>, which errors name.</summary>
    internal static void Stage(string temporary, string path, Action<Stream> write)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"'{path}' is a folder; a file name is needed.");
        }

        try
        {
            using FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            }

            write(stream);

            // A writer may have closed the stream, which flushes it too.
            if (stream.CanWrite)
            {
                stream.Flush(flushToDisk: true);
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

    private static bool IsInDev(string file) => Path.GetDirectoryName(file) is "/dev" or "/dev/fd";
}
