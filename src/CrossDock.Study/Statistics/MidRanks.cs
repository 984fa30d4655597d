namespace CrossDock.Study;

internal static class MidRanks
{
    /// <summary>1 for the smallest value; equal values share the mean of their ranks.</summary>
    public static double[] Of(IReadOnlyList<double> values)
    {
        double[] ranks = new double[values.Count];
        int below = 0;
        IEnumerable<IGrouping<double, int>> placesByValue = values
            .Index()
            .GroupBy(entry => entry.Item, entry => entry.Index);
        foreach (int[] tied in placesByValue.OrderBy(tied => tied.Key).Select(Enumerable.ToArray))
        {
            Array.ForEach(tied, index => ranks[index] = below + (tied.Length + 1) / 2.0);
            below += tied.Length;
        }

        return ranks;
    }

    /// <summary>
    /// The sum of the squared distances from the mean rank. Variances built on it need no further correction for ties.
    /// </summary>
    public static double Spread(double[] ranks) => ranks.Sum(rank => Math.Pow(rank - (ranks.Length + 1) / 2.0, 2));
}
