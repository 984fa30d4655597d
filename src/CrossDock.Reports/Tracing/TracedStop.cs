using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>A stop, with the leg that led to it.</summary>
internal sealed class TracedStop(string truckName, Truck truck, Stop stop, Site site, TracedStop? previous) : IDoorUse
{
    public string TruckName { get; } = truckName;

    string IDoorUse.Name => TruckName;

    public Truck Truck { get; } = truck;

    public Stop Stop { get; } = stop;

    public Site Site { get; } = site;

    public double Arrive => Stop.Arrive;

    public double Start => Stop.Start;

    public double End => Stop.Depart;

    public TracedStop? Previous { get; } = previous;

    public TracedStop? Next { get; set; }

    /// <summary>Its place in the truck's day, from 0.</summary>
    public int Index { get; } = previous is null ? 0 : previous.Index + 1;

    /// <summary>
    /// As on the driver's sheet: the legs driven so far, so the start is 0, and unloading and then loading is one stop.
    /// </summary>
    public int Number { get; init; }

    /// <summary>From 1. A trip runs from a dock to the next; loading there belongs to the trip that leaves.</summary>
    public int Trip { get; init; }

    /// <summary>The trip of the leg that leads here. The way to a dock is part of the trip that it ends.</summary>
    public int LegTrip => Previous is null or { Site.Kind: SiteKind.Dock } ? Trip : Previous.Trip;

    /// <summary>How often the truck has driven away from a dock by now.</summary>
    public int DocksLeft { get; init; }

    public double Distance { get; init; }

    /// <summary>Only for a leg on which a re-plan turned the truck away from another site.</summary>
    public Detour? Detour { get; init; }

    /// <summary>What is loaded or unloaded here.</summary>
    public TracedLoad Handled { get; set; }

    /// <summary>When the truck leaves.</summary>
    public TracedLoad OnBoard { get; set; }

    /// <summary>From 1; 0 when the stop handles nothing.</summary>
    public int Door { get; set; }

    public int OldDoor { get; set; }

    /// <summary>Only in a re-planned day.</summary>
    public StopMark? Mark { get; set; }

    /// <summary>Null for a stop that is to come as it was planned.</summary>
    public string? Status => Mark is null or StopMark.Kept ? null : Mark.ToString()!.ToLowerInvariant();

    public bool EndsLeg => Previous is not null && (!ReferenceEquals(Previous.Site, Site) || Detour is not null);

    /// <summary>Where the truck's last leg began, and where its next one ends.</summary>
    public Site? ComesFrom => Leg(this, visit => visit.Previous)?.Previous!.Site;

    public Site? GoesTo => Leg(Next, visit => visit.Next)?.Site;

    public bool Loads => Stop.Load.Count > 0;

    public IReadOnlyList<Goods> Goods => Loads ? Stop.Load : Stop.Unload;

    public string Action =>
        Loads ? "load"
        : Stop.Unload.Count > 0 ? "unload"
        : "";

    /// <summary>Whether the wait before the stop's work is long enough to be a rest.</summary>
    public bool RestsWhileWaiting =>
        Truck.BreakTime is > 0 and { } length && Stop.Start - Stop.Arrive >= length - Calendar.Tolerance;

    /// <summary>Whether the stop's work counts as a rest from driving.</summary>
    public bool RestsWhileHandling =>
        Truck is { HandlingRests: true, BreakTime: > 0 and { } length } && End - Start >= length - Calendar.Tolerance;

    /// <summary>The rests since the stop before. One with no driving after it is taken at this site.</summary>
    public IEnumerable<TracedRest> Rests()
    {
        IEnumerable<TracedRest> breaks =
            from start in Stop.Breaks
            let end = start + Truck.BreakTime.GetValueOrDefault()
            select new TracedRest(
                start,
                end,
                OnTheRoad: EndsLeg && end < Stop.Arrive - Stop.Delay - Calendar.Tolerance
            );
        return RestsWhileWaiting ? breaks.Append(new(Stop.Arrive, Stop.Start, OnTheRoad: false)) : breaks;
    }

    private static TracedStop? Leg(TracedStop? visit, Func<TracedStop, TracedStop?> step)
    {
        while (visit is { EndsLeg: false })
        {
            visit = step(visit);
        }

        return visit;
    }
}

internal readonly record struct TracedRest(double Start, double End, bool OnTheRoad);
