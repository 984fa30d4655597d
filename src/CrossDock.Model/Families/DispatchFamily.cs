namespace CrossDock.Model;

/// <summary>
/// A regional carrier's day: the pallet orders of <see cref="RetailFamily"/> with weights, chilled goods, tail lifts,
/// lunch closings, returns, and drivers who are paid by the hour and must rest.
/// </summary>
internal sealed record DispatchFamily
{
    private const string Chilled = "chilled";
    private const string TailLift = "tail lift";

    /// <summary>A retail day begins at minute 0, and this one at 4:00.</summary>
    private const int Dawn = 240;

    /// <summary>Smaller than the retail map, so that its far corner lies within one duty.</summary>
    private const double MapScale = 0.6;

    public int Orders { get; init; } = 84;

    /// <inheritdoc cref="RetailFamily.Suppliers"/>
    public int? Suppliers { get; init; }

    /// <inheritdoc cref="RetailFamily.Customers"/>
    public int? Customers { get; init; }

    /// <summary>
    /// Trucks in all; null for one to every three orders, and at least two of each kind at each dock.
    /// </summary>
    public int? Trucks { get; init; }

    /// <inheritdoc cref="RetailFamily.Docks"/>
    public int Docks { get; init; } = 1;

    public DispatchRules With { get; init; }

    /// <inheritdoc cref="RetailFamily.Generate"/>
    public Instance Generate(int seed)
    {
        Instance retail = new RetailFamily
        {
            Orders = Orders,
            Suppliers = Suppliers,
            Customers = Customers,
            Trucks = Trucks,
            Docks = Docks,
            WorkingDay = true,
        }.Generate(seed);
        Draws draws = new(~seed);
        Site[] sites =
        [
            .. retail.Sites.Select(site => WithHours(draws, site with { X = Scaled(site.X), Y = Scaled(site.Y) })),
        ];
        string[] docks = [.. sites.Where(site => site.Kind == SiteKind.Dock).Select(site => site.Id)];
        List<Product> products = [];
        List<Supply> supply = [];
        List<Demand> demand = [];
        foreach ((Product product, Supply source, Demand order) in retail.Products.Zip(retail.Supply, retail.Demand))
        {
            bool isSmall = order.Quantity <= 6;
            bool isReturn = isSmall && draws.Between(0, 1) < 0.08;
            products.Add(
                product with
                {
                    Weight = isReturn ? 60 : draws.Pick(200, 350, 600, 900),
                    Needs = isSmall && !isReturn && draws.Between(0, 1) < 0.2 ? [Chilled] : [],
                }
            );
            supply.Add(isReturn ? source with { Site = order.Site } : source with { Ready = draws.Pick(0, 0, 0, 420) });
            demand.Add(
                isReturn
                    ? new(docks[0], order.Product, order.Quantity)
                    : order with
                    {
                        Due = order.Due + Dawn,
                        Split = !isSmall,
                    }
            );
        }

        Truck[] fleet = [.. Fleet(docks, Trucks ?? Math.Clamp(Orders / 3, 6 * Docks, Limits.Trucks))];
        Instance day = Draws.Checked(
            new($"dispatch-{Orders}-seed{seed}", products, sites, supply, demand, fleet)
            {
                Rules = new() { Backhaul = true, Detour = 1.3 },
            }
        );
        return With == DispatchRules.None ? day : Draws.Checked(DispatchExtras.Add(day, With, seed));
    }

    private static double Scaled(double? coordinate) => Math.Round(MapScale * coordinate.GetValueOrDefault(), 1);

    private static Site WithHours(Draws draws, Site site) =>
        site.Kind switch
        {
            SiteKind.Supplier => site with { Open = site.Open + Dawn, Close = site.Close + Dawn },
            SiteKind.Customer => site with
            {
                Open = 0,
                Close = null,
                Hours =
                    draws.Between(0, 1) < 0.3
                        ? [new(420, 720), new(780, 1200)]
                        : [new(draws.Pick(360, 420, 480), 1260)],
                Needs = draws.Between(0, 1) < 0.25 ? [TailLift] : [],
            },
            _ => site,
        };

    /// <summary>The kind that has every skill comes first, so that even a fleet of one can serve every order.</summary>
    private static IEnumerable<Truck> Fleet(string[] docks, int trucks)
    {
        Truck[] kinds =
        [
            new("Reefer", 18)
            {
                MaxWeight = 8000,
                Skills = [Chilled, TailLift],
                CostPerDistance = 0.8,
                FixedCost = 120,
            },
            new("Rigid", 18)
            {
                MaxWeight = 9000,
                Skills = [TailLift],
                CostPerDistance = 0.65,
                FixedCost = 90,
            },
            new("Semi", 33)
            {
                MaxWeight = 24000,
                CostPerDistance = 0.95,
                FixedCost = 140,
            },
        ];
        return RetailFamily
            .Shared(kinds, docks, trucks)
            .Select(truck =>
                truck with
                {
                    From = 180,
                    Until = 1380,
                    MaxDuty = 660,
                    BreakAfter = 270,
                    BreakTime = 45,
                    CostPerHour = 36,
                }
            );
    }
}
