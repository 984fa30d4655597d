using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Units that come off a truck or a trailer at a dock, and the stop that loads them again.</summary>
internal sealed record Transfer(IDoorUse From, TracedStop To, Product Product, int Quantity);

/// <summary>What becomes of some of the goods of one unloading at a dock.</summary>
/// <param name="Loading">The stop that takes them on; null if none does.</param>
/// <param name="Delivered">Whether the dock itself ordered them.</param>
internal sealed record Onward(
    TracedStop? Loading,
    bool Delivered,
    IReadOnlyList<(Product Product, long Quantity)> Goods
);

/// <summary>Says for each unit that is unloaded at a dock which truck takes it on.</summary>
internal sealed class Transfers(OrderBook book, IEnumerable<Transfer> all)
{
    private readonly ILookup<IDoorUse, Transfer> byUnloading = all.ToLookup(transfer => transfer.From);

    /// <summary>What is needed soonest comes first, and last what no truck takes.</summary>
    public IEnumerable<Onward> Of(IDoorUse unloading)
    {
        if (unloading.Loads)
        {
            return [];
        }

        Dictionary<string, long> taken = byUnloading[unloading]
            .AggregateBy(transfer => transfer.Product.Id, 0L, (sum, transfer) => sum + transfer.Quantity)
            .ToDictionary();
        IEnumerable<Onward> loaded =
            from transfer in byUnloading[unloading]
            orderby transfer.To.Start
            group transfer by transfer.To into load
            let goods = load.GroupBy(
                part => part.Product,
                (product, parts) => (product, parts.Sum(part => (long)part.Quantity))
            )
            select new Onward(load.Key, Delivered: false, [.. goods]);
        IEnumerable<Onward> kept =
            from goods in unloading.Goods
            let left = goods.Quantity - taken.GetValueOrDefault(goods.Product)
            where left > 0
            let isOrdered = book.DemandAt(unloading.Site.Id, goods.Product) is not null
            group (book.Index.Product(goods.Product), left) by isOrdered into rest
            select new Onward(null, rest.Key, [.. rest]);
        return loaded.Concat(kept);
    }
}
