namespace CrossDock.Search;

/// <summary>How first plans are built, and how a mutation rebuilds.</summary>
internal sealed record ConstructionParameters
{
    /// <summary>
    /// The largest first plan that is built with a clock, in truckloads times the trips of each truck: about a second.
    /// </summary>
    public double MostTimedBuild { get; init; } = 5_000_000;

    /// <summary>The first plans that are built for the goal of each chain.</summary>
    public int BuildsPerChain { get; init; } = 2;

    /// <summary>
    /// Further ways are tried only within this much work. On a large instance they would hold up the first front.
    /// </summary>
    public long MostWork { get; init; } = 4_000_000;

    /// <summary>Fewer jobs than this are placed even when the run is over, as that takes no time.</summary>
    public int LongBacklog { get; init; } = 500;

    /// <summary>A rebuild commits after so many changes of routes.</summary>
    public int MostUncommitted { get; init; } = 24;

    /// <summary>A given plan's overtime counts as that of so many trucks, so that one in time wins.</summary>
    public double LateTrucks { get; init; } = 100;

    /// <summary>Of the rebuilds that force goods through docks: the share that use one dock, not two.</summary>
    public double ConsolidateRate { get; init; } = 0.7;

    /// <summary>The least factor on a dock's distance, so that not always the nearest is opened.</summary>
    public double DistanceNoise { get; init; } = 0.2;

    /// <summary>A rebuild has much to place, so a new route can expect more goods.</summary>
    public double LeastForesight { get; init; } = 0.5;

    /// <summary>In truckloads: smaller orders always count as small in a rebuild.</summary>
    public double LeastSmallOrder { get; init; } = 0.4;
}
