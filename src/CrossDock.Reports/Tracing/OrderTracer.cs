using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// Follows each delivery back through the docks to where it was picked up. A dock gives out first what it had first.
/// </summary>
internal sealed class OrderTracer
{
    private static readonly Comparer<Receipt> ByEnd = Comparer<Receipt>.Create((a, b) => a.End.CompareTo(b.End));

    private readonly OrderBook book;
    private readonly Dictionary<string, TracedTrailer> trailers;
    private readonly ILookup<Demand, TracedShipment> deliveries;
    private readonly ILookup<(string, string), TracedShipment> collected;

    /// <summary>
    /// For each shipment that leaves a dock, the dock's receipts of that product, and the first unit that it takes.
    /// </summary>
    private readonly Dictionary<TracedShipment, (Receipt[] Receipts, long First)> drawn = new(
        ReferenceEqualityComparer.Instance
    );

    public OrderTracer(OrderBook book, IReadOnlyList<TracedTour> tours, IReadOnlyList<TracedTrailer> trailers)
    {
        this.book = book;
        this.trailers = trailers.ToDictionary(trailer => trailer.Name);
        TracedShipment[] all = [.. tours.SelectMany(tour => tour.Shipments)];
        deliveries = all.Where(goods => goods.Order is not null)
            .ToLookup<TracedShipment, Demand>(goods => goods.Order!, ReferenceEqualityComparer.Instance);
        collected = all.Where(goods => goods.From.Site.Kind == SiteKind.Customer)
            .ToLookup(goods => (goods.From.Site.Id, goods.Product.Id));
        ILookup<(string, string), TracedShipment> received = all.Where(goods => goods.Order is null)
            .ToLookup(goods => (goods.To.Site.Id, goods.Product.Id));
        foreach (
            IGrouping<(string Dock, string Product), TracedShipment> given in all.Concat(
                    tours.SelectMany(tour => tour.Stranded)
                )
                .Where(goods => goods.From.Site.Kind == SiteKind.Dock)
                .GroupBy(goods => (goods.From.Site.Id, goods.Product.Id))
        )
        {
            Receipt[] receipts = Receipts(received[given.Key], book.SupplyAt(given.Key.Dock, given.Key.Product));
            long first = 0;
            foreach (TracedShipment goods in given.OrderBy(goods => goods.From.Stop.Start))
            {
                drawn[goods] = (receipts, first);
                first += goods.Quantity;
            }
        }
    }

    public TracedOrder[] Trace(Plan plan, ReplanDigest? digest)
    {
        ILookup<(string, string), string> reasons = plan.Unserved.ToLookup(
            row => (row.Site, row.Product),
            row => row.Reason
        );
        ILookup<(string, string), string> delays = (digest?.Delayed ?? []).ToLookup(
            row => (row.Site, row.Product),
            row => row.Why
        );
        IReadOnlyList<Demand> cancelled = digest?.Cancelled ?? [];
        ILookup<(string, string), Demand> ordered = cancelled.ToLookup(row => (row.Site, row.Product));
        IEnumerable<Demand> removed =
            from row in cancelled
            where book.DemandAt(row.Site, row.Product) is null
            select row with
            {
                Quantity = 0,
            };
        return
        [
            .. book
                .Instance.Demand.Concat(removed)
                .Select(demand =>
                {
                    List<Journey> journeys = [];
                    foreach (TracedShipment last in deliveries[demand])
                    {
                        FollowBack(last, journeys);
                    }

                    IEnumerable<string> why =
                        demand.Quantity > 0
                            ? reasons[(demand.Site, demand.Product)].Distinct()
                            : ordered[(demand.Site, demand.Product)]
                                .Select(order => $"{order.Quantity} had been ordered");
                    bool isShort = journeys.Sum(journey => journey.Quantity) < demand.Quantity;
                    return new TracedOrder(book, demand, journeys, string.Join("; ", why))
                    {
                        Delay = delays[(demand.Site, demand.Product)].FirstOrDefault(),
                        Uncollected = isShort ? [.. Uncollected(demand.Product)] : [],
                    };
                }),
        ];
    }

