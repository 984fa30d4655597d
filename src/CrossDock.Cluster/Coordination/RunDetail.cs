using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>What there is to watch of a run.</summary>
/// <param name="Coordinator">The node of its coordinator.</param>
internal sealed record RunDetail(
    SolveProgress Progress,
    string Coordinator,
    IReadOnlyList<FrontPoint> Points,
    IReadOnlyList<ConvergencePoint> Convergence,
    IReadOnlyList<IslandView> Islands
)
{
    /// <summary>For a run that ended without a valid plan.</summary>
    public IReadOnlyList<LeftOver> LeftOvers { get; init; } = [];

    /// <inheritdoc cref="SolveOutcome.MissedRequirements"/>
    public IReadOnlyList<MissedRequirement> MissedRequirements { get; init; } = [];

    /// <inheritdoc cref="SolveOutcome.Bugs"/>
    public IReadOnlyList<string> Bugs { get; init; } = [];

    /// <summary>For a run that has ended: the orders that its recommended plan brings late.</summary>
    public int LateOrders { get; init; }

    /// <summary>For a run that has ended: what its recommended plan does not deliver.</summary>
    public IReadOnlyList<UnservedOrder> Unserved { get; init; } = [];

    public static RunDetail Of(
        SolveProgress progress,
        string node,
        RunCheckpoint state,
        IReadOnlyList<double[]> points,
        IReadOnlyList<ConvergencePoint> curve
    )
    {
        FrontPoint[] found = [.. points.Select(point => new FrontPoint(point, Finder(state.Archive, point)))];
        IslandView[] islands =
        [
            .. state.Islands.Select(
                (island, number) =>
                {
                    int plans = found.Count(point => point.Island == number);
                    double share = Math.Round((double)plans / Math.Max(found.Length, 1), 4);
                    return new IslandView(
                        number,
                        island.Algorithm,
                        island.Node,
                        island.Generation,
                        island.Evaluations,
                        island.MigrantsSent,
                        island.MigrantsKept,
                        plans,
                        share,
                        island.Focus,
                        island.Improvements
                    );
                }
            ),
        ];
        return new(progress, node, found, curve, islands);
    }

    // A finished plan's values are the validator's, which may differ from the search's in the last digits.
    private static int? Finder(Candidate[] archive, double[] point) =>
        Array.Find(archive, member => member.Values.AsSpan().SequenceEqual(point))?.Island
        ?? Array
            .Find(archive, member => member.Values.Zip(point, (own, other) => Math.Abs(own - other)).Max() <= 0.01)
            ?.Island;
}

/// <param name="Values">In the order of the run's objectives.</param>
/// <param name="Island">The island that found the plan; null for a plan that the run started from.</param>
internal sealed record FrontPoint(IReadOnlyList<double> Values, int? Island);

/// <param name="Algorithm">Empty until the island's first epoch is in.</param>
/// <param name="Plans">Plans on the front that this island found.</param>
/// <param name="Share">The same, as a share of the front from 0 to 1.</param>
/// <param name="Focus">What its latest epoch worked on; empty if its algorithm does not say.</param>
/// <param name="Improvements">Its plans that have entered the front, whether or not they are still there.</param>
internal sealed record IslandView(
    int Island,
    string Algorithm,
    string Node,
    int Generation,
    long Evaluations,
    long MigrantsSent,
    long MigrantsKept,
    int Plans,
    double Share,
    string Focus = "",
    long Improvements = 0
);
