using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>What an epoch takes from other islands.</summary>
/// <param name="Islands">How many the run has.</param>
/// <param name="Round">Null for an island that anneals alone.</param>
internal sealed record EpochStart(int Epoch, int Islands, Candidate[] Immigrants, TeamRound? Round)
{
    /// <summary>
    /// A referee's epoch of no generations after the budget, which offers the team's last plan to the front.
    /// </summary>
    public bool IsClosing { get; init; }
}

/// <summary>
/// An island's dealings with others: migrants for its neighbours, and rounds with its team. A team's first island is
/// its referee, which merges the members' patches into the next round's plan, so no one actor reads for all teams.
/// </summary>
internal abstract class Exchange(int island, RunSearch search, Action<int, IMessage> send)
{
    public IReadOnlyList<int> Targets { get; private set; } = [];

    /// <summary>Whether the epoch under way should end early, because the team has gone on without it.</summary>
    public virtual bool IsOvertaken => false;

    protected int Island => island;

    protected RunSearch Search => search;

    protected int Islands { get; private set; }

    protected IReadOnlyList<int> Sources { get; private set; } = [];

    /// <summary>In ascending order, with this island.</summary>
    protected int[] Team { get; private set; } = [island];

    protected bool IsReferee => Team.Length > 1 && Team[0] == island;

    public void Resize(int islands)
    {
        if (islands > Islands)
        {
            Topology topology = search.Settings.Migration.Topology;
            int own = search.TeamOf(island);
            Islands = islands;
            Sources = topology.Sources(island, islands);
            Targets = topology.Targets(island, islands);
            Team =
                topology == Topology.None
                    ? Team
                    : [.. Enumerable.Range(0, islands).Where(other => search.TeamOf(other) == own)];
        }
    }

    public abstract void Add(IMessage message);

    /// <summary>Does what the passing of time calls for.</summary>
    public virtual void Advance() { }

    /// <summary>Null while the epoch has to wait.</summary>
    public abstract EpochStart? TryStart(int epoch);

    /// <summary>
    /// Tells the team that this island's budget is spent. Returns whether it has a closing epoch to run.
    /// </summary>
    public abstract bool Retire();

    /// <summary>Null while the closing epoch has to wait.</summary>
    public abstract EpochStart? TryClose(int epoch);

    public virtual void End(EpochStart start, EpochRun run)
    {
        if (Targets.Count > 0)
        {
            Post(new Migrants(island, start.Epoch, [.. run.Result.Emigrants]));
        }

        if (Team.Length > 1)
        {
            Post(TeamPatch.Of(island, start.Round, run.Result.Patch, run.Pace));
        }
    }

    protected virtual IReadOnlyList<int> Addressees(ILetter letter) =>
        letter switch
        {
            TeamRound round => round.Seats,
            TeamPatch => [Team[0]],
            _ => Targets,
        };

    protected virtual void Post(ILetter letter)
    {
        foreach (int addressee in Addressees(letter))
        {
            Send(addressee, letter);
        }
    }

    protected void Send(int addressee, IMessage message)
    {
        if (addressee == island)
        {
            Add(message);
        }
        else
        {
            send(addressee, message);
        }
    }
}
