namespace CrossDock.Model;

/// <summary>
/// Problems like the paper's: a few products in bulk, each from several suppliers, and a mixed fleet.
/// </summary>
internal sealed record PaperFamily
{
    private const int Lot = 50;

    public int Suppliers { get; init; } = 4;

    public int Customers { get; init; } = 5;

    public int Products { get; init; } = 10;

    /// <summary>Null draws 5 to 15, as the paper does.</summary>
    public int? Trucks { get; init; }

    /// <summary>The same sizes and seed always give the same instance.</summary>
    /// <exception cref="BadInputException">A size is out of range.</exception>
    public Instance Generate(int seed)
    {
        Draws.RequireSizes(
            ("suppliers", Suppliers, 1, 1000),
            ("customers", Customers, 1, 1000),
            ("products", Products, 1, 10_000),
            ("trucks", Trucks, 1, 1000)
        );
        Draws draws = new(seed);

        // The ranges are those of the paper's Table 1, with handling times for a hundred units.
        Product[] products =
        [
            .. Enumerable
                .Range(1, Products)
                .Select(number => new Product($"P{number}")
                {
                    LoadTime = draws.Whole(5, 25) / 100.0,
                    UnloadTime = draws.Whole(10, 30) / 100.0,
                    TransferTime = draws.Whole(5, 30),
                    TransferCost = draws.Whole(5, 30) / 100.0,
                }),
        ];
        Site[] sites =
        [
            Place("Dock", SiteKind.Dock),
            .. Enumerable.Range(1, Suppliers).Select(number => Place($"S{number}", SiteKind.Supplier)),
            .. Enumerable.Range(1, Customers).Select(number => Place($"C{number}", SiteKind.Customer)),
        ];
        Truck[] trucks =
        [
            .. Enumerable.Range(1, Trucks ?? draws.Whole(5, 15)).Select(number => DrawTruck(draws, number)),
        ];

        // Lots are dealt out in turn until every product, supplier and customer has some; supply equals demand.
        (string Product, string From, string To, int Quantity)[] lots =
        [
            .. Enumerable
                .Range(0, Math.Max(3 * Products, Math.Max(Suppliers, Customers)))
                .Select(lot =>
                    (
                        products[lot % Products].Id,
                        $"S{(lot < Suppliers ? lot + 1 : draws.Whole(1, Suppliers))}",
                        $"C{(lot < Customers ? Customers - lot : draws.Whole(1, Customers))}",
                        Lot * draws.Whole(1, 4)
                    )
                ),
        ];
        Supply[] supply =
        [
            .. lots.GroupBy(lot => (lot.From, lot.Product))
                .Select(row => new Supply(row.Key.From, row.Key.Product, row.Sum(lot => lot.Quantity))),
        ];
        Demand[] demand =
        [
            .. lots.GroupBy(lot => (lot.To, lot.Product))
                .Select(row => new Demand(row.Key.To, row.Key.Product, row.Sum(lot => lot.Quantity))),
        ];
        return Draws.Checked(new($"paper-seed{seed}", products, sites, supply, demand, trucks));

        Site Place(string id, SiteKind kind) => new(id, kind) { X = draws.Whole(0, 350), Y = draws.Whole(0, 350) };
    }

    private static Truck DrawTruck(Draws draws, int number)
    {
        int capacity = draws.Whole(50, 150);
        return new($"T{number}", capacity)
        {
            CostPerDistance = Math.Round(capacity * draws.Between(0.0075, 0.0125), 2),
        };
    }
}
