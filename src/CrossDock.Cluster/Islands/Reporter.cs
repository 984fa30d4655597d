using Akka.Actor;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// Sends an island's reports. Against the clock they go by time and not by epochs, and not at all while the coordinator
/// is behind: the epochs in between become one report, which holds no more plans than an archive.
/// </summary>
/// <param name="outbox">Null where no message is lost.</param>
internal sealed class Reporter(
    Stint stint,
    int archiveSize,
    Outbox? outbox,
    ITimeProvider clock,
    Action<EpochReport> send
)
{
    /// <summary>From all the islands of a run together.</summary>
    public const double MostPerSecond = 250;

    private TimeSpan? sentAt;

    public EpochReport? Unsent { get; private set; }

    private bool IsHeldUp => !stint.IsRepeatable && outbox?.IsUnanswered == true;

    public void Add(EpochReport report) => Unsent = Unsent is null ? report : Joined(Unsent, report);

    public void Advance(int islands)
    {
        bool isEarly = clock.Time() - sentAt < TimeSpan.FromSeconds(islands / MostPerSecond);
        if (stint.IsRepeatable || !(IsHeldUp || isEarly))
        {
            Flush(isLast: false);
        }
    }

    /// <summary>
    /// Before a checkpoint, which must hold every epoch's report. One that is held up goes with the outbox's repeats.
    /// </summary>
    public void Flush(bool isLast)
    {
        if (Unsent is not { } report)
        {
            return;
        }

        bool isSent = isLast || !IsHeldUp;
        if (isSent)
        {
            send(report);
        }

        outbox?.Add(report, isSent);
        Unsent = null;
        sentAt = clock.Time();
    }

    private EpochReport Joined(EpochReport earlier, EpochReport later)
    {
        Candidate[] plans = [.. earlier.Discoveries, .. later.Discoveries];
        if (earlier.Discoveries.Length > 0 && later.Discoveries.Length > 0)
        {
            Archive best = new(archiveSize);
            Array.ForEach(plans, plan => best.Offer(plan));
            plans = [.. best.Members];
        }

        return later with
        {
            Earlier = later.Epoch - earlier.FirstEpoch,
            Discoveries = plans,
            Evaluations = earlier.Evaluations + later.Evaluations,
            MigrantsSent = earlier.MigrantsSent + later.MigrantsSent,
            MigrantsKept = earlier.MigrantsKept + later.MigrantsKept,
            Focus = later.Focus is "" ? earlier.Focus : later.Focus,
        };
    }
}
