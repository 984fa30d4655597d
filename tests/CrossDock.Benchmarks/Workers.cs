using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using MathNet.Numerics.Statistics;

namespace CrossDock.Benchmarks;

/// <summary>
/// What more islands buy, against more time on four. Work is counted, so N islands stand for N workers.
/// </summary>
internal static class Workers
{
    private const int Few = 4;

    private static readonly Option<int> Generations = new("--generations") { DefaultValueFactory = _ => 100 };
    private static readonly Option<int[]> Islands = new("--islands")
    {
        DefaultValueFactory = _ => [Few, 32],
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<int[]> Times = new("--times")
    {
        Description = "Multiples of the generations, for four islands.",
        DefaultValueFactory = _ => [3],
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Command()
    {
        Command command = new("workers", "Plan quality and the critical path against the number of islands.")
        {
            Suite.Folder,
            Suite.Match,
            Suite.Seeds,
            Suite.ObjectiveList,
            Generations,
            Islands,
            Times,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call)
    {
        Objective[] objectives = Suite.ObjectivesOf(call);
        int generations = call.GetValue(Generations);
        IEnumerable<(int, int)> sizes = call.GetValue(Islands)
            .Select(islands => (islands, generations))
            .Concat(call.GetValue(Times).Where(times => times > 1).Select(times => (Few, times * generations)));
        IEnumerable<string> names = objectives.Select(objective => objective.Name());
        Markdown.Head(["Instance", "islands", "generations", .. names, "critical path"]);
        foreach ((string name, string path) in Suite.Instances(call))
        {
            Instance instance = InstanceFile.Read(path).Instance;
            foreach ((int islands, int length) in sizes)
            {
                SearchSettings settings = new()
                {
                    Objectives = objectives,
                    DueTimesFirst = true,
                    Islands = islands,
                    Generations = length,
                };
                List<MeteredRun> runs = [];
                for (int seed = 1; seed <= call.GetValue(Suite.Seeds); seed++)
                {
                    runs.Add(await MeteredRun.SolveAsync(instance, settings with { Seed = seed }));
                }

                IEnumerable<string> best = objectives.Select(objective =>
                    MeanAndError([.. runs.Select(run => run.Front.Plans.Min(plan => plan.Values[objective]))])
                );
                Markdown.Row([
                    name,
                    $"{islands}",
                    $"{length}",
                    .. best,
                    $"{runs.Average(run => run.CriticalPath):0.00}",
                ]);
            }
        }
    }

    private static string MeanAndError(double[] values) =>
        values.Length == 1
            ? $"{values[0]:0.#}"
            : $"{values.Mean():0.#} ± {values.StandardDeviation() / Math.Sqrt(values.Length):0.#}";
}
