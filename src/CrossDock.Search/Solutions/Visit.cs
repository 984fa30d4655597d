using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>
/// One stop of a route. It loads or unloads; at a dock, and at the route's two ends, it may do neither.
/// </summary>
internal struct Visit(int site, bool loads)
{
    public const int Unmeasured = -2;

    public int Site = site;

    /// <summary>From the visit before.</summary>
    public Drive Drive;

    /// <summary>What the truck carries when it leaves.</summary>
    public Load OnBoard;

    /// <summary>The site that <see cref="Drive"/> was measured from.</summary>
    public int From = Unmeasured;

    /// <summary>How many shipments begin or end here.</summary>
    public int Shipments;

    /// <summary>How many rests the driver takes on the way here.</summary>
    public int Rests;

    public bool Loads = loads;

    /// <summary>Whether it is a way through a dock, which stays although it handles nothing.</summary>
    public bool IsPass;

    /// <summary>The stop time and the handling.</summary>
    public double Minutes;

    /// <summary>The wait here for goods that this truck itself has just unloaded.</summary>
    public double Pause;

    /// <summary>The least time from leaving the visit before to starting here: driving, rests and pause.</summary>
    public double Travel;

    /// <summary>The travel and the minutes of all visits up to the end of this one.</summary>
    public double Work;

    /// <summary>Its goods allow no earlier start.</summary>
    public double Release;

    /// <summary>Its goods allow no later end.</summary>
    public double Deadline;

    /// <summary>As booked.</summary>
    public double Start;

    /// <summary>The earliest that it could have started when the route was last timed.</summary>
    public double Earliest;

    /// <summary>And the latest.</summary>
    public double Latest;

    public readonly double Depart => Start + Minutes;
}

/// <summary>
/// All that the first look at a gap needs of the visit after it, so that a route takes a few cache lines.
/// </summary>
/// <param name="Column">Its site's; see <see cref="Roads.Column"/>.</param>
/// <param name="Distance">Of the drive there.</param>
internal readonly record struct Hop(int Column, float Distance);

/// <summary>
/// How a truck is stowed when it leaves a visit. A lot is what one visit has loaded, and has its number.
/// </summary>
/// <param name="Class">Of the goods on board; 0 for none.</param>
/// <param name="Top">The last lot of which anything is on board.</param>
/// <param name="Deepest">The first lot that the visit has had to reach from the rear.</param>
internal record struct Stow(int Class, int Top, int Deepest);
