using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>What a move pays to use a dock.</summary>
internal static class Opening
{
    /// <summary>Far above any real price, which is about 1 a leg; yet a place that costs it is better than none.</summary>
    public const double LastResort = 1e13;

    public static double Price(Solution solution, Tactics tactics, int dock) =>
        tactics.IsShunned[dock] ? LastResort : tactics.WaivesOpening || solution.Uses(dock) > 0 ? 0 : solution.Prices.Opening(dock);
}
