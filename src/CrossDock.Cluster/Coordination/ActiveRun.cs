using System.Diagnostics;
using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>A ledger with its clock, and the orders and figures that follow from the two.</summary>
internal sealed class ActiveRun(RunSearch search, Stint stint, RunCheckpoint start, ITimeProvider clock)
{
    private readonly long life = Random.Shared.NextInt64(1, long.MaxValue);
    private readonly TimeSpan origin = clock.Time() - TimeSpan.FromSeconds(start.Seconds);
    private readonly RollCall rollCall = new();
    private TimeSpan? closedAt;
    private int orderedEpoch;
    private (long Changes, long Until, FrontMetrics? Metrics) measured = (-1, 0, null);

    public RunSearch Search => search;

    public Stint Stint => stint;

    public RunLedger Ledger { get; } = new(search.Settings, stint, start);

    /// <summary>The newest checkpoint that the store is known to have.</summary>
    public RunCheckpoint Stored { get; set; } = start;

    /// <summary>Whether the store has a front, and after how many changes of the archive that was made.</summary>
    public (long Changes, bool HasFront)? Published { get; set; }

    /// <summary>Of this stint. Time in which the run had no coordinator does not count.</summary>
    public double Seconds => ((closedAt ?? clock.Time()) - origin).TotalSeconds;

    public bool IsStored => Stored.Version == RunCheckpoint.VersionOf(Ledger.Islands);

    /// <summary>Whether the islands of a repeatable run should hear that they may go further.</summary>
    public bool HasWindowMoved =>
        stint.IsRepeatable && Ledger.MergedEpoch >= orderedEpoch + (ActiveIsland.MostEpochsAhead / 4);

    /// <summary>False for an added island of which this coordinator has yet to hear. It repeats itself.</summary>
    public bool Knows(IIslandMessage message) => message.Island < Ledger.Islands.Count;

    /// <summary>The orders for each island that is due them.</summary>
    public List<(int Island, Orders Orders)> CallIslands(bool stop, bool isUrgent)
    {
        orderedEpoch = Ledger.MergedEpoch;
        double now = Seconds;
        int allStored = Ledger.AllIslandsStored;
        byte[] front = stint.IsRepeatable ? [] : FrontFilter.Summary(Ledger.Members);
        return
        [
            .. from island in Enumerable.Range(0, Ledger.Islands.Count)
            where rollCall.TryCall(island, now, isUrgent)
            select (
                island,
                new Orders(
                    stint,
                    stop,
                    now,
                    Ledger.Islands.Count,
                    Ledger.Received(island),
                    Merged: Ledger.Islands[island].Epoch,
                    Stored: Stored.Islands.ElementAtOrDefault(island)?.Epoch ?? 0,
                    allStored,
                    front,
                    life
                )
            ),
        ];
    }

    public void Add(IslandPulse pulse)
    {
        Ledger.Add(pulse);
        rollCall.Add(pulse);
    }

    public void Add(EpochReport report, Action<double, IReadOnlyList<Candidate>> frontChanged)
    {
        long before = Ledger.Changes;
        Ledger.Add(report);
        if (Ledger.Changes == before)
        {
            return;
        }

        frontChanged(Seconds, Ledger.Members);
        if (Ledger.History.IsDue(stint.SecondsBefore + Seconds))
        {
            Ledger.History.Add(Ledger.Sample(Seconds));
        }
    }

    public void Close(Action<double, IReadOnlyList<Candidate>> frontChanged)
    {
        closedAt = clock.Time();
        long before = Ledger.Changes;
        Ledger.MergeTheRest();
        if (Ledger.Changes != before)
        {
            frontChanged(Seconds, Ledger.Members);
        }
    }

    public RunCheckpoint Checkpoint() => Ledger.Checkpoint(Seconds);

    public SolveProgress Progress()
    {
        FrontSample now = Ledger.Sample(Seconds);
        if (now.Points.Length > 0 && measured.Changes != Ledger.Changes && Stopwatch.GetTimestamp() >= measured.Until)
        {
            // However large the front, measuring it takes at most a fiftieth of one core.
            long started = Stopwatch.GetTimestamp();
            FrontMetrics metrics = Metrics.Of(now.Points, Ledger.History.ReferenceFor(now.Points));
            measured = (
                Ledger.Changes,
                started + (50 * Math.Min(Stopwatch.GetTimestamp() - started, Stopwatch.Frequency / 10)),
                metrics
            );
        }

        double generations = Ledger.Islands.Average(island =>
            stint.GenerationsAfter(island.Epoch, search.Settings.Migration.Interval)
        );
        return new(
            now.Generation,
            Math.Round(now.Seconds, 3),
            stint.LessFinishing(search.Instance, search.Settings).Progress(generations, Seconds),
            Ledger.Islands.Sum(island => island.Evaluations),
            now.Best,
            measured.Metrics
        );
    }

    public RunDetail Detail(string node)
    {
        FrontSample now = Ledger.Sample(Seconds);
        return RunDetail.Of(Progress(), node, Checkpoint(), now.Points, Ledger.History.Curve(now));
    }
}
