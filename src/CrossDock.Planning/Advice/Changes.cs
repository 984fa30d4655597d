using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>An order whose quantity differs from what the old plans were made for; 0 stands for no order.</summary>
internal sealed record OrderChange(string Customer, string Product, long Before, long Now);

/// <summary>
/// How an instance differs from the one that a front was made for, as far as the front's plans show it.
/// </summary>
/// <param name="Plans">The number of old plans.</param>
/// <param name="StillValid">How many of them keep every rule as they are.</param>
/// <param name="Orders">Added, cancelled or of another quantity.</param>
/// <param name="TrucksGone">Used by an old plan, and no longer in the fleet.</param>
/// <param name="SitesGone">Visited by an old plan, and no longer among the sites.</param>
/// <param name="BrokenRules">
/// What else is wrong now with the old recommended plan, or failing that with another.
/// </param>
internal sealed record Changes(
    int Plans,
    int StillValid,
    IReadOnlyList<OrderChange> Orders,
    IReadOnlyList<string> TrucksGone,
    IReadOnlyList<string> SitesGone,
    IReadOnlyList<Fault> BrokenRules
)
{
    /// <param name="old">A front with at least one plan.</param>
    /// <param name="instance">The instance as it is now.</param>
    public static Changes Since(Front old, Instance instance)
    {
        InstanceIndex index = new(instance);
        PlanValidator validator = new(index);
        Tour[] tours = [.. old.Plans.SelectMany(plan => plan.Trucks)];
        Plan[] invalid =
        [
            .. old
                .Plans.Where(plan => validator.Assess(plan, old.Partial).Faults.Count > 0)
                .OrderBy(plan => plan.Id != old.Recommended),
        ];
        return new(
            old.Plans.Count,
            old.Plans.Count - invalid.Length,
            OrderChanges(old.Plans[0], instance),
            [
                .. tours
                    .Select(tour => tour.Truck)
                    .Distinct()
                    .Where(truck => !index.TrucksByName.ContainsKey(truck))
                    .Order(StringComparer.Ordinal),
            ],
            [
                .. tours
                    .SelectMany(tour => tour.Stops)
                    .Select(stop => stop.Site)
                    .Distinct()
                    .Where(site => !index.SiteNumbers.ContainsKey(site)),
            ],
            invalid.Select(plan => OtherFaults(plan, validator)).FirstOrDefault(faults => faults.Length > 0) ?? []
        );
    }

    /// <summary>What each site got for itself.</summary>
    public static IEnumerable<(string Truck, string Customer, Goods Goods)> Deliveries(Plan plan)
    {
        // What is unloaded at a dock on its way is loaded there again, and what is delivered never is.
        HashSet<(string, string)> loaded =
        [
            .. plan
                .Trucks.SelectMany(tour => tour.Stops)
                .SelectMany(stop => stop.Load, (stop, goods) => (stop.Site, goods.Product)),
        ];
        return from tour in plan.Trucks
            from stop in tour.Stops
            from goods in stop.Unload
            where !loaded.Contains((stop.Site, goods.Product))
            select (tour.Truck, stop.Site, goods);
    }

    private static OrderChange[] OrderChanges(Plan old, Instance instance)
    {
        Dictionary<(string Customer, string Product), long> before = Deliveries(old)
            .Select(drop => (Site: drop.Customer, drop.Goods.Product, drop.Goods.Quantity))
            .Concat(old.Unserved.Select(order => (order.Site, order.Product, order.Quantity)))
            .AggregateBy(order => (order.Site, order.Product), 0L, (sum, order) => sum + order.Quantity)
            .ToDictionary();
        Dictionary<(string Customer, string Product), long> now = instance.Demand.ToDictionary(
            row => (row.Site, row.Product),
            row => (long)row.Quantity
        );
        return
        [
            .. now
                .Keys.Union(before.Keys)
                .Select(key => new OrderChange(
                    key.Customer,
                    key.Product,
                    before.GetValueOrDefault(key),
                    now.GetValueOrDefault(key)
                ))
                .Where(change => change.Before != change.Now),
        ];
    }

    /// <summary>The faults that a missing truck, site, product or order does not explain already.</summary>
    private static Fault[] OtherFaults(Plan plan, PlanValidator validator) =>
        [
            .. validator
                .Assess(plan, partial: false)
                .Faults.Where(fault => fault.Kind == FaultKind.Rule)
                .Select(fault => fault with { Place = $"old plan {plan.Id}, {fault.Place}" }),
        ];
}
