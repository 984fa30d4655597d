using CrossDock.Model;

namespace CrossDock.Search.Goals;

/// <summary>
/// One scalar aim of search: a weighting of the objectives that add up over a plan, and a horizon for the makespan.
/// A makespan moves only when its latest truck does, so it guides badly; overtime counts every late truck.
/// </summary>
internal readonly record struct Goal(ByObjective Weights)
{
    /// <summary>When every truck should be done.</summary>
    public double Horizon { get; init; } = double.PositiveInfinity;

    /// <summary>For the first minute that a truck is past the horizon. Later minutes cost more.</summary>
    public double OvertimePrice { get; init; }

    /// <summary>Where times are uncertain: for a duty that would pass its limit.</summary>
    public double RiskPrice { get; init; }

    /// <summary>When every truck must be done, even if that leaves orders unserved.</summary>
    public double Deadline { get; init; } = double.PositiveInfinity;

    /// <summary>By type: a factor on the price of its driving, where the time of some trucks is worth more.</summary>
    public IReadOnlyList<double>? Surcharges { get; init; }

    /// <summary>Without a clock: the minutes of trips that call for one more truck.</summary>
    public double DayLength { get; init; } = double.PositiveInfinity;

    /// <summary>Whether an order is late only if it cannot be on time.</summary>
    public bool DueTimesFirst { get; init; }

    /// <summary>Whether to leave an order unserved rather than drive a missing road or overfill a dock.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Asks for times even where the goal could do without.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether work time stands for the trucks' time alone, as where it only guides.</summary>
    public bool CountsTrucksOnly { get; init; }

    public double this[Objective objective] => Weights[(int)objective];
}
