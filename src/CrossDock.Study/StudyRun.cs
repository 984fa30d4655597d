using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>The points that joined a run's front at one moment.</summary>
internal sealed record FrontGrowth(double Seconds, IReadOnlyList<double[]> Points);

/// <summary>One finished run, as a study's folder stores it. A run that found no plan has no points.</summary>
/// <param name="Host">Where it ran, and on how many workers.</param>
/// <param name="Growth">Oldest first.</param>
internal sealed record StudyRun(
    string Instance,
    string Fingerprint,
    string Variant,
    SearchSettings Settings,
    string Host,
    double Seconds,
    int Generations,
    long Evaluations,
    IReadOnlyList<double[]> Points,
    IReadOnlyList<FrontGrowth> Growth
);

/// <summary>Notes when each point first shows on a front.</summary>
internal sealed class GrowthLog
{
    private readonly SortedSet<double[]> seen = new(Pareto.Lexicographic);
    private readonly List<FrontGrowth> growth = [];
    private readonly Lock gate = new();

    public IReadOnlyList<FrontGrowth> Growth
    {
        get
        {
            lock (gate)
            {
                return [.. growth];
            }
        }
    }

    public void Note(double seconds, IEnumerable<double[]> front)
    {
        lock (gate)
        {
            List<double[]> fresh = [.. front.Where(seen.Add)];
            if (fresh.Count > 0)
            {
                growth.Add(new(Math.Max(seconds, growth.Count > 0 ? growth[^1].Seconds : 0), fresh));
            }
        }
    }
}
