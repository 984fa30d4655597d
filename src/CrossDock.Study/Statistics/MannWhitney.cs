using MathNet.Numerics.Distributions;

namespace CrossDock.Study;

/// <summary>The two-sided Mann–Whitney test of two samples, neither empty.</summary>
internal sealed class MannWhitney
{
    private const int MostForExact = 60;

    private readonly double[] ranks;
    private readonly int size;
    private readonly double pairs;

    public MannWhitney(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        ranks = MidRanks.Of([.. first, .. second]);
        size = first.Count;
        pairs = (double)first.Count * second.Count;
        U = ranks.Take(size).Sum() - size * (size + 1.0) / 2;
    }

    /// <summary>The pairs in which the first sample has the larger value; a tie counts half.</summary>
    public double U { get; }

    /// <summary>Vargha and Delaney's effect size: the chance that a value of the first sample is the larger.</summary>
    public double A12 => U / pairs;

    public double P => ranks.Length <= MostForExact ? ExactP() : NormalP();

    private double Excess => U - pairs / 2;

    private double Variance => pairs * MidRanks.Spread(ranks) / (ranks.Length * (ranks.Length - 1.0));

    /// <summary>
    /// Van Elteren's test: one p for several strata, each ranked on its own. The sign of z is that of the first
    /// samples' lead.
    /// </summary>
    public static (double Z, double P) Stratified(IReadOnlyList<MannWhitney> strata)
    {
        double excess = strata.Sum(stratum => stratum.Excess / (stratum.ranks.Length + 1));
        double variance = strata.Sum(stratum => stratum.Variance / Math.Pow(stratum.ranks.Length + 1, 2));
        double z = variance > 0 ? excess / Math.Sqrt(variance) : 0;
        return (z, TwoSided(Math.Abs(z)));
    }

    /// <summary>With the corrections for continuity and ties.</summary>
    public double NormalP() => Variance > 0 ? TwoSided(Math.Max(0, Math.Abs(Excess) - 0.5) / Math.Sqrt(Variance)) : 1;

    private static double TwoSided(double z) => 2 * Normal.CDF(0, 1, -z);

    /// <summary>
    /// Counts the ways to pick the first sample's ranks, by their sum; doubled, tied ranks are whole too.
    /// </summary>
    private double ExactP()
    {
        int total = ranks.Length * (ranks.Length + 1);
        double[][] ways = [.. Enumerable.Range(0, size + 1).Select(_ => new double[total + 1])];
        ways[0][0] = 1;
        foreach (int doubled in ranks.Select(rank => (int)(2 * rank)))
        {
            for (int picked = size; picked > 0; picked--)
            {
                for (int sum = doubled; sum <= total; sum++)
                {
                    ways[picked][sum] += ways[picked - 1][sum - doubled];
                }
            }
        }

        int expected = size * (ranks.Length + 1);
        return ways[size].Where((_, sum) => Math.Abs(sum - expected) >= 2 * Math.Abs(Excess)).Sum() / ways[size].Sum();
    }
}
