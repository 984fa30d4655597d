using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Retiming;

namespace CrossDock.Reports;

/// <summary>A front of one plan, or else the rules that the sheets break.</summary>
public sealed record Retimed(Front? Front, IReadOnlyList<Fault> Faults)
{
    /// <summary>The values of the plan before the edit, as far as they are known.</summary>
    public IReadOnlyDictionary<Objective, double> Before { get; init; } = new Dictionary<Objective, double>();

    /// <summary>
    /// The trucks whose stops or times differ from that plan's; null without <see cref="RetimeOptions.Front"/>.
    /// </summary>
    public IReadOnlyList<string>? ChangedTrucks { get; init; }

    /// <summary>With the instance's own spelling of each id.</summary>
    internal IReadOnlyList<TripRow> Rows { get; init; } = [];

    /// <summary>The timetable, even if it breaks a limit; null if the goods do not add up.</summary>
    internal IReadOnlyList<Tour>? Tours { get; init; }

    /// <summary>Those of <see cref="Tours"/>.</summary>
    internal IReadOnlyList<TrailerSlot> Trailers { get; init; } = [];

    internal IReadOnlyList<Breach> Breaches { get; init; } = [];

    /// <summary>For a day that is under way.</summary>
    internal PastRows? Past { get; init; }
}
