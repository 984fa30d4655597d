using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>A family of islands that share one form of plan. Any number of threads may use it.</summary>
internal interface IEngine
{
    IIsland CreateIsland(int number);

    IIsland RestoreIsland(int number, byte[] state);

    /// <summary>
    /// Islands with the same number here anneal one plan together. It does not depend on how many islands there are.
    /// </summary>
    int TeamOf(int island) => island;

    /// <summary>The candidate's trucks, timed stop by stop. They may deliver less than is demanded.</summary>
    IReadOnlyList<Tour> Expand(Candidate candidate);

    /// <summary>When it unloads the inbound trailers.</summary>
    IReadOnlyList<TrailerSlot> Trailers(Candidate candidate) => [];

    /// <summary>
    /// Only for an engine whose invalid candidates break limits; those that leave orders out speak for themselves.
    /// </summary>
    IReadOnlyList<LeftOver>? LeftOvers(Candidate attempt) => null;
}

internal static class Engines
{
    /// <summary>The candidate's trucks and trailers, as a plan that has no values yet.</summary>
    public static Plan Unvalued(this IEngine engine, Candidate candidate) =>
        new(0, new Dictionary<Objective, double>(), engine.Expand(candidate)) { Trailers = engine.Trailers(candidate) };
}

/// <summary>Goods that the best attempt could not deliver within the limits.</summary>
/// <param name="BlockedBy">The limits in the way, in the user's terms.</param>
public sealed record LeftOver(string Customer, string Product, int Quantity, IReadOnlyList<string> BlockedBy);
