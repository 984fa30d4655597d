using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>The bytes that a run needs. The estimate is a low one, so that what is refused by it could not have run.</summary>
/// <param name="Shared">On every node with a part of the run: the instance and its matrices.</param>
/// <param name="Islands">In all the islands together.</param>
internal sealed record Footprint(long Shared, long Islands)
{
    private const long PerPairOfSites = 8;
    private const long PerOrderAndIsland = 500;
    private const long PerOrderAndPlan = 10;

    public static Footprint Of(Instance instance, SearchSettings settings) => new(
        PerPairOfSites * instance.Sites.Count * instance.Sites.Count,
        (long)settings.Islands * instance.Demand.Count * (PerOrderAndIsland + (PerOrderAndPlan * settings.Population)));

    public long OnEachOf(int nodes) => Shared + (Islands / nodes);
}

/// <summary>What a cluster has room for.</summary>
/// <param name="Heap">The most bytes that the heap of a node may have.</param>
internal sealed record Capacity(long Heap, int Nodes)
{
    /// <summary>Runs are started beside one another only within a third of the heap: garbage and finished fronts need the rest.</summary>
    public bool HasRoomFor(IEnumerable<RunRecord> runs) => runs.Sum(Need) <= Heap / 3;

    public long Need(RunRecord run) => run.Footprint?.OnEachOf(Nodes) ?? 0;
}
