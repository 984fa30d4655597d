using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A file's bytes, and the name by which faults call it.</summary>
internal sealed record InputFile(string Name, ArraySegment<byte> Bytes)
{
    public string Extension => Path.GetExtension(Name).ToLowerInvariant();

    /// <summary>The file's own name without folder and extension, as it is spelt.</summary>
    public string Stem { get; init; } = "";

    public static InputFile Read(string path, int mostBytes)
    {
        try
        {
            FolderChange.Finish(Path.GetDirectoryName(path));

            // Excel keeps an open workbook locked for writing; it can still be read.
            using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, path, mostBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                Wording.Plain(path),
                error switch
                {
                    FileNotFoundException or DirectoryNotFoundException => $"no such file{NearFile(path)}",
                    _ when Directory.Exists(path) => "is a folder; a file is needed",
                    ArgumentException => "is not a file name",
                    _ => $"cannot be read: {Wording.Plain(error.Message)}",
                }
            );
        }
    }

    public static InputFile Read(Stream stream, string name, int mostBytes)
    {
        string stem = Path.GetFileNameWithoutExtension(name.Replace('\\', '/'));
        name = Wording.Plain(name);
        long known = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (known > mostBytes)
        {
            throw TooLarge(name, mostBytes);
        }

        using MemoryStream copy = new((int)known);
        byte[] block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0; )
        {
            if (copy.Length + read > mostBytes)
            {
                throw TooLarge(name, mostBytes);
            }

            copy.Write(block, 0, read);
        }

        return new(name, new(copy.GetBuffer(), 0, (int)copy.Length)) { Stem = stem };
    }

    public MemoryStream Open() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);

    private static BadInputException TooLarge(string name, int mostBytes) =>
        new(name, $"is too large; the limit is {Wording.Count((mostBytes + (1 << 19)) >> 20)} MiB");

    private static string NearFile(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        IEnumerable<string> beside = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            : [];
        return new NearMiss(beside.Take(10_000).Select(entry => Path.GetFileName(entry))).Hint(Path.GetFileName(path));
    }
}
