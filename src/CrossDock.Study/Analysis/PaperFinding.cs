using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>
/// One of the four findings of Mohtashami et al. (2015), tried on a study that has both of their algorithms.
/// </summary>
/// <param name="Nsga2">The mean over all runs.</param>
/// <param name="Mopso">Likewise.</param>
/// <param name="Agreeing">The instances whose means lie as the paper says.</param>
/// <param name="P">
/// By van Elteren's test with the instances as strata, after Holm's correction for the four findings.
/// </param>
/// <param name="Verdict">holds, reversed or not shown.</param>
internal sealed record PaperFinding(
    string Measure,
    string Claim,
    double Nsga2,
    double Mopso,
    int Agreeing,
    int Instances,
    double P,
    string Verdict
)
{
    private static readonly (Indicator Measure, string Claim, bool ForNsga2)[] Claims =
    [
        (Study.Indicator.Nps, "NSGA-II finds more plans (NPS)", true),
        (Study.Indicator.Mid, "NSGA-II is nearer the ideal point (MID)", true),
        (Study.Indicator.Sm, "NSGA-II is more evenly spaced (SM)", true),
        (Study.Indicator.Wm, "MOPSO's front is wider (WM)", false),
    ];

    /// <summary>For the first variant of each of the two algorithms; empty unless both have run.</summary>
    public static IReadOnlyList<PaperFinding> Of(StudyResults results)
    {
        AlgorithmVariant? Find(Algorithm algorithm) =>
            results.Design.Variants.FirstOrDefault(variant => variant.Settings.Algorithm == algorithm);
        if (
            Find(Algorithm.PaperNsga2) is not { } nsga2
            || Find(Algorithm.PaperMopso) is not { } mopso
            || results.InstancesWith(nsga2, mopso).ToArray() is not { Length: > 0 } instances
        )
        {
            return [];
        }

        var tried = Claims
            .Select(claim =>
            {
                (AlgorithmVariant winner, AlgorithmVariant loser) = claim.ForNsga2 ? (nsga2, mopso) : (mopso, nsga2);
                Indicator measure = claim.Measure;
                int agreeing = instances.Count(instance =>
                    measure.Merit(measure.Mean(instance[winner])) > measure.Merit(measure.Mean(instance[loser]))
                );
                (double z, double p) = MannWhitney.Stratified([
                    .. instances.Select(instance => measure.Test(instance[winner], instance[loser])),
                ]);
                return (Measure: measure, claim.Claim, Agreeing: agreeing, Z: z, P: p);
            })
            .ToArray();
        return [.. tried.Zip(Holm.Adjust([.. tried.Select(claim => claim.P)]), (claim, p) => new PaperFinding(
                    claim.Measure.Name,
                    claim.Claim,
                    claim.Measure.Mean(instances.SelectMany(instance => instance[nsga2])),
                    claim.Measure.Mean(instances.SelectMany(instance => instance[mopso])),
                    claim.Agreeing,
                    instances.Length,
                    p,
                    p >= Holm.Level ? "not shown"
                        : claim.Z > 0 ? "holds"
                        : "reversed"
                ))];
    }
}
