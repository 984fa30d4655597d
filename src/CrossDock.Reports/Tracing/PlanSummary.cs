using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>The parts of a plan's cost, which add up to it.</summary>
internal sealed record CostParts(
    double Distance,
    double Legs,
    double Trucks,
    double Duty,
    double Transfer,
    double Docks,
    double Dropped
);

/// <summary>The units delivered, by the way they came.</summary>
/// <param name="Direct">From a supplier, without passing a dock.</param>
/// <param name="OnBoard">From a supplier and past a dock, but left on the truck.</param>
/// <param name="CrossDocked">From a supplier, unloaded at one dock and loaded again.</param>
/// <param name="BetweenDocks">From a supplier, and handled at more than one dock.</param>
/// <param name="Stock">From a dock's own supply.</param>
/// <param name="Trailers">From a trailer that was unloaded at a dock.</param>
/// <param name="Returns">From a customer.</param>
internal sealed record Flows(
    long Direct,
    long OnBoard,
    long CrossDocked,
    long BetweenDocks,
    long Stock,
    long Trailers,
    long Returns
);

/// <summary>The figures that the report shows beside a plan's objectives.</summary>
/// <param name="Fill">The share of capacity in use, averaged over the kilometres driven with a load.</param>
/// <param name="WeightFill">The same for the payload, over the trucks that have a limit; null if none has.</param>
internal sealed record PlanSummary(
    int Trucks,
    int Trips,
    double Distance,
    double EmptyDistance,
    double Duty,
    double Fill,
    double? WeightFill,
    CostParts Cost,
    Flows Flows
)
{
    public static PlanSummary Of(TracedPlan plan, PlanCosts costs)
    {
        TracedStop[] loaded = [.. plan.Visits.Where(visit => visit.EndsLeg && visit.Previous!.OnBoard != default)];
        double distance = plan.Tours.Sum(tour => tour.Distance);
        return new(
            plan.Tours.Count,
            plan.Tours.Sum(tour => tour.Trips),
            distance,
            Math.Max(0, distance - loaded.Sum(leg => leg.Distance)),
            plan.Tours.Sum(tour => tour.Duty),
            Share(loaded, load => load.Size, truck => truck.Capacity) ?? 0,
            Share(loaded, load => load.Weight, truck => truck.MaxWeight),
            costs.Exact,
            FlowsOf(plan)
        );
    }

    private static double? Share(TracedStop[] legs, Func<TracedLoad, double> amount, Func<Truck, double?> limit)
    {
        double offered = legs.Sum(leg => leg.Distance * limit(leg.Truck) ?? 0);
        return offered > 0
            ? legs.Sum(leg => limit(leg.Truck) is null ? 0 : leg.Distance * amount(leg.Previous!.OnBoard)) / offered
            : null;
    }

    private static Flows FlowsOf(TracedPlan plan)
    {
        Journey[] all = [.. plan.Orders.SelectMany(order => order.Journeys)];
        long Units(SiteKind origin, Func<Journey, bool> way) =>
            all.Sum(journey => journey.Pickup.Site.Kind == origin && way(journey) ? (long)journey.Quantity : 0);
        return new(
            Units(SiteKind.Supplier, journey =>
                journey.Shipments.Count == 1 && journey.Pickup.DocksLeft == journey.Delivery.DocksLeft
            ),
            Units(SiteKind.Supplier, journey =>
                journey.Shipments.Count == 1 && journey.Pickup.DocksLeft != journey.Delivery.DocksLeft
            ),
            Units(SiteKind.Supplier, journey => journey.Shipments.Count > 1 && !ChangesDock(journey)),
            Units(SiteKind.Supplier, ChangesDock),
            Units(SiteKind.Dock, journey => journey.Trailer is null),
            Units(SiteKind.Dock, journey => journey.Trailer is not null),
            Units(SiteKind.Customer, _ => true)
        );
    }

    private static bool ChangesDock(Journey journey) =>
        journey.Shipments.Count > 2
        && journey.Shipments.Skip(2).Any(goods => goods.From.Site.Id != journey.Shipments[1].From.Site.Id);
}
