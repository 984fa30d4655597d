using System.Runtime.CompilerServices;
using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>One number for each objective.</summary>
[InlineArray(8)]
internal struct ByObjective
{
    private double first;
}

/// <summary>
/// One direction of search: a weighting of the objectives that add up over a plan, and a horizon for the makespan.
/// A makespan moves only when its one latest truck does, so it guides badly; overtime past a horizon counts every late truck.
/// </summary>
internal readonly record struct Goal(ByObjective Weights)
{
    /// <summary>When every truck should be home.</summary>
    public double Horizon { get; init; } = double.PositiveInfinity;

    /// <summary>For the first minute that a truck is past the horizon; later ones cost more, which evens the trucks out.</summary>
    public double OvertimePrice { get; init; }

    /// <summary>For each minute by which a limit is broken.</summary>
    public double ViolationPrice { get; init; }

    /// <summary>
    /// Asks for a timed search even if no objective does: only that one keeps goods on board and mixes inbound with outbound.
    /// </summary>
    public bool IsThorough { get; init; }

    /// <summary>When all trucks work to the horizon, a minute of a large truck is worth more than one of a small truck.</summary>
    public bool ValuesLargeTrucks { get; init; }

    /// <summary>Whether work time stands for the trucks' time alone, as it must where it only guides toward a short day.</summary>
    public bool CountsTrucksOnly { get; init; }

    /// <summary>
    /// From 0 to 1: how far a dock's opening cost is spread over its first trips. Charged at once, it keeps a closed dock closed,
    /// and gives no reason to move trips away from one that is hardly used.
    /// </summary>
    public double Softness { get; init; }

    /// <summary>Whether moves disregard hours, shifts and storage. The plans that they lead to are still judged by them.</summary>
    public bool IgnoresLimits { get; init; }

    /// <summary>By type: what the search multiplies a trip's price by. See <see cref="Relaxation"/>.</summary>
    public IReadOnlyList<double>? Surcharges { get; init; }

    public bool MindsTheClock =>
        IsThorough || double.IsFinite(Horizon)
        || this[Objective.Makespan] > 0 || this[Objective.Tardiness] > 0 || this[Objective.Waiting] > 0;

    public double this[Objective objective] => Weights[(int)objective];
}
