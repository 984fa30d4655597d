using CrossDock.Model;

namespace CrossDock.Search.Goals;

/// <summary>
/// One scalar aim of search: a weighting of the objectives that add up over a plan, and a horizon for the makespan.
/// A makespan moves only when its one latest truck does, so it guides badly; overtime past a horizon counts every late truck.
/// </summary>
internal readonly record struct Goal(ByObjective Weights)
{
    /// <summary>When every truck should be done.</summary>
    public double Horizon { get; init; } = double.PositiveInfinity;

    /// <summary>For the first minute that a truck is past the horizon; later ones cost more, which evens the trucks out.</summary>
    public double OvertimePrice { get; init; }

    /// <summary>For each minute by which a limit is broken.</summary>
    public double WarpPrice { get; init; }

    /// <summary>For each unit left unserved of an order that has no drop cost.</summary>
    public double UnservedPrice { get; init; }

    /// <summary>Whether moves may leave such orders unserved although there is a way to carry them.</summary>
    public bool MayDrop { get; init; }

    /// <summary>Whether no complete plan is known yet, so that odd trips are worth trying.</summary>
    public bool SeeksAnyPlan { get; init; }

    /// <summary>Asks for a timed search even if nothing else does: only that one keeps goods on board between trips.</summary>
    public bool IsThorough { get; init; }

    /// <summary>Whether moves disregard the clock and every limit on it. The plans that they lead to are still judged by them.</summary>
    public bool IsRelaxed { get; init; }

    /// <summary>Whether work time stands for the trucks' time alone, as it must where it only guides toward a short day.</summary>
    public bool CountsTrucksOnly { get; init; }

    /// <summary>By type: what the search multiplies a trip's price by, where the time of some trucks is worth more.</summary>
    public IReadOnlyList<double>? Surcharges { get; init; }

    public double this[Objective objective] => Weights[(int)objective];
}
