using System.Collections.Immutable;

namespace CrossDock.Search;

/// <summary>How much the ruin moves take off the routes, and where.</summary>
internal sealed record RuinParameters
{
    /// <summary>The most stops in a row that a ruin takes.</summary>
    public int LongestString { get; init; } = 10;

    /// <summary>The stops that strings take in all.</summary>
    public double MeanStops { get; init; } = 10;

    /// <summary>The same where goods are picked up and can take several ways, so that each is more work.</summary>
    public double MeanStopsWithChoice { get; init; } = 3.5;

    /// <summary>The orders that a ruin of related orders takes.</summary>
    public int MeanOrders { get; init; } = 5;

    /// <summary>The shipments after which any ruin ends.</summary>
    public int MostRemovals { get; init; } = 40;

    /// <summary>A neighbour is drawn from the nearest 1, 2, 4, 8 or 16, which favours the nearest.</summary>
    public int NearnessLevels { get; init; } = 5;

    /// <summary>The related orders are sought among so many near the first one's site.</summary>
    public int RelatedCandidates { get; init; } = 80;

    /// <summary>The chance that a related order is passed over.</summary>
    public double RelatedSkipRate { get; init; } = 0.25;

    /// <summary>A factor on the prior of related removal without a clock, where it matters less.</summary>
    public double RelatedUntimedOdds { get; init; } = 0.1;

    /// <summary>A truckload counts as so many more orders, since it is more work to place.</summary>
    public int OrdersPerTruckload { get; init; } = 4;

    /// <summary>In truckloads: of a large order, so much is enough to remove.</summary>
    public double EnoughVolume { get; init; } = 0.5;

    /// <summary>The chance that a day which does not fit loses its end, as mostly that is the cause.</summary>
    public double ShedEndRate { get; init; } = 0.7;

    /// <summary>A day sheds one part in so many at a time, so that a long one needs few rounds.</summary>
    public int ShedParts { get; init; } = 16;

    /// <summary>The most unserved orders that one move tries again.</summary>
    public int MostRevivedOrders { get; init; } = 4;

    /// <summary>
    /// A plan of N times as many stops has about N moves in a row in one region, which stays in the cache.
    /// </summary>
    public double CachedStops { get; init; } = 1500;

    /// <summary>The neighbouring sites that make up such a region.</summary>
    public int RegionSites { get; init; } = 16;

    /// <summary>With a clock, the most strained of up to so many routes is taken.</summary>
    public int RouteContestants { get; init; } = 3;

    /// <summary>One shipment removal in so many takes only a part, which lets a split shift.</summary>
    public int PartOneIn { get; init; } = 5;

    /// <summary>The chance that the ruin goes on to a stop that a ruined route shares with another.</summary>
    public double SharedStopRate { get; init; } = 0.7;

    /// <summary>The chance that the stretch which a string spares grows by a stop, so that it is mostly long.</summary>
    public double SpareMoreRate { get; init; } = 0.9;

    /// <summary>Of more routes at one site only some are ruined, so that the ruin reaches other sites.</summary>
    public int FewVisitors { get; init; } = 3;

    /// <summary>The most trips that a trip removal takes.</summary>
    public int MostTrips { get; init; } = 4;

    /// <summary>The least busy of up to so many trucks is taken, as the likeliest to be spared.</summary>
    public int TruckContestants { get; init; } = 4;

    /// <summary>A move draws one of these three as the share of products whose way it reopens.</summary>
    public ImmutableArray<double> ReopenShares { get; init; } = [0, 0.3, 1];

    /// <summary>Their odds before anything is learnt, where goods have a choice of ways.</summary>
    public ImmutableArray<double> ReopenOdds { get; init; } = [0.5, 0.5, 2];
}
