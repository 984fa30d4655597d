using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Annealing;

/// <summary>
/// How good a plan is under one goal. The units that it owes are kept apart, as their price would swamp the rest.
/// </summary>
internal readonly record struct Fitness(long Owed, double Score)
{
    public static Fitness Of(Solution solution) => new(solution.Accounts.Sums.Owed, solution.Score);

    /// <summary>By how much the score is higher than another's.</summary>
    public double Behind(in Fitness other) => Prices.Unserved * (Owed - other.Owed) + (Score - other.Score);

    public bool Beats(in Fitness other) => Behind(other) < -Problem.Epsilon;
}
