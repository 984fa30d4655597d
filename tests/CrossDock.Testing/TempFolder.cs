namespace CrossDock.Testing;

/// <summary>A new, empty folder that is deleted with all it holds.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("crossdock-").FullName;

    /// <summary>A path inside the folder.</summary>
    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Writes a file and gives its path.</summary>
    public string Write(string name, string text) =>
        Write(name, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <inheritdoc cref="Write(string, string)"/>
    public string Write(string name, Action<Stream> write)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name]));
        using FileStream file = File.Create(this[name]);
        write(file);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
