namespace CrossDock.Planning;

/// <summary>How much work goes into proofs and remedies.</summary>
internal sealed record AdviceParameters
{
    /// <summary>
    /// The stops timed for all the orders of one plan, so that a large front with many unserved is quick.
    /// </summary>
    public int RemedyWork { get; init; } = 30_000;

    /// <summary>The trucks that are tried for one unserved order.</summary>
    public int MostTrucks { get; init; } = 16;

    /// <summary>And the sites that it may be fetched from first.</summary>
    public int MostSources { get; init; } = 3;

    /// <summary>For each truck that is tried along its way: those among which the least detour is looked for.</summary>
    public int TrucksScanned { get; init; } = 8;

    /// <summary>The stops by which an order is expected to lengthen a truck's day.</summary>
    public int AddedStops { get; init; } = 5;

    /// <summary>An order that needs more trips is tried with what these hold.</summary>
    public int MostTrips { get; init; } = 12;

    /// <summary>After so many, a bound takes the place of exact shortest ways.</summary>
    public long RoadsToRead { get; init; } = 30_000_000;
}
