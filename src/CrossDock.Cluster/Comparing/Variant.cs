using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>One form of a day, with the name that it has in a comparison.</summary>
public sealed record Variant(string Name, Instance Instance);

/// <summary>One of the searches of a comparison.</summary>
/// <param name="Number">From 1 to <paramref name="Count"/>, in the order in which they are made.</param>
/// <param name="Settings">With the seed and the budget of this search.</param>
/// <param name="Start">The plans to begin with, if any.</param>
public sealed record VariantSearch(int Number, int Count, Variant Variant, SearchSettings Settings, Front? Start);

/// <summary>What a comparison found for one variant.</summary>
public sealed record VariantOutcome(string Name)
{
    /// <summary>Null if it has no plan.</summary>
    public Front? Front { get; init; }

    /// <summary>The plan that is compared: the recommended one of <see cref="Front"/>.</summary>
    public Plan? Plan => Front?.Plans.First(plan => plan.Id == Front.Recommended);

    /// <summary>
    /// A dearer plan that is sooner or more punctual, if that would be recommended for this variant on its own.
    /// </summary>
    public Plan? Alternative { get; init; }

    /// <summary>
    /// Its cost less that of the first variant that has a plan. Null for that one, and without a plan.
    /// </summary>
    public double? Difference { get; init; }

    /// <summary>
    /// How far the costs from its own searches lie apart. Null if fewer than two of them found a plan.
    /// </summary>
    public double? Noise { get; init; }

    /// <summary>
    /// Whether the difference is no more than the noise of either variant, or that noise is not known.
    /// </summary>
    public bool IsWithinNoise { get; init; }

    /// <summary>Why no plan exists, if there is a proof.</summary>
    public IReadOnlyList<Fault> Proofs { get; init; } = [];

    /// <summary>Without a plan or a proof, what the best attempt could not deliver.</summary>
    public IReadOnlyList<LeftOver> LeftOvers { get; init; } = [];

    /// <summary>Without a plan or a proof, the requirements that the best attempt misses.</summary>
    public IReadOnlyList<MissedRequirement> MissedRequirements { get; init; } = [];

    /// <summary>All of this in sentences, for people. Each follows the variant's name.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}
