using CrossDock.Model;

namespace CrossDock.Reports;

public sealed record RetimeOptions
{
    /// <summary>
    /// The front that the sheets were written for. Edits are measured against its plan, whose times others keep.
    /// </summary>
    public Front? Front { get; init; }

    /// <summary>That plan's id; by default the one that the sheets name, or else the recommended one.</summary>
    public int? Plan { get; init; }

    /// <summary>
    /// Lets the sheets leave out orders that must be served. They always may if <see cref="Front"/> is partial.
    /// </summary>
    public bool Partial { get; init; }
}
