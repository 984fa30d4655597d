using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>Units of one product that a stop loads or unloads.</summary>
/// <param name="Crosses">Whether one truck leaves them at this dock for another to take on.</param>
/// <param name="Ready">Its handling starts no sooner.</param>
/// <param name="Due">At an order: unloading should have ended by then.</param>
internal readonly record struct GoodsLine(int Product, int Units, bool Crosses, double Ready, double Due)
{
    /// <param name="source"><see cref="Problem.None"/> for goods that another truck brings.</param>
    public static GoodsLine From(Problem problem, int source, int product, int units) => source == Problem.None
        ? new(product, units, Crosses: true, 0, double.PositiveInfinity)
        : new(product, units, Crosses: false, problem.Sources[source].Ready, double.PositiveInfinity);

    /// <param name="order"><see cref="Problem.None"/> for goods that another truck takes on.</param>
    public static GoodsLine To(Problem problem, int order, int product, int units) => order == Problem.None
        ? new(product, units, Crosses: true, 0, double.PositiveInfinity)
        : new(product, units, Crosses: false, problem.Orders[order].NotBefore, problem.Orders[order].Due);

    public double Minutes(RuleBook rules, int site, bool loads)
    {
        Commodity commodity = rules.Problem.Commodities[Product];
        return Units * (loads ? commodity.LoadTime : commodity.UnloadTime) * rules.Hours.Handling(site);
    }
}

/// <summary>All that is left to choose about a stop once the routes are fixed.</summary>
/// <param name="RestsBefore">Whether the driver rests on arrival, sooner than the rule demands.</param>
/// <param name="NotAfter">For a departure: it is not put off past this to shorten the duty.</param>
internal readonly record struct Hold(double NotBefore, bool RestsBefore = false, double? NotAfter = null);

/// <summary>A limit of a driver's that no times can keep.</summary>
internal enum DriverLimit
{
    MaxDrive,
    MaxWork,
    BreakWindow,
}

/// <summary>A stop that loads, unloads or only passes, with the times that the last timetable gave it.</summary>
internal sealed class TimedStop(int site, bool loads, GoodsLine[] lines, double minutes)
{
    public int Site => site;

    public bool Loads => loads;

    public GoodsLine[] Lines => lines;

    public double Minutes => minutes;

    public bool Handles => lines.Length > 0 || Trailer is not null;

    public Hold Hold { get; set; }

    /// <summary>It takes none of its site's windows before this one.</summary>
    public int FirstWindow { get; init; }

    /// <summary>Whether it takes a door in order of arrival.</summary>
    public bool KeepsTurn { get; init; }

    /// <summary>Only for the unloading of an inbound trailer, which is on no route.</summary>
    public Model.Trailer? Trailer { get; init; }

    public Route Route { get; set; } = null!;

    /// <summary>Its number in the route.</summary>
    public int Place { get; set; }

    /// <summary>From the stop before.</summary>
    public Drive Drive { get; set; }

    public bool IsFirst => Place == 0;

    public bool IsLast => Trailer is not null || Place == Route.Stops.Length - 1;

    public TimedStop Previous => Route.Stops[Place - 1];

    /// <summary>Null where it cannot have to queue.</summary>
    public Doors? Doors { get; set; }

    /// <summary>Null where storage has no limit.</summary>
    public Floor? Floor { get; set; }

    /// <summary>Its lines that cross the dock.</summary>
    public (Pool Pool, int Units)[] Crossing { get; set; } = [];

    public bool Draws => loads && Crossing.Length > 0;

    public bool Feeds => !loads && Crossing.Length > 0;

    public int Window { get; private set; }

    /// <summary>Whether the driver rests at the end of the drive here, apart from any rest that it forces.</summary>
    public bool RestsEarly { get; set; }

    /// <summary>For each other rest on the way here, the minutes of that drive that come before it.</summary>
    public List<double> RestsAfter { get; } = [];

    /// <summary>
    /// While the rest in the break window is owed: if the stop would end after the one time, it starts from the other.
    /// </summary>
    public (double Close, double Rested)? RestOwed { get; set; }

    /// <summary>The rest on arrival begins no sooner; until then the truck only waits.</summary>
    public double RestsFrom { get; set; }

    /// <summary>Any later, the next rest would miss the break window.</summary>
    public double LeavesBy { get; set; }

    /// <summary>The first that is broken here.</summary>
    public DriverLimit? Passed { get; private set; }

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

    /// <summary>The time warp that puts it back within its hours.</summary>
    public double Warp { get; private set; }

    /// <summary>What else is broken here, as minutes: a road, room or goods are lacking, or a day is long.</summary>
    public double Broken { get; set; }

    /// <summary>The stop that had its door before it.</summary>
    public TimedStop? DoorPrevious { get; set; }

    /// <summary>The unloadings whose goods it takes on, each with the minutes that they need to cross.</summary>
    public List<(TimedStop Stop, double Transfer)> Feeders { get; } = [];

    public double Length => minutes - Warp;

    public double Depart => Start + Length;

    public bool BreaksLimit => Warp + Broken > 0;

    private double GoodsReady { get; } = lines.Select(line => line.Ready).DefaultIfEmpty().Max();

    /// <summary>The stop time and the handling.</summary>
    public static double MinutesOf(RuleBook rules, int site, bool loads, GoodsLine[] lines) => lines is [] ? 0
        : lines.Aggregate(rules.Hours.StopTime(site), (sum, line) => sum + line.Minutes(rules, site, loads));

    public void Reset()
    {
        Window = FirstWindow;
        RestsEarly = Hold.RestsBefore;
        Travel = Drive.Minutes;
        Warp = 0;
        Broken = Drive.Warp;
        DoorPrevious = null;
        Feeders.Clear();
        RestsAfter.Clear();
        RestOwed = null;
        RestsFrom = 0;
        LeavesBy = double.PositiveInfinity;
        Passed = null;
    }

    public void Break(DriverLimit limit, double excess)
    {
        Passed ??= limit;
        Broken += excess;
    }

    /// <summary>Starts in the first window that it still fits in, or else the last, and returns that time.</summary>
    public double Begin(RuleBook rules, double earliest)
    {
        ReadOnlySpan<Model.Window> windows = rules.Hours.Of(site);
        earliest = Math.Max(earliest, Math.Max(GoodsReady, Hold.NotBefore));
        Window = Math.Min(Window, windows.Length - 1);
        while (Window < windows.Length - 1
            && Math.Max(earliest, windows[Window].Open) + minutes > windows[Window].Close + Problem.Epsilon)
        {
            Window++;
        }

        Start = Math.Max(earliest, windows[Window].Open);
        if (RestOwed is { } rest && Start + minutes > rest.Close + Shift.Grace && Start < rest.Rested)
        {
            return Begin(rules, rest.Rested);
        }

        double late = Start - (windows[Window].Close - minutes);
        Warp = late > Shift.Grace ? late : 0;
        return Start;
    }
}
