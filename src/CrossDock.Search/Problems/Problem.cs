using CrossDock.Model;

namespace CrossDock.Search.Problems;

/// <summary>An instance as flat arrays, numbered for the search. It never changes, and islands share it.</summary>
internal sealed class Problem
{
    /// <summary>Stands for a missing site, source, order or trip.</summary>
    public const int None = -1;

    /// <summary>A difference this small is rounding.</summary>
    public const double Epsilon = 1e-7;

    private readonly int[] dockNumbers,
        anchors;
    private readonly Dictionary<int, Obligation> obligationOf;
    private readonly double? leeway;

    /// <param name="remaining">For a day that is under way; the index is then that of its instance.</param>
    /// <param name="leeway">The minutes by which any limit may be passed, in place of those of a re-plan.</param>
    public Problem(InstanceIndex index, IRemainingDay? remaining = null, double? leeway = null)
    {
        Index = index;
        RemainingDay = remaining;
        this.leeway = leeway;
        Sites = [.. Instance.Sites];
        anchors = [.. Enumerable.Range(0, Sites.Length)];
        remaining?.Origins.Values.ToList().ForEach(origin => anchors[origin.Site] = origin.Anchor);
        Kinds = Array.ConvertAll(Sites, site => site.Kind);
        Docks = [.. Enumerable.Range(0, Sites.Length).Where(IsDock)];
        dockNumbers = [.. Enumerable.Range(0, Sites.Length).Select(site => Array.BinarySearch(Docks, site))];
        Orders = [.. Instance.Demand.Where(row => row.Quantity > 0).Select(ToOrder)];
        Trailers = [.. Instance.Trailers.Select(ToInbound)];
        Dictionary<string, int> trailers = Instance.Trailers.Index().ToDictionary(row => row.Item.Id, row => row.Index);
        Sources = [.. Instance.Supply.Where(row => row.Quantity > 0).Select(row => ToSource(row, trailers))];
        int[][] sourcesOf = Grouped(Sources, source => source.Product, Instance.Products.Count);
        int[][] ordersOf = Grouped(Orders, order => order.Product, Instance.Products.Count);
        Dictionary<string, int> classes = Instance
            .Products.Select(product => product.Class)
            .OfType<string>()
            .Distinct()
            .Index()
            .ToDictionary(each => each.Item, each => each.Index + 1);
        Commodities =
        [
            .. Instance.Products.Select(
                (product, number) =>
                    new Commodity(product, sourcesOf[number], ordersOf[number])
                    {
                        Class = product.Class is null ? 0 : classes[product.Class],
                        Kind = remaining is null
                            ? number
                            : index.ProductNumbers.GetValueOrDefault(remaining.ProductOf(product.Id), number),
                    }
            ),
        ];
        OrdersAt = Grouped(Orders, order => order.Site, Sites.Length);
        (Types, VehicleNames) = ToFleet();

        int[] giving = [.. Sources.Where(source => ordersOf[source.Product].Length > 0).Select(source => source.Site)];
        Served = [.. Orders.Select(order => order.Site).Concat(giving).Distinct().Where(site => !IsDock(site))];
        Served = Served.Length > 0 ? Served : Docks;
        HasPickups = giving.Any(site => !IsDock(site));
        HasDueTimes = Orders.Any(order => double.IsFinite(order.Due));
        HasReadyTimes = Sources.Any(source => source.Ready > 0 || source.Trailer != None);
        HasSlots = Orders.Any(order => order.NotBefore > 0);
        HasClasses = classes.Count > 1;
        HasRearLoading = Types.Any(type => type.Truck.RearLoaded);
        HasOptionalOrders = Orders.Any(order => order.IsOptional);
        HasOpeningCosts = Docks.Any(dock => Sites[dock].OpenCost > 0);
        Obligations = [.. remaining?.Obligations.Select(ToObligation) ?? []];
        obligationOf = Obligations.SelectMany(lot => lot.Sources, (lot, source) => (source, lot)).ToDictionary();
        HasChoice = Commodities.Any(commodity => commodity.Orders.Length > 0 && HasSeveralWays(commodity));
    }

    public InstanceIndex Index { get; }

    public Instance Instance => Index.Instance;

    public IRemainingDay? RemainingDay { get; }

    public Site[] Sites { get; }

    public SiteKind[] Kinds { get; }

    public int[] Docks { get; }

    /// <summary>The suppliers and customers with goods to move; if there are none, the docks.</summary>
    public int[] Served { get; }

    public Source[] Sources { get; }

    /// <summary>In the instance's order.</summary>
    public Inbound[] Trailers { get; }

    public Order[] Orders { get; }

    /// <summary>By site.</summary>
    public int[][] OrdersAt { get; }

    /// <summary>By product.</summary>
    public Commodity[] Commodities { get; }

    public VehicleType[] Types { get; }

    public string[] VehicleNames { get; }

    /// <summary>Whether anything is loaded away from the docks.</summary>
    public bool HasPickups { get; }

    public bool HasDueTimes { get; }

    public bool HasReadyTimes { get; }

    /// <summary>Whether any order may not come before some time.</summary>
    public bool HasSlots { get; }

    /// <summary>Whether any goods must be kept apart.</summary>
    public bool HasClasses { get; }

    public bool HasRearLoading { get; }

    public bool HasOptionalOrders { get; }

    public bool HasOpeningCosts { get; }

    public Obligation[] Obligations { get; }

    /// <summary>
    /// Whether any order has a real choice of ways: direct, through another dock, or from another source.
    /// </summary>
    public bool HasChoice { get; }

    /// <summary>Whether limits may be passed, at a price.</summary>
    public bool HasLeeway => leeway is not null || RemainingDay is not null;

