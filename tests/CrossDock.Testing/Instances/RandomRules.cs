using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Draws the rules of a dispatcher's day. Each is left out of some days altogether, so that they meet in many mixes.
/// </summary>
internal static class RandomRules
{
    private static readonly string[] Skills = ["chilled", "tail lift", "small"];

    /// <summary>
    /// What decides the times and costs of a plan, and what trucks can do; nothing that forbids a plan.
    /// </summary>
    public static Instance WithTraits(Dice dice, Instance day)
    {
        bool weights = dice.Chance(0.6);
        bool skills = dice.Chance(0.6);
        bool rests = dice.Chance(0.5);
        bool hired = dice.Chance(0.3);
        Truck Driver(Truck truck)
        {
            truck = truck with
            {
                Skills = skills ? dice.Some(Skills, dice.Whole(1, 3)) : [],
                CostPerHour = dice.ZeroOr(10, 60),
                OneWay = hired && dice.Chance(0.5),
            };
            return rests && dice.Chance(0.8)
                ? truck with
                {
                    BreakAfter = dice.Pick([45, 120, 270]),
                    BreakTime = dice.Whole(10, 45),
                }
                : truck;
        }

        return day with
        {
            Products =
            [
                .. day.Products.Select(product => product with { Weight = weights ? dice.ZeroOr(20, 400) : 0 }),
            ],
            Sites = [.. day.Sites.Select(site => site with { Handling = dice.Pick([1, 1, 1, 0, 0.5, 2]) })],
            Trucks = [.. day.Trucks.Select(Driver)],
            Rules = day.Rules with
            {
                Backhaul = dice.Chance(0.4),
                Detour = day.Distances is null && dice.Chance(0.3) ? 1.3 : 1,
            },
        };
    }

    /// <summary>
    /// Where one product comes from and goes to: mostly from suppliers to customers, but any way is possible.
    /// </summary>
    public static (Site[] Givers, Site[] Takers) Ends(Dice dice, Instance day)
    {
        (SiteKind from, SiteKind to) = dice.Whole(0, 11) switch
        {
            0 => (SiteKind.Customer, SiteKind.Dock),
            1 => (SiteKind.Customer, SiteKind.Supplier),
            2 => (SiteKind.Supplier, SiteKind.Dock),
            3 => (SiteKind.Dock, SiteKind.Supplier),
            4 => (dice.Pick(Enum.GetValues<SiteKind>()), dice.Pick(Enum.GetValues<SiteKind>())),
            5 or 6 => (SiteKind.Dock, SiteKind.Customer),
            _ => (SiteKind.Supplier, SiteKind.Customer),
        };
        Site[] givers = dice.Some(day.Sites.Where(site => site.Kind == from), dice.Whole(1, 2));
        Site[] takers = dice.Some(
            day.Sites.Where(site => site.Kind == to).Except(givers),
            to == SiteKind.Dock ? 1 : dice.Whole(1, 4)
        );
        return takers.Length > 0 ? (givers, takers) : Ends(dice, day);
    }

    /// <summary>Up to two more products, which flow any way.</summary>
    public static Instance WithOtherFlows(Dice dice, Instance day)
    {
        for (int flow = dice.Whole(0, 2); flow > 0; flow--)
        {
            (Site[] givers, Site[] takers) = Ends(dice, day);
            Demand[] orders = [.. takers.Select(site => new Demand(site.Id, $"R{flow}", dice.Whole(1, 8)))];
            Supply stock = new(givers[0].Id, $"R{flow}", orders.Sum(order => order.Quantity));
            Product product = dice.Pick(day.Products) with { Id = stock.Product };
            day = day.WithSite(stock.Site, site =>
                site with
                {
                    Storage = site.Storage + Math.Ceiling(stock.Quantity * product.Size),
                }
            ) with
            {
                Products = [.. day.Products, product],
                Supply = [.. day.Supply, stock],
                Demand = [.. day.Demand, .. orders],
            };
        }

        return day;
    }

    /// <summary>Limits that most days can keep, and that leave no row which fits no truck.</summary>
    public static Instance WithLooseLimits(Dice dice, Instance day)
    {
        InstanceIndex index = new(day);
        Truck large = day.Trucks.MaxBy(truck => truck.Capacity);
        bool unsplit = dice.Chance(0.5);
        bool drops = dice.Chance(0.3);
        bool duty = dice.Chance(0.4);
        bool lunch = dice.Chance(0.5);
        string[] Needs(double chance) => dice.Chance(chance) ? dice.Some(large.Skills, 1) : [];
        Site Hours(Site site)
        {
            double noon = site.Open + dice.Number(60, 200);
            double afternoon = noon + dice.Number(0, 90);
            double close = site.Close ?? 5000;
            return lunch && afternoon < close && dice.Chance(0.5)
                ? site with
                {
                    Open = 0,
                    Close = null,
                    Hours = [new(site.Open, noon), new(afternoon, close)],
                }
                : site;
        }

        day = day with
        {
            Products = [.. day.Products.Select(product => product with { Needs = Needs(0.3) })],
            Sites =
            [
                .. day.Sites.Select(site =>
                    Hours(site) with
                    {
                        Needs = Needs(site.Kind == SiteKind.Dock ? 0.05 : 0.2),
                    }
                ),
            ],
            Supply = [.. day.Supply.Select(row => row with { Ready = dice.Chance(0.25) ? dice.Number(10, 200) : 0 })],
            Trucks =
            [
                .. day.Trucks.Select(truck =>
                    truck with
                    {
                        MaxWeight = dice.Chance(0.6) ? 400 + Math.Round(truck.Capacity * dice.Number(50, 250)) : null,
                        MaxDuty = duty && dice.Chance(0.7) ? dice.Whole(500, 1200) : null,
                    }
                ),
            ],
        };
        large = day.Trucks.First(truck => truck.Id == large.Id);
        bool Fits(Demand row) =>
            row.Quantity * index.Product(row.Product).Size <= large.Capacity
            && !(row.Quantity * index.Product(row.Product).Weight > large.MaxWeight);
        day = day with
        {
            Demand =
            [
                .. day.Demand.Select(row =>
                    row with
                    {
                        Split = !(unsplit && Fits(row) && dice.Chance(0.5)),
                        DropCost = drops && dice.Chance(0.5) ? dice.Number(0, 40) : null,
                    }
                ),
            ],
        };
        Instance cut = WithoutRoads(dice, day, kept: []);
        return InstanceRules.Faults(cut, partial: false).Count == 0 ? cut : day;
    }

