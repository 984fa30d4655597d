namespace CrossDock.Search;

/// <summary>How widely the recreate step looks for places and ways.</summary>
internal sealed record InsertionParameters
{
    /// <summary>Up to this many stops, a job is priced on all routes.</summary>
    public int AllRoutesUpToStops { get; init; } = 450;

    /// <summary>Otherwise on so many near each of its two sites.</summary>
    public int RoutesPerEnd { get; init; } = 12;

    /// <summary>And on so many others, since a route can pass a site where no neighbour shows it.</summary>
    public int RandomRoutes { get; init; } = 4;

    /// <summary>The most places for a job that are timed exactly.</summary>
    public int PlacesTimed { get; init; } = 3;

    /// <summary>Of a fleet of many types, a job is priced on new routes of so many, once it has a place.</summary>
    public int MostTypes { get; init; } = 16;

    /// <summary>The places that are listed when none of the first ones fits.</summary>
    public int PlacesAtSecondLook { get; init; } = 8;

    /// <summary>And for a job that would otherwise stay unserved.</summary>
    public int PlacesAtLastChance { get; init; } = 48;

    /// <summary>Where routes are long, the nearest so many sites are enough, however few routes they show.</summary>
    public int MostNeighbours { get; init; } = 40;

    /// <summary>The most other routes for a job that would otherwise stay unserved.</summary>
    public int RandomRoutesAtLastChance { get; init; } = 200;

    /// <summary>The sources or docks that are tried for goods.</summary>
    public int Shortlist { get; init; } = 3;

    /// <summary>The same for goods that would otherwise stay unserved.</summary>
    public int LastChanceShortlist { get; init; } = 8;

    /// <summary>The most docks at which goods change trucks.</summary>
    public int MostDocksOnAWay { get; init; } = 3;

    /// <summary>Few docks are tried at each further echelon, since the tries multiply.</summary>
    public int OnwardShortlist { get; init; } = 2;

    /// <summary>For a product with more sources or orders, no times are expected.</summary>
    public int MostEnds { get; init; } = 4;

    /// <summary>The least that the way between docks counts for, where trucks carry more.</summary>
    public double LeastTrunkWeight { get; init; } = 0.05;

    /// <summary>A factor on the way by a dock that would have to be paid for first.</summary>
    public double ClosedDockFactor { get; init; } = 4;

    /// <summary>In truckloads: what counts as a small order varies, as no one size suits all days.</summary>
    public double LeastSmallOrder { get; init; } = 0.2;

    public double MostSmallOrder { get; init; } = 1.5;

    /// <summary>After so many rounds of settling the pools, what comes off them is left unserved.</summary>
    public int MostRounds { get; init; } = 2;

    /// <summary>The nearest sites that are listed for each site.</summary>
    public int NeighbourCount { get; init; } = 64;

    /// <summary>One place in so many is overlooked (Christiaens and Vanden Berghe 2020).</summary>
    public int BlinkOneIn { get; init; } = 100;
}
