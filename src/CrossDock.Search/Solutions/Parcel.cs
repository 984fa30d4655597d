using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>When goods are ready or needed at one end of a parcel. At a pool it is an estimate of what the other side does.</summary>
/// <param name="Time">Loading can start then, or unloading should have ended.</param>
/// <param name="PartnerStart">
/// When the trip on the other side starts. Trips that keep that order never wait for each other in a circle.
/// </param>
/// <param name="Partner">The id of that trip, or <see cref="Problem.None"/>.</param>
internal readonly record struct Handover(double Time, float PartnerStart, int Partner = Problem.None)
{
    /// <summary>For when nothing is known of the other side: the truck then does all its bringing before any taking.</summary>
    public static Handover AfterAllFeeders => new(0, float.PositiveInfinity);

    public static Handover BeforeAllConsumers => new(double.PositiveInfinity, float.NegativeInfinity);

    public static Handover ReadyAt(double time) => new(time, float.NegativeInfinity);

    public static Handover NeededBy(double time) => new(time, float.PositiveInfinity);
}

/// <summary>
/// Goods on one trip, from a source or a dock's pool to an order or a pool. What is brought to a pool and what is taken from it
/// are tied only by its balance, so either side of a dock can be rebuilt without the other.
/// </summary>
internal struct Parcel
{
    /// <summary>A source or an order that is <see cref="Problem.None"/> stands for the pool at that end.</summary>
    public int Product, Source, Order, Quantity;

    /// <summary>The numbers of its visits within the trip.</summary>
    public int Pickup, Delivery;

    /// <summary>Units that stay on board at either end, because the same truck brings them to the dock and takes them on.</summary>
    public int KeptAtPickup, KeptAtDelivery;

    public Handover Ready, Needed;

    public Parcel(Problem problem, int product, int source, int order, int quantity)
    {
        (Product, Source, Order, Quantity) = (product, source, order, quantity);
        Ready = Handover.ReadyAt(source == Problem.None ? 0 : problem.Sources[source].Ready);
        Needed = Handover.NeededBy(order == Problem.None ? double.PositiveInfinity : problem.Orders[order].Due);
    }

    /// <summary>Whether it is taken from a pool.</summary>
    public readonly bool Draws => Source == Problem.None;

    /// <summary>Whether it is brought to a pool.</summary>
    public readonly bool Feeds => Order == Problem.None;

    public readonly bool MaySplit(Problem problem) => Feeds || problem.Orders[Order].MaySplit;

    /// <summary>Between the same two sites, like parcels are one.</summary>
    public readonly bool IsLike(in Parcel other) => Product == other.Product && Source == other.Source && Order == other.Order;

    public readonly Parcel Part(int units) => this with { Quantity = units, KeptAtPickup = 0, KeptAtDelivery = 0 };

    /// <summary>Takes in more of the same goods, keeping the stricter handovers.</summary>
    public void Absorb(in Parcel other)
    {
        Quantity += other.Quantity;
        Ready = new(Math.Max(Ready.Time, other.Ready.Time), Math.Max(Ready.PartnerStart, other.Ready.PartnerStart), Ready.Partner);
        Needed = new(Math.Min(Needed.Time, other.Needed.Time), Math.Min(Needed.PartnerStart, other.Needed.PartnerStart), Needed.Partner);
    }
}
