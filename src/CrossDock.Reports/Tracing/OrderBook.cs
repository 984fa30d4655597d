using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>An instance's supply and demand by site and product.</summary>
internal sealed class OrderBook(Instance instance)
{
    private readonly Dictionary<(string, string), Demand> demand = instance.Demand.ToDictionary(row =>
        (row.Site, row.Product)
    );
    private readonly Dictionary<(string, string), Supply> supply = instance.Supply.ToDictionary(row =>
        (row.Site, row.Product)
    );
    private readonly ILookup<string?, Supply> byTrailer = instance.Supply.ToLookup(row => row.Trailer);

    public Instance Instance => instance;

    public ReportUnits Measures { get; } = ReportUnits.Of(instance.Units);

    public IReadOnlyDictionary<string, Trailer> Trailers { get; } =
        instance.Trailers.ToDictionary(trailer => trailer.Id);

    public InstanceIndex Index { get; } = new(instance);

    /// <summary>The rows of supply of each product.</summary>
    public ILookup<string, Supply> Sources { get; } = instance.Supply.ToLookup(row => row.Product);

    public bool HasWeights { get; } = instance.Products.Any(product => product.Weight > 0);

    /// <summary>For a table, which has no weights if the instance has none.</summary>
    public double? Kilograms(TracedLoad load) => HasWeights ? Math.Round(load.Weight, 3) : null;

    public Goods[] GoodsOn(Trailer trailer) =>
        [.. byTrailer[trailer.Id].Where(row => row.Quantity > 0).Select(row => new Goods(row.Product, row.Quantity))];

    public Demand? DemandAt(string site, string product) => demand.GetValueOrDefault((site, product));

    public Supply? SupplyAt(string site, string product) => supply.GetValueOrDefault((site, product));
}
