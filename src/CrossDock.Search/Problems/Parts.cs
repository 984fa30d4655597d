using CrossDock.Model;

namespace CrossDock.Search.Problems;

/// <summary>A supply row: goods at a supplier, stock at a dock, or returns at a customer.</summary>
/// <param name="Ready">For goods on a trailer: the soonest that they can be.</param>
internal readonly record struct Source(int Site, int Product, int Quantity, double Ready)
{
    /// <summary>The number of the trailer that brings it, or <see cref="Problem.None"/>.</summary>
    public int Trailer { get; init; } = Problem.None;
}

/// <summary>An inbound trailer.</summary>
/// <param name="Earliest">The first start that its arrival and the dock's hours allow.</param>
internal sealed record Inbound(int Site, double Earliest, double Minutes);

/// <summary>A demand row. Without a due time or a drop cost, that is infinite.</summary>
internal readonly record struct Order(int Site, int Product, int Quantity, double Due, bool MaySplit, double DropCost)
{
    /// <summary>Its unloading does not start earlier.</summary>
    public double NotBefore { get; init; }

    public bool IsOptional => double.IsFinite(DropCost);
}

/// <summary>In a re-plan: so many units must leave these sources, since they are under way.</summary>
internal sealed record Obligation(int[] Sources, int Units);

/// <summary>Trucks that differ only in name. They are the vehicles from <paramref name="First"/> on.</summary>
/// <param name="Pace">Minutes for each unit of <see cref="Geography.Times"/>.</param>
internal sealed record VehicleType(int Number, Truck Truck, int Home, double Pace, int First, int Count)
{
    /// <summary>Where its day ends; <see cref="Problem.None"/> for anywhere.</summary>
    public int End { get; init; } = Home;

    /// <summary>For a truck that is under way.</summary>
    public Origin? Origin { get; init; }

    /// <summary>Where its day, or the rest of it, begins.</summary>
    public int Start { get; init; } = Home;

    /// <summary>Whether it loads nothing but what it carries.</summary>
    public bool IsOut { get; init; }

    /// <inheritdoc cref="IRemainingDay.LeewayOf"/>
    public double Leeway { get; init; }
}

/// <summary>A product, with the numbers of its sources and orders.</summary>
internal sealed record Commodity(Product Product, int[] Sources, int[] Orders)
{
    /// <summary>A large front has millions of lines, mostly of a few units, so its plans share those.</summary>
    private readonly Goods?[] smallLines = new Goods?[32];

    /// <summary>The number of its class, from 1; 0 for none.</summary>
    public int Class { get; init; }

    /// <summary>Its own number; for goods that a re-plan sends back, that of the product which they are.</summary>
    public int Kind { get; init; }

    public double LoadTime { get; } = Product.LoadTime;

    public double UnloadTime { get; } = Product.UnloadTime;

    public double TransferTime { get; } = Product.TransferTime;

    public double TransferCost { get; } = Product.TransferCost;

    public Goods Line(int units) =>
        units < smallLines.Length ? smallLines[units] ??= new(Product.Id, units) : new(Product.Id, units);
}
