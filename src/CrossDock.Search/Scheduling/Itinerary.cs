using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>A stop of the exact timetable. A truck's stops stand next to each other, between one for each end of its day.</summary>
internal struct TimedStop
{
    public int Vehicle, Trip, Visit, Site, Window;
    public bool IsFirst, IsLast, Handles, Draws, Feeds, UsesFloor, HasClaimed;

    /// <summary>Whether the driver rests at the end of the drive here, apart from any rest that the drive forces.</summary>
    public bool RestsEarly;

    /// <summary>See <see cref="Solutions.Visit.KeepsTurn"/> and <see cref="Solutions.Visit.NotBefore"/>.</summary>
    public bool KeepsTurn, IsHeld;

    /// <summary>From the stop before, rests included; and the driving alone.</summary>
    public double Travel, Driving;

    public double Minutes;

    /// <summary>Its sources, and the search, allow no earlier start.</summary>
    public double Release;

    /// <summary>When the truck is there, the site is open and the goods are ready; only a door or storage can still hold it up.</summary>
    public double Ready;

    /// <summary>When it next asks to be served.</summary>
    public double Attempt;

    /// <summary>The soonest; not a number while it is parked.</summary>
    public double Start;

    /// <summary>Its start once trucks leave as late as helps.</summary>
    public double Settled;

    /// <summary>The time warp that puts it back within its hours.</summary>
    public double Warp;

    /// <summary>What else is broken here, as minutes: a road, storage or goods are lacking, or the day is too long.</summary>
    public double Broken;

    /// <summary>The stop that had its door before it, and the next stop that is waiting for the same thing as it.</summary>
    public int DoorPrevious, NextParked;

    /// <summary>Its range in <see cref="PoolLedger.Links"/>.</summary>
    public int FirstLink, LinkCount;

    public readonly double Length => Minutes - Warp;

    public readonly double Depart => Start + Length;

    public readonly bool BreaksLimit => Warp + Broken > 0;
}

/// <summary>One truck's stops in an itinerary, with what needs no clock to add up.</summary>
internal struct Route
{
    public Day Day;
    public int First, Last;
    public Drive Drive;
    public double From, Handling;

    /// <summary>While the timetable is worked out: the driving since the last rest, and all that is still to come.</summary>
    public double Driven, ToDrive;

    /// <summary>Likewise, the driving and handling that is still to come.</summary>
    public double WorkLeft;
}

/// <summary>Lays a solution's trips out as the stops that its trucks really make.</summary>
internal sealed class Itinerary(Solution solution, Doors doors, Storage?[] floors)
{
    private readonly Problem problem = solution.Problem;
    private readonly bool[] isDockUsed = new bool[solution.Problem.Docks.Length];
    private readonly int[] routeOf = new int[solution.Fleet.Days.Length];
    private readonly Route[] routes = new Route[solution.Fleet.Days.Length];
    private TimedStop[] stops = new TimedStop[64];
    private int stopCount, routeCount;

    public Span<TimedStop> Stops => stops.AsSpan(0, stopCount);

    public Span<Route> Routes => routes.AsSpan(0, routeCount);

    /// <summary>For transfers and opened docks.</summary>
    public double Charges { get; private set; }

    public double TransferMinutes { get; private set; }

    public ref Route RouteOf(in TimedStop stop) => ref routes[routeOf[stop.Vehicle]];

    public void LayOut()
    {
        solution.Estimate();
        (stopCount, routeCount, Charges, TransferMinutes) = (0, 0, 0, 0);
        Array.Clear(isDockUsed);
        for (Day? day = solution.Fleet.NextUsed(null); day is not null; day = solution.Fleet.NextUsed(day))
        {
            SettleIfUntimed(day);
            routeOf[day.Number] = routeCount;
            LayOut(day, ref routes[routeCount++]);
        }

        // A truck under way drives home even if it has no work.
        foreach (VehicleType type in problem.Rest is null ? [] : problem.Types)
        {
            if (type.Origin is not null && solution.Fleet.Days[type.First] is { IsUsed: false } day)
            {
                routeOf[day.Number] = routeCount;
                LayOut(day, ref routes[routeCount++]);
            }
        }

        for (int dock = 0; dock < isDockUsed.Length; dock++)
        {
            Charges += isDockUsed[dock] ? problem.Sites[problem.Docks[dock]].OpenCost : 0;
        }
    }

    private static bool RepeatsAnEarlier(Trip trip, in Parcel parcel)
    {
        foreach (ref Parcel other in trip.Parcels)
        {
            if (other.Feeds && other.Product == parcel.Product && other.Delivery == parcel.Delivery
                && other.KeptAtDelivery < other.Quantity)
            {
                return other.Pickup != parcel.Pickup || other.Source != parcel.Source;
            }
        }

        return false;
    }

