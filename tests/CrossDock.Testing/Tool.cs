namespace CrossDock.Testing;

/// <summary>The built <c>crossdock</c>, as a real process. The test project must reference CrossDock.Cli.</summary>
public static class Tool
{
    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "crossdock.dll");

    /// <summary>Debug or Release, as the tests were built.</summary>
    public static string Configuration { get; } = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;

    /// <summary>The <c>dotnet</c> that runs the tests.</summary>
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>Runs it to its end, in the checkout's root.</summary>
    public static Task<ProcessResult> RunAsync(params string[] arguments) => RunInAsync(Repository.Root, arguments);

    public static async Task<ProcessResult> RunInAsync(string folder, params string[] arguments)
    {
        using ChildProcess child = Start(arguments, folder);
        return await child.ExitAsync();
    }

    public static ChildProcess Start(
        IEnumerable<string> arguments,
        string folder = null,
        IReadOnlyDictionary<string, string> environment = null
    ) => new(Dotnet, [Assembly, .. arguments], folder, environment);
}
