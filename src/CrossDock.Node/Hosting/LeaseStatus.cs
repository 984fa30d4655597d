namespace CrossDock.Cluster;

/// <summary>Where this node stands with the store's lease.</summary>
/// <param name="Obstacle">Why it cannot write to the store; null while it can.</param>
internal sealed record LeaseStatus(string? Obstacle)
{
    /// <summary>The nodes of another release that hold the lease, and that this one waits for.</summary>
    public IReadOnlyList<string> Predecessors { get; init; } = [];

    /// <summary>Why this node has stopped itself, if it has.</summary>
    public string? Mishap { get; init; }
}
