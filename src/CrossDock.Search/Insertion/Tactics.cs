using CrossDock.Search.Problems;

namespace CrossDock.Search.Insertion;

/// <summary>The ways that an open order may take.</summary>
internal enum Routing
{
    /// <summary>Direct or through one dock, whichever is cheaper at that moment.</summary>
    Cheaper,
    Direct,

    /// <summary>Small orders go through a dock unasked, which opens routes that no single order would pay for.</summary>
    Consolidate,

    /// <summary>Orders go through a chain of docks unasked, and a trip may load or unload at several.</summary>
    Relay,
}

internal enum Splitting
{
    /// <summary>Split when the part and the best place for the rest cost less than the whole.</summary>
    LookAhead,

    /// <summary>Take the place that costs least for each unit that it holds; this fills trucks.</summary>
    ByUnitPrice,
}

/// <summary>
/// How the current move rebuilds. Drawing these anew for each move is what keeps a greedy recreate from repeating itself.
/// </summary>
internal sealed class Tactics(Problem problem)
{
    public Routing Routing { get; set; }

    /// <summary>What counts as a small order, in loads of the largest truck.</summary>
    public double SmallOrder { get; set; }

    /// <summary>Only those are sent through a dock unasked whose direct way is at least this share of the way through it.</summary>
    public double LeastDirectness { get; set; }

    /// <summary>Where orders are given their ways unasked: the share of the spare time that the stages before the last may use.</summary>
    public double Slack { get; set; }

    /// <summary>And what a stage between two docks counts for, since trunk runs carry more.</summary>
    public double TrunkWeight { get; set; }

    public Splitting Splitting { get; set; }

    /// <summary>Whether the goods between two sites are placed together or one by one.</summary>
    public bool Bundles { get; set; }

    /// <summary>The chance that goods are cut in two before they are placed; time can call for a split where room does not.</summary>
    public double CutRate { get; set; }

    /// <summary>0 charges a new trip in full to the first goods on it; 1 charges only their share of the load that it can expect.</summary>
    public double Foresight { get; set; }

    /// <summary>The most that chance adds to the price of a place, for when the estimates miss what is wrong with the plan.</summary>
    public double Noise { get; set; }

    /// <summary>
    /// Whether a trip may call at a site again, or go through a dock between two stops. Tight hours can leave no other way.
    /// </summary>
    public bool Revisits { get; set; }

    /// <summary>The first of a site's opening windows that a new stop may take.</summary>
    public int FirstWindow { get; set; }

    /// <summary>
    /// Whether orders are placed even where dropping them is cheaper: a few together may pay for a way that none would alone.
    /// </summary>
    public bool Insists { get; set; }

    /// <summary>
    /// Whether each truck must do all its bringing to docks before any taking from them. That rules out trips that wait for each other,
    /// which estimates alone cannot promise over thousands of placings.
    /// </summary>
    public bool KeepsPhases { get; set; }

    /// <summary>Whether the longest ways are placed first. Far trips that start out half empty take a long search to fill.</summary>
    public bool StartsFar { get; set; }

    /// <summary>By site: the docks that new trips keep away from.</summary>
    public bool[] IsShunned { get; } = new bool[problem.Sites.Length];

    /// <summary>Whether a dock may be opened as if it cost nothing.</summary>
    public bool WaivesOpening { get; set; }

    /// <summary>The plain tactics, with every dock allowed at its price.</summary>
    public void Reset()
    {
        (Routing, Splitting, Bundles, FirstWindow) = (Routing.Cheaper, Splitting.LookAhead, true, 0);
        (SmallOrder, CutRate, Foresight, Noise, KeepsPhases, WaivesOpening, Insists) = (0, 0, 0, 0, false, false, false);
        (Revisits, StartsFar, LeastDirectness) = (false, false, 0);
        foreach (int dock in problem.Docks)
        {
            IsShunned[dock] = false;
        }
    }
}

/// <param name="TryAllTrips">Up to this many trips, a job is priced on all of them.</param>
/// <param name="TryAllStops">If they have no more stops than this.</param>
/// <param name="TripsPerEnd">Otherwise on so many near each of its two sites.</param>
/// <param name="StopsPerEnd">Or on as few as have this many stops.</param>
/// <param name="Strangers">And on so many others: a trip can pass a site on its way to somewhere far, where no neighbour shows it.</param>
/// <param name="Types">The most types that a new trip is priced on, once one of them will do.</param>
/// <param name="Vehicles">The most used trucks of each type, apart from those that the move has touched.</param>
/// <param name="Slots">The most places in each truck's day.</param>
internal sealed record InsertionParameters(
    int TryAllTrips = 36,
    int TryAllStops = 300,
    int TripsPerEnd = 14,
    int StopsPerEnd = 200,
    int Strangers = 4,
    int Types = 16,
    int Vehicles = 4,
    int Slots = 4);
