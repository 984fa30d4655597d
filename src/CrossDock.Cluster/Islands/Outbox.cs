using Akka.Actor;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// What an island has sent and may be asked for again. It is part of the island's checkpoint, so every actor can store
/// at its own pace: whoever falls back to an older checkpoint finds the messages that it needs for the replay here.
/// </summary>
internal sealed class Outbox(IEnumerable<EpochReport> reports, IEnumerable<ILetter> letters, ITimeProvider clock)
{
    private const long MostBytes = 64 << 20;
    private const long MostBytesRepeated = 8 << 20;
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    // A report without a time, as from a checkpoint, counts as sent long ago.
    private readonly List<(EpochReport Report, TimeSpan? SentAt)> reports =
    [
        .. reports.Select(report => (report, (TimeSpan?)null)),
    ];
    private readonly List<ILetter> letters = [.. letters];
    private long bytes = reports.Sum(report => Size(report.Discoveries)) + letters.Sum(letter => letter.Bytes);

    // The epoch up to which the coordinator has the reports, and how often the next has been repeated.
    private int received,
        repeats;

    public EpochReport[] Reports => [.. reports.Select(entry => entry.Report)];

    public ILetter[] Letters => [.. letters];

    public int? OldestReport => reports.Count == 0 ? null : reports[0].Report.FirstEpoch;

    /// <summary>Whether a report is overdue at the coordinator.</summary>
    public bool IsUnanswered => repeats > 0 || (FirstLacking is >= 0 and int first && Age(first) >= Timeout);

    /// <summary>
    /// The island must wait until the store has caught up. The letters of the last few epochs stay even then.
    /// </summary>
    public bool IsFull => bytes > MostBytes && reports.Count + letters.Count > 8 * Migrants.Lag;

    private int FirstLacking => reports.FindIndex(entry => entry.Report.Epoch > received);

    public static long Size(Candidate[] plans) => 256 + plans.Sum(plan => plan.Packed.Length + 64L);

    public void Add(EpochReport report, bool isSent)
    {
        reports.Add((report, isSent ? clock.Time() : null));
        bytes += Size(report.Discoveries);
    }

    public void Add(ILetter letter)
    {
        letters.Add(letter);
        bytes += letter.Bytes;
    }

    public void Forget(Orders orders)
    {
        reports.RemoveAll(entry => entry.Report.Epoch <= orders.Stored);

        // One epoch longer than any receiver needs them, since a referee's newest round is also its own state.
        letters.RemoveAll(letter => letter.NeededBy < orders.AllIslandsStored);
        bytes = reports.Sum(entry => Size(entry.Report.Discoveries)) + letters.Sum(letter => letter.Bytes);
    }

    /// <summary>
    /// The reports to send again, if the first that the coordinator lacks is overdue. It may only be late, and repeats
    /// would then lengthen the queue that holds it up, so each waits twice as long as the last.
    /// </summary>
    public List<EpochReport> Overdue(Orders orders)
    {
        repeats = orders.Received == received ? repeats : 0;
        received = orders.Received;
        List<EpochReport> overdue = [];
        int first = FirstLacking;
        if (first < 0 || Age(first) < Timeout * Math.Pow(2, repeats))
        {
            return overdue;
        }

        repeats++;
        long repeated = 0;
        for (int index = first; index < reports.Count && repeated < MostBytesRepeated; index++)
        {
            overdue.Add(reports[index].Report);
            repeated += Size(reports[index].Report.Discoveries);
            reports[index] = (reports[index].Report, clock.Time());
        }

        return overdue;
    }

    private TimeSpan Age(int report) => reports[report].SentAt is { } sent ? clock.Since(sent) : TimeSpan.MaxValue;
}
