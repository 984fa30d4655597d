using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>How a run in this process is hosted and watched.</summary>
public sealed record LocalSolveOptions
{
    /// <summary>Islands that compute at once, and plans that are validated at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>Plans to begin with.</summary>
    public Front? StartFrom { get; init; }

    /// <summary>Told about four times a second, and once more at the end.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Called on the coordinator's thread at every change of the front, so it must be quick.</summary>
    public Action<FrontSnapshot>? FrontChanged { get; init; }
}

/// <summary>A run as it stands.</summary>
/// <param name="Generation">The mean over the islands.</param>
/// <param name="Progress">The share of the budget that is spent, from 0 to 1.</param>
/// <param name="Best">
/// Each objective's best value, in the order of the settings; empty until there is a valid plan.
/// </param>
/// <param name="Metrics">Null until there is a valid plan.</param>
public sealed record SolveProgress(
    int Generation,
    double Seconds,
    double Progress,
    long Evaluations,
    IReadOnlyList<double> Best,
    FrontMetrics? Metrics
)
{
    internal static SolveProgress None { get; } = new(0, 0, 0, 0, [], null);
}

/// <summary>The front's points, in the order of the settings' objectives. They may be kept, but not changed.</summary>
public sealed record FrontSnapshot(double Seconds, IReadOnlyList<double[]> Points);

/// <summary>What a run found.</summary>
/// <param name="Front">Null if it found no valid plan.</param>
/// <param name="LeftOvers">Without a front, what the best attempt could not deliver.</param>
/// <param name="Seconds">Wall clock of the search.</param>
/// <param name="Stopped">Whether it was cancelled before its budget was spent.</param>
public sealed record SolveOutcome(
    Front? Front,
    IReadOnlyList<LeftOver> LeftOvers,
    double Seconds,
    long Evaluations,
    bool Stopped
)
{
    /// <summary>Without a front, the requirements that the best attempt misses.</summary>
    public IReadOnlyList<MissedRequirement> MissedRequirements { get; init; } = [];

    /// <summary>
    /// Plans of the search that failed validation and were left off the front. Each is a bug in CrossDock.
    /// </summary>
    public IReadOnlyList<string> Bugs { get; init; } = [];
}

/// <summary>A run ended with an error in the search, not in its input.</summary>
public sealed class SearchFailedException(string message) : Exception(message);
