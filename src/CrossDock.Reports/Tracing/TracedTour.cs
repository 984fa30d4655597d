using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>One truck's day, with the goods followed through it.</summary>
internal sealed class TracedTour(
    string name,
    Truck truck,
    IReadOnlyList<TracedStop> visits,
    IReadOnlyList<TracedShipment> shipments
)
{
    public string Name => name;

    public Truck Truck => truck;

    public IReadOnlyList<TracedStop> Visits => visits;

    public IReadOnlyList<TracedShipment> Shipments => shipments;

    /// <summary>What is still on board at the last stop, which only a truck that has broken down has.</summary>
    public IReadOnlyList<TracedShipment> Stranded { get; init; } = [];

    /// <summary>The visits that a sheet lists: those that end a leg, handle goods or hold a rest or a delay.</summary>
    public IEnumerable<TracedStop> Steps =>
        Visits.Where(visit => visit.EndsLeg || visit.Goods.Count > 0 || visit.Rests().Any() || visit.Stop.Delay > 0);

    public double Start => Visits[0].Stop.Arrive;

    public double End => Visits[^1].Stop.Depart;

    public double Duty => End - Start;

    public double Distance => Visits.Sum(visit => visit.Distance);

    public int Legs => Visits.Count(visit => visit.EndsLeg);

    public int Trips => Visits[^1].Trip;

    /// <summary>Made when it is first asked for, which only the papers do.</summary>
    public LoadPlan Stowage => field ??= new(this);

    /// <summary>
    /// What each stop loads, last drop first, so that nothing blocks the goods that must come off before it.
    /// </summary>
    public ILookup<TracedStop, TracedShipment> LoadingOrder() =>
        Shipments
            .OrderBy(goods => goods.From.Index)
            .ThenByDescending(goods => goods.To.Index)
            .ToLookup(goods => goods.From);
}

/// <summary>Room in capacity units, and weight in kilograms.</summary>
internal readonly record struct TracedLoad(double Size, double Weight)
{
    public static TracedLoad Of(Product product, long quantity) =>
        new(quantity * product.Size, quantity * product.Weight);

    public static TracedLoad Of(IEnumerable<TracedShipment> shipments) =>
        shipments.Aggregate(default(TracedLoad), (sum, goods) => sum + goods.Load);

    public static TracedLoad operator +(TracedLoad a, TracedLoad b) =>
        new(Tidy(a.Size + b.Size), Tidy(a.Weight + b.Weight));

    public static TracedLoad operator -(TracedLoad a, TracedLoad b) =>
        new(Tidy(a.Size - b.Size), Tidy(a.Weight - b.Weight));

    // An empty truck must come to exactly nothing, in whatever order its fractions were added.
    private static double Tidy(double amount) => Math.Max(0, Math.Round(amount, 9));
}

/// <summary>Units of one product from the stop where a truck loads them to the one where it unloads them.</summary>
/// <param name="Order">The row of demand that the unloading serves; null if the goods go on from a dock.</param>
internal sealed record TracedShipment(Product Product, int Quantity, TracedStop From, TracedStop To, Demand? Order)
{
    public TracedLoad Load => TracedLoad.Of(Product, Quantity);
}
