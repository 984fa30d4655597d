using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// Variants of a run's day, side by side. It is stored as JSON, so its names are part of the store's format.
/// </summary>
/// <param name="Run">The id of the run whose day is the first variant.</param>
/// <param name="Settings">With the budget for each variant.</param>
internal sealed record Comparison(
    string Id,
    string Run,
    DateTimeOffset Submitted,
    SearchSettings Settings,
    IReadOnlyList<ComparedVariant> Variants
)
{
    public RunState State { get; init; } = RunState.Running;

    /// <summary>The share of its searching that is done, from 0 to 1.</summary>
    public double Progress { get; init; }

    public string? Error { get; init; }

    /// <inheritdoc cref="WhatIf.Bugs"/>
    public IReadOnlyList<string> Bugs { get; init; } = [];
}

/// <summary>One row of a comparison. Until that has ended, it has only its name and its notes.</summary>
/// <param name="Notes">What had to be assumed to make or to read the variant.</param>
internal sealed record ComparedVariant(string Name, IReadOnlyList<Fault> Notes)
{
    /// <summary>Of the plan that is compared; null without a plan.</summary>
    public IReadOnlyDictionary<Objective, double>? Values { get; init; }

    /// <summary>When that plan ends, as people read it.</summary>
    public string? End { get; init; }

    /// <inheritdoc cref="VariantOutcome.Difference"/>
    public double? Difference { get; init; }

    /// <inheritdoc cref="VariantOutcome.Noise"/>
    public double? Noise { get; init; }

    /// <inheritdoc cref="VariantOutcome.IsWithinNoise"/>
    public bool WithinNoise { get; init; }

    /// <inheritdoc cref="VariantOutcome.Remarks"/>
    public IReadOnlyList<string> Remarks { get; init; } = [];
}
