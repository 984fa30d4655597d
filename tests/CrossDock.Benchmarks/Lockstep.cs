using System.Diagnostics;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Evolution;

namespace CrossDock.Benchmarks;

/// <summary>
/// A run by generations without actors, so that each island's epoch and the serial steps between epochs can be measured on their own.
/// </summary>
internal sealed class Lockstep
{
    private readonly Solver solver;
    private readonly SearchSettings settings;
    private readonly Island[] islands;
    private readonly Dictionary<int, byte[]> plans = [];
    private readonly ILookup<int, int> teams;
    private Effort slowest, mean;
    private double serialSeconds;

    public Lockstep(Instance instance, SearchSettings settings)
    {
        settings = settings.WithDefaultInterval(instance);
        (solver, this.settings, Front) = (new(instance, settings), settings, new(settings.ArchiveSize));
        islands = [.. Enumerable.Range(0, settings.Islands).Select(solver.CreateIsland).Cast<Island>()];
        teams = Enumerable.Range(0, settings.Islands).ToLookup(solver.TeamOf);
        List<EpochResult[]> history = [];
        for (int done = 0; done < settings.Generations; done += settings.Migration.Interval)
        {
            history.Add(RunEpoch(history.Count + 1, done, history.Count < 2 ? null : history[^2]));
        }

        Close(history.Count + 1);
    }

    public Archive Front { get; }

    /// <summary>The slowest island of each epoch and all that is serial, over the mean island's work.</summary>
    public double CriticalPath => slowest.Work / mean.Work + serialSeconds / mean.Seconds;

    /// <summary>The same by the clock, which adds every pause of the machine and the runtime to some epoch's slowest island.</summary>
    public double TimedCriticalPath => (slowest.Seconds + serialSeconds) / mean.Seconds;

    private static (EpochResult, Effort) Measure(Island island, EpochInput input)
    {
        (long work, long started) = (island.Work, Stopwatch.GetTimestamp());
        EpochResult result = island.RunEpoch(input, default);
        return (result, new(island.Work - work, Stopwatch.GetElapsedTime(started).TotalSeconds));
    }

    private static double Seconds(Action step)
    {
        long started = Stopwatch.GetTimestamp();
        step();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>Each team's first island offers the plan that the last patches make.</summary>
    private void Close(int number)
    {
        List<Effort> efforts = [default];
        foreach (IGrouping<int, int> team in teams.Where(team => team.Count() > 1))
        {
            EpochInput input = new(0, 1, 1, []) { Round = new(number, 0, team.Count(), plans[team.First()]) };
            (EpochResult result, Effort effort) = Measure(islands[team.First()], input);
            result.Discoveries.ToList().ForEach(plan => Front.Offer(plan));
            efforts.Add(effort);
        }

        slowest = slowest.Plus(efforts, Enumerable.Max);
    }

    private EpochResult[] RunEpoch(int number, int done, EpochResult[] senders)
    {
        int all = settings.Generations.Value, generations = Math.Min(settings.Migration.Interval, all - done);
        (EpochResult[] results, Effort[] efforts) = (new EpochResult[islands.Length], new Effort[islands.Length]);
        Parallel.For(0, islands.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, island =>
        {
            List<int> team = [.. teams[solver.TeamOf(island)]];
            IEnumerable<int> sources = senders is null ? [] : settings.Migration.Topology.Sources(island, islands.Length);
            Candidate[] immigrants = [.. sources.SelectMany(source => senders[source].Emigrants)];
            EpochInput input = new(generations, (double)done / all, (double)(done + generations) / all, immigrants)
            {
                Round = team.Count == 1 ? null : new(number, team.IndexOf(island), team.Count, plans.GetValueOrDefault(team[0], [])),
            };
            (results[island], efforts[island]) = Measure(islands[island], input);
        });

        // Each team's first island merges its own patches, so teams do that side by side.
        serialSeconds += teams.Max(team => Seconds(() => plans[team.First()] = Teamwork.Merge(
            plans.GetValueOrDefault(team.First(), []), team.Select(island => results[island].Patch).OfType<Patch>())));
        serialSeconds += Seconds(() => results.SelectMany(result => result.Discoveries).ToList().ForEach(plan => Front.Offer(plan)));
        (slowest, mean) = (slowest.Plus(efforts, Enumerable.Max), mean.Plus(efforts, Enumerable.Average));
        return results;
    }

    private readonly record struct Effort(double Work, double Seconds)
    {
        public Effort Plus(IReadOnlyList<Effort> epoch, Func<IEnumerable<double>, double> summary) =>
            new(Work + summary(epoch.Select(each => each.Work)), Seconds + summary(epoch.Select(each => each.Seconds)));
    }
}
