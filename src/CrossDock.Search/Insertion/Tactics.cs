using CrossDock.Search.Problems;

namespace CrossDock.Search.Insertion;

/// <summary>The ways that an open order may take.</summary>
internal enum Routing
{
    /// <summary>Direct, and through a dock only if that fails.</summary>
    Direct,

    /// <summary>Direct or through one dock, whichever is cheaper at that moment.</summary>
    Cheaper,

    /// <summary>
    /// Small orders go through a dock unasked, which opens routes that no single order would pay for.
    /// </summary>
    Consolidate,

    /// <summary>Orders go through two docks unasked.</summary>
    Relay,
}

/// <summary>How the current move rebuilds. Drawing these anew keeps a greedy recreate from repeating itself.</summary>
internal sealed class Tactics(Problem problem)
{
    public Routing Routing { get; set; }

    /// <summary>What counts as a small order, in loads of the largest truck.</summary>
    public double SmallOrder { get; set; }

    /// <summary>
    /// Whether goods take the place that costs least a unit, and not the least with the rest placed too.
    /// </summary>
    public bool SplitsByUnitPrice { get; set; }

    /// <summary>Whether the goods between two sites are placed together or one by one.</summary>
    public bool Bundles { get; set; }

    /// <summary>
    /// 0 charges a new route in full to its first goods; 1 only their share of the load that it can expect.
    /// </summary>
    public double Foresight { get; set; }

    /// <summary>
    /// Whether orders are placed even where dropping them is cheaper: a few may pay for a way together.
    /// </summary>
    public bool Insists { get; set; }

    /// <summary>Whether due times are only a price from the start.</summary>
    public bool MayBeLate { get; set; }

    /// <summary>Whether the longest ways are placed first.</summary>
    public bool StartsFar { get; set; }

    /// <summary>By site: the docks that goods and new routes keep away from.</summary>
    public bool[] IsShunned { get; } = new bool[problem.Sites.Length];

    /// <summary>Whether a dock may be opened as if it cost nothing.</summary>
    public bool WaivesOpening { get; set; }

    /// <summary>The plain tactics, with every dock allowed at its price.</summary>
    public void Reset()
    {
        Routing = Routing.Cheaper;
        SmallOrder = 0;
        SplitsByUnitPrice = false;
        Bundles = true;
        Foresight = 0;
        Insists = false;
        MayBeLate = false;
        StartsFar = false;
        WaivesOpening = false;
        Array.ForEach(problem.Docks, dock => IsShunned[dock] = false);
    }
}
