using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// Units that travel together from their pickup to their delivery; they are unloaded at a dock between two shipments.
/// </summary>
/// <param name="Trailer">The one that brought them to the dock of their pickup.</param>
internal sealed record Journey(int Quantity, IReadOnlyList<TracedShipment> Shipments, TracedTrailer? Trailer)
{
    public TracedStop Pickup => Shipments[0].From;

    public TracedStop Delivery => Shipments[^1].To;
}

/// <summary>
/// What a plan does with one row of demand. Its times are the ends of stops, as tardiness counts them.
/// </summary>
internal sealed class TracedOrder(OrderBook book, Demand demand, IReadOnlyList<Journey> journeys, string whyUnserved)
{
    public Demand Demand => demand;

    /// <summary>The instance may have lost the site and the product of a cancelled order.</summary>
    public Site Site =>
        book.Index.SiteNumbers.ContainsKey(demand.Site)
            ? book.Index.Site(demand.Site)
            : new(demand.Site, SiteKind.Customer);

    public Product Product =>
        book.Index.ProductNumbers.ContainsKey(demand.Product)
            ? book.Index.Product(demand.Product)
            : new(demand.Product);

    /// <summary>For a return that is not served in full: the customers where it stays.</summary>
    public IReadOnlyList<Site> Uncollected { get; init; } = [];

    /// <summary>The stops that bring it, in the order of their arrival.</summary>
    public IEnumerable<(TracedStop Visit, int Quantity)> Drops =>
        journeys
            .GroupBy(journey => journey.Delivery, (visit, parts) => (Visit: visit, parts.Sum(part => part.Quantity)))
            .OrderBy(drop => drop.Visit.Arrive);

    public IReadOnlyList<Journey> Journeys => journeys;

    public int Unserved { get; } = demand.Quantity - journeys.Sum(journey => journey.Quantity);

    public double? FirstPickup => journeys.Min(journey => (double?)journey.Pickup.Stop.Depart);

    public double? LastDelivery { get; } = journeys.Max(journey => (double?)journey.Delivery.Stop.Depart);

    /// <summary>Rounded up, so that an order that is late never shows 0.</summary>
    public double MinutesLate => Math.Max(0, Math.Ceiling((LastDelivery - demand.Due ?? 0) - Calendar.Tolerance));

    /// <summary>For an order that stays where it is, its source if there is only one.</summary>
    public IEnumerable<string> Origins =>
        journeys.Count + Uncollected.Count > 0
            ? journeys.Select(journey => journey.Pickup.Site).Concat(Uncollected).Select(site => site.Id).Distinct()
        : book.Sources[demand.Product].Take(2).ToArray() is [var only] ? [only.Site]
        : [];

    public IEnumerable<string> Trailers =>
        journeys.Select(journey => journey.Trailer?.Name).OfType<string>().Distinct();

    public IEnumerable<string> Docks =>
        journeys.SelectMany(journey => journey.Shipments.Skip(1)).Select(goods => goods.From.Site.Id).Distinct();

    public IEnumerable<string> Collectors => journeys.Select(journey => journey.Pickup.TruckName).Distinct();

    public IEnumerable<string> Deliverers => journeys.Select(journey => journey.Delivery.TruckName).Distinct();

    public OrderStatus Status =>
        demand.Quantity == 0 ? OrderStatus.Cancelled
        : Unserved > 0
            ? journeys.Count == 0 ? OrderStatus.Unserved
                : OrderStatus.PartlyServed
        : MinutesLate > 0 ? OrderStatus.Late
        : OrderStatus.OnTime;

    public string StatusText =>
        Status switch
        {
            OrderStatus.Unserved => "unserved",
            OrderStatus.PartlyServed => "partly served",
            OrderStatus.Late => "late",
            OrderStatus.Cancelled => "cancelled",
            _ => "on time",
        };

    /// <summary>In a re-plan: the news that has made it late, if any has.</summary>
    public string? Delay { get; init; }

    /// <summary>Why it is unserved or late, or how much was cancelled; else empty.</summary>
    public string Reason(Calendar calendar) =>
        Unserved > 0 || demand.Quantity == 0 ? whyUnserved
        : MinutesLate > 0 ? Delay ?? WhyLate(calendar)
        : "";

    /// <summary>The hours or the distance, where they alone are enough; otherwise what the plan does first.</summary>
    private string WhyLate(Calendar calendar)
    {
        Journey last = journeys.MaxBy(journey => journey.Delivery.Stop.Depart)!;
        double opens = Site.Windows()[0].Open;
        if (opens > 0 && opens >= demand.Due)
        {
            return $"{Paper.Name(Site)} opens at {calendar.At(opens)}";
        }

        Stop drop = last.Delivery.Stop;
        if (demand.NotBefore > 0 && drop.Start <= demand.NotBefore + Calendar.Tolerance)
        {
            string unloading = Paper.Duration(drop.Depart - drop.Start);
            return $"its slot opens at {calendar.At(demand.NotBefore)}, and unloading takes {unloading}";
        }

        Site source = last.Pickup.Site;
        double supplied =
            last.Trailer?.End + Product.TransferTime ?? book.SupplyAt(source.Id, demand.Product)?.Ready ?? 0;
        double ready = Math.Max(source.Windows()[0].Open, supplied);
        double drive = book.Index.TravelTime(last.Delivery.Truck, source.Id, demand.Site);
        if (double.IsFinite(drive) && ready + drive > demand.Due)
        {
            string trailer = last.Trailer is null ? "" : $"it comes on trailer {last.Trailer.Name}, so ";
            return $"{trailer}it can be loaded at {Paper.Name(source)} from {calendar.At(ready)}, "
                + $"and the drive takes {drive:0} min";
        }

        (_, _, TracedStop from, TracedStop to, _) = last.Shipments[^1];
        int before = to.Number - from.Number - 1;
        string stops = before > 0 ? $", makes {before} other {(before == 1 ? "stop" : "stops")} first" : "";
        string end =
            to.Stop.Start - to.Stop.Arrive >= 1
                ? $"waits at {Paper.Name(Site)} until {calendar.At(to.Stop.Start)}"
                : $"arrives at {calendar.At(to.Stop.Arrive)}";
        return $"{to.TruckName} leaves {Paper.Name(from.Site)} with it at {calendar.At(from.End)}{stops}, and {end}";
    }
}

internal enum OrderStatus
{
    Cancelled,
    OnTime,
    Late,
    PartlyServed,
    Unserved,
}
