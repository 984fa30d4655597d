using System.Diagnostics;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>
/// A real run's epochs, for stand-in islands to play back: each sleeps as long as an epoch took, and sends and stores
/// as much.
/// </summary>
internal sealed class Recording
{
    /// <summary>Enough for some to be in teams.</summary>
    private const int Islands = 12;

    /// <summary>
    /// A stand-in's plans differ from the recorded ones by up to this share, so that no two find the same.
    /// </summary>
    private const double Scatter = 0.002;

    private readonly List<Epoch>[] epochs = [.. Enumerable.Range(0, Islands).Select(_ => new List<Epoch>())];
    private RunSearch real;
    private byte[] teamPlan = [];

    public double EpochSeconds => epochs.SelectMany(island => island.Skip(1)).Average(epoch => epoch.Took.TotalSeconds);

    public static async Task<Recording> OfAsync(string instanceFile, int generations)
    {
        Recording recording = new();
        RunSearch real = recording.real = RunSearch.Of(
            InstanceFile.Read(instanceFile).Instance,
            new() { Islands = Islands, Generations = generations },
            null,
            workers: 1
        );
        RunSearch recorded = real with
        {
            CreateIsland = number => new Recorder(real.CreateIsland(number), recording.epochs[number]),
            Merge = (plan, patches) => recording.teamPlan = real.Merge(plan, patches),
        };

        // The first pass is the compiler's.
        await LocalSolver.SolveAsync(real with { Settings = real.Settings with { Generations = 5 } }, new(), default);
        await LocalSolver.SolveAsync(recorded, new(), default);
        return recording;
    }

    /// <param name="stride">How many recorded epochs a stand-in plays as one.</param>
    public RunSearch StandIns(int islands, int stride, double seconds)
    {
        List<Epoch>[] played = Array.ConvertAll(epochs, own =>
            own.Select((_, first) => Joined(own, first, stride)).ToList()
        );
        return real with
        {
            Settings = real.Settings with { Islands = islands, Generations = null, TimeLimit = seconds },
            CreateIsland = number => new StandIn(number, played[number % Islands]),
            Merge = (_, patches) => patches.Any() ? teamPlan : [],
        };
    }

    private Epoch Joined(List<Epoch> own, int first, int stride)
    {
        Epoch[] run = [.. Enumerable.Range(first, stride).Select(number => own[Math.Min(number, own.Count - 1)])];
        Archive found = new(real.Settings.ArchiveSize);
        run.SelectMany(epoch => epoch.Result.Discoveries).ToList().ForEach(plan => found.Offer(plan));
        return new(
            run[^1].Result with
            {
                Discoveries = found.Members,
            },
            TimeSpan.FromSeconds(stride * EpochSeconds),
            run[^1].State
        );
    }

    private sealed record Epoch(EpochResult Result, TimeSpan Took, byte[] State);

    private sealed class Recorder(IIsland island, List<Epoch> epochs) : IIsland
    {
        public Algorithm Algorithm => island.Algorithm;

        public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
        {
            long began = Stopwatch.GetTimestamp();
            EpochResult result = island.RunEpoch(input, stop);
            epochs.Add(new(result, Stopwatch.GetElapsedTime(began), island.Save()));
            return result;
        }

        public byte[] Save() => island.Save();
    }

    private sealed class StandIn(int number, List<Epoch> epochs) : IIsland
    {
        private readonly Random random = new(number);
        private Epoch last = epochs[0];

        public Algorithm Algorithm => Algorithm.Nsga2;

        public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
        {
            last = epochs[Math.Min((int)(input.ProgressFrom * epochs.Count), epochs.Count - 1)];
            stop.WaitHandle.WaitOne(last.Took);
            return last.Result with { Discoveries = [.. last.Result.Discoveries.Select(Scattered)] };
        }

        public byte[] Save() => last.State;

        private Candidate Scattered(Candidate plan) =>
            plan with
            {
                Island = number,
                Values = [.. plan.Values.Select(value => value * (1 + (Scatter * random.NextDouble())))],
            };
    }
}
