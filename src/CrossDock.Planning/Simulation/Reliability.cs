using CrossDock.Model;

namespace CrossDock.Planning;

/// <summary>How a plan fared on random days. Shares and chances run from 0 to 1.</summary>
/// <param name="Plan">The plan's id.</param>
/// <param name="DaysInTime">The share of days on which every stop and every duty was in time.</param>
/// <param name="Stops">Every stop that handles goods, in the plan's order.</param>
/// <param name="Duties">Every truck, in the plan's order.</param>
public sealed record Reliability(
    int Plan,
    double Spread,
    int Days,
    double DaysInTime,
    IReadOnlyList<StopChance> Stops,
    IReadOnlyList<DutyChance> Duties
)
{
    /// <summary>A stop or a duty is at risk if its chance of being in time is below this.</summary>
    public const double Safe = 0.95;

    public double StopsInTime => Stops.Count == 0 ? 1 : Stops.Average(stop => stop.Chance);

    public double DutiesInTime => Duties.Count == 0 ? 1 : Duties.Average(duty => duty.Chance);

    /// <summary>Those whose chance is below <paramref name="chance"/>, the worst first.</summary>
    public IReadOnlyList<StopChance> StopsAtRisk(double chance = Safe) =>
        [.. Stops.Where(stop => stop.Chance < chance).OrderBy(stop => stop.Chance)];

    /// <inheritdoc cref="StopsAtRisk"/>
    public IReadOnlyList<DutyChance> DutiesAtRisk(double chance = Safe) =>
        [.. Duties.Where(duty => duty.Chance < chance).OrderBy(duty => duty.Chance)];
}

/// <summary>A stop is in time if it ends by the close of its planned window, and by its due times.</summary>
/// <param name="Stop">Its place among the truck's stops, from 0.</param>
/// <param name="End">When it is planned to end.</param>
/// <param name="Deadline">When it must have ended; null if it cannot be late.</param>
public sealed record StopChance(string Truck, int Stop, string Site, double End, double? Deadline, double Chance);

/// <summary>
/// A duty is in time if it keeps the truck's <see cref="Truck.MaxDuty"/> and <see cref="Truck.Until"/>.
/// </summary>
/// <param name="End">When it is planned to end.</param>
/// <param name="Deadline">When it must have ended; null if it cannot be late.</param>
public sealed record DutyChance(string Truck, double End, double? Deadline, double Chance);
