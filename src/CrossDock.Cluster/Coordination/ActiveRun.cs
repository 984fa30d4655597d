using System.Diagnostics;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>A ledger with its clock, and the figures that follow from the two.</summary>
internal sealed class ActiveRun(RunSearch search, Stint stint, RunCheckpoint start)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly double secondsAtStart = start.Seconds;
    private (long Changes, long Until, FrontMetrics? Metrics) measured = (-1, 0, null);

    public RunSearch Search => search;

    public Stint Stint => stint;

    public RunLedger Ledger { get; } = new(search.Settings, stint, start);

    public RollCall RollCall { get; } = new();

    /// <summary>Of this stint. Time in which the run had no coordinator does not count.</summary>
    public double Seconds => secondsAtStart + clock.Elapsed.TotalSeconds;

    public long Version => RunCheckpoint.VersionOf(Ledger.Islands);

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
        clock.Stop();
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
            measured = (Ledger.Changes, started + (50 * Math.Min(Stopwatch.GetTimestamp() - started, Stopwatch.Frequency / 10)), metrics);
        }

        double generations = Ledger.Islands.Average(island => stint.GenerationsAfter(island.Epoch, search.Settings.Migration.Interval));
        return new(
            now.Generation,
            Math.Round(now.Seconds, 3),
            stint.LessFinishing(search.Instance, search.Settings).Progress(generations, Seconds),
            Ledger.Islands.Sum(island => island.Evaluations),
            now.Best,
            measured.Metrics);
    }

    public RunDetail Detail(string node)
    {
        FrontSample now = Ledger.Sample(Seconds);
        return RunDetail.Of(Progress(), node, Checkpoint(), now.Points, Ledger.History.Curve(now));
    }
}
