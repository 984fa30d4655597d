using System.CommandLine;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using static CrossDock.Benchmarks.Markdown;

namespace CrossDock.Benchmarks;

/// <summary>How a front compares with runs that want only one point of it, and how it grows with time.</summary>
internal static class WholeFront
{
    /// <summary>Shares of the way from the front's shortest makespan to its longest, by ratio.</summary>
    private static readonly double[] Deadlines = [0.05, 0.2, 0.5];

    public static Command Middle() =>
        Each(
            "middle",
            "The cheapest plan by a deadline, and at all, against runs for cost alone.",
            MiddleAsync,
            ["Instance", "by minute", "on the front", "cost alone", "above it"]
        );

    public static Command Growth() =>
        Each(
            "growth",
            "Hypervolume as the time doubles from 5 s, and a run that is stopped early.",
            GrowthAsync,
            ["Instance", "run", "hypervolume", "makespan", "cost", "legs"]
        );

    private static Command Each(
        string name,
        string description,
        Func<string, Instance, int, Task> measure,
        string[] headings
    )
    {
        Command command = new(name, description) { Suite.Folder, Suite.Match, Suite.Seconds };
        command.SetAction(
            async (call, _) =>
            {
                Head(headings);
                foreach ((string instance, string path) in Suite.Instances(call))
                {
                    await measure(instance, InstanceFile.Read(path).Instance, call.GetValue(Suite.Seconds));
                }
            }
        );
        return command;
    }

    private static async Task MiddleAsync(string name, Instance instance, int seconds)
    {
        List<double[]> front = await SolveAsync(instance, new() { TimeLimit = seconds });
        double shortest = front.Min(point => point[0]);
        double longest = front.MinBy(point => point[1])[0];
        IEnumerable<double> deadlines = Deadlines.Select(share =>
            Math.Ceiling(shortest * Math.Pow(longest / shortest, share))
        );
        foreach (double deadline in deadlines.Append(double.PositiveInfinity))
        {
            Truck Hurried(Truck truck) =>
                deadline < (truck.Until ?? double.PositiveInfinity) ? truck with { Until = deadline } : truck;
            Instance hurried = instance with { Trucks = [.. instance.Trucks.Select(Hurried)] };
            List<double[]> alone = await SolveAsync(
                hurried,
                new() { TimeLimit = seconds, Objectives = [Objective.Cost] }
            );
            double ours = front.Where(point => point[0] <= deadline).Min(point => point[1]);
            double? theirs = alone.FirstOrDefault()?[0];
            string above = theirs is null ? "it finds no plan" : Percent(100 * (ours / theirs - 1));
            Row(name, double.IsFinite(deadline) ? $"{deadline}" : "any", $"{ours:0}", $"{theirs:0}", above);
        }
    }

    private static async Task GrowthAsync(string name, Instance instance, int seconds)
    {
        List<(string Name, List<double[]> Front)> runs = [];
        for (int limit = 5; limit <= seconds; limit *= 2)
        {
            runs.Add(($"{limit} s", await SolveAsync(instance, new() { TimeLimit = limit })));
        }

        using CancellationTokenSource stop = new(TimeSpan.FromSeconds(seconds / 4.0));
        runs.Add(
            (
                $"{seconds} s, stopped at a quarter",
                await SolveAsync(instance, new() { TimeLimit = seconds }, stop.Token)
            )
        );
        Scale scale = Scale.Of(Pareto.NonDominated(runs.SelectMany(run => run.Front), point => point));
        foreach ((string run, List<double[]> front) in runs)
        {
            IEnumerable<string> best = Enumerable.Range(0, 3).Select(axis => $"{front.Min(point => point[axis]):0.#}");
            Row([name, run, $"{Hypervolume.Of(scale.Apply(front), [1.1, 1.1, 1.1]):0.000}", .. best]);
        }
    }

    private static async Task<List<double[]>> SolveAsync(
        Instance instance,
        SearchSettings settings,
        CancellationToken stop = default
    )
    {
        SolveOutcome outcome = await LocalSolver.SolveAsync(instance, settings, new(), stop);
        return [.. (outcome.Front?.Plans ?? []).Select(plan => plan.Point(settings.Objectives))];
    }
}
