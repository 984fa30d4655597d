using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Cli;

/// <summary>
/// Finishes a tiny solve into nowhere while the real one searches. Most of what a small solve does after its search is
/// the runtime loading types and compiling, and that is then done already.
/// </summary>
internal static class Rehearsal
{
    /// <summary>A shorter search would still be waiting for it at the end.</summary>
    private const double ShortestSearch = 2;

    /// <summary>Until then, the real solve is starting and needs the cores.</summary>
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.4);

    /// <summary>Nothing depends on it, so nobody waits for it.</summary>
    public static void StartFor(SearchSettings settings) =>
        _ = settings is { Generations: null, TimeLimit: >= ShortestSearch }
            ? Task.Delay(Delay).ContinueWith(_ => RunAsync(Stream.Null), TaskScheduler.Default)
            : null;

    public static async Task RunAsync(Stream output)
    {
        // The paper's algorithm, since the runtime optimises our own search for the first calls that it sees.
        Instance instance = new PaperFamily
        {
            Suppliers = 1,
            Customers = 2,
            Products = 1,
        }.Generate(seed: 1);
        SearchSettings settings = SearchSettings.For(Algorithm.PaperNsga2) with { Generations = 1, Population = 8 };
        Front front = (await LocalSolver.SolveAsync(instance, settings, new() { Workers = 1 })).Front!;
        FrontJson.Write(front, output);
        ReportFiles.For(instance, front, planId: null).ToList().ForEach(file => file.Write(output));

        // Such a terminal drops all text.
        new TradeOffs(front, new([], null), instance.Name).Print(new(json: true));
    }
}
