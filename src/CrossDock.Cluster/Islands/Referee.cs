using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// A team's rounds against the clock. A round ends when all its members have sent their patches, or the rest have been
/// silent for too long. The next seats whoever has been heard from meanwhile, so a dead member is waited for only once.
/// </summary>
/// <param name="island">The referee's own.</param>
internal sealed class Referee(int island, RunSearch search, ITimeProvider clock)
{
    /// <summary>For the network, the collector and the scheduler.</summary>
    public static readonly TimeSpan Slack = TimeSpan.FromSeconds(0.25);

    private readonly long life = Random.Shared.NextInt64(1, long.MaxValue);
    private readonly SortedSet<int> heard = [];
    private readonly Dictionary<int, TeamPatch> patches = [];
    private TeamRound? open;
    private TimeSpan openedAt;

    // From the round's opening: to its first patch, to its newest, and to the last of the round before.
    private TimeSpan first,
        newest,
        before;

    public bool HasOpened => open is not null;

    public void Add(TeamPatch patch)
    {
        heard.Add(patch.From);
        if ((patch.Referee, patch.Round) == (life, open?.Number))
        {
            newest = clock.Since(openedAt);
            first = patches.Count == 0 ? newest : first;
            patches[patch.From] = patch;
        }
    }

    /// <summary>
    /// The next round, if it is due. The first seats the whole team, so that it starts from the best plan of any.
    /// </summary>
    public TeamRound? TryOpen(int[] team)
    {
        if (open is null ? !heard.Contains(island) : patches.Count < open.Seats.Length && !AreTheRestLate())
        {
            return null;
        }

        double[] paces = [.. patches.Values.Select(patch => patch.Pace).Where(pace => pace > 0).Order()];
        heard.Add(island);
        double usual = paces.ElementAtOrDefault((paces.Length - 1) / 2);
        open = open is null
            ? new(1, life, team, [], 0)
            : new(open.Number + 1, life, [.. heard], open.Merged(patches.Values, search), usual);
        openedAt = clock.Time();
        before = newest;
        heard.Clear();
        patches.Clear();
        return open;
    }

    /// <summary>
    /// The round that would come next, for the referee alone. Null while members are to be waited for.
    /// </summary>
    public TeamRound? TryClose(bool mayWait) =>
        open is null || (mayWait && patches.Count < open.Seats.Length)
            ? null
            : new(open.Number + 1, life, [island], open.Merged(patches.Values, search), 0);

    // Silence counts from the newest patch, since members that share a worker report one after another.
    private bool AreTheRestLate() =>
        patches.Count > 0 && clock.Since(openedAt) - newest > Slack + (2 * (first > before ? first : before));
}
