using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning;

/// <summary>
/// Drives a plan through random days. Each drive and each stop's handling takes its planned time times
/// exp(spread × z), with a new standard normal z each time, and a day's drives share a further exp(spread / 3 × z).
/// </summary>
public sealed record Simulation
{
    public const int MostDays = 100_000;

    public const double MostSpread = 1;

    /// <summary>Null for the instance's <see cref="Rules.Spread"/>.</summary>
    public double? Spread { get; init; }

    public int Days { get; init; } = 1000;

    /// <summary>The same seed gives the same days.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>For a plan that is valid for the instance.</summary>
    /// <exception cref="BadInputException">The spread or the number of days is out of range.</exception>
    public Reliability Run(Instance instance, Plan plan, CancellationToken stop = default)
    {
        if (Spread is { } given and not (>= 0 and <= MostSpread))
        {
            throw new BadInputException(
                "spread",
                $"is {Number(given)}; must be from 0 to {Number(MostSpread)}, such as 0.1"
            );
        }

        if (Days is < 1 or > MostDays)
        {
            throw new BadInputException("days", $"is {Days}; must be from 1 to {Count(MostDays)}");
        }

        double spread = Spread ?? instance.Rules.Spread;
        PlannedDay planned = new(new(instance), plan);
        RandomDay day = new(planned, spread, new Random(Seed));
        int wholeDays = 0;
        for (int number = 0; number < Days; number++)
        {
            stop.ThrowIfCancellationRequested();
            wholeDays += day.Drive() ? 1 : 0;
        }

        static double? Finite(double deadline) => double.IsFinite(deadline) ? deadline : null;
        double Chance(int misses) => (double)(Days - misses) / Days;
        IEnumerable<StopChance> stops =
            from step in planned.Steps
            where step.Handles
            select new StopChance(
                planned.Tours[step.Tour].Truck,
                step.Index,
                step.Stop.Site,
                step.Stop.Depart,
                Finite(step.Deadline),
                Chance(day.MissedStops[step.Number])
            );
        IEnumerable<DutyChance> duties = planned.Tours.Select(
            (tour, number) =>
                new DutyChance(
                    tour.Truck,
                    tour.Stops[^1].Depart,
                    Finite(planned.DutyEnds[number]),
                    Chance(day.MissedDuties[number])
                )
        );
        return new(plan.Id, spread, Days, (double)wholeDays / Days, [.. stops], [.. duties]);
    }
}
