using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>What the rest of a day may do that a morning's plan may not.</summary>
/// <param name="Leeway">The minutes by which a plan may pass a limit for the sake of an order.</param>
internal sealed record Concessions(double Leeway)
{
    /// <summary>Goods under way that reach no order.</summary>
    public IReadOnlyList<(Holder Holder, string Product, int Units)> Goods { get; init; } = [];

    /// <summary>By truck: the further minutes that it needs to get such goods to a dock.</summary>
    public IReadOnlyDictionary<string, double> Overtime { get; init; } = new Dictionary<string, double>();

    /// <summary>The trucks that keep such goods on board, since no dock has room for them.</summary>
    public IReadOnlyList<string> Keepers { get; init; } = [];

    /// <summary>
    /// The trucks that have no road home. They load nothing more, and their day ends at their last stop.
    /// </summary>
    public IReadOnlyList<string> Marooned { get; init; } = [];

    /// <summary>
    /// For routes that are given, which say themselves where unwanted goods are left: the limits that they may pass.
    /// </summary>
    public IReadOnlyList<Overrun>? Granted { get; init; }
}