    private void SettleIfUntimed(Day day)
    {
        for (int slot = 0; !solution.Prices.IsTimed && slot <= day.Trips.Count; slot++)
        {
            Trip? before = slot > 0 ? day[slot - 1] : null;
            solution.OnBoard.Settle(before, slot < day.Trips.Count ? day[slot] : null);
            before?.SumGoods(keepsDueTimes: false);
        }
    }

    private void LayOut(Day day, ref Route route)
    {
        VehicleType type = day.Type;
        Roads roads = solution.Rules.Roads;
        route = new() { Day = day, First = stopCount, Driven = type.Origin?.Driven ?? 0 };
        route.From = day.IsUsed ? double.MaxNative(type.Truck.From, day[0].Visits[0].NotBefore)
            : type.Origin?.EndsAt ?? type.Truck.From;
        (int first, int last) = day.IsUsed ? (day.Trips[0], day.Trips[^1]) : (Problem.None, Problem.None);
        Append(ref route, first, type.Start, default).IsFirst = true;
        for (int slot = 0; slot < day.Trips.Count; slot++)
        {
            Trip trip = day[slot];
            int offset = stopCount - 1;
            Span<Visit> visits = trip.Visits;
            for (int index = 1; index < visits.Length - 1; index++)
            {
                ref Visit visit = ref visits[index];
                Drive drive = index == 1 ? roads.Between(type, stops[offset].Site, false, visit.Site) : visit.Drive;
                ref TimedStop stop = ref Append(ref route, trip.Id, visit.Site, drive);
                (stop.Visit, stop.Window, stop.Handles, stop.Minutes) = (index, visit.Window, visit.Handles, visit.Minutes);
                (stop.Release, stop.RestsEarly) = (visit.NotBefore, visit.RestsBefore);
                (stop.KeepsTurn, stop.IsHeld) = (visit.KeepsTurn, visit.NotBefore > 0);
                stop.UsesFloor = visit.Handles && floors[visit.Site] is not null;
                if (visit.Minutes > 0)
                {
                    doors.Expect(visit.Site);
                }
            }

            route.Handling += trip.Totals.Handling;
            NoteGoods(trip, stops.AsSpan(offset));
        }

        int end = type.End == Problem.None ? stops[stopCount - 1].Site : type.End;
        Append(ref route, last, end, roads.Between(type, stops[stopCount - 1].Site, false, end)).IsLast = true;
        (route.Last, route.ToDrive, route.WorkLeft) = (stopCount - 1, route.Drive.Minutes, route.Drive.Minutes + route.Handling);
    }

    private ref TimedStop Append(ref Route route, int trip, int site, in Drive drive)
    {
        if (stopCount == stops.Length)
        {
            Array.Resize(ref stops, 2 * stopCount);
        }

        if (problem.IsDock(site))
        {
            isDockUsed[problem.DockNumber(site)] = true;
        }

        route.Drive += drive;
        ref TimedStop stop = ref stops[stopCount++];
        stop = default;
        (stop.Vehicle, stop.Trip, stop.Site, stop.DoorPrevious) = (route.Day.Number, trip, site, Problem.None);
        (stop.Travel, stop.Driving, stop.Broken) = (drive.Minutes, drive.Minutes, drive.Warp);
        return ref stop;
    }

    /// <param name="trip">Its kept units are settled.</param>
    /// <param name="byVisit">Its stops.</param>
    private void NoteGoods(Trip trip, Span<TimedStop> byVisit)
    {
        ulong seen = 0;
        foreach (ref Parcel parcel in trip.Feeds || trip.Draws || problem.HasReadyTimes ? trip.Parcels : [])
        {
            ref TimedStop pickup = ref byVisit[parcel.Pickup];
            pickup.Draws |= parcel.Draws && parcel.KeptAtPickup < parcel.Quantity;
            pickup.Release = parcel.Draws ? pickup.Release : double.MaxNative(pickup.Release, parcel.Ready.Time);
            if (parcel.Feeds && parcel.KeptAtDelivery < parcel.Quantity)
            {
                Commodity commodity = problem.Commodities[parcel.Product];
                byVisit[parcel.Delivery].Feeds = true;
                Charges += (parcel.Quantity - parcel.KeptAtDelivery) * commodity.TransferCost;

                // A product crosses once for each stop that unloads it, from however many sources.
                TransferMinutes += (seen >> parcel.Product & 1) == 0 || !RepeatsAnEarlier(trip, parcel) ? commodity.TransferTime : 0;
                seen |= 1UL << parcel.Product;
            }
        }
    }
}
