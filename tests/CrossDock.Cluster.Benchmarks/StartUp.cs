using System.Diagnostics;
using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>The time that a small solve spends outside its search, as its user sees it.</summary>
internal static class StartUp
{
    private const int Trials = 5;

    public static async Task RunAsync(TempFolder folder, string instanceFile)
    {
        // The copy beside this benchmark is not precompiled.
        string tool = Repository.PathOf("src", "CrossDock.Cli", "bin", Tool.Configuration, "net10.0", "crossdock.dll");
        List<double> outside = [];
        for (int trial = 0; trial < Trials; trial++)
        {
            Stopwatch clock = Stopwatch.StartNew();
            ProcessResult solved = await ChildProcess.RunAsync(
                Tool.Dotnet,
                tool,
                "solve",
                instanceFile,
                "--time-limit",
                "3",
                "--out",
                folder.Path,
                "--json"
            );
            outside.Add(
                clock.Elapsed.TotalSeconds
                    - JsonElement.Parse(solved.Expect(0).Output).GetProperty("seconds").GetDouble()
            );
        }

        outside.Sort();
        Console.WriteLine(
            $"outside the search: {outside[Trials / 2]:0.00} s, from {outside[0]:0.00} to {outside[^1]:0.00}"
        );
    }
}
