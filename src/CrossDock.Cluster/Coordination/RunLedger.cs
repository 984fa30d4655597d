using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// The coordinator's state: the archive, and what each island has told. What a bounded archive holds depends on the
/// order of the offers, so a repeatable run merges reports strictly by epoch and then by island, however they arrive.
/// </summary>
internal sealed class RunLedger
{
    private readonly Stint stint;
    private readonly Archive archive;
    private readonly Dictionary<(int Island, int Epoch), EpochReport> held = [];
    private IslandTally[] islands;
    private IslandPulse?[] pulses;
    private Candidate? bestAttempt;
    private int turn;

    public RunLedger(SearchSettings settings, Stint stint, RunCheckpoint start)
    {
        this.stint = stint;
        archive = new(settings.ArchiveSize);
        Array.ForEach(start.Archive, member => archive.Offer(member));
        islands = [.. start.Islands];
        pulses = new IslandPulse?[islands.Length];
        bestAttempt = start.BestAttempt;
        History = new(start.Samples);
        turn = Array.IndexOf(islands, islands.MinBy(island => island.Epoch));
    }

    public FrontHistory History { get; }

    public IReadOnlyList<Candidate> Members => archive.Members;

    public IReadOnlyList<IslandTally> Islands => islands;

    /// <summary>Grows whenever the archive changes.</summary>
    public long Changes { get; private set; }

    /// <summary>In a repeatable run, the last epoch that is merged for every island.</summary>
    public int MergedEpoch => islands[^1].Epoch;

    public int AllIslandsStored => pulses.Min(pulse => pulse?.Stored ?? 0);

    public bool IsComplete =>
        pulses.All(pulse => pulse is { LastEpoch: >= 0 } && Received(pulse.Island) >= pulse.LastEpoch);

    public int Received(int island)
    {
        int epoch = islands[island].Epoch;
        while (held.ContainsKey((island, epoch + 1)))
        {
            epoch++;
        }

        return epoch;
    }

    /// <summary>
    /// Whether an island has forgotten a report that a repeatable run still needs. It does so only once a coordinator
    /// has stored it, so a predecessor must have written a later checkpoint after this one was loaded.
    /// </summary>
    public bool IsBehindTheStore(IslandPulse pulse) => stint.IsRepeatable && pulse.Forgotten > Received(pulse.Island);

    /// <summary>Makes room for islands that have been added to the run.</summary>
    public void GrowTo(int count)
    {
        if (count > islands.Length)
        {
            islands = [.. islands, .. Enumerable.Repeat(IslandTally.None, count - islands.Length)];
            Array.Resize(ref pulses, count);
        }
    }

    public void Add(EpochReport report)
    {
        int merged = islands[report.Island].Epoch;
        if (!stint.IsRepeatable)
        {
            // An epoch that is run again finds other plans. A report that follows a lost one is counted when both are
            // repeated.
            Offer(report);
            bool isNext = report.FirstEpoch <= merged + 1 && report.Epoch > merged;
            islands[report.Island] = isNext ? islands[report.Island].After(report) : islands[report.Island];
        }
        else if (report.Epoch > merged)
        {
            held[(report.Island, report.Epoch)] = report;
            MergeWhatIsDue();
        }
    }

    public void Add(IslandPulse pulse)
    {
        pulses[pulse.Island] = pulse;
        islands[pulse.Island] = islands[pulse.Island] with { Node = pulse.Node };
        if (!stint.IsRepeatable && pulse.Forgotten > islands[pulse.Island].Epoch)
        {
            // Two sides of a partition each stored a checkpoint, and the other one won. Waiting would be for ever.
            islands[pulse.Island] = islands[pulse.Island] with { Epoch = pulse.Forgotten };
        }
    }

    /// <summary>
    /// Merges the reports whose turn will never come, because the run was stopped with islands at different epochs.
    /// </summary>
    public void MergeTheRest()
    {
        foreach (EpochReport report in held.Values.OrderBy(report => (report.Epoch, report.Island)))
        {
            Offer(report);
            islands[report.Island] =
                report.Epoch > islands[report.Island].Epoch
                    ? islands[report.Island].After(report)
                    : islands[report.Island];
        }

        held.Clear();
    }

    public FrontSample Sample(double seconds) =>
        new(
            (int)islands.Average(island => island.Generation),
            stint.SecondsBefore + seconds,
            [.. archive.Members.Select(member => member.Values)]
        );

    public RunCheckpoint Checkpoint(double seconds) =>
        new(stint.Number, seconds, [.. archive.Members], bestAttempt, [.. islands], History.Samples);

    private void MergeWhatIsDue()
    {
        while (held.Remove((turn, islands[turn].Epoch + 1), out EpochReport? report))
        {
            Offer(report);
            islands[turn] = islands[turn].After(report);
            turn = (turn + 1) % islands.Length;
        }
    }

    private void Offer(EpochReport report)
    {
        if (report.Discoveries.Count(archive.Offer) is > 0 and int taken)
        {
            Changes += taken;
            islands[report.Island] = islands[report.Island] with
            {
                Improvements = islands[report.Island].Improvements + taken,
            };
        }

        if (report.BestAttempt is { } attempt && !(attempt.Violation >= bestAttempt?.Violation))
        {
            bestAttempt = attempt;
        }
    }
}
