namespace CrossDock.Planning.Advice;

/// <summary>
/// A length that no way between two sites can beat, even where a detour is shorter than the direct road.
/// It is the exact shortest way while a budget of work lasts, and a two-leg bound after that.
/// </summary>
/// <param name="sites">How many sites there are.</param>
/// <param name="road">The length of one leg.</param>
/// <param name="isMetric">Whether the direct road is known to be the shortest.</param>
internal sealed class ShortestWays(int sites, Func<int, int, double> road, bool isMetric)
{
    private readonly Dictionary<int, double[]> outward = [];
    private readonly Dictionary<int, double[]> inward = [];
    private double[]? shortestOut,
        shortestIn;

    private bool HasBudget => (outward.Count + inward.Count + 1L) * sites * sites <= Tuning.Advice.RoadsToRead;

    /// <summary>For many questions that share <paramref name="from"/>.</summary>
    public double Out(int from, int to) => Way(from, to, outward, from, road);

    /// <summary>For many questions that share <paramref name="to"/>.</summary>
    public double In(int from, int to) => Way(from, to, inward, to, Backwards);

    private double Backwards(int to, int from) => road(from, to);

    private double Way(int from, int to, Dictionary<int, double[]> trees, int root, Func<int, int, double> leg)
    {
        if (isMetric || from == to)
        {
            return road(from, to);
        }

        if (!trees.TryGetValue(root, out double[]? tree) && HasBudget)
        {
            trees[root] = tree = Dijkstra(root, leg);
        }

        return tree?[root == from ? to : from] ?? TwoLegs(from, to);
    }

    private double[] Dijkstra(int root, Func<int, int, double> leg)
    {
        double[] length = new double[sites];
        Array.Fill(length, double.PositiveInfinity);
        length[root] = 0;
        List<int> open = [.. Enumerable.Range(0, sites).Where(site => site != root)];
        for (int settled = root; open.Count > 0; )
        {
            int nearest = 0;
            for (int place = 0; place < open.Count; place++)
            {
                length[open[place]] = Math.Min(length[open[place]], length[settled] + leg(settled, open[place]));
                nearest = length[open[place]] < length[open[nearest]] ? place : nearest;
            }

            settled = open[nearest];
            open[nearest] = open[^1];
            open.RemoveAt(open.Count - 1);
        }

        return length;
    }

    /// <summary>Any way but the direct road has a first leg and a different last leg.</summary>
    private double TwoLegs(int from, int to) =>
        Math.Min(road(from, to), ShortestLeg(ref shortestOut, from, road) + ShortestLeg(ref shortestIn, to, Backwards));

    private double ShortestLeg(ref double[]? known, int site, Func<int, int, double> leg)
    {
        known ??= [.. Enumerable.Repeat(double.PositiveInfinity, sites)];
        if (double.IsPositiveInfinity(known[site]))
        {
            for (int other = 0; other < sites; other++)
            {
                known[site] = other == site ? known[site] : Math.Min(known[site], leg(site, other));
            }
        }

        return known[site];
    }
}
