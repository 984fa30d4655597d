namespace CrossDock.Files;

/// <summary>Tells whether two spellings of a path mean one file.</summary>
internal static class RealPath
{
    /// <summary>The full path with every link on the way resolved. It need not exist.</summary>
    public static string Of(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        FileInfo file = new(Path.Combine(Of(parent), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : Of(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    public static bool Same(string one, string other) =>
        Of(one)
            .Equals(
                Of(other),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );
}
