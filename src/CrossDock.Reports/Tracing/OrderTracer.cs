using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// Follows each delivery back through the docks to where it was picked up. A dock, like a truck, gives out first what it had first.
/// </summary>
internal sealed class OrderTracer
{
    private static readonly Comparer<Receipt> ByEnd = Comparer<Receipt>.Create((a, b) => a.End.CompareTo(b.End));

    private readonly OrderBook book;
    private readonly ILookup<Demand, Shipment> deliveries;

    /// <summary>For each shipment that leaves a dock, the dock's receipts of that product, and the first unit that it takes.</summary>
    private readonly Dictionary<Shipment, (Receipt[] Receipts, long First)> drawn = new(ReferenceEqualityComparer.Instance);

    public OrderTracer(OrderBook book, IReadOnlyList<TracedTour> tours)
    {
        this.book = book;
        Shipment[] all = [.. tours.SelectMany(tour => tour.Shipments)];
        deliveries = all.Where(goods => goods.Order is not null)
            .ToLookup<Shipment, Demand>(goods => goods.Order!, ReferenceEqualityComparer.Instance);
        ILookup<(string, string), Shipment> received =
            all.Where(goods => goods.Order is null).ToLookup(goods => (goods.To.Site.Id, goods.Product.Id));
        foreach (IGrouping<(string Dock, string Product), Shipment> given in
            all.Where(goods => goods.From.Site.Kind == SiteKind.Dock).GroupBy(goods => (goods.From.Site.Id, goods.Product.Id)))
        {
            Receipt[] receipts = Receipts(received[given.Key], book.SupplyAt(given.Key.Dock, given.Key.Product));
            long first = 0;
            foreach (Shipment goods in given.OrderBy(goods => goods.From.Stop.Start))
            {
                drawn[goods] = (receipts, first);
                first += goods.Quantity;
            }
        }
    }

    public TracedOrder[] Trace(IReadOnlyList<UnservedOrder> unserved)
    {
        ILookup<(string, string), string> reasons = unserved.ToLookup(row => (row.Site, row.Product), row => row.Reason);
        return [.. book.Instance.Demand.Select(demand =>
        {
            List<Journey> journeys = [];
            foreach (Shipment last in deliveries[demand])
            {
                FollowBack(last, journeys);
            }

            return new TracedOrder(book, demand, journeys, string.Join("; ", reasons[(demand.Site, demand.Product)].Distinct()));
        })];
    }

    private static Receipt[] Receipts(IEnumerable<Shipment> brought, Supply? stock)
    {
        IEnumerable<(double Ready, int Quantity, Shipment? Goods)> lots =
            brought.Select(goods => (goods.To.Stop.Depart + goods.Product.TransferTime, goods.Quantity, (Shipment?)goods));
        long total = 0;
        return [.. (stock is { Quantity: > 0 } ? lots.Append((stock.Ready, stock.Quantity, null)) : lots).OrderBy(lot => lot.Ready)
            .Select(lot => new Receipt(lot.Goods, total, total += lot.Quantity))];
    }

    private void FollowBack(Shipment last, List<Journey> journeys)
    {
        // Each entry is a range of the units of a journey's first shipment so far.
        Stack<(Shipment[] Path, long Start, long End)> open = new([([last], 0, last.Quantity)]);
        while (open.TryPop(out (Shipment[] Path, long Start, long End) part))
        {
            if (!drawn.TryGetValue(part.Path[0], out (Receipt[] Receipts, long First) source))
            {
                journeys.Add(new((int)(part.End - part.Start), part.Path));
                continue;
            }

            long start = source.First + part.Start, end = source.First + part.End;
            int found = Array.BinarySearch(source.Receipts, new(null, 0, start + 1), ByEnd);
            foreach (Receipt receipt in source.Receipts.Skip(found < 0 ? ~found : found).TakeWhile(receipt => receipt.Start < end))
            {
                long from = Math.Max(start, receipt.Start) - receipt.Start, to = Math.Min(end, receipt.End) - receipt.Start;
                if (receipt.Goods is null)
                {
                    journeys.Add(new((int)(to - from), part.Path));
                }
                else
                {
                    open.Push(([receipt.Goods, .. part.Path], from, to));
                }
            }
        }
    }

    /// <summary>A range of all the units of a product that a dock has had. Stock comes with no shipment.</summary>
    private readonly record struct Receipt(Shipment? Goods, long Start, long End);
}
