using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Units of a product at a site. At a source, <paramref name="Needed"/> are those that no other source can stand in
/// for.
/// </summary>
/// <param name="Ready">It is handled no sooner.</param>
internal readonly record struct Lot(int Site, long Units, long Needed, double Ready = 0, double? Due = null);

/// <summary>A product that must be delivered, with where it is and where it must go.</summary>
internal sealed record Flow(Product Product, Lot[] Sources, Lot[] Orders)
{
    public long Wanted { get; } = Orders.Sum(order => order.Units);
}

/// <summary>
/// The handling that every plan must do, whatever its routes. Orders with a drop cost are no part of it.
/// </summary>
internal sealed class Workload
{
    private readonly ILookup<string, Supply> supply;
    private readonly InstanceIndex index;
    private readonly Dictionary<string, double> unloaded;
    private readonly double[] loadings,
        unloadings,
        handling;
    private readonly double largestPayload;
    private readonly int fleet;

    public Workload(InstanceIndex index)
    {
        this.index = index;
        Instance = index.Instance;
        LargestTruck = Instance.Trucks.Max(truck => truck.Capacity);
        largestPayload = Instance.Trucks.Max(truck => truck.MaxWeight ?? double.PositiveInfinity);
        fleet = Instance.Trucks.Sum(truck => truck.Count);
        unloaded = Instance.Trailers.ToDictionary(
            trailer => trailer.Id,
            trailer => EarliestStart(index, trailer) + trailer.Minutes
        );
        supply = Instance.Supply.Where(row => row.Quantity > 0).ToLookup(row => row.Product);
        Flows =
        [
            .. Instance
                .Demand.Where(row => row is { Quantity: > 0, DropCost: null })
                .GroupBy(row => row.Product)
                .Select(FlowOf),
        ];
        handling = new double[Instance.Sites.Count];
        loadings = StopsFor(flow => flow.Sources, product => product.LoadTime);
        unloadings = StopsFor(flow => flow.Orders, product => product.UnloadTime);
        DeliveryRuns = FullLoads(Flows.Select(flow => (flow.Product, UnitsAt(flow.Orders, SiteKind.Customer))));
        PickupRuns = FullLoads(
            Flows.Select(flow => (flow.Product, Math.Max(0, flow.Wanted - UnitsAt(flow.Sources, SiteKind.Dock))))
        );
        bool Gives(SiteKind kind) => Instance.Supply.Any(row => index.Site(row.Site).Kind == kind);
        LoadsComeFirst =
            !Gives(SiteKind.Customer)
            && !(Instance.Rules.Backhaul && Gives(SiteKind.Supplier))
            && Instance.Demand.All(row => index.Site(row.Site).Kind != SiteKind.Supplier);
    }

    public Instance Instance { get; }

    public Flow[] Flows { get; }

    public double LargestTruck { get; }

    /// <summary>Whether every trip, from dock to dock, does all its loading before any unloading.</summary>
    public bool LoadsComeFirst { get; }

    /// <summary>
    /// Where loads come first, the fewest unbroken runs of customer stops: nothing is loaded within one.
    /// </summary>
    public double DeliveryRuns { get; }

    /// <summary>Where loads come first, the fewest unbroken runs of supplier stops.</summary>
    public double PickupRuns { get; }

    public static double EarliestStart(InstanceIndex index, Trailer trailer) =>
        TrailerCheck.Earliest(trailer, index.Site(trailer.Site)) ?? trailer.Arrive;

    public IEnumerable<Lot> Sources(string product, long spare = long.MaxValue) =>
        supply[product]
            .Select(row => new Lot(
                index.SiteNumbers[row.Site],
                row.Quantity,
                Math.Max(0, row.Quantity - spare),
                Ready(row)
            ));

    /// <summary>A clause that names the trailer which brings a product, if it has no other source.</summary>
    public string OnTrailer(string product) =>
        supply[product].ToArray() is [{ Trailer: { } id } row]
            ? $"; the goods come on trailer {Wording.Quote(id)}, "
                + $"and are ready at {PlanWords.Time(Ready(row), Instance)} at the earliest"
            : "";

