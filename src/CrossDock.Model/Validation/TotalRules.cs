using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>What the lists of an instance must hold at least, and may add up to at most.</summary>
internal static class TotalRules
{
    public const string NoDemand = "asks for nothing; at least one row needs a quantity above 0";

    public static IEnumerable<InstanceFault> Faults(Instance instance)
    {
        return Missing(instance)
            .Concat(Fleet(instance))
            .Concat(Units("supply", instance.Supply.Select(row => (row.Product, row.Quantity))))
            .Concat(Units("demand", instance.Demand.Select(row => (row.Product, row.Quantity))))
            .Concat(FullLoads(instance));
    }

    private static IEnumerable<InstanceFault> Missing(Instance instance)
    {
        if (instance.Sites.All(site => site.Kind is SiteKind.Supplier or SiteKind.Customer))
        {
            yield return new(new("sites"), "has no dock; at least one site must be of kind dock");
        }

        if (instance.Products.Count == 0)
        {
            yield return new(new("products"), "is empty; at least one product is needed");
        }

        // A day under way may have had all its orders cancelled.
        if (instance.Demand.Count == 0)
        {
            yield return new(new("demand"), NoDemand);
        }

        if (instance.Trucks.Count == 0)
        {
            yield return new(new("trucks"), "is empty; at least one truck is needed");
        }
    }

    // Here and below, a value that is out of range by itself has been reported already.
    private static IEnumerable<InstanceFault> Fleet(Instance instance)
    {
        long trucks = instance
            .Trucks.Where(truck => truck.Count > 0 && truck.Count <= Limits.Trucks)
            .Sum(truck => (long)truck.Count);
        return trucks > Limits.Trucks
            ? [new(new("trucks"), $"has {Count(trucks)} trucks in all; at most {Count(Limits.Trucks)} are accepted")]
            : [];
    }

    private static IEnumerable<InstanceFault> Units(string list, IEnumerable<(string Product, int Quantity)> rows) =>
        from total in rows.AggregateBy(row => row.Product, 0L, (sum, row) => sum + InRange(row.Quantity))
        where total.Value > Limits.Units
        select new InstanceFault(
            new(list),
            $"has {Count(total.Value)} units of {Quote(total.Key)} in all; at most {Count(Limits.Units)} are accepted"
        );

    private static IEnumerable<InstanceFault> FullLoads(Instance instance)
    {
        double largest = instance.Trucks.Select(truck => truck.Capacity).DefaultIfEmpty().Max();
        double strongest = instance
            .Trucks.Select(truck => truck.MaxWeight ?? double.PositiveInfinity)
            .DefaultIfEmpty()
            .Max();

        // A unit that fits no truck is not bad input but a proof that no plan exists, so it counts as one load.
        Dictionary<string, double> shares = instance
            .Products.Where(product => Math.Max(product.Size, product.Weight) <= Limits.Number)
            .DistinctBy(product => product.Id)
            .ToDictionary(
                product => product.Id,
                product =>
                    Math.Min(1, Math.Max(product.Size / largest, product.Weight > 0 ? product.Weight / strongest : 0))
            );
        double loads = instance.Demand.Sum(row => InRange(row.Quantity) * shares.GetValueOrDefault(row.Product));
        if (largest > 0 && loads > Limits.FullLoads)
        {
            string times = Count((long)Math.Ceiling(loads));
            yield return new(
                new("demand"),
                $"fills the largest truck {times} times; the limit is {Count(Limits.FullLoads)} full loads"
            );
        }
    }

    private static int InRange(int quantity) => quantity > 0 && quantity <= Limits.Units ? quantity : 0;
}
