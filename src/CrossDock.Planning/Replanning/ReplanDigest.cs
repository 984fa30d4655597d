using CrossDock.Planning.Replanning;

namespace CrossDock.Model;

/// <summary>What a planner needs to know of one plan of a re-planned day: whom to ring, and what to say.</summary>
/// <param name="Now">In minutes of the plan.</param>
/// <param name="Time">The same as the time of day.</param>
/// <param name="DrivenPlan">Its id on the earlier front.</param>
/// <param name="StopsDone">Those that had started.</param>
/// <param name="DeliveriesToCome">Those that the driven plan had yet to make, and that are still wanted.</param>
/// <param name="DeliveriesKept">How many of them the same truck makes.</param>
/// <param name="Trucks">Those whose driver has to be told something.</param>
public sealed record ReplanDigest(
    int Plan,
    double Now,
    string Time,
    int DrivenPlan,
    int StopsDone,
    int DeliveriesToCome,
    int DeliveriesKept,
    IReadOnlyList<TruckChanges> Trucks,
    IReadOnlyList<ReturnedGoods> Returned
)
{
    /// <summary>The day's cancelled orders, as they had been ordered.</summary>
    public IReadOnlyList<Demand> Cancelled { get; init; } = [];

    /// <inheritdoc cref="Model.Plan.Overruns"/>
    public IReadOnlyList<Overrun> Overruns { get; init; } = [];

    /// <inheritdoc cref="Model.Plan.Stranded"/>
    public IReadOnlyList<StrandedGoods> Stranded { get; init; } = [];

    /// <summary>The orders that are late through the day's news.</summary>
    public IReadOnlyList<DelayedOrder> Delayed { get; init; } = [];

    /// <summary>The figures in two sentences, and one for all that is returned.</summary>
    public string Summary =>
        $"Re-planned at {Time} from old plan {DrivenPlan}, "
        + $"with {StopsDone} {(StopsDone == 1 ? "stop" : "stops")} done or begun. "
        + (
            DeliveriesToCome == 0
                ? "It had no delivery to come."
                : $"Deliveries that keep their truck: {DeliveriesKept} of {DeliveriesToCome}."
        )
        + (Returned.Count == 0 ? "" : $" Returned: {ReturnedGoods}.");

    private string ReturnedGoods =>
        string.Join(", ", Returned.Select(goods => $"{goods.Quantity} of {goods.Product} to {goods.Site}"));

    public static ReplanDigest Of(Instance instance, Replanned replanned, Plan plan)
    {
        HashSet<(string, string)> wanted =
        [
            .. instance.Demand.Where(row => row.Quantity > 0).Select(row => (row.Site, row.Product)),
        ];
        HashSet<(string, string, string)> Deliveries(Plan of) =>
            [
                .. from tour in of.Trucks
                from stop in tour.Stops.Skip(replanned.StopsDone(tour.Truck))
                from line in stop.Unload
                where wanted.Contains((stop.Site, line.Product))
                select (tour.Truck, stop.Site, line.Product),
            ];
        HashSet<(string, string, string)> before = Deliveries(replanned.Driven);
        ILookup<string, string> doors = DoorPlan
            .Moves(instance, plan, replanned)
            .Where(move => !move.Booking.IsTrailer)
            .ToLookup(move => move.Booking.Name, move => move.Describe(instance));
        Causes causes = new(instance, replanned, plan);
        return new(
            plan.Id,
            replanned.Now,
            Wording.Clock(replanned.Now, instance),
            replanned.Driven.Id,
            replanned.Driven.Trucks.Sum(tour => replanned.PastOf(tour).Stops.Count),
            before.Count,
            Deliveries(plan).Count(before.Contains),
            [
                .. from truck in PlanChanges.ByTruck(replanned, plan.Trucks)
                let told = truck with
                {
                    Doors = [.. doors[truck.Truck]],
                }
                where told.Lines.Count > 0
                select causes.Explain(told),
            ],
            plan.Returned
        )
        {
            Cancelled = Cancellations.Of(instance, replanned.Driven, replanned.Cancelled),
            Overruns = plan.Overruns,
            Stranded = plan.Stranded,
            Delayed =
            [
                .. from order in plan.LateOrders(instance)
                let why = causes.OfLateness(order)
                where why is not null
                select new DelayedOrder(order.Site, order.Product, why),
            ],
        };
    }
}

/// <param name="Why">Such as <c>Semi#2: 30 minutes' delay</c>.</param>
public sealed record DelayedOrder(string Site, string Product, string Why);
