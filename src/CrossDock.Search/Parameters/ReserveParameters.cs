namespace CrossDock.Search;

/// <summary>The price of risk on a day with a spread.</summary>
internal sealed record ReserveParameters
{
    /// <summary>
    /// With a spread, in typical legs: the price of a duty that passes its limit. 0 keeps no reserve.
    /// </summary>
    public double MissedDuty { get; init; } = 18;

    /// <summary>What a stop that ends after its closing or due time counts for, against such a duty.</summary>
    public double MissedStop { get; init; } = 0.125;

    /// <summary>
    /// A stop where trucks can queue makes the clock as uncertain as a drive of so many typical legs does.
    /// </summary>
    public double QueueRisk { get; init; } = 0.5;

    /// <summary>And goods that another truck brings, as one of so many.</summary>
    public double HandoverRisk { get; init; } = 3;

    /// <summary>A wait takes up the delay of the drives before it if it is so many of their deviations long.</summary>
    public double Absorbing { get; init; } = 2;

    /// <summary>
    /// The search that measures the reserve's cost has one generation of one island for so many of the run.
    /// </summary>
    public int TrialParts { get; init; } = 6;

    public int MostTrialGenerations { get; init; } = 100;
}
