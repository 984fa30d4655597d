namespace CrossDock.Study.Baselines;

/// <summary>Goods handled at one site. <paramref name="Row"/> is the demand row of a delivery.</summary>
internal readonly record struct BaselineLine(int Site, int Product, int Quantity, int Row = -1);

/// <summary>
/// Reads one gene as a trip. From each site the truck takes the shortest leg whose bit is set and that leads to work,
/// and at each site it handles as much as fits.
/// </summary>
internal sealed class BaselineTrip(BaselineProblem problem, ChromosomeLayout layout, BaselineGoods goods)
{
    private const int None = -1;

    // Places are numbered as in a supplier's row of bits: suppliers, customers, the dock.
    private readonly int firstCustomer = problem.Suppliers.Length;
    private readonly int dockPlace = problem.Suppliers.Length + problem.Customers.Length;
    private readonly int[] siteOf = [.. problem.Suppliers, .. problem.Customers, None];
    private readonly bool direct = problem.Index.Instance.Rules.Direct;
    private readonly List<int> suppliers = [];
    private readonly long[] offered = new long[problem.Products.Length];
    private readonly int[] fetched = new int[problem.Supplied.Length];
    private int source;
    private double room;

    /// <summary>In the order of the route, a site's lines together.</summary>
    public List<BaselineLine> Loads { get; } = [];

    /// <summary>Likewise.</summary>
    public List<BaselineLine> Unloads { get; } = [];

    /// <summary>When the goods to be loaded at a dock are ready.</summary>
    public double Ready { get; private set; }

    /// <summary>
    /// Moves the trip's goods, and returns whether there were any. <paramref name="dock"/> is where an outgoing trip
    /// loads.
    /// </summary>
    public bool Read(ReadOnlySpan<byte> gene, int truck, int dock)
    {
        Loads.Clear();
        Unloads.Clear();
        suppliers.Clear();
        Ready = 0;
        source = dock;
        room = problem.Trucks[truck].Kind.Capacity;
        int home = siteOf[dockPlace] = problem.Trucks[truck].Home;
        int place = Nearest(gene, ChromosomeLayout.DockRow, home, 0, dockPlace - 1);
        place = place != None ? place : Nearest([], 0, home, 0, dockPlace - 1);
        if (place == None)
        {
            return false;
        }

        place = CallAtSuppliers(gene, place);
        if (place == dockPlace)
        {
            FetchToDock(home);
        }

        while (place is not None && place != dockPlace)
        {
            Serve(siteOf[place]);
            place = Nearest(gene, layout.CustomerRow(place - firstCustomer), siteOf[place], firstCustomer, dockPlace);
        }

        ListSupplierLoads();
        return true;
    }

    private int CallAtSuppliers(ReadOnlySpan<byte> gene, int place)
    {
        double volume = 0;
        while (place < firstCustomer)
        {
            int site = siteOf[place];
            suppliers.Add(site);
            foreach (BaselineRow supply in problem.SupplyAt[site])
            {
                volume -= Available(supply.Product) * supply.Size;
                offered[supply.Product] += goods.Left[supply.Row];
                volume += Available(supply.Product) * supply.Size;
            }

            // Once these suppliers can fill the truck, no other has work for it.
            int first = volume < room ? 0 : firstCustomer;
            place = Nearest(gene, layout.SupplierRow(place) + first, site, first, dockPlace);
            place = place != None ? place : Nearest([], 0, site, firstCustomer, dockPlace);
        }

        return place;
    }

    /// <summary>The nearest place with work among those whose bit is set; with an empty gene, among all.</summary>
    private int Nearest(ReadOnlySpan<byte> gene, int row, int from, int first, int last)
    {
        double[] distances = problem.Distances[from];
        int nearest = None;
        for (int place = first; place <= last; place++)
        {
            if (
                (gene.IsEmpty || ChromosomeLayout.IsSet(gene, row + place - first))
                && (nearest == None || distances[siteOf[place]] < distances[siteOf[nearest]])
                && HasWork(place)
            )
            {
                nearest = place;
            }
        }

        return nearest;
    }

