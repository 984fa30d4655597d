using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// The front's points at one moment. They are kept so that a whole curve can be measured against one reference point.
/// </summary>
internal sealed record FrontSample(int Generation, double Seconds, double[][] Points)
{
    public double[] Best =>
        Points.Length == 0 ? [] : [.. Points[0].Select((_, axis) => Points.Min(point => point[axis]))];

    public ConvergencePoint Measure(double[] reference) =>
        new(Generation, Math.Round(Seconds, 3), Points.Length, Hypervolume.Of(Points, reference), Best);
}

/// <summary>How the front grew: a bounded number of samples, spread over the run however long it gets.</summary>
internal sealed class FrontHistory(IEnumerable<FrontSample> earlier)
{
    public const int MostSamples = 100;
    private const double ShortestGap = 0.02;

    private readonly Dictionary<FrontSample, ConvergencePoint> measured = new(ReferenceEqualityComparer.Instance);
    private List<FrontSample> samples = [.. earlier];
    private double[] reference = [];

    public FrontSample[] Samples => [.. samples];

    // Gaps grow with the run, which leaves the steep start in finer detail.
    public bool IsDue(double seconds) =>
        samples.Count == 0 || seconds - samples[^1].Seconds >= Math.Max(ShortestGap, seconds / 50);

    public void Add(FrontSample sample)
    {
        samples.Add(sample);
        if (samples.Count >= MostSamples)
        {
            // Thin out the older half, keeping the very first.
            samples = [.. samples.Where((_, index) => index % 2 == 0 || index >= MostSamples / 2)];
            measured.Clear();
        }
    }

    /// <summary>
    /// The reference point while the run goes on. It moves only outwards, when the front would otherwise pass it.
    /// </summary>
    public double[] ReferenceFor(double[][] points)
    {
        if (
            reference.Length == 0
            || !points.All(point => point.Zip(reference, (value, bound) => value - bound).Max() < 0)
        )
        {
            double[] wider = [.. Metrics.ReferenceFor(points)];
            reference = reference.Length == 0 ? wider : [.. wider.Zip(reference, Math.Max)];
            measured.Clear();
        }

        return reference;
    }

    /// <summary>The curve up to the present front, all of it against the present reference point.</summary>
    public ConvergencePoint[] Curve(FrontSample now)
    {
        if (now.Points.Length == 0)
        {
            return [];
        }

        double[] common = ReferenceFor(now.Points);
        samples
            .FindAll(sample => !measured.ContainsKey(sample))
            .ForEach(sample => measured[sample] = sample.Measure(common));
        return [.. samples.Select(sample => measured[sample]), now.Measure(common)];
    }
}
