using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>A run measured against the bounds and the reference front of its instance.</summary>
internal sealed class ScoredRun
{
    // A finished plan's values are rounded, and so differ a little from those that the search reported for it.
    private const double Noise = 1e-5;

    private readonly Scale scale;
    private readonly Dictionary<int, double> hypervolumeAfter = [];

    public ScoredRun(StudyRun run, Scale scale, IReadOnlyList<double[]> referenceFront)
    {
        Run = run;
        this.scale = scale;
        Metrics = Model.Metrics.Of(run.Points, ideal: scale.Best);
        Hypervolume = scale.HypervolumeShare(run.Points);
        IgdPlus = IfPlanned(Model.Metrics.IgdPlus(scale.Apply(run.Points), scale.Apply(referenceFront)));
    }

    public StudyRun Run { get; }

    public FrontMetrics Metrics { get; }

    public double Hypervolume { get; }

    public double IgdPlus { get; }

    public double IfPlanned(double value) => Run.Points.Count > 0 ? value : double.NaN;

    /// <summary>Of all the plans that the run had found by then.</summary>
    public double HypervolumeAt(double seconds) => After(Run.Growth.Count(step => step.Seconds <= seconds));

    /// <summary>When the plans found first had this hypervolume; infinite if they never did.</summary>
    public double SecondsTo(double hypervolume)
    {
        int low = 0;
        int high = Run.Growth.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = After(middle + 1) >= hypervolume - Noise ? (low, middle) : (middle + 1, high);
        }

        return low < Run.Growth.Count ? Run.Growth[low].Seconds : double.PositiveInfinity;
    }

    private double After(int steps)
    {
        if (!hypervolumeAfter.TryGetValue(steps, out double hypervolume))
        {
            // Newest first: they dominate the most, which keeps the filter's list short.
            IEnumerable<double[]> found = Run.Growth.Take(steps).Reverse().SelectMany(step => step.Points);
            hypervolumeAfter[steps] = hypervolume = scale.HypervolumeShare(Pareto.NonDominated(found, point => point));
        }

        return hypervolume;
    }
}
