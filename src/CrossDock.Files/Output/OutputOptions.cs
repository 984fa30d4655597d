namespace CrossDock.Files;

/// <summary>What a write may replace, besides CrossDock's own output as it was written.</summary>
public sealed record OutputOptions
{
    /// <summary>Also a file that CrossDock did not write, or that was edited. It too goes to the history.</summary>
    public bool Force { get; init; }

    /// <summary>Files, and folders of CSV files, that were read. They are never replaced.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>A file whose content the output carries on, such as an edited sheet that was timed.</summary>
    public string? Supersedes { get; init; }
}
