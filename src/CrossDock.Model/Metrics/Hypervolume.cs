namespace CrossDock.Model;

/// <summary>The exact volume that a set of points dominates, up to a reference point.</summary>
internal static class Hypervolume
{
    /// <summary>Dominated points, and points that are not below the reference on every axis, add nothing.</summary>
    public static double Of(IReadOnlyList<double[]> points, IReadOnlyList<double> reference)
    {
        double[] corner = [.. reference];
        if (corner.Length == 0 || points.Any(point => point.Length != corner.Length))
        {
            throw new ArgumentException(
                "Every point needs as many coordinates as the reference, and at least one.",
                nameof(points)
            );
        }

        return Volume(
            points.Where(point => point.Zip(corner).All(pair => pair.First < pair.Second)),
            corner,
            corner.Length
        );
    }

    /// <summary>
    /// Sweeps along the last axis: between two points, the cross-section is that of the points passed so far.
    /// </summary>
    private static double Volume(IEnumerable<double[]> points, double[] corner, int dimensions)
    {
        int last = dimensions - 1;
        double[][] sorted = [.. points.OrderBy(point => point[last])];
        Staircase? staircase = dimensions == 3 ? new(corner[0], corner[1]) : null;
        double volume = 0;
        double section = 0;
        for (int passed = 0; passed < sorted.Length; passed++)
        {
            double[] point = sorted[passed];
            double depth = (passed + 1 < sorted.Length ? sorted[passed + 1][last] : corner[last]) - point[last];
            section = dimensions switch
            {
                1 => 1,
                2 => Math.Max(section, corner[0] - point[0]),
                3 => staircase!.Add(point[0], point[1]),
                _ => depth > 0 ? Volume(sorted.Take(passed + 1), corner, last) : 0,
            };
            volume += section * depth;
        }

        return volume;
    }

    /// <summary>
    /// The non-dominated points of a plane, by rising x and so by falling y, with the area that they dominate.
    /// </summary>
    private sealed class Staircase(double right, double top)
    {
        private readonly List<(double X, double Y)> steps =
        [
            (double.NegativeInfinity, top),
            (right, double.NegativeInfinity),
        ];
        private double area;

        public double Add(double x, double y)
        {
            int first = steps.BinarySearch((x, y));
            if (first >= 0 || steps[~first - 1].Y <= y)
            {
                return area;
            }

            first = ~first;
            int end = first;
            double left = x;
            double ceiling = steps[first - 1].Y;
            for (; steps[end].Y >= y; end++)
            {
                area += (steps[end].X - left) * (ceiling - y);
                (left, ceiling) = steps[end];
            }

            area += (steps[end].X - left) * (ceiling - y);
            steps.RemoveRange(first, end - first);
            steps.Insert(first, (x, y));
            return area;
        }
    }
}
