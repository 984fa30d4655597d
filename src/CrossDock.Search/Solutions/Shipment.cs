using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Goods on one route, from a source or a dock's pool to an order or a pool. What is brought to a pool and what is
/// taken from it are not paired, so either side of a dock can be rebuilt without the other.
/// </summary>
/// <param name="source"><see cref="Problem.None"/> for a pool.</param>
/// <param name="order">The same.</param>
internal struct Shipment(int product, int source, int order, int units)
{
    public int Product = product;
    public int Source = source;
    public int Order = order;
    public int Units = units;

    /// <summary>The number of the visit that loads it.</summary>
    public int Pickup;

    /// <summary>And of the one that unloads it.</summary>
    public int Delivery;

    /// <summary>Whether it is taken from a pool.</summary>
    public readonly bool Draws => Source == Problem.None;

    /// <summary>Whether it is brought to a pool.</summary>
    public readonly bool Feeds => Order == Problem.None;

    public readonly bool MaySplit(Problem problem) => Feeds || problem.Orders[Order].MaySplit;

    /// <summary>Between the same two sites, like shipments are one.</summary>
    public readonly bool IsLike(in Shipment other) =>
        Product == other.Product && Source == other.Source && Order == other.Order;
}
