namespace CrossDock.Model;

/// <summary>A complete, timed answer to an instance. Unused trucks are left out.</summary>
public sealed record Plan(int Id, IReadOnlyDictionary<Objective, double> Values, IReadOnlyList<Tour> Trucks)
{
    /// <summary>All that the plan does not deliver.</summary>
    public IReadOnlyList<UnservedOrder> Unserved { get; init; } = [];

    /// <summary>
    /// Goods that end the day at a dock because they were under way when their order was cancelled or given up.
    /// </summary>
    public IReadOnlyList<ReturnedGoods> Returned { get; init; } = [];

    /// <summary>When each inbound trailer is unloaded.</summary>
    public IReadOnlyList<TrailerSlot> Trailers { get; init; } = [];

    /// <summary>Only in a re-plan: the trucks that have broken down, with what stays on them.</summary>
    public IReadOnlyList<StrandedGoods> Stranded { get; init; } = [];

    /// <summary>Only in a re-plan: the limits that it passes.</summary>
    public IReadOnlyList<Overrun> Overruns { get; init; } = [];

    /// <summary>
    /// The doors that people have been told, where the times alone may not give them. No rule reads them.
    /// </summary>
    public IReadOnlyList<DoorBooking> Doors { get; init; } = [];

    /// <summary>All its overruns together, in whole minutes: seconds are no reason to prefer a plan.</summary>
    internal double MinutesOver =>
        Overruns.Count == 0
            ? 0
            : Math.Max(1, Math.Ceiling(Overruns.Sum(overrun => overrun.Minutes) - Tolerance.Minutes));

    /// <summary>Those that pass their limits by the least; all of them, but in a re-plan.</summary>
    internal static Plan[] LeastOver(IReadOnlyList<Plan> plans)
    {
        double least = plans.Select(plan => plan.MinutesOver).DefaultIfEmpty().Min();
        return [.. plans.Where(plan => plan.MinutesOver == least)];
    }

    /// <summary>The plan's values in the order of <paramref name="objectives"/>.</summary>
    internal double[] Point(IReadOnlyList<Objective> objectives) =>
        [.. objectives.Select(objective => Values[objective])];

    /// <summary>The orders of which some part is delivered after it is due.</summary>
    public IReadOnlyList<Demand> LateOrders(Instance instance)
    {
        ILookup<(string, string), double> delivered = Trucks
            .SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Unload, (stop, goods) => (Order: (stop.Site, goods.Product), stop.Depart))
            .ToLookup(drop => drop.Order, drop => drop.Depart);
        return
        [
            .. instance.Demand.Where(row =>
                delivered[(row.Site, row.Product)].Any(time => time > row.Due + Tolerance.Minutes)
            ),
        ];
    }
}

/// <summary>One truck's whole day, from its home dock and back.</summary>
public sealed record Tour(string Truck, IReadOnlyList<Stop> Stops)
{
    /// <summary>The stops that have started by then.</summary>
    internal Tour Until(double now) => this with { Stops = [.. Stops.TakeWhile(stop => stop.Start <= now)] };
}

/// <summary>A stop loads or unloads, never both; at a dock it may do neither.</summary>
public sealed record Stop(string Site, double Arrive, double Start, double Depart)
{
    public IReadOnlyList<Goods> Load { get; init; } = [];

    public IReadOnlyList<Goods> Unload { get; init; } = [];

    /// <summary>When each rest begins on the leg that leads here, in order.</summary>
    public IReadOnlyList<double> Breaks { get; init; } = [];

    /// <summary>Minutes lost at the end of the leg that leads here. They are neither driving nor rest.</summary>
    public double Delay { get; init; }

    /// <summary>Only in a re-plan: the truck turned off the way to another site, on the leg that leads here.</summary>
    public Diversion? Diverted { get; init; }

    /// <summary>The units that come on board, and as negative numbers those that come off.</summary>
    internal IEnumerable<(string Product, int Units)> Changes() =>
        Load.Select(line => (line.Product, line.Quantity))
            .Concat(Unload.Select(line => (line.Product, -line.Quantity)));
}

/// <summary>
/// A truck had driven that share of the way to a site. It then turns back or drives on, whichever end of that leg gets
/// it to its next stop sooner.
/// </summary>
public sealed record Diversion(string Toward, double Share);

/// <summary>A truck that has broken down, and one product that stays on it; none if it is empty.</summary>
public sealed record StrandedGoods(string Truck, string? Product = null, int Quantity = 0)
{
    /// <summary>False for a truck that runs, but has no road home, or keeps goods that no dock can take.</summary>
    public bool IsBroken { get; init; } = true;

    /// <summary>
    /// What follows the name of a truck that has these rows and has not broken down. A row without goods says that it
    /// has no road home.
    /// </summary>
    /// <param name="goods">Those of the rows, in words.</param>
    internal static string OfRunningTruck(IEnumerable<StrandedGoods> rows, string goods) =>
        string.Join(
            ", and ",
            rows.Select(row =>
                    row.Product is null
                        ? "has no road home, so its day ends at its last stop"
                        : $"keeps {goods} on board, which no dock can take"
                )
                .Distinct()
        );
}

public sealed record TrailerSlot(string Id, double Start);

public sealed record Goods(string Product, int Quantity);

public sealed record UnservedOrder(string Site, string Product, int Quantity, string Reason);

public sealed record ReturnedGoods(string Site, string Product, int Quantity);
