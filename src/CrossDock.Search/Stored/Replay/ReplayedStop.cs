using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Stored;

/// <summary>Units of one product that a stop loads or unloads.</summary>
/// <param name="Crosses">Whether one truck leaves them at this dock for another to take on.</param>
/// <param name="Ready">Their loading starts no sooner.</param>
/// <param name="Due">At an order: unloading should have ended by then.</param>
internal readonly record struct GoodsLine(int Product, int Units, bool Crosses, double Ready, double Due)
{
    /// <param name="source"><see cref="Problem.None"/> for goods that another truck brings.</param>
    public static GoodsLine From(Problem problem, int source, int product, int units) =>
        source == Problem.None
            ? new(product, units, Crosses: true, 0, double.PositiveInfinity)
            : new(product, units, Crosses: false, problem.Sources[source].Ready, double.PositiveInfinity);

    /// <param name="order"><see cref="Problem.None"/> for goods that another truck takes on.</param>
    public static GoodsLine To(Problem problem, int order, int product, int units) =>
        order == Problem.None
            ? new(product, units, Crosses: true, 0, double.PositiveInfinity)
            : new(product, units, Crosses: false, 0, problem.Orders[order].Due);

    public double Minutes(RuleBook rules, int site, bool loads)
    {
        Commodity commodity = rules.Problem.Commodities[Product];
        return Units * (loads ? commodity.LoadTime : commodity.UnloadTime) * rules.Hours.Handling(site);
    }
}

/// <summary>A stop that loads, unloads or only passes, with the times that the replay gives it.</summary>
internal sealed class ReplayedStop(int site, bool loads, GoodsLine[] lines, double minutes)
{
    public int Site => site;

    public bool Loads => loads;

    public GoodsLine[] Lines => lines;

    public double Minutes => minutes;

    public bool Handles => lines.Length > 0;

    public double NotBefore { get; init; }

    /// <summary>Whether the driver is to rest on arrival, sooner than the rule demands.</summary>
    public bool RestsBefore { get; init; }

    /// <summary>The first of its site's windows that it may still take.</summary>
    public int Window { get; set; }

    /// <summary>Whether it takes a door in order of arrival.</summary>
    public bool KeepsTurn { get; init; }

    public ReplayedRoute Route { get; set; } = null!;

    /// <summary>Its number in the route.</summary>
    public int Place { get; set; }

    /// <summary>From the stop before.</summary>
    public Drive Drive { get; set; }

    public bool IsFirst => Place == 0;

    public bool IsLast => Place == Route.Stops.Length - 1;

    public ReplayedStop Previous => Route.Stops[Place - 1];

    /// <summary>Null where it cannot have to queue.</summary>
    public Doors? Doors { get; set; }

    /// <summary>Null where storage has no limit.</summary>
    public Floor? Floor { get; set; }

    /// <summary>Its lines that cross the dock.</summary>
    public (Pool Pool, int Units)[] Crossing { get; set; } = [];

    public bool Draws => loads && Crossing.Length > 0;

    public bool Feeds => !loads && Crossing.Length > 0;

    /// <summary>Whether the driver rests at the end of the drive here, apart from any rest that it forces.</summary>
    public bool RestsEarly { get; set; }

    /// <summary>The other rests on the way here.</summary>
    public int Rests { get; set; }

    /// <summary>From the stop before, rests included.</summary>
    public double Travel { get; set; }

    /// <summary>From then on only a door or storage can still hold it up.</summary>
    public double Ready { get; set; }

    /// <summary>When it next asks to be served.</summary>
    public double Attempt { get; set; }

    /// <summary>Whether it waits for goods or room that no truck timed so far provides.</summary>
    public bool IsParked { get; set; }

    /// <summary>The soonest.</summary>
    public double Start { get; set; }

    /// <summary>Its start once trucks leave as late as helps.</summary>
    public double Settled { get; set; }

    /// <summary>The stop that had its door before it.</summary>
    public ReplayedStop? DoorPrevious { get; set; }

    /// <summary>The unloadings whose goods it takes on, each with the minutes that they need to cross.</summary>
    public List<(ReplayedStop Stop, double Transfer)> Feeders { get; } = [];

    public double Depart => Start + minutes;

    private double GoodsReady { get; } = lines.Select(line => line.Ready).DefaultIfEmpty().Max();

    /// <summary>The stop time and the handling.</summary>
    public static double MinutesOf(RuleBook rules, int site, bool loads, GoodsLine[] lines) =>
        lines is []
            ? 0
            : lines.Aggregate(rules.Hours.StopTime(site), (sum, line) => sum + line.Minutes(rules, site, loads));

    /// <summary>Starts in the first window that it still fits in, or else the last, and returns that time.</summary>
    public double Begin(RuleBook rules, double earliest)
    {
        ReadOnlySpan<Model.Window> windows = rules.Hours.Of(site);
        earliest = Math.Max(earliest, Math.Max(GoodsReady, NotBefore));
        Window = Math.Min(Window, windows.Length - 1);
        while (
            Window < windows.Length - 1
            && Math.Max(earliest, windows[Window].Open) + minutes > windows[Window].Close + Problem.Epsilon
        )
        {
            Window++;
        }

        Start = Math.Max(earliest, windows[Window].Open);
        return Start;
    }
}
