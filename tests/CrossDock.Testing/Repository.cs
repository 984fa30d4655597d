namespace CrossDock.Testing;

/// <summary>Where the checkout and the outside test data are.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>An instance in <c>examples</c>, by a name such as <c>paper-04</c>.</summary>
    public static string Example(string name) => PathOf("examples", Path.HasExtension(name) ? name : name + ".json");

    /// <summary>
    /// A path under CROSSDOCK_TEST_DATA, for External tests; that folder holds instances/, public/ and tools/.
    /// </summary>
    public static string TestData(params string[] parts) =>
        Environment.GetEnvironmentVariable("CROSSDOCK_TEST_DATA") is { Length: > 0 } folder
            ? Path.GetFullPath(Path.Combine([folder, .. parts]), Root)
            : throw new InvalidOperationException("Set CROSSDOCK_TEST_DATA to the folder of outside test data.");

    private static string FindRoot()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CrossDock.Cluster.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
