namespace CrossDock.Model;

/// <summary>An instance's supply and demand, by site and product.</summary>
internal sealed class Quantities(Instance instance)
{
    public Dictionary<(string Site, string Product), Supply> Supply { get; } =
        instance.Supply.ToDictionary(row => (row.Site, row.Product));

    public Dictionary<(string Site, string Product), Demand> Demand { get; } =
        instance.Demand.ToDictionary(row => (row.Site, row.Product));
}
