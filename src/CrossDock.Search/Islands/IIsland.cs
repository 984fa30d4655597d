using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>
/// One population. What an epoch gives depends only on the island's saved state and the epoch's input,
/// so an island restored anywhere replays to the same plans. One thread at a time may use it.
/// </summary>
internal interface IIsland
{
    /// <summary>This island's own kind; never <see cref="Algorithm.Hybrid"/>.</summary>
    Algorithm Algorithm { get; }

    /// <summary>
    /// Runs the epoch; the first also builds the population. When <paramref name="stop"/> fires it returns with what it
    /// has, though never before its first plan is built, and the island stays usable but no longer matches a replay.
    /// </summary>
    EpochResult RunEpoch(EpochInput input, CancellationToken stop);

    /// <summary>The whole state between epochs, random generator included, in a versioned form.</summary>
    byte[] Save();
}

/// <param name="Generations">How many to run.</param>
/// <param name="ProgressFrom">
/// The share of the run's budget, 0 to 1, that is spent when the epoch starts. The search cools by it.
/// </param>
/// <param name="ProgressTo">The share expected to be spent when it ends.</param>
/// <param name="Immigrants">In a fixed order.</param>
internal sealed record EpochInput(
    int Generations,
    double ProgressFrom,
    double ProgressTo,
    IReadOnlyList<Candidate> Immigrants
)
{
    /// <summary>Without one, the island anneals alone.</summary>
    internal Round? Round { get; init; }

    /// <summary>
    /// The run's islands now, which may be more than its settings say once nodes have joined; 0 for just those.
    /// </summary>
    public int Islands { get; init; }
}

/// <param name="Generation">The generations that the island has completed in all.</param>
/// <param name="Emigrants">For every neighbour.</param>
/// <param name="Discoveries">Valid plans that are new on the island's own front.</param>
/// <param name="BestAttempt">While the island has no valid plan, the one closest to being valid.</param>
/// <param name="Evaluations">Plans evaluated in this epoch.</param>
/// <param name="ImmigrantsKept">How many of the immigrants the island took up.</param>
internal sealed record EpochResult(
    int Generation,
    IReadOnlyList<Candidate> Emigrants,
    IReadOnlyList<Candidate> Discoveries,
    Candidate? BestAttempt,
    long Evaluations,
    int ImmigrantsKept
)
{
    /// <summary>
    /// What the island worked on, in a few words for operators, such as "cheapest plan, part 3 of 8".
    /// </summary>
    public string? Focus { get; init; }

    /// <summary>For the round that the epoch was given, packed.</summary>
    internal byte[]? Patch { get; init; }
}
