using System.Runtime.CompilerServices;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>One stop of a trip. It loads or unloads; at a dock it may only pass.</summary>
internal struct Visit(int site, bool loads)
{
    public int Site = site;

    /// <summary>How many parcels begin or end here.</summary>
    public int Parcels;

    public bool Loads = loads;

    /// <summary>Whether any goods come on or off, which they do not if all stay on board.</summary>
    public bool Handles;

    /// <summary>The search may have the driver rest on the way here, sooner than the rule demands.</summary>
    public bool RestsBefore;

    /// <summary>Whether it takes a door in order of arrival, because the plan's times were made that way.</summary>
    public bool KeepsTurn;

    /// <summary>Which of the site's opening windows it keeps to.</summary>
    public int Window;

    /// <summary>From the stop before.</summary>
    public Drive Drive;

    /// <summary>What the truck carries when it leaves.</summary>
    public Load OnBoard;

    /// <summary>What comes on board here; negative when unloading.</summary>
    public Load Change;

    /// <summary>The stop time and the handling of all its parcels.</summary>
    public double FullMinutes;

    /// <summary>The same without what stays on board.</summary>
    public double Minutes;

    /// <summary>What its goods ask of its start and of its end.</summary>
    public double Ready, Needed = double.PositiveInfinity;

    /// <summary>The search may hold a stop back to this time, to let another truck through the door first.</summary>
    public double NotBefore;

    /// <summary>The queue and the rests that held it up in the last timetable.</summary>
    public float Delay;

    /// <summary>Since when another truck had been waiting for this stop's door in that timetable; 0 if none had.</summary>
    public float HoldsUpFrom;

    /// <summary>One number for a site and what is done there.</summary>
    public static int KeyOf(int site, bool loads) => 2 * site + (loads ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TimeSegment Segment(OpeningHours hours) =>
        (Handles ? hours.Stop(Site, Window, Minutes, double.MaxNative(Ready, NotBefore), Needed) : TimeSegment.Empty).After(Delay);
}

/// <summary>All that the first look at a place needs of a visit, packed so that a whole trip takes a few cache lines.</summary>
/// <param name="Column">Its site's; see <see cref="Roads.Column"/>.</param>
/// <param name="IsPlain">Whether the drive here is one leg.</param>
/// <param name="Distance">Of that drive.</param>
internal readonly record struct Hop(int Column, bool IsPlain, double Distance);

/// <summary>The time summaries at one visit. Neither the prefix nor the suffix has the drive into or out of the trip.</summary>
internal struct VisitTimes
{
    public TimeSegment Own, Prefix, Suffix;
}
