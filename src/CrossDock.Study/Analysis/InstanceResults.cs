using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>
/// All the runs on one instance, and what they share: the bounds, whose best corner is the ideal point, and the
/// reference front.
/// </summary>
internal sealed class InstanceResults
{
    private readonly ILookup<string, ScoredRun> byVariant;

    public InstanceResults(string name, IReadOnlyList<StudyRun> runs)
    {
        Name = name;
        Bounds = Scale.Of(runs.SelectMany(run => run.Points));
        ReferenceFront = Pareto.NonDominated(runs.SelectMany(run => run.Points), point => point);
        byVariant = runs.OrderBy(run => run.Settings.Seed)
            .Select(run => new ScoredRun(run, Bounds, ReferenceFront))
            .ToLookup(run => run.Run.Variant);
    }

    public string Name { get; }

    public Scale Bounds { get; }

    public IReadOnlyList<double[]> ReferenceFront { get; }

    /// <summary>By seed; empty if the study stopped before it came to them.</summary>
    public IEnumerable<ScoredRun> this[AlgorithmVariant variant] => byVariant[variant.Name];
}
