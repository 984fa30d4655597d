using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>How a benchmark file's distances are rounded.</summary>
public enum Rounding
{
    /// <summary>To the nearest whole number.</summary>
    Whole,

    /// <summary>Down to one decimal.</summary>
    Tenths,

    Exact,
}

/// <summary>What a reader cannot know from the input alone.</summary>
public sealed record ReadOptions
{
    /// <summary>The encoding, such as <c>windows-1250</c>, of text that is not UTF-8 and has no mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>For workbooks and CSV files.</summary>
    public ColumnMap? Columns { get; init; }

    /// <summary>For benchmark files; null for what is usual with the file's type of problem.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>The day to plan; null for that on which most orders are due.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>
    /// A front that was planned from this input. Spreadsheets are then read with its assumptions and no others.
    /// </summary>
    public Front? Planned { get; init; }

    /// <summary>Whether it is for a front from before there were assumptions.</summary>
    internal bool AsReleased => Planned is { Assumptions: null };

    internal System.Text.Encoding? CodePage => Encoding is null ? null : TextDecoder.Named(Encoding);
}

/// <summary>What could be made of an input. It has a reading or faults.</summary>
public sealed record InstanceSurvey(
    InstanceReading? Reading,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<Fault> Warnings,
    Interpretation Interpretation
);
