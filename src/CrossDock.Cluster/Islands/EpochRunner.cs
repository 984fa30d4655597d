using System.Diagnostics;
using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <param name="Took">On its worker.</param>
/// <param name="Pace">The same in seconds a generation; 0 if it had none.</param>
internal sealed record EpochRun(EpochResult Result, TimeSpan Took, double Pace);

/// <summary>The side of an island that lives on the workers. One thread at a time runs or saves it.</summary>
internal sealed class EpochRunner(RunSearch search, Stint stint, int number, byte[] savedState, ITimeProvider clock)
{
    /// <summary>
    /// A member gets this many times as long as most of its team need, and then hands in what it has.
    /// </summary>
    private const double Leeway = 1.3;

    private readonly FrontFilter filter = new(search.Settings.ArchiveSize);
    private readonly Stint stint = stint.LessFinishing(search.Instance, search.Settings);
    private IIsland? island;
    private byte[] savedState = savedState;
    private TimeSpan age;
    private double secondsPerGeneration;
    private (int Generations, double Seconds)? lastStart;
    private long clockStart;
    private long? coordinator;
    private volatile byte[] front = [];

    public RunSearch Search => search;

    public string Algorithm { get; private set; } = "";

    private double Seconds => clock.Since(new(Volatile.Read(ref clockStart))).TotalSeconds;

    private int Interval => search.Settings.Migration.Interval;

    /// <summary>Takes the coordinator's clock and front; it may be called while an epoch runs.</summary>
    public void Follow(Orders orders)
    {
        // Orders that were long on their way must not set the clock back.
        long start = (clock.Time() - TimeSpan.FromSeconds(orders.Seconds)).Ticks;
        Volatile.Write(ref clockStart, orders.Life == coordinator ? Math.Min(start, clockStart) : start);
        front = orders.Front;
        coordinator = orders.Life;
    }

    /// <summary>
    /// Whether the budget has room for this epoch. However short the time, the first island makes one attempt.
    /// </summary>
    public bool Allows(int epoch) =>
        !(stint.GenerationsAfter(epoch - 1, Interval) >= stint.Generations)
        && (!(Seconds >= stint.TimeLimit) || (number, epoch) == (0, 1));

    /// <summary>Null if the epoch was stopped, or the run ended, while it waited for its worker.</summary>
    public EpochRun? Run(EpochStart start, CancellationToken stop)
    {
        if (stop.IsCancellationRequested || !Allows(start.Epoch))
        {
            return null;
        }

        IIsland own = Awake();
        int before = stint.GenerationsAfter(start.Epoch - 1, Interval);
        int after = stint.GenerationsAfter(start.Epoch, Interval);
        double now = Seconds;
        Pace(before, now);
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        if (stint.TimeLimit is double timeLimit)
        {
            // A budget of generations has to be worked off in full.
            double allowed =
                start.Round?.Pace is > 0 and double pace && stint.Generations is null
                    ? Math.Min(timeLimit - now, Leeway * pace * (after - before))
                    : timeLimit - now;
            limit.CancelAfter(TimeSpan.FromSeconds(Math.Clamp(allowed, 0.001, TimeSpan.FromDays(40).TotalSeconds)));
        }

        double expectedEnd = now + (secondsPerGeneration * (after - before));
        EpochInput input = new(
            after - before,
            stint.Progress(before, now),
            stint.Progress(after, expectedEnd),
            start.Immigrants
        )
        {
            Islands = start.Islands,
            Round = start.Round?.For(number),
        };
        long began = Stopwatch.GetTimestamp();
        EpochResult result = own.RunEpoch(input, limit.Token);
        TimeSpan took = Stopwatch.GetElapsedTime(began);
        age += took;
        if (age >= search.IslandLifetime)
        {
            savedState = own.Save();
            island = null;
            age = TimeSpan.Zero;
        }

        result = result with { Discoveries = filter.Pass(result.Discoveries, front) };
        return new(result, took, after > before ? took.TotalSeconds / (after - before) : 0);
    }

    public EpochRun Close(EpochStart start)
    {
        EpochInput input = new(0, 1, 1, start.Immigrants) { Islands = start.Islands, Round = start.Round?.For(number) };
        EpochResult result = Awake().RunEpoch(input, CancellationToken.None);
        return new(
            result with
            {
                Emigrants = [],
                Focus = null,
                Discoveries = filter.Pass(result.Discoveries, front),
            },
            TimeSpan.Zero,
            0
        );
    }

    public byte[] Save() => island?.Save() ?? savedState;

    /// <summary>
    /// After the last checkpoint. On a large day, writing the front needs the memory that the islands held.
    /// </summary>
    public void Release() => island = null;

    private IIsland Awake()
    {
        island ??= savedState.Length == 0 ? search.CreateIsland(number) : search.RestoreIsland(number, savedState);
        savedState = [];
        Algorithm = island.Algorithm.Name();
        return island;
    }

    /// <summary>From the start of one epoch to the start of the next, so that the wait for a worker counts.</summary>
    private void Pace(int generations, double seconds)
    {
        if (lastStart is var (earlier, then) && generations > earlier)
        {
            secondsPerGeneration = Math.Max(0, seconds - then) / (generations - earlier);
        }

        lastStart = (generations, seconds);
    }
}
