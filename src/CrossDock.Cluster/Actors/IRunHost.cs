using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>All that differs between a run inside one process and a run on a cluster.</summary>
internal interface IRunHost
{
    /// <summary>This process, as operators know it.</summary>
    string Node { get; }

    WorkerPool Workers { get; }

    NodeCounters Counters { get; }

    /// <summary>Null where nothing outlives the process and no message is lost.</summary>
    ICheckpoints? Checkpoints { get; }

    /// <summary>
    /// The run's problem and solver, shared by its actors on this node. Each call is paired with <see cref="Close"/>.
    /// </summary>
    Task<RunSearch> OpenAsync(RunKey run, Stint stint);

    void Close(RunKey run);

    /// <summary>
    /// Whether a run that needs more memory than this one shares the process, and this one can be replayed.
    /// </summary>
    bool HasLargerNeighbour(RunKey run) => false;

    void ToIsland(RunKey run, int island, IMessage message);

    void ToCoordinator(RunKey run, IMessage message);

    void Reply(IActorRef asker, IMessage message);

    /// <summary>Gives the message that was sent, or null while parts of it are missing.</summary>
    Func<object, object?> NewReceiver();

    /// <summary>Called by the coordinator whenever its archive has changed.</summary>
    void FrontChanged(double seconds, IReadOnlyList<Candidate> members);

    /// <summary>Called by the coordinator a few times a second.</summary>
    void Progressed(RunKey run, Func<SolveProgress> progress);

    /// <summary>Makes a front of a run that goes on available to every node.</summary>
    Task PublishAsync(RunKey run, Front front);

    /// <summary>Makes the outcome safe. It is called again after a <see cref="StoreException"/>.</summary>
    Task ConcludeAsync(RunKey run, Conclusion conclusion);

    /// <summary>Tells the run's owner that it has concluded; repeated until the coordinator is dismissed.</summary>
    void Announce(RunKey run, RunEnd end);
}

/// <summary>
/// Of several checkpoints under one name, the one of the highest version counts. Failures are
/// <see cref="StoreException"/>.
/// </summary>
internal interface ICheckpoints
{
    /// <summary>
    /// The least time between two checkpoints of one actor, and so about the work that a crash costs.
    /// </summary>
    TimeSpan Interval { get; }

    /// <param name="island">Null for the coordinator.</param>
    Task<byte[]?> LoadAsync(RunKey run, int? island);

    Task SaveAsync(RunKey run, int? island, long version, byte[] checkpoint);
}

/// <summary>The store did not answer; a later try may succeed.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>The part of <see cref="Solver"/> that the actors use.</summary>
internal sealed record RunSearch(
    Instance Instance,
    SearchSettings Settings,
    Func<int, IIsland> CreateIsland,
    Func<int, byte[], IIsland> RestoreIsland,
    Func<IEnumerable<Candidate>, Action<string>, IReadOnlyList<Plan>> Plans,
    Func<Candidate, IReadOnlyList<LeftOver>> LeftOvers,
    Func<Candidate, IReadOnlyList<MissedRequirement>> MissedRequirements
)
{
    /// <summary>Islands with the same answer anneal one plan together.</summary>
    public Func<int, int> TeamOf { get; init; } = island => island;

    /// <summary>A team's next plan, from its last and the members' patches.</summary>
    public Func<byte[], IEnumerable<byte[]>, byte[]> Merge { get; init; } = Teamwork.Merge;

    public Func<Front, Front> Complete { get; init; } = front => front;

    public Func<Front, Front> WithReserveCost { get; init; } = front => front;

    /// <summary>Whether each island holds hundreds of megabytes.</summary>
    public bool IsLarge => Instance.Demand.Count >= 20_000;

    /// <summary>
    /// After this much work an island is made anew from its saved state. Its buffers only ever grow, and are most of
    /// its memory.
    /// </summary>
    public TimeSpan? IslandLifetime { get; init; }

    public static RunSearch Of(
        Instance instance,
        SearchSettings settings,
        Front? start,
        int workers,
        Front? resumed = null
    )
    {
        Solver solver = new(instance, settings, start, resumed) { Workers = workers };
        RunSearch search = new(
            instance,
            settings,
            solver.CreateIsland,
            solver.RestoreIsland,
            solver.Plans,
            solver.LeftOvers,
            solver.MissedRequirements
        )
        {
            TeamOf = solver.TeamOf,
            Complete = solver.Complete,
            WithReserveCost = solver.WithReserveCost,
        };
        return search.IsLarge ? search with { IslandLifetime = TimeSpan.FromSeconds(15) } : search;
    }
}