    /// <summary>The fewest stops that handle goods at the site.</summary>
    public double Stops(int site) => loadings[site] + unloadings[site];

    /// <summary>The fewest legs into sites of that kind; an unloading and a loading may share one.</summary>
    public double Visits(SiteKind kind) =>
        Instance
            .Sites.Index()
            .Where(site => site.Item.Kind == kind)
            .Sum(site => Math.Max(loadings[site.Index], unloadings[site.Index]));

    /// <summary>The most trucks that can be served there at once.</summary>
    public int Doors(int site) => Math.Min(Instance.Sites[site].DoorLimit ?? fleet, fleet);

    /// <summary>The fewest minutes for which the site's doors are taken, all doors together.</summary>
    public double DoorMinutes(int site) => handling[site] + Stops(site) * Instance.Sites[site].StopTime;

    /// <summary>
    /// The fewest minutes of handling in all: each unit is loaded at a source, and unloaded where it is wanted.
    /// </summary>
    public double HandlingMinutes() =>
        Flows.Sum(flow =>
            flow.Wanted * flow.Product.LoadTime * flow.Sources.Select(Factor).DefaultIfEmpty().Min()
            + flow.Product.UnloadTime * flow.Orders.Sum(order => order.Units * Factor(order))
        ) + Instance.Sites.Index().Sum(site => Stops(site.Index) * site.Item.StopTime);

    private double Ready(Supply row) =>
        row.Trailer is null ? row.Ready : unloaded[row.Trailer] + index.Product(row.Product).TransferTime;

    private double Factor(Lot lot) => Instance.Sites[lot.Site].Handling;

    private Flow FlowOf(IGrouping<string, Demand> orders)
    {
        long spare = Math.Max(
            0,
            supply[orders.Key].Sum(row => (long)row.Quantity) - orders.Sum(row => (long)row.Quantity)
        );
        return new(
            index.Product(orders.Key),
            [.. Sources(orders.Key, spare)],
            [
                .. orders.Select(row => new Lot(
                    index.SiteNumbers[row.Site],
                    row.Quantity,
                    row.Quantity,
                    row.NotBefore,
                    row.Due
                )),
            ]
        );
    }

    private long UnitsAt(Lot[] lots, SiteKind kind) =>
        lots.Where(lot => Instance.Sites[lot.Site].Kind == kind).Sum(lot => lot.Units);

    /// <summary>Each class needs loads of its own.</summary>
    private double FullLoads(IEnumerable<(Product Product, long Units)> goods) =>
        Math.Max(
            LoadsTogether(goods),
            goods.Where(line => line.Product.Class is not null).GroupBy(line => line.Product.Class).Sum(LoadsTogether)
        );

    private double LoadsTogether(IEnumerable<(Product Product, long Units)> goods)
    {
        double size = goods.Sum(line => line.Units * line.Product.Size);
        double weight = goods.Sum(line => line.Units * line.Product.Weight);
        double loads = Math.Max(
            size / (LargestTruck + Tolerance.Capacity),
            weight / (largestPayload + Tolerance.Capacity)
        );
        return size > 0 ? Math.Max(1, Math.Ceiling(loads - 1e-9)) : 0;
    }

    /// <summary>The fewest stops at each site for these lots, whose handling it also books.</summary>
    private double[] StopsFor(Func<Flow, Lot[]> lotsOf, Func<Product, double> minutesPerUnit)
    {
        double[] stops = new double[handling.Length];
        foreach (
            IGrouping<int, (Product Product, long Units)> goods in from flow in Flows
            from lot in lotsOf(flow)
            group (flow.Product, lot.Needed) by lot.Site
        )
        {
            stops[goods.Key] = FullLoads(goods);
            handling[goods.Key] +=
                Instance.Sites[goods.Key].Handling * goods.Sum(line => line.Units * minutesPerUnit(line.Product));
        }

        return stops;
    }
}
