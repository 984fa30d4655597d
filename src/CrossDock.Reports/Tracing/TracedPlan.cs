using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// A valid plan with what its file leaves unsaid: trips, doors, loads on board, and where each unit went.
/// </summary>
/// <param name="Orders">In the order of the instance's demand; then the cancelled ones that it no longer lists.</param>
internal sealed record TracedPlan(
    Plan Plan,
    IReadOnlyList<TracedTour> Tours,
    IReadOnlyList<TracedOrder> Orders,
    Calendar Calendar
)
{
    /// <param name="replanned">That of the plan's front. With it, what is done and what is new is marked.</param>
    public static TracedPlan Of(OrderBook book, Plan plan, Replanned? replanned = null)
    {
        TourTracer tracer = new(book);
        TracedTour[] tours = [.. plan.Trucks.Where(tour => tour.Stops.Count > 0).Select(tracer.Trace)];
        TracedTrailer[] trailers =
        [
            .. plan.Trailers.Select(slot => new TracedTrailer(book, book.Trailers[slot.Id], slot.Start)),
        ];
        IDoorUse[] uses = [.. tours.SelectMany(tour => tour.Visits).Where(visit => visit.Goods.Count > 0), .. trailers];
        foreach ((IDoorUse use, DoorBooking booking) in uses.Zip(DoorPlan.Of(book.Instance, plan, replanned)))
        {
            use.Door = booking.Door;
        }

        if (replanned is not null)
        {
            Mark(book.Instance, plan, replanned, uses, tours);
        }

        OrderTracer orders = new(book, tours, trailers);
        ReplanDigest? digest = replanned is null ? null : ReplanDigest.Of(book.Instance, replanned, plan);
        return new(plan, tours, orders.Trace(plan, digest), Calendar.Of(book.Instance, plan.Trucks))
        {
            Trailers = [.. trailers.OrderBy(trailer => trailer.Start)],
            Digest = digest,
            Alerts = Alert.Of(book.Instance, plan),
            LazyTransfers = new(() => new(book, orders.Transfers())),
        };
    }

    /// <summary>In the order of their unloading.</summary>
    public IReadOnlyList<TracedTrailer> Trailers { get; private init; } = [];

    /// <summary>Only a re-plan has any.</summary>
    public IReadOnlyList<Alert> Alerts { get; private init; } = [];

    public Transfers Transfers => LazyTransfers!.Value;

    /// <summary>Only for a plan of a re-planned day.</summary>
    public ReplanDigest? Digest { get; private init; }

    /// <summary>The day's version that the papers name; null if they belong to none.</summary>
    public int? Version { get; init; }

    /// <summary>Only for a day with a spread.</summary>
    public PlanRisks? Risks { get; private init; }

    /// <summary>Only the plan of the papers needs them.</summary>
    private Lazy<Transfers>? LazyTransfers { get; init; }

    /// <param name="days">How many to simulate; null for as many as the plan's size allows.</param>
    public TracedPlan WithRisks(OrderBook book, Front front, int? days = null) =>
        book.Instance.Rules.Spread > 0 && Tours.Count > 0 ? this with { Risks = new(book, front, this, days) } : this;

    public IEnumerable<TracedStop> Visits => Tours.SelectMany(tour => tour.Visits);

    /// <summary>Every use of a dock's door, by dock and then by time.</summary>
    public IEnumerable<IDoorUse> DockDoors =>
        Visits
            .Where(visit => visit is { Site.Kind: SiteKind.Dock, Door: > 0 })
            .Concat<IDoorUse>(Trailers)
            .OrderBy(use => use.Site.Id, StringComparer.Ordinal)
            .ThenBy(use => use.Start)
            .ThenBy(use => use.Door);

    private static void Mark(Instance instance, Plan plan, Replanned replanned, IDoorUse[] uses, TracedTour[] tours)
    {
        ILookup<(string, string, double), int> moves = DoorPlan
            .Moves(instance, plan, replanned)
            .ToLookup(move => (move.Booking.Name, move.Booking.Site, move.Booking.Start), move => move.Was);
        foreach (IDoorUse use in uses)
        {
            use.OldDoor = moves[(use.Name, use.Site.Id, use.Start)].FirstOrDefault(door => door != use.Door);
        }

        ILookup<string, TruckChanges> changes = PlanChanges
            .ByTruck(replanned, plan.Trucks)
            .ToLookup(truck => truck.Truck);
        foreach (TracedStop visit in tours.SelectMany(tour => tour.Visits))
        {
            StopMark mark = changes[visit.TruckName].First().Marks[visit.Index];
            visit.Mark = mark == StopMark.Kept && visit.OldDoor > 0 ? StopMark.Changed : mark;
        }
    }
}
