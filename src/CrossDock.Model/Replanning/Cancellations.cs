namespace CrossDock.Model;

/// <summary>The orders that a day's plans have had, and that its instance no longer wants.</summary>
internal static class Cancellations
{
    /// <summary>Each with the quantity that was ordered.</summary>
    /// <param name="earlier">Those that were known before <paramref name="driven"/> was made.</param>
    public static Demand[] Of(Instance instance, Plan driven, IEnumerable<Demand> earlier)
    {
        HashSet<(string, string)> wanted =
        [
            .. instance.Demand.Where(row => row.Quantity > 0).Select(row => (row.Site, row.Product)),
        ];

        // All that a plan leaves at a site is for an order, unless it is returned.
        IEnumerable<(string Site, string Product, int Units)> lots =
        [
            .. from stop in driven.Trucks.SelectMany(tour => tour.Stops)
            from line in stop.Changes()
            select (stop.Site, line.Product, -line.Units),
            .. driven.Returned.Select(row => (row.Site, row.Product, -row.Quantity)),
            .. driven.Unserved.Select(row => (row.Site, row.Product, row.Quantity)),
        ];
        IEnumerable<Demand> planned =
            from lot in lots
            group (long)lot.Units by (lot.Site, lot.Product) into units
            where units.Sum() > 0
            select new Demand(units.Key.Site, units.Key.Product, (int)Math.Min(units.Sum(), int.MaxValue));
        return
        [
            .. earlier
                .UnionBy(planned, row => (row.Site, row.Product))
                .Where(row => !wanted.Contains((row.Site, row.Product))),
        ];
    }
}
