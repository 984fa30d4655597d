using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>A valid plan with what its file leaves unsaid: trips, doors, loads on board, and where each unit went.</summary>
/// <param name="Orders">In the order of the instance's demand.</param>
internal sealed record TracedPlan(Plan Plan, IReadOnlyList<TracedTour> Tours, IReadOnlyList<TracedOrder> Orders, Calendar Calendar)
{
    public static TracedPlan Of(OrderBook book, Plan plan)
    {
        TourTracer tracer = new(book);
        TracedTour[] tours = [.. plan.Trucks.Where(tour => tour.Stops.Count > 0).Select(tracer.Trace)];
        TracedTrailer[] trailers =
            [.. plan.Trailers.OrderBy(slot => slot.Start)
                .Select(slot => new TracedTrailer(book, book.Trailers[slot.Id], slot.Start))];
        Doors.Assign([.. tours.SelectMany(tour => tour.Visits).Where(visit => visit.Goods.Count > 0), .. trailers]);
        OrderTracer orders = new(book, tours, trailers);
        return new(plan, tours, orders.Trace(plan.Unserved), Calendar.Of(book.Instance, plan.Trucks))
        {
            Trailers = trailers,
            LazyTransfers = new(() => new(book, orders.Transfers())),
        };
    }

    /// <summary>In the order of their unloading.</summary>
    public IReadOnlyList<TracedTrailer> Trailers { get; private init; } = [];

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

    /// <summary>With what is done and what is new marked, if the front is a re-plan.</summary>
    public TracedPlan Against(OrderBook book, Front front)
    {
        if (front.Replanned is not { } replanned)
        {
            return this;
        }

        ILookup<string, TruckChanges> changes = PlanChanges.ByTruck(replanned, Plan.Trucks).ToLookup(truck => truck.Truck);
        foreach (Visit visit in Visits)
        {
            visit.Mark = changes[visit.TruckName].First().Marks[visit.Index];
        }

        return this with { Digest = ReplanDigest.Of(book.Instance, replanned, Plan) };
    }

    public IEnumerable<Visit> Visits => Tours.SelectMany(tour => tour.Visits);

    /// <summary>Every use of a dock's door, by dock and then by time.</summary>
    public IEnumerable<IDoorUse> DockDoors => Visits.Where(visit => visit is { Site.Kind: SiteKind.Dock, Door: > 0 })
        .Concat<IDoorUse>(Trailers)
        .OrderBy(use => use.Site.Id, StringComparer.Ordinal).ThenBy(use => use.Start).ThenBy(use => use.Door);
}
