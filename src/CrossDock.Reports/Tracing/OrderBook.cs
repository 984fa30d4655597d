using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>An instance's supply and demand by site and product.</summary>
internal sealed class OrderBook(Instance instance)
{
    private readonly Dictionary<(string, string), Demand> demand = instance.Demand.ToDictionary(row => (row.Site, row.Product));
    private readonly Dictionary<(string, string), Supply> supply = instance.Supply.ToDictionary(row => (row.Site, row.Product));

    public Instance Instance => instance;

    public InstanceIndex Index { get; } = new(instance);

    /// <summary>The rows of supply of each product.</summary>
    public ILookup<string, Supply> Sources { get; } = instance.Supply.ToLookup(row => row.Product);

    public bool HasWeights { get; } = instance.Products.Any(product => product.Weight > 0);

    public Demand? DemandAt(string site, string product) => demand.GetValueOrDefault((site, product));

    public Supply? SupplyAt(string site, string product) => supply.GetValueOrDefault((site, product));
}
