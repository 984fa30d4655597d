using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Benchmarks;

/// <summary>What more islands buy, against more time on four. Work is counted, so N islands stand for N workers.</summary>
internal static class Workers
{
    private const int Few = 4;

    private static readonly Option<int> Generations = new("--generations") { DefaultValueFactory = _ => 100 };
    private static readonly Option<int[]> Islands =
        new("--islands") { DefaultValueFactory = _ => [Few, 32], AllowMultipleArgumentsPerToken = true };

    private static readonly Option<int[]> Times = new("--times")
    {
        Description = "Multiples of the generations, for four islands.",
        DefaultValueFactory = _ => [4],
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Command()
    {
        Command command = new("workers", "Plan quality and the critical path against the number of islands.")
        {
            Suite.Folder, Suite.Match, Suite.Seeds, Suite.ObjectiveList, Generations, Islands, Times,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult call)
    {
        Objective[] objectives = Suite.ObjectivesOf(call);
        int generations = call.GetValue(Generations);
        IEnumerable<(int, int)> sizes = call.GetValue(Islands).Select(islands => (islands, generations))
            .Concat(call.GetValue(Times).Where(times => times > 1).Select(times => (Few, times * generations)));
        IEnumerable<string> names = objectives.Select(objective => objective.Name());
        Markdown.Head(["Instance", "islands", "generations", .. names, "critical path", "by the clock"]);
        foreach ((string name, string path) in Suite.Instances(call))
        {
            Instance instance = InstanceFile.Read(path).Instance;
            foreach ((int islands, int length) in sizes)
            {
                SearchSettings settings = new() { Objectives = objectives, Islands = islands, Generations = length };
                IEnumerable<int> seeds = Enumerable.Range(1, call.GetValue(Suite.Seeds));
                Lockstep[] runs = [.. seeds.Select(seed => new Lockstep(instance, settings with { Seed = seed }))];
                IEnumerable<string> best =
                    objectives.Select((_, axis) => $"{runs.Average(run => run.Front.Members.Min(plan => plan.Values[axis])):0.#}");
                (double counted, double timed) = (runs.Average(run => run.CriticalPath), runs.Average(run => run.TimedCriticalPath));
                Markdown.Row([name, $"{islands}", $"{length}", .. best, $"{counted:0.00}", $"{timed:0.00}"]);
            }
        }
    }
}
