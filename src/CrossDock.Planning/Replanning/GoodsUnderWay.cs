using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>The truck that carries some goods, or the dock that they were brought to.</summary>
internal readonly record struct Holder(string Name, bool IsTruck);

/// <summary>
/// Goods that have left their source: which of them must still reach an order, and which go back to a dock.
/// </summary>
internal sealed class GoodsUnderWay
{
    private readonly Dictionary<(Holder Holder, string Product), int> bound = [];
    private readonly Dictionary<(Holder Holder, string Product), int> spare = [];
    private readonly Dictionary<string, long> owed;

    public GoodsUnderWay(Situation day, Concessions concessions)
    {
        owed = day
            .Index.Instance.Demand.AggregateBy(
                row => row.Product,
                0L,
                (sum, row) => sum + day.Owed(row.Site, row.Product)
            )
            .ToDictionary();
        (Holder Holder, string Product, int Units)[] all =
        [
            .. day.Waiting.Select(lot => (new Holder(lot.Dock, false), lot.Product, lot.Units)),
            .. day.Trucks.SelectMany(
                truck => truck.Cargo,
                (truck, line) => (new Holder(truck.Name, true), line.Key, line.Value)
            ),
        ];
        foreach ((Holder holder, string product, int units) in all)
        {
            bound[(holder, product)] = units;
            owed[product] = owed.GetValueOrDefault(product) - units;
        }

        if (concessions.Granted is not null)
        {
            return;
        }

        foreach ((Holder holder, string product, int units) in concessions.Goods)
        {
            Spare(holder, product, units);
        }

        // Where more is under way than is wanted, first the goods that were going to a cancelled order, then those that
        // lie at a dock.
        foreach (
            (Holder holder, string product, int units) in day
                .Trucks.SelectMany(truck => Unwanted(day, truck))
                .Concat(all)
        )
        {
            Spare(holder, product, (int)Math.Clamp(-owed.GetValueOrDefault(product), 0, units));
        }
    }

    public IEnumerable<(Holder Holder, string Product, int Units)> AllBound =>
        bound.Where(lot => lot.Value > 0).Select(lot => (lot.Key.Holder, lot.Key.Product, lot.Value));

    public IEnumerable<(Holder Holder, string Product, int Units)> AllSpare =>
        spare.Where(lot => lot.Value > 0).Select(lot => (lot.Key.Holder, lot.Key.Product, lot.Value));

    public int BoundOn(string truck, string product) => bound.GetValueOrDefault((new(truck, true), product));

    /// <summary>The units that orders are owed beyond what is under way.</summary>
    public long ToFetch(string product) => owed.GetValueOrDefault(product);

    private static IEnumerable<(Holder, string, int)> Unwanted(Situation day, TruckState truck) =>
        from stop in truck.Ahead
        where !day.Index.SiteNumbers.ContainsKey(stop.Site) || day.Index.Site(stop.Site).Kind != SiteKind.Dock
        from line in stop.Unload
        select (
            new Holder(truck.Name, true),
            line.Product,
            Math.Max(0, line.Quantity - day.Owed(stop.Site, line.Product))
        );

    private void Spare(Holder holder, string product, int most)
    {
        if (Math.Min(most, bound.GetValueOrDefault((holder, product))) is var units and > 0)
        {
            bound[(holder, product)] -= units;
            spare[(holder, product)] = spare.GetValueOrDefault((holder, product)) + units;
            owed[product] += units;
        }
    }
}
