using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

/// <summary>Files that release 0.1.0 wrote, and lists of what it answered to. They are never renewed.</summary>
internal static class Released
{
    public static string PathOf(string name) => Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Release", "0.1.0", name);

    /// <summary>The lines of a list, each <c>name: word word</c>.</summary>
    public static IEnumerable<(string Name, string[] Words)> List(string name) =>
        File.ReadLines(PathOf(name)).Select(line => line.Split(": ")).Select(parts => (parts[0], parts[1].Split(' ')));
}
