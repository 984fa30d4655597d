namespace CrossDock.Model;

/// <summary>
/// Bounds that several fronts share, so that minutes and money weigh alike when the fronts are compared.
/// </summary>
internal sealed record Scale(IReadOnlyList<double> Best, IReadOnlyList<double> Worst)
{
    /// <summary>The point that bounds a scaled hypervolume: 1.1 on every axis.</summary>
    public IReadOnlyList<double> Reference => [.. Best.Select(_ => 1.1)];

    /// <summary>The bounding box of the points of all the fronts to be compared.</summary>
    public static Scale Of(IEnumerable<double[]> points)
    {
        double[][] all = [.. points];
        int[] axes = [.. Enumerable.Range(0, all.Length == 0 ? 0 : all[0].Length)];
        return new(
            [.. axes.Select(axis => all.Min(point => point[axis]))],
            [.. axes.Select(axis => all.Max(point => point[axis]))]
        );
    }

    /// <summary>Maps the best of each axis to 0 and the worst to 1; a flat axis is only shifted.</summary>
    public IReadOnlyList<double[]> Apply(IEnumerable<double[]> points) =>
        [
            .. points.Select(point =>
                point
                    .Select((value, axis) => (value - Best[axis]) / (IsFlat(axis) ? 1 : Worst[axis] - Best[axis]))
                    .ToArray()
            ),
        ];

    /// <summary>
    /// The hypervolume of the scaled points, as a share from 0 to 1 of the box up to <see cref="Reference"/>.
    /// </summary>
    public double HypervolumeShare(IEnumerable<double[]> points) =>
        Best.Count == 0 ? 0 : Hypervolume.Of(Apply(points), Reference) / Reference.Aggregate((a, b) => a * b);

    // Values that differ only by rounding errors must not be stretched over a whole axis.
    internal bool IsFlat(int axis) => Worst[axis] - Best[axis] <= 1e-12 * Math.Abs(Worst[axis]);
}
