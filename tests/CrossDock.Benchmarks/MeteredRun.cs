using System.Collections.Concurrent;
using System.Diagnostics;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Evolution;

namespace CrossDock.Benchmarks;

/// <summary>A run of the real actors, with the work of every epoch counted and the teams' merges timed.</summary>
internal sealed class MeteredRun
{
    private readonly ConcurrentBag<(int Epoch, long Work, TimeSpan Took)> epochs = [];
    private readonly ConcurrentBag<TimeSpan> merges = [];
    private int islands;
    private int teams;

    public Front Front { get; private set; }

    /// <summary>
    /// The slowest island of each epoch and a team's merges, over the mean island's work. Teams merge side by side, and
    /// the coordinator works beside the islands.
    /// </summary>
    public double CriticalPath
    {
        get
        {
            double slowest = epochs.GroupBy(epoch => epoch.Epoch).Sum(same => same.Max(epoch => epoch.Work));
            double merging = merges.Sum(took => took.TotalSeconds) / Math.Max(1, teams);
            return islands
                * (slowest / epochs.Sum(epoch => epoch.Work) + merging / epochs.Sum(epoch => epoch.Took.TotalSeconds));
        }
    }

    public static async Task<MeteredRun> SolveAsync(Instance instance, SearchSettings settings)
    {
        LocalSolveOptions options = new();
        RunSearch search = RunSearch.Of(instance, settings.WithDefaultInterval(instance), null, options.Workers);
        MeteredRun run = new()
        {
            islands = settings.Islands,
            teams = Enumerable.Range(0, settings.Islands).CountBy(search.TeamOf).Count(team => team.Value > 1),
        };
        RunSearch metered = search with
        {
            CreateIsland = number => new MeteredIsland((Island)search.CreateIsland(number), run),
            IslandLifetime = null,
            Merge = (plan, patches) =>
            {
                long began = Stopwatch.GetTimestamp();
                byte[] merged = search.Merge(plan, patches);
                run.merges.Add(Stopwatch.GetElapsedTime(began));
                return merged;
            },
        };
        SolveOutcome outcome = await LocalSolver.SolveAsync(metered, options, default);
        run.Front = outcome.Bugs is [var bug, ..] ? throw new InvalidOperationException(bug) : outcome.Front;
        return run;
    }

    private sealed class MeteredIsland(Island island, MeteredRun run) : IIsland
    {
        private int epoch;

        public Algorithm Algorithm => island.Algorithm;

        public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
        {
            long work = island.Work;
            long began = Stopwatch.GetTimestamp();
            EpochResult result = island.RunEpoch(input, stop);
            run.epochs.Add((++epoch, island.Work - work, Stopwatch.GetElapsedTime(began)));
            return result;
        }

        public byte[] Save() => island.Save();
    }
}
