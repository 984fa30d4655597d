namespace CrossDock.Model;

public enum DistanceUnit
{
    Kilometres,
    Miles,
}

public enum WeightUnit
{
    Kilograms,
    Pounds,
}

/// <summary>The units of the planner's own files, which reports and papers use too. No rule reads them.</summary>
public sealed record DisplayUnits
{
    public DistanceUnit Distance { get; init; }

    public WeightUnit Weight { get; init; }

    /// <summary>The sign or code of the money, such as <c>£</c>.</summary>
    public string? Currency { get; init; }
}
