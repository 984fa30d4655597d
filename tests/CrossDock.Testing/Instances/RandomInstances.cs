using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>Small seeded instances for property tests.</summary>
public static class RandomInstances
{
    /// <summary>
    /// No limit beyond the paper's model, so there is always a plan. Of every eight seeds, one has a single truck,
    /// one a single order, one an order larger than any truck, and one a truck too small for some units.
    /// </summary>
    public static Instance Plain(int seed) => WithOrders(new Dice(seed), $"plain-{seed}", docks: 1, corner: seed % 8);

    /// <summary>Every optional field in some mix, loose enough that nearly every seed has a plan.</summary>
    public static Instance Mixed(int seed)
    {
        Dice dice = new(seed);
        Instance plain = WithOrders(dice, $"mixed-{seed}", docks: dice.Whole(1, 3), corner: seed % 16);
        InstanceIndex index = new(plain);
        double loads = plain.Demand.Sum(order =>
            Math.Ceiling(order.Quantity * index.Product(order.Product).Size / plain.Trucks.Max(truck => truck.Capacity))
        );
        double day = 600 + Math.Round(250 * loads / Math.Sqrt(index.TrucksByName.Count));
        T? Maybe<T>(T value)
            where T : struct => dice.Chance(0.5) ? value : null;

        Site Limit(Site site)
        {
            site = site with { Open = dice.ZeroOr(10, 200), Close = Maybe(dice.Number(day, 1.5 * day)) };
            double stock = plain
                .Supply.Where(row => row.Site == site.Id)
                .Sum(row => row.Quantity * index.Product(row.Product).Size);
            return site.Kind != SiteKind.Dock
                ? site
                : site with
                {
                    Doors = Maybe(dice.Whole(1, 3)),
                    Storage = Maybe(Math.Ceiling(stock) + dice.Whole(0, 40)),
                    OpenCost = dice.ZeroOr(20, 400),
                };
        }

        return plain with
        {
            Sites = [.. plain.Sites.Select(Limit)],
            Demand = [.. plain.Demand.Select(order => order with { Due = Maybe(dice.Number(30, day / 2)) })],
            Trucks =
            [
                .. WithHomes(dice, plain)
                    .Trucks.Select(truck =>
                        truck with
                        {
                            From = dice.ZeroOr(10, 200),
                            Until = Maybe(dice.Number(day, 1.6 * day)),
                        }
                    ),
            ],
        };
    }

    /// <summary>
    /// A random valid plan, and an instance whose hours, shifts, doors, storage and due times it only just keeps.
    /// </summary>
    public static PlantedInstance Tight(int seed)
    {
        Dice dice = new(seed);
        Instance network = RandomNetwork.Draw(
            dice,
            $"tight-{seed}",
            dice.Pick([1, 1, 2, 3]),
            dice.Whole(1, 4),
            dice.Whole(2, 8),
            dice.Whole(1, 5),
            dice.Whole(1, 3)
        );
        PlantedInstance loose = new RandomPlan(dice, WithHomes(dice, network)).Build(trips: dice.Whole(2, 7));
        return Tighten(loose, dice);
    }

    /// <summary>
    /// A <see cref="Mixed"/> day with a dispatcher's rules in some mix. It may have no plan, but is never bad input.
    /// </summary>
    public static Instance AllRules(int seed)
    {
        Dice dice = new(~seed);
        Instance day = RandomRules.WithOtherFlows(dice, Mixed(seed) with { Name = $"all-rules-{seed}" });
        return RandomRules.WithLooseLimits(dice, RandomRules.WithTraits(dice, day));
    }

    /// <summary>
    /// As <see cref="Tight"/>, with the rules of a dispatcher's day. The plan delivers everything in time.
    /// </summary>
    public static PlantedInstance TightAllRules(int seed)
    {
        Dice dice = new(~seed);
        Instance network = RandomNetwork.Draw(
            dice,
            $"tight-all-rules-{seed}",
            dice.Pick([1, 1, 2, 3]),
            dice.Whole(1, 4),
            dice.Whole(2, 8),
            dice.Whole(1, 5),
            dice.Whole(1, 3)
        );
        PlantedInstance loose = new FreePlan(dice, RandomRules.WithTraits(dice, WithHomes(dice, network))).Build(
            trips: dice.Whole(2, 6)
        );
        PlantedInstance tight = Tighten(loose, dice);
        return tight with { Instance = RandomRules.WithTightLimits(dice, tight) };
    }

    /// <summary>The instance with every limit closed in around a plan that is valid for it.</summary>
    public static PlantedInstance Tighten(PlantedInstance loose, int seed) => Tighten(loose, new Dice(seed));

    private static PlantedInstance Tighten(PlantedInstance loose, Dice dice) =>
        new(
            TightLimits.Around(loose, dice),
            [.. loose.Plan.Select(tour => tour with { Truck = TightLimits.NameOf(tour) })]
        );

    private static Instance WithHomes(Dice dice, Instance instance)
    {
        string[] docks = [.. instance.Sites.Where(site => site.Kind == SiteKind.Dock).Select(site => site.Id)];
        return instance.WithTrucks(truck => truck with { Home = dice.Chance(0.75) ? dice.Pick(docks) : null });
    }

    private static Instance WithOrders(Dice dice, string name, int docks, int corner)
    {
        Instance network = RandomNetwork.Draw(
            dice,
            name,
            docks,
            dice.Whole(1, 4),
            dice.Whole(1, 7),
            dice.Whole(1, 4),
            dice.Whole(1, 3)
        );
        List<Demand> demand =
        [
            .. dice.Some(
                network
                    .Sites.Where(site => site.Kind == SiteKind.Customer)
                    .SelectMany(site =>
                        network.Products.Select(product => new Demand(site.Id, product.Id, dice.Whole(1, 20)))
                    ),
                corner == 2 ? 1 : dice.Whole(2, 14)
            ),
        ];
        if (corner == 3)
        {
            double size = network.Products.First(product => product.Id == demand[0].Product).Size;
            demand[0] = demand[0] with
            {
                Quantity = (int)(network.Trucks.Max(truck => truck.Capacity) * dice.Number(1.1, 3) / size) + 1,
            };
        }

        return network with
        {
            Demand = demand,
            Supply =
            [
                .. demand
                    .GroupBy(order => order.Product)
                    .SelectMany(orders => Sources(dice, network, orders.Key, orders.Sum(order => order.Quantity))),
            ],
            Trucks = corner switch
            {
                1 => [network.Trucks[0] with { Count = 1 }],
                4 => [.. network.Trucks, new Truck("Van", RandomNetwork.LargestUnit / 2) { CostPerDistance = 0.1 }],
                _ => network.Trucks,
            },
        };
    }

    private static IEnumerable<Supply> Sources(Dice dice, Instance network, string product, int wanted)
    {
        bool stock = dice.Chance(0.3);
        Site[] sources = dice.Some(
            network.Sites.Where(site => site.Kind == SiteKind.Supplier || (stock && site.Kind == SiteKind.Dock)),
            dice.Whole(1, 3)
        );
        int left = wanted + (dice.Chance(0.4) ? dice.Whole(1, wanted) : 0);
        for (int source = 0; source < sources.Length && left > 0; source++)
        {
            int quantity = source == sources.Length - 1 ? left : dice.Whole(1, left);
            left -= quantity;
            yield return new(sources[source].Id, product, quantity);
        }
    }
}

/// <summary>An instance together with one plan that is known to be valid for it.</summary>
public sealed record PlantedInstance(Instance Instance, IReadOnlyList<Tour> Plan);
