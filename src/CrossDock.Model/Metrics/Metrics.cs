namespace CrossDock.Model;

/// <summary>Measures of a front whose points are given in the objectives' own units, all minimised.</summary>
internal static class Metrics
{
    /// <summary>
    /// Measures the non-dominated points among <paramref name="points"/>; all zero when there are none.
    /// </summary>
    /// <param name="points">The front.</param>
    /// <param name="reference">Bounds the hypervolume; by default <see cref="ReferenceFor"/> this front.</param>
    /// <param name="ideal">
    /// Where MID is measured from: the best of all the fronts compared; by default, of this one.
    /// </param>
    public static FrontMetrics Of(
        IReadOnlyList<double[]> points,
        IReadOnlyList<double>? reference = null,
        IReadOnlyList<double>? ideal = null
    )
    {
        List<double[]> front = Pareto.NonDominated(points, point => point);
        if (front.Count == 0)
        {
            return new(0, 0, 0, 0, 0, reference ?? []);
        }

        Scale box = Scale.Of(front);
        reference ??= ReferenceFor(front);
        double mid = front.Average(point => Euclidean(point, ideal ?? box.Best));
        return new(
            front.Count,
            mid,
            Spacing(front),
            Euclidean(box.Worst, box.Best),
            Hypervolume.Of(front, reference),
            reference
        );
    }

    /// <summary>
    /// A tenth of each axis's range beyond its worst value; on a flat axis, a tenth of that value and at least 1.
    /// </summary>
    public static double[] ReferenceFor(IReadOnlyList<double[]> points)
    {
        Scale box = Scale.Of(points);
        return
        [
            .. box.Worst.Select(
                (worst, axis) =>
                    worst + (box.IsFlat(axis) ? Math.Max(1, Math.Abs(worst) / 10) : (worst - box.Best[axis]) / 10)
            ),
        ];
    }

    /// <summary>
    /// The mean distance from each point of the reference front to the nearest of <paramref name="points"/>, counting
    /// only the axes on which the latter is worse. Lower is better; it is infinite for an empty front.
    /// </summary>
    public static double IgdPlus(IReadOnlyList<double[]> points, IReadOnlyList<double[]> referenceFront) =>
        points.Count == 0
            ? double.PositiveInfinity
            : referenceFront.Select(target => points.Min(point => Shortfall(point, target))).DefaultIfEmpty().Average();

    private static double Spacing(List<double[]> front)
    {
        if (front.Count < 2)
        {
            return 0;
        }

        double[] nearest =
        [
            .. front.Select(point =>
                front.Min(other => other == point ? double.PositiveInfinity : Manhattan(point, other))
            ),
        ];
        double mean = nearest.Average();
        return Math.Sqrt(nearest.Average(distance => (distance - mean) * (distance - mean)));
    }

    private static double Euclidean(IReadOnlyList<double> a, IReadOnlyList<double> b) =>
        Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    private static double Manhattan(double[] a, double[] b)
    {
        double sum = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            sum += Math.Abs(a[axis] - b[axis]);
        }

        return sum;
    }

    private static double Shortfall(double[] point, double[] target)
    {
        double sum = 0;
        for (int axis = 0; axis < point.Length; axis++)
        {
            double worseBy = Math.Max(0, point[axis] - target[axis]);
            sum += worseBy * worseBy;
        }

        return Math.Sqrt(sum);
    }
}
