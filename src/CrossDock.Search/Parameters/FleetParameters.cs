namespace CrossDock.Search;

/// <summary>How the fleet is made smaller, and how round trips are shared between its trucks.</summary>
internal sealed record FleetParameters
{
    /// <summary>How much less a round trip counts for when it is all but empty, and so nearly gone.</summary>
    public double EmptyDiscount { get; init; } = 0.15;

    /// <summary>How much of a truck's fixed price is forgiven when it is all but idle, and so nearly spared.</summary>
    public double IdleDiscount { get; init; } = 0.7;

    /// <summary>
    /// Until a cooling has come this far, a chain with a horizon does without a clock if the day allows.
    /// </summary>
    public double RelaxedUntil { get; init; } = 0.55;

    /// <summary>The share of a day that can be filled with whole trips.</summary>
    public double Packing { get; init; } = 0.9;

    /// <summary>When trips are dealt out, a free truck chooses among so many.</summary>
    public int MostTripChoices { get; init; } = 40;

    /// <summary>The minutes of waiting that it accepts for a trip that is a minute longer.</summary>
    public double ShortnessWeight { get; init; } = 0.15;

    /// <summary>Of a fleet of many types, a route is priced on this many others.</summary>
    public int MostPeers { get; init; } = 12;

    /// <summary>
    /// Surcharges settle at about the ratio of sizes to this power. Trips are slow to follow a correction.
    /// </summary>
    public double SizePower { get; init; } = 0.8;

    /// <summary>The share of each correction that lasts.</summary>
    public double Retention { get; init; } = 0.1;

    /// <summary>How strongly the surcharges answer a strain at first.</summary>
    public double InitialGain { get; init; } = 0.2;

    public double LeastGain { get; init; } = 0.03;

    public double MostGain { get; init; } = 0.4;

    /// <summary>The largest factor on the price of a type's driving.</summary>
    public double MostSurcharge { get; init; } = 10;

    /// <summary>A factor on the gain when the strains swing.</summary>
    public double GainDamping { get; init; } = 0.7;

    /// <summary>And when they last.</summary>
    public double GainGrowth { get; init; } = 1.05;

    /// <summary>A type's work counts as within this factor of what it can do, so that no correction is wild.</summary>
    public double MostOverwork { get; init; } = 2;

    /// <summary>The power of a random position, so that trips are mostly dealt out for an early horizon.</summary>
    public double HorizonSkew { get; init; } = 3;
}