    /// <summary>All that changes trucks at a dock, or comes there on a trailer and goes on.</summary>
    public IEnumerable<Transfer> Transfers() =>
        from goods in drawn.Keys
        from part in Sources(goods, 0, goods.Quantity)
        let unloading = (IDoorUse?)part.Receipt.Goods?.To ?? part.Receipt.Trailer
        where unloading is not null
        select new Transfer(unloading, goods.From, goods.Product, (int)(part.End - part.Start));

    /// <summary>The customers that are left with returns of a product.</summary>
    private IEnumerable<Site> Uncollected(string product) =>
        from row in book.Sources[product]
        let site = book.Index.Site(row.Site)
        where site.Kind == SiteKind.Customer
        where collected[(row.Site, product)].Sum(goods => goods.Quantity) < row.Quantity
        select site;

    private Receipt[] Receipts(IEnumerable<TracedShipment> brought, Supply? stock)
    {
        List<(double Ready, int Quantity, TracedShipment? Goods, TracedTrailer? Trailer)> lots =
        [
            .. brought.Select(goods =>
                (goods.To.End + goods.Product.TransferTime, goods.Quantity, goods, (TracedTrailer?)null)
            ),
        ];
        if (stock is { Quantity: > 0 })
        {
            TracedTrailer? trailer = stock.Trailer is null ? null : trailers[stock.Trailer];
            double ready = trailer?.End + book.Index.Product(stock.Product).TransferTime ?? stock.Ready;
            lots.Add((ready, stock.Quantity, null, trailer));
        }

        long total = 0;
        return
        [
            .. lots.OrderBy(lot => lot.Ready)
                .Select(lot => new Receipt(lot.Goods, lot.Trailer, total, total += lot.Quantity)),
        ];
    }

    /// <summary>
    /// For a range of the units of a shipment that leaves a dock: the same units in each receipt that has some.
    /// </summary>
    private IEnumerable<(Receipt Receipt, long Start, long End)> Sources(TracedShipment goods, long from, long to)
    {
        (Receipt[] receipts, long first) = drawn[goods];
        long start = first + from;
        long end = first + to;
        int found = Array.BinarySearch(receipts, new(null, null, 0, start + 1), ByEnd);
        return receipts
            .Skip(found < 0 ? ~found : found)
            .TakeWhile(receipt => receipt.Start < end)
            .Select(receipt =>
                (receipt, Math.Max(start, receipt.Start) - receipt.Start, Math.Min(end, receipt.End) - receipt.Start)
            );
    }

    private void FollowBack(TracedShipment last, List<Journey> journeys)
    {
        // Each entry is a range of the units of a journey's first shipment so far.
        Stack<(TracedShipment[] Path, long Start, long End)> open = new([([last], 0, last.Quantity)]);
        while (open.TryPop(out (TracedShipment[] Path, long Start, long End) part))
        {
            if (!drawn.ContainsKey(part.Path[0]))
            {
                journeys.Add(new((int)(part.End - part.Start), part.Path, null));
                continue;
            }

            foreach ((Receipt receipt, long from, long to) in Sources(part.Path[0], part.Start, part.End))
            {
                if (receipt.Goods is null)
                {
                    journeys.Add(new((int)(to - from), part.Path, receipt.Trailer));
                }
                else
                {
                    open.Push(([receipt.Goods, .. part.Path], from, to));
                }
            }
        }
    }

    /// <summary>
    /// A range of all the units of a product that a dock has had. Stock has no shipment, and may have a trailer.
    /// </summary>
    private readonly record struct Receipt(TracedShipment? Goods, TracedTrailer? Trailer, long Start, long End);
}
