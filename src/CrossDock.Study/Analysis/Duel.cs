using CrossDock.Model;
using MathNet.Numerics.Statistics;

namespace CrossDock.Study;

/// <summary>One variant against another, over the pairs of runs that share an instance and a seed.</summary>
/// <param name="Ahead">The pairs in which it ends with the higher hypervolume.</param>
/// <param name="P">Of the hypervolumes, by van Elteren's test with the instances as strata; uncorrected.</param>
/// <param name="Dominated">The mean share of the other's plans that one of its plans dominates.</param>
/// <param name="Reached">The pairs in which it reaches the other's final hypervolume.</param>
/// <param name="SecondsToReach">The median time that takes; infinite if it mostly never does.</param>
/// <param name="SoonerThanRun">The median of the other's whole run divided by that time.</param>
/// <param name="LeastSoonerThanRun">The least of those ratios.</param>
/// <param name="SoonerThanLastGain">
/// The median of the time that the other needed for its own final hypervolume, divided by that time.
/// </param>
internal sealed record Duel(
    string Variant,
    string Against,
    int Pairs,
    int Ahead,
    double P,
    double Dominated,
    int Reached,
    double SecondsToReach,
    double SoonerThanRun,
    double LeastSoonerThanRun,
    double SoonerThanLastGain
)
{
    public static Duel Of(IReadOnlyList<InstanceResults> instances, AlgorithmVariant variant, AlgorithmVariant against)
    {
        Indicator measure = Indicator.Hypervolume;
        (ScoredRun Ours, ScoredRun Theirs)[] pairs =
        [
            .. instances.SelectMany(instance =>
                instance[variant].Join(instance[against], Seed, Seed, (ours, theirs) => (ours, theirs))
            ),
        ];
        MannWhitney[] strata =
        [
            .. pairs
                .GroupBy(pair => pair.Ours.Run.Instance)
                .Select(instance =>
                    measure.Test(instance.Select(pair => pair.Ours), instance.Select(pair => pair.Theirs))
                ),
        ];

        // A run without a plan has nothing to dominate or to reach.
        (ScoredRun Ours, ScoredRun Theirs, double Seconds)[] races =
        [
            .. pairs
                .Where(pair => pair.Theirs.Run.Points.Count > 0)
                .Select(pair => (pair.Ours, pair.Theirs, Math.Max(pair.Ours.SecondsTo(pair.Theirs.Hypervolume), 1e-6))),
        ];
        double[] sooner = [.. races.Select(race => race.Theirs.Run.Seconds / race.Seconds)];
        return new(
            variant.Name,
            against.Name,
            pairs.Length,
            pairs.Count(pair => measure.Merit(pair.Ours.Hypervolume) > measure.Merit(pair.Theirs.Hypervolume)),
            MannWhitney.Stratified(strata).P,
            races.Select(race => ShareDominated(race.Ours.Run.Points, race.Theirs.Run.Points)).Mean(),
            races.Count(race => double.IsFinite(race.Seconds)),
            races.Select(race => race.Seconds).Median(),
            sooner.Median(),
            sooner.Minimum(),
            races.Select(race => race.Theirs.SecondsTo(race.Theirs.Hypervolume) / race.Seconds).Median()
        );
    }

    private static long Seed(ScoredRun run) => run.Run.Settings.Seed;

    private static double ShareDominated(IReadOnlyList<double[]> ours, IReadOnlyList<double[]> theirs) =>
        theirs.Average(point => ours.Any(other => Pareto.Dominates(other, point)) ? 1.0 : 0.0);
}
