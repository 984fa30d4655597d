using System.Globalization;
using CrossDock.Model;
using CrossDock.Planning;

namespace CrossDock.Reports;

/// <summary>How a plan fares on random days, in the words of the report and the papers.</summary>
internal sealed class PlanRisks
{
    /// <summary>Enough to tell a stop at risk from a safe one.</summary>
    public const int FewestDays = 200;

    /// <summary>The stops, over all their days, that are simulated for one plan: about a second's work.</summary>
    public const int Effort = 4_000_000;

    private readonly Dictionary<TracedStop, double> chances;

    /// <param name="days">Null for as many as the plan's size allows.</param>
    public PlanRisks(OrderBook book, Front front, TracedPlan plan, int? days)
    {
        Simulation simulation = new();
        int affordable = Math.Clamp(Effort / Math.Max(1, plan.Visits.Count()), FewestDays, simulation.Days);
        Reliability = (simulation with { Days = days ?? affordable }).Run(book.Instance, plan.Plan);
        Reserve = ReserveText(book.Measures, front, plan.Plan);

        Dictionary<string, TracedTour> tours = plan.Tours.ToDictionary(tour => tour.Name);
        (TracedStop Visit, StopChance Stop)[] stops =
        [
            .. from stop in Reliability.Stops
            let visit = tours[stop.Truck].Visits[stop.Stop]
            where stop.Deadline is not null && visit.Mark != StopMark.Done
            select (visit, stop),
        ];
        chances = stops.ToDictionary(each => each.Visit, each => each.Stop.Chance);
        IEnumerable<Risk> risks =
        [
            .. from each in stops
            where each.Stop.Chance < Reliability.Safe
            select Risk.OfStop(book, each.Visit, each.Stop.Deadline!.Value, each.Stop.Chance),
            .. from duty in Reliability.DutiesAtRisk()
            let last = tours[duty.Truck].Visits[^1]
            where last.Mark != StopMark.Done
            select Risk.OfDuty(last, duty.Deadline!.Value, duty.Chance),
        ];

        // What is planned late is no risk but a fact, and is named as that.
        AtRisk =
        [
            .. risks.Where(risk => risk.Visit.End <= risk.Deadline + Calendar.Tolerance).OrderBy(risk => risk.Chance),
        ];
    }

    public Reliability Reliability { get; }

    /// <summary>The worst first.</summary>
    public IReadOnlyList<Risk> AtRisk { get; }

    /// <summary>What the reserve costs; null if the front does not say.</summary>
    public string? Reserve { get; }

    /// <summary>The shares in time, and how much is at risk.</summary>
    public string Summary
    {
        get
        {
            int duties = AtRisk.Count(risk => risk.IsDuty);
            int stops = AtRisk.Count - duties;
            string[] counts =
            [
                .. stops > 0 ? [$"{stops} {(stops == 1 ? "stop" : "stops")}"] : (string[])[],
                .. duties > 0 ? [$"{duties} {(duties == 1 ? "duty" : "duties")}"] : (string[])[],
            ];
            string rest =
                AtRisk.Count == 0
                    ? ""
                    : $" {string.Join(" and ", counts)} {(AtRisk.Count == 1 ? "is" : "are")} at risk.";
            return Shares(Reliability) + rest;
        }
    }

    public static string Shares(Reliability result) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"On {result.Days:N0} random {(result.Days == 1 ? "day" : "days")} with a spread of {result.Spread}, "
                + $"plan {result.Plan} has {Percent(result.StopsInTime)} of its stops "
                + $"and {Percent(result.DutiesInTime)} of its duties in time."
        );

    /// <summary>Rounded down, so that 100% means all.</summary>
    public static string Percent(double share) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Floor(1000 * share + 1e-6) / 10}%");

    /// <summary>Null for a stop that cannot be late, or is done.</summary>
    public double? ChanceOf(TracedStop visit) => chances.TryGetValue(visit, out double chance) ? chance : null;

    /// <summary>That of its least certain delivery.</summary>
    public double? ChanceOf(TracedOrder order) => order.Journeys.Min(journey => ChanceOf(journey.Delivery));

    private static string? ReserveText(ReportUnits measures, Front front, Plan shown)
    {
        Plan? plan = front.Plans.FirstOrDefault(plan => plan.Id == front.Reserve?.Plan);
        if (
            front.Reserve is not { } reserve
            || plan is null
            || !plan.Values.TryGetValue(Objective.Cost, out double cost)
        )
        {
            return null;
        }

        string whose = plan.Id == shown.Id ? "its reserve" : $"the reserve of plan {plan.Id}";
        if (cost - reserve.Without < 0.005)
        {
            return $"A short search found nothing to save by giving up {whose} against delays.";
        }

        double price = cost - reserve.Without;
        return $"Keeping {whose} against delays costs at least {measures.Money(price)}, or {Percent(price / cost)} of "
            + $"its cost: without one, a plan that ends no later costs {measures.Money(reserve.Without)}.";
    }
}