    public int PoolCount => Docks.Length * Commodities.Length;

    public bool IsDock(int site) => Kinds[site] == SiteKind.Dock;

    /// <summary>The site itself; for where a truck under way starts, the real site there.</summary>
    public int Anchor(int site) => anchors[site];

    /// <summary>The minutes for which a site stays open past its hours, if it must.</summary>
    public double LeewayAt(int site) => leeway ?? RemainingDay?.LeewayAt(Sites[site].Id) ?? 0;

    /// <summary>What fills a dock's storage before any truck or trailer comes, and from when.</summary>
    public (double Volume, double Ready)[] StockAt(int dock) =>
        RemainingDay?.Floor(Sites[dock].Id)
        ??
        [
            .. from source in Sources
            where source.Site == dock && source.Trailer == None
            group source.Quantity * Commodities[source.Product].Product.Size by source.Ready into lots
            select (lots.Sum(), lots.Key),
        ];

    public VehicleType TypeOf(int vehicle) => Array.Find(Types, type => vehicle < type.First + type.Count)!;

    public VehicleType TypeOf(string truck) => TypeOf(Array.IndexOf(VehicleNames, truck));

    public int DockNumber(int dock) => dockNumbers[dock];

    /// <summary>A pool is one product at one dock: whatever is brought there may leave on any truck.</summary>
    public int Pool(int dock, int product) => dockNumbers[dock] * Commodities.Length + product;

    /// <summary>The goods under way that a source stands for, if any.</summary>
    public Obligation? ObligationOf(int source) => obligationOf.GetValueOrDefault(source);

    public int DockOf(int pool) => Docks[pool / Commodities.Length];

    public int ProductOf(int pool) => pool % Commodities.Length;

    private static int[][] Grouped<T>(T[] rows, Func<T, int> keyOf, int keys)
    {
        ILookup<int, int> numbers = Enumerable.Range(0, rows.Length).ToLookup(row => keyOf(rows[row]));
        return [.. Enumerable.Range(0, keys).Select(key => numbers[key].ToArray())];
    }

    private Order ToOrder(Demand row) =>
        new(
            Index.SiteNumbers[row.Site],
            Index.ProductNumbers[row.Product],
            row.Quantity,
            row.Due ?? double.PositiveInfinity,
            row.Split,
            row.DropCost ?? double.PositiveInfinity
        )
        {
            NotBefore = row.NotBefore,
        };

    private Inbound ToInbound(Trailer trailer)
    {
        double earliest = Index
            .Site(trailer.Site)
            .Windows()
            .Where(window => Math.Max(window.Open, trailer.Arrive) + trailer.Minutes <= window.Close + Epsilon)
            .Select(window => Math.Max(window.Open, trailer.Arrive))
            .FirstOrDefault(trailer.Arrive);
        return new(Index.SiteNumbers[trailer.Site], earliest, trailer.Minutes);
    }

    private Source ToSource(Supply row, Dictionary<string, int> trailers)
    {
        Source source = new(Index.SiteNumbers[row.Site], Index.ProductNumbers[row.Product], row.Quantity, row.Ready);
        if (row.Trailer is null)
        {
            return source;
        }

        int number = trailers[row.Trailer];
        double unloaded = Trailers[number].Earliest + Trailers[number].Minutes;
        return source with { Trailer = number, Ready = unloaded + Index.Product(row.Product).TransferTime };
    }

    private Obligation ToObligation(Supply lot) =>
        new(
            Array.FindAll(Commodities[Index.ProductNumbers[lot.Product]].Sources, source =>
                Sites[Sources[source].Site].Id == lot.Site
            ),
            lot.Quantity
        );

    private bool HasSeveralWays(Commodity commodity)
    {
        long offered = commodity.Sources.Sum(source => (long)Sources[source].Quantity);
        long wanted = commodity.Orders.Sum(order => (long)Orders[order].Quantity);
        bool crosses =
            commodity.Sources.Any(source => !IsDock(Sources[source].Site))
            && commodity.Orders.Any(order => !IsDock(Orders[order].Site));
        return (crosses && (Instance.Rules.Direct || Docks.Length > 1))
            || (commodity.Sources.Length > 1 && (offered > wanted || Docks.Length > 1));
    }

    private (VehicleType[] Types, string[] Names) ToFleet()
    {
        List<VehicleType> types = [];
        List<string> names = [];
        (Truck, string) Likeness(Truck truck) =>
            (
                truck with
                {
                    Id = "",
                    Count = 1,
                    Home = Index.HomeOf(truck),
                    End = Index.EndOf(truck),
                    Skills = [],
                },
                string.Join('\0', truck.Skills.Order(StringComparer.Ordinal))
            );
        foreach (
            Truck[] alike in Instance
                .Trucks.Where(truck => truck.Count > 0)
                .GroupBy(Likeness, (_, trucks) => trucks.ToArray())
        )
        {
            Truck truck = alike[0];
            int first = names.Count;
            names.AddRange(alike.SelectMany(each => each.Names()));
            double pace = Instance.Times is null ? 60 / truck.Speed : 1;
            int home = Index.SiteNumbers[Index.HomeOf(truck)];
            Origin? origin = RemainingDay?.Origins.GetValueOrDefault(truck.Id);
            types.Add(
                new(types.Count, truck, home, pace, first, names.Count - first)
                {
                    End = truck.OneWay ? None : Index.SiteNumbers[Index.EndOf(truck)],
                    Origin = origin,
                    Start = origin?.Site ?? home,
                    IsOut = RemainingDay?.Out.Contains(truck.Id) == true,
                    Leeway = leeway ?? RemainingDay?.LeewayOf(truck.Id) ?? 0,
                }
            );
        }

        return ([.. types], [.. names]);
    }
}
