namespace CrossDock.Search;

/// <summary>The prices of overtime and of requirements, and the scale of the objectives.</summary>
internal sealed record PenaltyParameters
{
    /// <summary>In minutes of a truck's work, for a minute past a horizon.</summary>
    public double Overtime { get; init; } = 5;

    /// <summary>The same at the fastest end.</summary>
    public double FastestEndOvertime { get; init; } = 40;

    /// <summary>The share of that where trips are first found without a clock.</summary>
    public double RelaxedOvertimeShare { get; init; } = 0.6;

    /// <summary>A missing road weighs as much as being this many typical legs late.</summary>
    public double MissingRoad { get; init; } = 10;

    /// <summary>A typical leg bears one part in so many of a truck's fixed cost.</summary>
    public double LegsPerDay { get; init; } = 50;

    /// <summary>What a typical leg is worth in trucks, so that a truck weighs as much as ten legs.</summary>
    public double TrucksPerLeg { get; init; } = 0.1;

    /// <summary>To move an order changes some lines and a few legs.</summary>
    public double ChangesPerMove { get; init; } = 3;

    /// <summary>In typical legs: the least that a day counts as.</summary>
    public double LeastDay { get; init; } = 10;

    /// <summary>In typical legs: the overtime at which a minute of it costs double.</summary>
    public double OvertimeDoubling { get; init; } = 2;

    /// <summary>The limits of the factor on a requirement's price.</summary>
    public double LeastMultiplier { get; init; } = 0.006;

    public double MostMultiplier { get; init; } = 1000;

    /// <summary>A factor on it while a plan keeps the requirement.</summary>
    public double Easing { get; init; } = 0.85;

    /// <summary>And while it does not.</summary>
    public double Tightening { get; init; } = 1.3;

    /// <summary>
    /// The share of its price that overtime has at first, so that trips can still move between trucks.
    /// </summary>
    public double InitialOvertimeShare { get; init; } = 0.3;
}
