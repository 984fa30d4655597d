using System.Diagnostics;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>The side of an island that lives on the workers. One thread at a time runs or saves it.</summary>
internal sealed class EpochRunner(RunSearch search, Stint stint, int number, byte[] savedState)
{
    private readonly Stint stint = stint.LessFinishing(search.Instance, search.Settings);
    private IIsland? island;
    private byte[] savedState = savedState;
    private double secondsPerGeneration;
    private (int Generations, double Seconds)? lastStart;
    private long clockStart;

    public RunSearch Search => search;

    public string Algorithm => island?.Algorithm.Name() ?? "";

    private double Seconds => Stopwatch.GetElapsedTime(Volatile.Read(ref clockStart)).TotalSeconds;

    private int Interval => search.Settings.Migration.Interval;

    public void SetClock(double seconds) =>
        Volatile.Write(ref clockStart, Stopwatch.GetTimestamp() - (long)(seconds * Stopwatch.Frequency));

    /// <summary>Whether the budget has room for this epoch. However short the time, the first island makes one attempt.</summary>
    public bool Allows(int epoch) =>
        !(stint.GenerationsAfter(epoch - 1, Interval) >= stint.Generations) && (!(Seconds >= stint.TimeLimit) || (number, epoch) == (0, 1));

    /// <summary>Null if the run ended while the epoch waited for its worker.</summary>
    public EpochResult? Run(int epoch, Candidate[] immigrants, CancellationToken stop)
    {
        if (stop.IsCancellationRequested || !Allows(epoch))
        {
            return null;
        }

        island ??= savedState.Length == 0 ? search.CreateIsland(number) : search.RestoreIsland(number, savedState);
        savedState = [];

        int before = stint.GenerationsAfter(epoch - 1, Interval);
        int after = stint.GenerationsAfter(epoch, Interval);
        double now = Seconds;
        Pace(before, now);
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        if (stint.TimeLimit is double timeLimit)
        {
            limit.CancelAfter(TimeSpan.FromSeconds(Math.Clamp(timeLimit - now, 0.001, TimeSpan.FromDays(40).TotalSeconds)));
        }

        double expectedEnd = now + (secondsPerGeneration * (after - before));
        EpochInput input = new(after - before, stint.Progress(before, now), stint.Progress(after, expectedEnd), immigrants);
        return island.RunEpoch(input, limit.Token);
    }

    public byte[] Save() => island?.Save() ?? savedState;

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
