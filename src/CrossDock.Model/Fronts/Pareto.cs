namespace CrossDock.Model;

/// <summary>Dominance between points whose every coordinate is minimised.</summary>
internal static class Pareto
{
    /// <summary>Whether <paramref name="a"/> dominates or equals <paramref name="b"/>.</summary>
    public static bool Covers(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int axis = 0; axis < a.Length; axis++)
        {
            if (a[axis] > b[axis])
            {
                return false;
            }
        }

        return true;
    }

    public static bool Dominates(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Covers(a, b) && !Covers(b, a);

    /// <summary>The items that no other dominates, in their order; of equal ones, the first.</summary>
    public static List<T> NonDominated<T>(IEnumerable<T> items, Func<T, double[]> pointOf)
    {
        List<(T Item, double[] Point)> kept = [];
        foreach (T item in items)
        {
            double[] point = pointOf(item);
            if (!kept.Exists(other => Covers(other.Point, point)))
            {
                kept.RemoveAll(other => Covers(point, other.Point));
                kept.Add((item, point));
            }
        }

        return kept.ConvertAll(entry => entry.Item);
    }

    /// <summary>Non-dominated sorting: 0 for the first front, 1 for what is first without it, and so on.</summary>
    public static int[] Ranks(IReadOnlyList<double[]> points)
    {
        // In lexicographic order a point can be dominated only by earlier ones.
        int[] order = [.. Enumerable.Range(0, points.Count).OrderBy(index => points[index], Lexicographic)];
        int[] ranks = new int[points.Count];
        for (int later = 1; later < order.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (
                    ranks[order[earlier]] >= ranks[order[later]]
                    && Dominates(points[order[earlier]], points[order[later]])
                )
                {
                    ranks[order[later]] = ranks[order[earlier]] + 1;
                }
            }
        }

        return ranks;
    }

    /// <summary>The crowding distance of each point of one front; infinite at the ends of each axis.</summary>
    public static double[] Crowding(IReadOnlyList<double[]> points)
    {
        double[] crowding = new double[points.Count];
        for (int axis = 0; points.Count > 0 && axis < points[0].Length; axis++)
        {
            int[] order = [.. Enumerable.Range(0, points.Count).OrderBy(index => points[index][axis])];
            double range = points[order[^1]][axis] - points[order[0]][axis];
            crowding[order[0]] = crowding[order[^1]] = double.PositiveInfinity;
            for (int place = 1; range > 0 && place < order.Length - 1; place++)
            {
                crowding[order[place]] += (points[order[place + 1]][axis] - points[order[place - 1]][axis]) / range;
            }
        }

        return crowding;
    }

    /// <summary>Orders points by their first coordinate, then their second, and so on.</summary>
    public static IComparer<double[]> Lexicographic { get; } =
        Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
}