    private bool HasWork(int place)
    {
        int site = siteOf[place];
        if (place < firstCustomer)
        {
            foreach (BaselineRow supply in problem.SupplyAt[site])
            {
                if (goods.Left[supply.Row] > 0 && goods.ToFetch[supply.Product] > 0 && Fits(supply))
                {
                    return !suppliers.Contains(site);
                }
            }
        }
        else if (place < dockPlace && (suppliers.Count == 0 ? goods.HeldInAll[source] > 0 : direct))
        {
            foreach (BaselineRow demand in problem.DemandAt[site])
            {
                if (goods.Open[demand.Row] > 0 && Available(demand.Product) > 0 && Fits(demand))
                {
                    return true;
                }
            }
        }

        return place == dockPlace;
    }

    private long Available(int product) =>
        suppliers.Count == 0 ? goods.Held[source][product] : Math.Min(offered[product], goods.ToFetch[product]);

    private bool Fits(BaselineRow row) => row.Size <= room + 1e-9;

    /// <summary>Puts as many of the wanted units on board as fit, and returns how many.</summary>
    private int Stow(BaselineRow row, long wanted)
    {
        if (wanted == 0 || !Fits(row))
        {
            return 0;
        }

        int quantity = (int)Math.Clamp(Math.Floor((room + 1e-9) / row.Size), 1, wanted);
        room -= quantity * row.Size;
        return quantity;
    }

    private void Serve(int customer)
    {
        foreach (BaselineRow demand in problem.DemandAt[customer])
        {
            int quantity = Stow(demand, Math.Min(goods.Open[demand.Row], Available(demand.Product)));
            if (quantity == 0)
            {
                continue;
            }

            goods.Deliver(demand, quantity);
            Unloads.Add(new(customer, demand.Product, quantity, demand.Row));
            if (suppliers.Count > 0)
            {
                FetchFromFirstSuppliers(demand.Product, quantity);
                continue;
            }

            Ready = Math.Max(Ready, goods.Take(source, demand.Product, quantity));
            AddTo(Loads, source, demand.Product, quantity);
        }
    }

    private void FetchFromFirstSuppliers(int product, int quantity)
    {
        foreach (int supplier in suppliers)
        {
            foreach (BaselineRow supply in problem.SupplyAt[supplier])
            {
                quantity -= supply.Product == product ? Fetch(supply, Math.Min(quantity, goods.Left[supply.Row])) : 0;
            }
        }
    }

    private void FetchToDock(int dock)
    {
        foreach (int supplier in suppliers)
        {
            foreach (BaselineRow supply in problem.SupplyAt[supplier])
            {
                int quantity = Fetch(
                    supply,
                    Stow(supply, Math.Min(goods.Left[supply.Row], goods.ToFetch[supply.Product]))
                );
                if (quantity > 0)
                {
                    AddTo(Unloads, dock, supply.Product, quantity);
                }
            }
        }
    }

    private int Fetch(BaselineRow supply, int quantity)
    {
        goods.Fetch(supply, quantity);
        offered[supply.Product] -= quantity;
        fetched[supply.Row] += quantity;
        return quantity;
    }

    /// <summary>A supplier that gave nothing has no line, and so no stop.</summary>
    private void ListSupplierLoads()
    {
        foreach (int supplier in suppliers)
        {
            foreach (BaselineRow supply in problem.SupplyAt[supplier])
            {
                if (fetched[supply.Row] > 0)
                {
                    Loads.Add(new(supplier, supply.Product, fetched[supply.Row]));
                }

                offered[supply.Product] = fetched[supply.Row] = 0;
            }
        }
    }

    /// <summary>For the lines of a dock stop, which name each product once.</summary>
    private static void AddTo(List<BaselineLine> lines, int dock, int product, int quantity)
    {
        for (int line = 0; line < lines.Count; line++)
        {
            if (lines[line].Product == product)
            {
                lines[line] = new(dock, product, lines[line].Quantity + quantity);
                return;
            }
        }

        lines.Add(new(dock, product, quantity));
    }
}
