using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// The bytes that a run needs. The estimate errs high: a node whose heap is full stalls, and may crash.
/// </summary>
/// <param name="Shared">On every node with a part of the run: the instance and its matrices.</param>
/// <param name="Islands">In all the islands together.</param>
internal sealed record Footprint(long Shared, long Islands)
{
    // Rounded up from the heap of a node with retail days of 120 and 3,000 orders.
    private const long PerPairOfSites = 20;
    private const long PerOrder = 2000;
    private const long PerIsland = 1_000_000;
    private const long PerOrderAndIsland = 3000;
    private const long PerOrderAndPlan = 20;

    public static Footprint Of(Instance instance, SearchSettings settings)
    {
        long sites = instance.Sites.Count;
        long orders = instance.Demand.Count;
        long island =
            PerIsland
            + (orders * (PerOrderAndIsland + (PerOrderAndPlan * (settings.Population + settings.ArchiveSize))));
        return new((PerPairOfSites * sites * sites) + (PerOrder * orders), settings.Islands * island);
    }

    public long OnEachOf(int nodes) => Shared + (Islands / nodes);
}

/// <summary>What a cluster has room for.</summary>
/// <param name="Heap">The most bytes that the heap of a node may have.</param>
/// <param name="Workers">Of all nodes that are up.</param>
internal sealed record ClusterCapacity(long Heap, int Nodes, int Workers = 0)
{
    /// <summary>The most for one run; the collector needs the rest.</summary>
    public long ForOneRun => Heap / 5 * 4;

    /// <summary>
    /// Runs start beside one another only within half of the heap, as their finished fronts take room too.
    /// </summary>
    public bool HasRoomFor(IEnumerable<RunRecord> runs) => runs.Sum(Need) <= Heap / 2;

    public long Need(RunRecord run) =>
        run.Footprint is not { } first
            ? 0
            : (first with { Islands = first.Islands * run.Islands / run.Settings.Islands }).OnEachOf(Nodes);
}
