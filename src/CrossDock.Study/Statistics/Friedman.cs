using MathNet.Numerics;

namespace CrossDock.Study;

/// <summary>
/// Friedman's test, corrected for ties. <paramref name="P"/> is NaN for fewer than two blocks or treatments.
/// </summary>
internal sealed record Friedman(IReadOnlyList<double> MeanRanks, double ChiSquared, double P)
{
    /// <param name="blocks">One value for each treatment in each block; the smallest gets rank 1.</param>
    /// <param name="treatments">How many values a block has.</param>
    public static Friedman Of(IReadOnlyList<double[]> blocks, int treatments)
    {
        double[][] ranks = [.. blocks.Select(MidRanks.Of)];
        double[] sums = [.. Enumerable.Range(0, treatments).Select(treatment => ranks.Sum(block => block[treatment]))];
        double[] means = [.. sums.Select(sum => sum / blocks.Count)];
        if (blocks.Count < 2 || treatments < 2)
        {
            return new(means, double.NaN, double.NaN);
        }

        double between = sums.Sum(sum => Math.Pow(sum - blocks.Count * (treatments + 1) / 2.0, 2));
        double chiSquared = between > 0 ? (treatments - 1) * between / ranks.Sum(MidRanks.Spread) : 0;

        // The upper tail of χ² itself: 1 − CDF would round a small p to 0.
        return new(means, chiSquared, SpecialFunctions.GammaUpperRegularized((treatments - 1) / 2.0, chiSquared / 2));
    }
}
