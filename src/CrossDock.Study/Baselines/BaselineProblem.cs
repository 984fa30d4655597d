using CrossDock.Model;

namespace CrossDock.Study.Baselines;

/// <summary>A supply or demand row of one site. <paramref name="Row"/> is its place in the instance's list.</summary>
internal readonly record struct BaselineRow(int Row, int Product, double Size);

/// <summary>
/// The instance in the arrays that the baselines' decoder reads. Sites go by their numbers in the instance.
/// </summary>
internal sealed class BaselineProblem
{
    public BaselineProblem(InstanceIndex index)
    {
        Index = index;
        Instance instance = index.Instance;
        Sites = [.. instance.Sites];
        Products = [.. instance.Products];
        Trucks =
        [
            .. instance.Trucks.SelectMany(truck =>
                truck.Names().Select(name => (name, truck, index.SiteNumbers[index.HomeOf(truck)]))
            ),
        ];
        Docks = OfKind(SiteKind.Dock);
        Suppliers = OfKind(SiteKind.Supplier);
        Customers = OfKind(SiteKind.Customer);
        Distances = [.. Sites.Select((_, from) => Sites.Select((_, to) => index.Distance(from, to)).ToArray())];
        SupplyAt = BySite(instance.Supply.Select(row => (row.Site, row.Product)));
        DemandAt = BySite(instance.Demand.Select(row => (row.Site, row.Product)));
        Supplied = [.. instance.Supply.Select(row => row.Quantity)];
        Demanded = [.. instance.Demand.Select(row => row.Quantity)];
        Due = [.. instance.Demand.Select(row => row.Due ?? double.PositiveInfinity)];
        DemandByProduct = new long[Products.Length];
        foreach (BaselineRow row in DemandAt.SelectMany(rows => rows))
        {
            DemandByProduct[row.Product] += Demanded[row.Row];
        }
    }

    public InstanceIndex Index { get; }

    public Site[] Sites { get; }

    public Product[] Products { get; }

    public (string Name, Truck Kind, int Home)[] Trucks { get; }

    public int[] Docks { get; }

    public int[] Suppliers { get; }

    public int[] Customers { get; }

    public double[][] Distances { get; }

    public BaselineRow[][] SupplyAt { get; }

    public BaselineRow[][] DemandAt { get; }

    public int[] Supplied { get; }

    public int[] Demanded { get; }

    public double[] Due { get; }

    public long[] DemandByProduct { get; }

    private int[] OfKind(SiteKind kind) =>
        [.. Enumerable.Range(0, Sites.Length).Where(site => Sites[site].Kind == kind)];

    private BaselineRow[][] BySite(IEnumerable<(string Site, string Product)> rows)
    {
        ILookup<string, BaselineRow> bySite = rows.Index()
            .ToLookup(
                row => row.Item.Site,
                row => new BaselineRow(
                    row.Index,
                    Index.ProductNumbers[row.Item.Product],
                    Index.Product(row.Item.Product).Size
                )
            );
        return [.. Sites.Select(site => bySite[site.Id].ToArray())];
    }
}
