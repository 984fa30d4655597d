namespace CrossDock.Model;

/// <summary>A part of an instance, which each file form names in its own way.</summary>
/// <param name="List">The name of a list or matrix, or <c>name</c>.</param>
/// <param name="Row">From 0; null for the list as a whole.</param>
/// <param name="Field">Null for the row as a whole.</param>
/// <param name="Column">In a matrix, from 0.</param>
internal readonly record struct InstancePlace(string List, int? Row = null, string? Field = null, int? Column = null)
{
    /// <summary>The JSON path, such as <c>sites[3].x</c>.</summary>
    public override string ToString() =>
        List
        + (Row is null ? "" : $"[{Row}]")
        + (Field is null ? "" : $".{Field}")
        + (Column is null ? "" : $"[{Column}]");
}

/// <summary>
/// A fault whose places are not yet put into words; <paramref name="First"/> is the row that a duplicate repeats.
/// </summary>
internal sealed record InstanceFault(InstancePlace Place, string Cause, InstancePlace? First = null)
{
    public Fault Located(Func<InstancePlace, string> locate) =>
        new(locate(Place), First is { } first ? $"{Cause} (the first is at {locate(first)})" : Cause);
}
