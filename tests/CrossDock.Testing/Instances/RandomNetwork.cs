using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>Sites, roads, products and trucks, with no orders and no limits yet.</summary>
internal static class RandomNetwork
{
    public const double LargestUnit = 2.5;

    public static Instance Draw(
        Dice dice,
        string name,
        int docks,
        int suppliers,
        int customers,
        int products,
        int truckKinds
    )
    {
        bool onGlobe = dice.Chance(0.15);
        bool unitSizes = dice.Chance(0.5);
        Site Place(string id, SiteKind kind) =>
            new(id, kind)
            {
                X = onGlobe ? null : dice.Number(-50, 50),
                Y = onGlobe ? null : dice.Number(-50, 50),
                Lat = onGlobe ? dice.Number(51.6, 52.4) : null,
                Lon = onGlobe ? dice.Number(4.4, 5.8) : null,
                StopTime = dice.ZeroOr(1, 15),
                Doors = kind != SiteKind.Dock && dice.Chance(0.2) ? 2 : null,
            };

        // Shuffled, so that nothing may assume that the dock comes first.
        Site[] sites = dice.Some<Site>(
            [
                .. Many(docks, "D", id => Place(id, SiteKind.Dock)),
                .. Many(suppliers, "S", id => Place(id, SiteKind.Supplier)),
                .. Many(customers, "C", id => Place(id, SiteKind.Customer)),
            ],
            int.MaxValue
        );
        Product[] goods = Many(products, "P", id => new Product(id)
        {
            Size = unitSizes ? 1 : dice.Pick([0.1, 0.5, 1, 1.3, LargestUnit]),
            LoadTime = dice.ZeroOr(0.05, 1),
            UnloadTime = dice.ZeroOr(0.05, 1),
            TransferTime = dice.ZeroOr(1, 30),
            TransferCost = dice.ZeroOr(0.05, 2),
        });
        Truck[] trucks = Many(truckKinds, "T", id => new Truck(id, dice.Whole(8, 40))
        {
            Count = dice.Pick([1, 1, 2, 3]),
            Speed = dice.Pick([45, 60, 60, 80]),
            CostPerDistance = dice.Number(0.5, 2),
            CostPerLeg = dice.ZeroOr(1, 20),
            FixedCost = dice.ZeroOr(10, 200),
        });
        Instance network = new(name, goods, sites, [], [], trucks) { Rules = new() { Direct = dice.Chance(0.75) } };
        return WithRoads(dice, network);
    }

    private static Instance WithRoads(Dice dice, Instance network)
    {
        InstanceIndex index = new(network);
        int count = network.Sites.Count;
        double[][] Matrix(Func<double, double> entry) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(from =>
                        Enumerable
                            .Range(0, count)
                            .Select(to => from == to ? 0 : entry(index.Distance(from, to)))
                            .ToArray()
                    ),
            ];
        double[][] Detours() => Matrix(straight => Math.Round(straight * dice.Number(1, 1.5), 1));
        double[][] NonMetric() => Matrix(_ => dice.Chance(0.2) ? dice.Number(0, 10) : dice.Number(10, 150));

        return dice.Whole(0, 7) switch
        {
            0 => network with { Rules = network.Rules with { RoundDistances = true } },
            1 => network with { Distances = Detours() },
            2 => network with
            {
                Distances = NonMetric(),
                Sites = [.. network.Sites.Select(site => site with { X = null, Y = null, Lat = null, Lon = null })],
            },
            3 => network with { Times = Detours() },
            4 => network with { Distances = NonMetric(), Times = NonMetric() },
            _ => network,
        };
    }

    private static T[] Many<T>(int count, string prefix, Func<string, T> make) =>
        [.. Enumerable.Range(1, count).Select(number => make($"{prefix}{number}"))];
}
