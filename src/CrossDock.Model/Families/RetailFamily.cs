namespace CrossDock.Model;

/// <summary>
/// Pallet orders from suppliers to shops. Most are small, so that consolidating at a dock pays; a few fill a truck.
/// </summary>
internal sealed record RetailFamily
{
    private const double Reach = 100;
    private const int Day = 1440;

    public int Orders { get; init; } = 120;

    /// <summary>Null for a number that suits the orders.</summary>
    public int? Suppliers { get; init; }

    /// <summary>Null for one to every four orders, up to 7,000.</summary>
    public int? Customers { get; init; }

    /// <summary>Trucks in all; null for a fleet that suits the pallets.</summary>
    public int? Trucks { get; init; }

    /// <summary>Several docks each have their own trucks, and a cost for being used.</summary>
    public int Docks { get; init; } = 1;

    /// <summary>Adds doors and storage at the docks, opening hours, shifts and due times.</summary>
    public bool WorkingDay { get; init; }

    /// <summary>The same sizes and seed always give the same instance.</summary>
    /// <exception cref="BadInputException">A size is out of range.</exception>
    public Instance Generate(int seed)
    {
        Draws.RequireSizes(
            ("orders", Orders, 1, Limits.Rows),
            ("suppliers", Suppliers, 1, 10_000),
            ("customers", Customers, 1, 10_000),
            ("docks", Docks, 1, 100),
            ("trucks", Trucks, 1, Limits.Trucks)
        );
        Draws draws = new(seed);

        // A supplier has one door, which can load only so many orders before it closes.
        int suppliers = Suppliers ?? Math.Max((int)Math.Sqrt(Orders), WorkingDay ? Orders / 25 : 1);
        int customers = Customers ?? Math.Clamp(Orders / 4, 1, 7000);
        (string From, string To, int Pallets)[] orders =
        [
            .. Enumerable
                .Range(0, Orders)
                .Select(order =>
                    (
                        $"S{(long)order * suppliers / Orders + 1}",
                        $"C{(order < customers ? order + 1 : draws.Whole(1, customers))}",
                        draws.Between(0, 1) < 0.03 ? draws.Whole(20, 45) : draws.Pick(1, 1, 1, 1, 2, 2, 3, 4, 6)
                    )
                ),
        ];
        int pallets = orders.Sum(order => order.Pallets);
        Site[] docks = [.. Enumerable.Range(1, Docks).Select(number => Dock(draws, number, pallets))];
        (double X, double Y)[] towns =
        [
            .. Enumerable.Range(0, 2 + (int)Math.Sqrt(customers)).Select(_ => (Coordinate(draws), Coordinate(draws))),
        ];
        return Draws.Checked(
            new(
                $"retail-{Orders}-seed{seed}",
                [
                    .. orders.Select(
                        (_, order) =>
                            new Product($"O{order + 1}")
                            {
                                LoadTime = 1,
                                UnloadTime = 1,
                                TransferTime = 15,
                                TransferCost = 1.5,
                            }
                    ),
                ],
                [
                    .. docks,
                    .. Enumerable.Range(1, suppliers).Select(number => Supplier(draws, number)),
                    .. Enumerable.Range(1, customers).Select(number => Customer(draws, number, draws.Pick(towns))),
                ],
                [.. orders.Select((row, order) => new Supply(row.From, $"O{order + 1}", row.Pallets))],
                [
                    .. orders.Select(
                        (row, order) =>
                            new Demand(row.To, $"O{order + 1}", row.Pallets)
                            {
                                Due = WorkingDay ? draws.Pick(720, 840, 960) : null,
                            }
                    ),
                ],
                [.. Fleet(docks, Trucks ?? Math.Max(2 * Docks, pallets / (WorkingDay ? 22 : 55)))]
            )
        );
    }

    /// <summary>Shares the trucks evenly between the docks and the kinds.</summary>
    internal static IEnumerable<Truck> Shared(Truck[] kinds, string[] docks, int trucks)
    {
        int rows = kinds.Length * docks.Length;
        return kinds
            .SelectMany(kind =>
                docks.Select(dock => docks.Length == 1 ? kind : kind with { Id = $"{kind.Id}-{dock}", Home = dock })
            )
            .Select((truck, row) => truck with { Count = (trucks + rows - 1 - row) / rows })
            .Where(truck => truck.Count > 0);
    }

    private static double Coordinate(Draws draws, double centre = 0, double reach = Reach) =>
        Math.Round(centre + draws.Between(-reach, reach), 1);

    private Site Dock(Draws draws, int number, int pallets) =>
        new(Docks == 1 ? "Dock" : $"Dock{number}", SiteKind.Dock)
        {
            X = number == 1 ? 0 : Coordinate(draws, reach: 60),
            Y = number == 1 ? 0 : Coordinate(draws, reach: 60),
            StopTime = 10,
            Doors = WorkingDay ? Math.Max(4, pallets / 100 / Docks) : null,
            Storage = WorkingDay ? Math.Max(66, Math.Round(0.7 * pallets)) : null,
            OpenCost = Docks == 1 ? 0 : draws.Pick(600, 700, 800),
        };

    private Site Supplier(Draws draws, int number) =>
        new($"S{number}", SiteKind.Supplier)
        {
            X = Coordinate(draws),
            Y = Coordinate(draws),
            StopTime = 15,
            Open = WorkingDay ? draws.Pick(0, 60, 120) : 0,
            Close = WorkingDay ? draws.Pick(600, 720) : null,
        };

    private Site Customer(Draws draws, int number, (double X, double Y) town) =>
        new($"C{number}", SiteKind.Customer)
        {
            X = Coordinate(draws, town.X, 15),
            Y = Coordinate(draws, town.Y, 15),
            StopTime = 10,
            Open = WorkingDay ? draws.Pick(240, 360, 480) : 0,
            Close = WorkingDay ? draws.Pick(1200, 1320) : null,
        };

    private IEnumerable<Truck> Fleet(Site[] docks, int trucks)
    {
        Truck[] kinds =
        [
            new("Semi", 33) { CostPerDistance = 1.4, FixedCost = 180 },
            new("Rigid", 18)
            {
                CostPerDistance = 0.95,
                FixedCost = 110,
                Speed = 66,
            },
        ];
        return Shared(kinds, [.. docks.Select(dock => dock.Id)], trucks)
            .Select(truck => truck with { Until = WorkingDay ? Day : null });
    }
}
