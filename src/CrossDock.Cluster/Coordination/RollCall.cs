namespace CrossDock.Cluster;

/// <summary>
/// Which islands are due their orders. Akka.Remote queues without limit, so the further an island's answers lag, the
/// less it is sent. Times are seconds on the stint's clock.
/// </summary>
internal sealed class RollCall
{
    /// <summary>
    /// An island waits for this share of its lag. A dead node's are back after some 10 s, and hardly notice.
    /// </summary>
    private const double ShareOfLag = 0.1;

    /// <summary>Well within the time after which an island without orders stops.</summary>
    private const double LongestWait = 20;

    private readonly Dictionary<int, (double Called, double Answered)> islands = [];

    /// <summary>
    /// Between two calls of an island that answers. It grows with a large run, so the traffic does not.
    /// </summary>
    public static TimeSpan Interval(int islands) =>
        TimeSpan.FromSeconds(Math.Max(0.9, islands / Reporter.MostPerSecond));

    /// <summary>Notes the call, if it is due.</summary>
    public bool TryCall(int island, double now, bool isUrgent)
    {
        bool isKnown = islands.TryGetValue(island, out (double Called, double Answered) last);
        if (isKnown && !isUrgent && now - last.Called < Math.Min(LongestWait, ShareOfLag * (now - last.Answered)))
        {
            return false;
        }

        islands[island] = (now, isKnown ? last.Answered : now);
        return true;
    }

    public void Add(IslandPulse pulse)
    {
        if (islands.TryGetValue(pulse.Island, out (double Called, double Answered) last))
        {
            islands[pulse.Island] = last with { Answered = pulse.Answers };
        }
    }
}
