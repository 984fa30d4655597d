using CrossDock.Model;

namespace CrossDock.Reports;

/// <param name="Parts">In pennies, in the order of <see cref="CostPart"/>.</param>
internal sealed record TripCost(TracedTour Tour, int Trip, double Kilometres, double Minutes, double[] Parts);

/// <summary>In pennies.</summary>
/// <param name="Dropped">The price of the units that are left unserved.</param>
internal readonly record struct OrderCost(double Transport, double Dropped);

/// <summary>
/// A plan's cost, shared out in whole pennies. The trips and <see cref="Dropped"/> add up to it, and so do the orders
/// and <see cref="ForNoOrder"/>.
/// </summary>
internal sealed class PlanCosts
{
    public PlanCosts(InstanceIndex index, TracedPlan plan)
    {
        TourCost[] tours = ToursOf(plan);
        double[] drops = [.. plan.Orders.Select(order => order.Unserved * order.Demand.DropCost ?? 0)];
        Exact = new(
            Sum(CostPart.Distance),
            Sum(CostPart.Legs),
            Sum(CostPart.Fixed),
            Sum(CostPart.Duty),
            Sum(CostPart.Transfer),
            Sum(CostPart.Docks),
            drops.Sum()
        );
        double Sum(CostPart part) => tours.Sum(tour => tour[part].Sum());

        // A front's own value may be rounded, and is what people compare with.
        double[] totals = [.. tours.Select(tour => tour.Total), Exact.Dropped];
        double[] pennies = Pennies.Share(
            Pennies.Of(plan.Plan.Values.GetValueOrDefault(Objective.Cost, totals.Sum())),
            totals
        );
        Total = pennies.Sum();
        Dropped = pennies[^1];
        Trips = [.. tours.SelectMany((tour, number) => TripsOf(plan.Tours[number], tour, pennies[number]))];

        double[] carried = Carried(index, plan, tours);
        double spare = totals[..^1].Sum() - carried.Sum();
        double[] transport = Pennies.Share(Total - Dropped, [.. carried, spare > 0.001 ? spare : 0]);
        Orders =
        [
            .. Pennies.Share(Dropped, drops).Select((dropped, order) => new OrderCost(transport[order], dropped)),
        ];
        ForNoOrder = Total - Dropped - transport[..^1].Sum();
    }

    /// <summary>In money, before any rounding.</summary>
    public CostParts Exact { get; }

    public double Total { get; }

    /// <summary>Truck by truck.</summary>
    public IReadOnlyList<TripCost> Trips { get; }

    /// <summary>The price of all that is left unserved.</summary>
    public double Dropped { get; }

    /// <summary>In the order of the instance's demand.</summary>
    public IReadOnlyList<OrderCost> Orders { get; }

    /// <summary>For goods that reach no order, and for trucks that carry nothing.</summary>
    public double ForNoOrder { get; }

    /// <summary>The trucks that call at a dock share the cost of opening it equally.</summary>
    private static TourCost[] ToursOf(TracedPlan plan)
    {
        Site[][] docks =
        [
            .. plan.Tours.Select(tour =>
                tour.Visits.Select(visit => visit.Site)
                    .Where(site => site.OpenCost > 0)
                    .DistinctBy(site => site.Id)
                    .ToArray()
            ),
        ];
        Dictionary<string, int> callers = docks.SelectMany(sites => sites).CountBy(site => site.Id).ToDictionary();
        return
        [
            .. plan.Tours.Zip(docks, (tour, sites) =>
                new TourCost(tour, sites.Sum(site => site.OpenCost / callers[site.Id]))
            ),
        ];
    }

    private static IEnumerable<TripCost> TripsOf(TracedTour tour, TourCost cost, double pennies)
    {
        double[] parts = Pennies.Share(pennies, [.. cost.ByPart.Select(trips => trips.Sum())]);
        double[][] byPart = [.. parts.Zip(cost.ByPart, Pennies.Share)];
        return Enumerable
            .Range(0, tour.Trips)
            .Select(trip => new TripCost(
                tour,
                trip + 1,
                cost.Kilometres[trip],
                cost.Minutes[trip],
                [.. byPart.Select(trips => trips[trip])]
            ));
    }

    /// <summary>An order bears its units' share of each shipment on their way.</summary>
    private static double[] Carried(InstanceIndex index, TracedPlan plan, TourCost[] tours)
    {
        Dictionary<TracedShipment, double> perUnit = new(ReferenceEqualityComparer.Instance);
        foreach ((TracedTour tour, TourCost cost) in plan.Tours.Zip(tours))
        {
            foreach ((TracedShipment goods, double share) in tour.Shipments.Zip(cost.ByShipment(index)))
            {
                perUnit[goods] = share / goods.Quantity;
            }
        }

        return
        [
            .. plan.Orders.Select(order =>
                order.Journeys.Sum(journey => journey.Quantity * journey.Shipments.Sum(goods => perUnit[goods]))
            ),
        ];
    }
}
