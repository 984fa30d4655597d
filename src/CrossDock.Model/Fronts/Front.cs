namespace CrossDock.Model;

/// <summary>Plans of which none dominates or equals another, and what is known of the run that found them.</summary>
public sealed record Front(string Instance, IReadOnlyList<Objective> Objectives, IReadOnlyList<Plan> Plans)
{
    public SearchSettings? Settings { get; init; }

    /// <summary>The time of day at minute 0; null if the front does not say.</summary>
    public TimeOnly? StartTime { get; init; }

    /// <summary>Its plans may leave any demand unserved, with or without a drop cost.</summary>
    public bool Partial { get; init; }

    /// <summary>Only for a day that was re-planned while under way.</summary>
    public Replanned? Replanned { get; init; }

    public FrontMetrics? Metrics { get; init; }

    /// <summary>The number of generations reached.</summary>
    public int? Generations { get; init; }

    /// <summary>The id of the plan put forward as a compromise.</summary>
    public int? Recommended { get; init; }

    /// <summary>Proven lower bounds, for the objectives that have one.</summary>
    public IReadOnlyDictionary<Objective, double> Bounds { get; init; } = new Dictionary<Objective, double>();

    /// <summary>Only for a day with a spread.</summary>
    public ReserveCost? Reserve { get; init; }

    /// <summary>
    /// Those of the instance, with which its spreadsheets are read again. Null if it was planned under none.
    /// </summary>
    public IReadOnlyList<Assumption>? Assumptions { get; init; }

    /// <summary>How the front grew, oldest first.</summary>
    public IReadOnlyList<ConvergencePoint> Convergence { get; init; } = [];

    /// <summary>The plan of that id, or else the recommended one.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    internal Plan Choose(int? planId)
    {
        if (Plans.Count == 0)
        {
            throw new BadInputException("front", "it has no plan to report on");
        }

        IEnumerable<int> ids = Plans.Select(plan => plan.Id);
        return planId is null
            ? Plans.FirstOrDefault(plan => plan.Id == Recommended) ?? Compromise.Of(Objectives, Plans)
            : Plans.FirstOrDefault(plan => plan.Id == planId)
                ?? throw new BadInputException(
                    $"plan {planId}",
                    $"the front has no such plan; its ids run from {ids.Min()} to {ids.Max()}"
                );
    }
}

/// <summary>What a plan's reserve against uncertain times costs at least.</summary>
/// <param name="Plan">The id of the plan that was recommended.</param>
/// <param name="Without">
/// The cost of the cheapest plan, ending no later, that a short search without any reserve made of it.
/// </param>
public sealed record ReserveCost(int Plan, double Without);

/// <summary>
/// In the objectives' own units; <paramref name="Reference"/> is the point that bounds the hypervolume.
/// </summary>
public sealed record FrontMetrics(
    int Nps,
    double Mid,
    double Sm,
    double Wm,
    double Hypervolume,
    IReadOnlyList<double> Reference
);

/// <summary>
/// The front at one moment of a run; <paramref name="Best"/> is in the order of the front's objectives.
/// </summary>
public sealed record ConvergencePoint(
    int Generation,
    double Seconds,
    int Nps,
    double Hypervolume,
    IReadOnlyList<double> Best
);
