using System.Diagnostics;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Benchmarks;

/// <summary>
/// A run by generations without actors, so that each island's epoch and the serial steps between epochs can be timed on their own.
/// </summary>
internal sealed class Lockstep
{
    private readonly Solver solver;
    private readonly SearchSettings settings;
    private readonly IIsland[] islands;
    private readonly Dictionary<int, byte[]> plans = [];
    private readonly ILookup<int, int> teams;
    private double criticalSeconds, meanSeconds;

    public Lockstep(Instance instance, SearchSettings settings)
    {
        settings = settings.WithDefaultInterval(instance);
        (solver, this.settings, Front) = (new(instance, settings), settings, new(settings.ArchiveSize));
        islands = [.. Enumerable.Range(0, settings.Islands).Select(solver.CreateIsland)];
        teams = Enumerable.Range(0, settings.Islands).ToLookup(solver.TeamOf);
        List<EpochResult[]> history = [];
        for (int done = 0; done < settings.Generations; done += settings.Migration.Interval)
        {
            history.Add(RunEpoch(history.Count + 1, done, history.Count < 2 ? null : history[^2]));
        }

        Close(history.Count + 1);
    }

    public Archive Front { get; }

    /// <summary>The slowest island of each epoch and all that is serial, over the mean island's time.</summary>
    public double CriticalPath => criticalSeconds / meanSeconds;

    /// <summary>Each team's first island offers the plan that the last patches make.</summary>
    private void Close(int number)
    {
        double slowest = 0;
        foreach (IGrouping<int, int> team in teams.Where(team => team.Count() > 1))
        {
            long started = Stopwatch.GetTimestamp();
            EpochInput input = new(0, 1, 1, []) { Round = new(number, 0, team.Count(), plans[team.First()]) };
            islands[team.First()].RunEpoch(input, default).Discoveries.ToList().ForEach(plan => Front.Offer(plan));
            slowest = Math.Max(slowest, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        criticalSeconds += slowest;
    }

    private EpochResult[] RunEpoch(int number, int done, EpochResult[] senders)
    {
        int all = settings.Generations.Value, generations = Math.Min(settings.Migration.Interval, all - done);
        (EpochResult[] results, double[] seconds) = (new EpochResult[islands.Length], new double[islands.Length]);
        Parallel.For(0, islands.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, island =>
        {
            long started = Stopwatch.GetTimestamp();
            List<int> team = [.. teams[solver.TeamOf(island)]];
            IEnumerable<int> sources = senders is null ? [] : settings.Migration.Topology.Sources(island, islands.Length);
            Candidate[] immigrants = [.. sources.SelectMany(source => senders[source].Emigrants)];
            EpochInput input = new(generations, (double)done / all, (double)(done + generations) / all, immigrants)
            {
                Round = team.Count == 1 ? null : new(number, team.IndexOf(island), team.Count, plans.GetValueOrDefault(team[0], [])),
            };
            results[island] = islands[island].RunEpoch(input, default);
            seconds[island] = Stopwatch.GetElapsedTime(started).TotalSeconds;
        });

        long serial = Stopwatch.GetTimestamp();
        foreach (IGrouping<int, int> team in teams)
        {
            IEnumerable<Patch> patches = team.Select(island => results[island].Patch).OfType<Patch>();
            plans[team.First()] = Teamwork.Merge(plans.GetValueOrDefault(team.First(), []), patches);
        }

        results.SelectMany(result => result.Discoveries).ToList().ForEach(plan => Front.Offer(plan));
        criticalSeconds += seconds.Max() + Stopwatch.GetElapsedTime(serial).TotalSeconds;
        meanSeconds += seconds.Average();
        return results;
    }
}
