namespace CrossDock.Search;

/// <summary>
/// The cooling schedule. A temperature is a share of the price of a leg between two neighbouring stops.
/// </summary>
internal sealed record AnnealingParameters
{
    /// <summary>
    /// The temperature at the start, as a share of the price of a leg between two neighbouring stops.
    /// </summary>
    public double InitialTemperature { get; init; } = 2.5;

    /// <summary>And at the end.</summary>
    public double FinalTemperature { get; init; } = 0.07;

    /// <summary>
    /// The work for each order below which a chain could not recover from a hot start, and starts cooler.
    /// </summary>
    public double AmpleDepth { get; init; } = 900_000;

    /// <summary>
    /// A factor on the temperature: a warm chain moves over to a cold plan only when it is this far behind.
    /// </summary>
    public double CatchUpMargin { get; init; } = 0.1;

    /// <summary>
    /// The share of the initial temperature for a run from given plans, which a hot start would melt.
    /// </summary>
    public double WarmStart { get; init; } = 0.2;

    /// <summary>A factor on the temperature at the fastest end, where overtime dwarfs the price of a leg.</summary>
    public double FastestEndFactor { get; init; } = 10;

    /// <summary>
    /// A factor on the initial temperature, and twice on the final one, on days with pickups and limited or paid
    /// duties.
    /// </summary>
    public double DutyFactor { get; init; } = 2.2;

    /// <summary>The best plan is noted after a step for so many shipments, so that packing it stays cheap.</summary>
    public int ShipmentsPerStep { get; init; } = 60;

    /// <summary>Orders that stay unserved gain weight after so many steps.</summary>
    public int StepsPerAbsence { get; init; } = 25;

    /// <summary>Without a clock, more stops than this for each site lower the temperature.</summary>
    public double FreeStopsPerSite { get; init; } = 1.3;

    /// <summary>A floor, so that even the densest plan is annealed.</summary>
    public double LeastSparseness { get; init; } = 0.05;

    /// <summary>What a long leg counts for among the local ones, of which there may be none.</summary>
    public double StandInWeight { get; init; } = 0.1;

    /// <summary>The share of the average leg's price at which it stands in.</summary>
    public double StandInPrice { get; init; } = 0.3;

    /// <summary>
    /// The initial temperature follows the depth to this power: a short run cannot recover from more.
    /// </summary>
    public double DepthPower { get; init; } = 0.4;

    /// <summary>Even a cool start ends so many times cooler.</summary>
    public double LeastCooling { get; init; } = 8;

    /// <summary>The generations that a run against the clock is taken to have until its pace is known.</summary>
    public int ShortRun { get; init; } = 100;
}
