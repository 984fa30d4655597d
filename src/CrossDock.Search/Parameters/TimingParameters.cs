namespace CrossDock.Search;

/// <summary>When in the day a route is booked.</summary>
internal sealed record TimingParameters
{
    /// <summary>
    /// The most passes over a finished plan. Each lets trucks follow those that have moved up in the pass before.
    /// </summary>
    public int MostCompactions { get; init; } = 4;

    /// <summary>The share of routes booked at a random time, so that not all want the doors early.</summary>
    public double ScatterRate { get; init; } = 0.2;

    /// <summary>In typical legs: how late a day may be booked where nothing ends it.</summary>
    public double MostDelay { get; init; } = 20;
}
