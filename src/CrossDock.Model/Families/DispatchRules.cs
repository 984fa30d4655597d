namespace CrossDock.Model;

/// <summary>Further rules for a day of <see cref="DispatchFamily"/>.</summary>
[Flags]
internal enum DispatchRules
{
    None = 0,

    /// <summary>The EU's limits on work between rests and on a day's driving.</summary>
    Law = 1,

    /// <summary>The goods of some suppliers come to a dock on their own trailers.</summary>
    Trailers = 2,

    /// <summary>Some shops have booked three hours for their orders.</summary>
    Slots = 4,

    /// <summary>Food and chemicals, which never ride together.</summary>
    Classes = 8,

    /// <summary>The largest trucks are loaded from the rear.</summary>
    Rear = 16,

    /// <summary>Times vary by 10%.</summary>
    Spread = 32,

    All = Law | Trailers | Slots | Classes | Rear | Spread,
}

/// <summary>Adds each rule with draws of its own, so that it is the same whichever others are asked for.</summary>
internal static class DispatchExtras
{
    private const int TrailerPlaces = 33;

    private static readonly (DispatchRules Rule, Func<Instance, Draws, Instance> Add)[] Rules =
    [
        (DispatchRules.Law, (day, _) => day with { Trucks = [.. day.Trucks.Select(DrivingLaw.Eu.Fill)] }),
        (DispatchRules.Trailers, WithTrailers),
        (DispatchRules.Slots, WithSlots),
        (DispatchRules.Classes, WithClasses),
        (DispatchRules.Rear, WithRearLoading),
        (DispatchRules.Spread, (day, _) => day with { Rules = day.Rules with { Spread = 0.1 } }),
    ];

    public static Instance Add(Instance day, DispatchRules wanted, int seed) =>
        Rules
            .Where(each => wanted.HasFlag(each.Rule))
            .Aggregate(day, (before, each) => each.Add(before, new(seed ^ ((int)each.Rule << 24))));

    private static Instance WithRearLoading(Instance day, Draws _)
    {
        double largest = day.Trucks.Max(truck => truck.Capacity);
        return day with
        {
            Trucks = [.. day.Trucks.Select(truck => truck with { RearLoaded = truck.Capacity == largest })],
        };
    }

    private static Instance WithClasses(Instance day, Draws draws) =>
        day with
        {
            Products =
            [
                .. day.Products.Select(product =>
                    product with
                    {
                        Class =
                            product.Needs.Count > 0
                                ? "food"
                                : draws.Pick("food", "food", "chemicals", null, null, null, null, null),
                    }
                ),
            ],
        };

    private static Instance WithSlots(Instance day, Draws draws)
    {
        Dictionary<string, double> slots = day
            .Sites.Where(site => site.Kind == SiteKind.Customer && draws.Between(0, 1) < 0.2)
            .ToDictionary(site => site.Id, _ => draws.Pick(780.0, 840, 900));
        return day with
        {
            Demand =
            [
                .. day.Demand.Select(row =>
                    slots.TryGetValue(row.Site, out double from) ? row with { NotBefore = from, Due = from + 180 } : row
                ),
            ],
        };
    }

    /// <summary>Every third supplier sends what the shops have ordered to a dock.</summary>
    private static Instance WithTrailers(Instance day, Draws draws)
    {
        Site[] docks = [.. day.Sites.Where(site => site.Kind == SiteKind.Dock)];
        Supply[] supply = [.. day.Supply];
        ILookup<string, int> rows = Enumerable.Range(0, supply.Length).ToLookup(row => supply[row].Site);
        List<Trailer> trailers = [];
        foreach (
            Site supplier in day
                .Sites.Where(site => site.Kind == SiteKind.Supplier)
                .Where((_, number) => number % 3 == 0)
        )
        {
            string dock = draws.Pick(docks).Id;
            int room = 0;
            foreach (int row in rows[supplier.Id])
            {
                if (supply[row].Quantity > room)
                {
                    trailers.Add(new($"In{trailers.Count + 1}", dock, 15 * draws.Whole(16, 32), 30));
                    room = TrailerPlaces;
                }

                room -= supply[row].Quantity;
                supply[row] = supply[row] with { Site = dock, Ready = 0, Trailer = trailers[^1].Id };
            }
        }

        // Trailers are no reason for a dock to overflow before its first truck can leave.
        InstanceIndex index = new(day);
        double Brought(Site dock) =>
            supply
                .Where(row => row.Trailer is not null && row.Site == dock.Id)
                .Sum(row => row.Quantity * index.Product(row.Product).Size);
        return day with
        {
            Supply = supply,
            Trailers = trailers,
            Sites =
            [
                .. day.Sites.Select(site =>
                    site.Storage is null ? site : site with { Storage = site.Storage + Brought(site) }
                ),
            ],
        };
    }
}