    /// <summary>
    /// Closes the limits of a dispatcher's day in around a plan, whose hours and shifts are tight already.
    /// </summary>
    public static Instance WithTightLimits(Dice dice, PlantedInstance planted)
    {
        (Instance day, IReadOnlyList<Tour> plan) = planted;
        InstanceIndex index = new(day);
        (Truck Truck, Stop Stop)[] visits =
        [
            .. plan.SelectMany(tour => tour.Stops.Select(stop => (index.TrucksByName[tour.Truck], stop))),
        ];
        Stop[] At(string site, Func<Stop, bool> matches) =>
            [.. visits.Select(each => each.Stop).Where(stop => stop.Site == site && matches(stop))];
        bool Has(IReadOnlyList<Goods> lines, string product) => lines.Any(line => line.Product == product);
        double Weight(IReadOnlyList<Goods> lines) =>
            lines.Sum(line => line.Quantity * index.Product(line.Product).Weight);
        string[] Needs(Func<Stop, bool> matches) =>
            dice.Some(
                Skills.Where(skill =>
                    visits.Any(each => matches(each.Stop))
                    && visits.All(each => !matches(each.Stop) || each.Truck.Skills.Contains(skill))
                ),
                dice.Whole(0, 1)
            );

        Truck Limit(Truck truck)
        {
            IReadOnlyList<Stop> stops = plan.First(tour => tour.Truck == truck.Id).Stops;
            double weight = 0;
            return truck with
            {
                MaxWeight =
                    Math.Ceiling(stops.Max(stop => weight += Weight(stop.Load) - Weight(stop.Unload)))
                    + dice.Whole(0, 3),
                MaxDuty = Math.Ceiling(stops[^1].Depart - stops[0].Arrive) + dice.Whole(0, 3),
            };
        }

        day = day with
        {
            Products =
            [
                .. day.Products.Select(product => product with { Needs = Needs(stop => Has(stop.Load, product.Id)) }),
            ],
            Sites =
            [
                .. day.Sites.Select(site =>
                    WithClosedGaps(site, At(site.Id, stop => stop.Load.Count + stop.Unload.Count > 0), dice) with
                    {
                        Needs = Needs(stop => stop.Site == site.Id),
                    }
                ),
            ],
            Supply =
            [
                .. day.Supply.Select(row =>
                    row with
                    {
                        Ready = dice.Chance(0.5)
                            ? Math.Floor(At(row.Site, stop => Has(stop.Load, row.Product)).Min(stop => stop.Start))
                            : 0,
                    }
                ),
            ],
            Demand =
            [
                .. day.Demand.Select(row =>
                    row with
                    {
                        Split = At(row.Site, stop => Has(stop.Unload, row.Product)).Length > 1 || dice.Chance(0.5),
                        DropCost = dice.Chance(0.05) ? dice.Number(5, 200) : null,
                    }
                ),
            ],
            Trucks = [.. day.Trucks.Select(Limit)],
        };
        return WithoutRoads(
            dice,
            day,
            [.. plan.SelectMany(tour => tour.Stops.Zip(tour.Stops.Skip(1), (from, to) => (from.Site, to.Site)))]
        );
    }

    private static Site WithClosedGaps(Site site, Stop[] stops, Dice dice)
    {
        List<Window> hours = [];
        double open = site.Open;
        double busy = double.PositiveInfinity;
        foreach (Stop stop in stops.OrderBy(stop => stop.Start))
        {
            if (stop.Start > busy + 10 && dice.Chance(0.6))
            {
                hours.Add(new(open, Math.Ceiling(busy) + dice.Whole(0, 3)));
                open = Math.Floor(stop.Start) - dice.Whole(0, 3);
            }

            busy = double.IsFinite(busy) ? Math.Max(busy, stop.Depart) : stop.Depart;
        }

        return hours.Count == 0
            ? site
            : site with
            {
                Open = 0,
                Close = null,
                Hours = [.. hours, new(open, site.Close.Value)],
            };
    }

    private static Instance WithoutRoads(Dice dice, Instance day, HashSet<(string From, string To)> kept)
    {
        InstanceIndex index = new(day);
        double share = dice.Pick([0, 0, 0, 0, 0.1, 0.3]);
        double[][] Cut(Func<int, int, double> road) =>
            [
                .. day.Sites.Select(
                    (from, row) =>
                        day
                            .Sites.Select(
                                (to, column) =>
                                    row == column || kept.Contains((from.Id, to.Id)) || !dice.Chance(share)
                                        ? road(row, column)
                                        : double.PositiveInfinity
                            )
                            .ToArray()
                ),
            ];
        return share == 0 ? day
            : day.Times is { } times ? day with { Times = Cut((from, to) => times[from][to]) }
            : day with
            {
                Distances = Cut(index.Distance),
                Rules = day.Rules with { Detour = 1, RoundDistances = false },
            };
    }
}
