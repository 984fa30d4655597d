using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>
/// Times a whole solution exactly, event by event: every stop starts as soon as its truck, its site, its goods, a door and room allow.
/// It always finishes; what cannot be kept to is counted as broken.
/// </summary>
internal sealed class Timetable
{
    /// <summary>In typical legs: what it counts as to leave without the goods, and to overfill a dock by a truckload.</summary>
    private const double DeadlockLegs = 20, OverflowLegs = 2;

    private readonly Solution solution;
    private readonly Problem problem;
    private readonly OpeningHours hours;
    private readonly Doors doors;

    /// <summary>Stops that ask to be served; and, as its number's complement, each site that has a line at its doors.</summary>
    private readonly PriorityQueue<int, double> agenda = new(64);
    private readonly List<int> order = new(256);

    public Timetable(Solution solution)
    {
        (this.solution, problem, hours) = (solution, solution.Problem, solution.Rules.Hours);
        (doors, Floors, Ledger) = (new(problem), Storage.Of(problem), new(problem));
        Itinerary = new(solution, doors, Floors);
    }

    public Itinerary Itinerary { get; }

    public PoolLedger Ledger { get; }

    /// <summary>By site.</summary>
    public Storage?[] Floors { get; }

    public Span<TimedStop> Stops => Itinerary.Stops;

    /// <summary>The stops' numbers, each after every stop that it depends on.</summary>
    public ReadOnlySpan<int> Order => CollectionsMarshal.AsSpan(order);

    /// <summary>What it counts as, in minutes, that stock found no room when it came in.</summary>
    public double StockOverflow { get; private set; }

    public void Run()
    {
        order.Clear();
        doors.Reset();
        Ledger.Reset();
        Itinerary.LayOut();
        foreach (int dock in problem.Docks)
        {
            Floors[dock]?.Reset();
        }

        Span<TimedStop> stops = Stops;
        foreach (ref Route route in Itinerary.Routes)
        {
            ref TimedStop first = ref stops[route.First];
            first.Ready = first.Attempt = first.Start = route.From;
            Leave(stops, route.First);
        }

        while (order.Count < stops.Length)
        {
            if (!agenda.TryDequeue(out int number, out double now))
            {
                BreakDeadlock(stops);
            }
            else if (number < 0)
            {
                CallNext(stops, ~number, now);
            }
            else if (IsReady(stops, number) && !JoinsLine(stops[number], number))
            {
                Serve(stops, number, mayWait: true);
            }
        }

        StockOverflow = 0;
        foreach (int dock in problem.Docks)
        {
            StockOverflow += Overflow(Floors[dock]?.Close() ?? 0);
        }

        solution.Work += 6 * stops.Length + 6 * Ledger.Links.Length;
    }

    /// <summary>Drives on from a timed stop, through all that no other truck can affect, to the next that must take its turn.</summary>
    private void Leave(Span<TimedStop> stops, int number)
    {
        ref Route route = ref Itinerary.RouteOf(stops[number]);
        Rests rests = solution.Rules.Shifts[route.Day.Type.Number].Rests;
        for (order.Add(number); !stops[number].IsLast; order.Add(number))
        {
            ref TimedStop stop = ref stops[++number];
            route.WorkLeft -= stops[number - 1].Minutes + stop.Driving;
            if (rests.Apply)
            {
                Rest(stops, number, rests, ref route);
            }

            double arrive = stops[number - 1].Depart + stop.Travel;
            stop.Start = arrive;
            stop.Ready = stop.Attempt = stop.Handles ? Begin(ref stop, arrive) : arrive;
            if (stop.Draws || stop.Feeds || stop.UsesFloor || (stop.Minutes > 0 && doors.MayQueue(stop.Site)))
            {
                // Trucks that wait for the same opening time go in the same order as in a line.
                double lead = stop.KeepsTurn || stop.IsHeld ? stop.Attempt - arrive : route.WorkLeft;
                agenda.Enqueue(number, stop.Attempt - lead * 1e-10);
                return;
            }
        }
    }

    /// <summary>Counts the wait at the stop before as a rest if that helps, and adds the rests on the way to this one.</summary>
    private static void Rest(Span<TimedStop> stops, int number, Rests rests, ref Route route)
    {
        ref TimedStop before = ref stops[number - 1], stop = ref stops[number];
        if (!before.IsFirst && before.Start - stops[number - 2].Depart - before.Travel >= rests.Length
            && rests.SaveOne(route.Driven, route.ToDrive))
        {
            (before.RestsEarly, before.Travel, route.Driven) = (true, before.Travel + rests.Length, 0);
        }

        int forced = rests.Drive(ref route.Driven, stop.Driving);
        route.ToDrive -= stop.Driving;
        stop.RestsEarly &= route.Driven > 0 && rests.Within(route.Driven + route.ToDrive) > 0;
        stop.Travel += (forced + (stop.RestsEarly ? 1 : 0)) * rests.Length;
        route.Driven = stop.RestsEarly ? 0 : route.Driven;
    }

    /// <summary>Starts a stop as soon after <paramref name="ready"/> as its site's hours allow, and returns that time.</summary>
    private double Begin(ref TimedStop stop, double ready)
    {
        stop.Window = hours.WindowFor(stop.Site, double.MaxNative(ready, stop.Release), stop.Minutes, stop.Window);
        (stop.Start, stop.Warp) = hours.Stop(stop.Site, stop.Window, stop.Minutes, stop.Release, double.PositiveInfinity).Enter(ready);
        stop.Warp = stop.Warp > Shift.Grace ? stop.Warp : 0;
        return stop.Start;
    }

    /// <summary>Whether the stop has its goods and its room. If not, it is parked or asks again later.</summary>
    private bool IsReady(Span<TimedStop> stops, int number)
    {
        ref TimedStop stop = ref stops[number];
        double chance = stop.Attempt;
        solution.Work += 6;
        if (stop.Draws && !stop.HasClaimed)
        {
            if (Ledger.Lacking(solution.Trips[stop.Trip], stop) is var pool and not Problem.None)
            {
                (stop.NextParked, Ledger.Parked(pool), stop.Start) = (Ledger.Parked(pool), number, double.NaN);
                return false;
            }

            Ledger.Claim(solution.Trips[stop.Trip], ref stop);
            chance = stop.Ready = Begin(ref stop, stop.Ready);
        }
        else if (stop.Feeds && Floors[stop.Site] is { } floor
            && (chance = floor.NextChance(chance, Volume(stop))) == double.PositiveInfinity)
        {
            (stop.NextParked, floor.Parked, stop.Start) = (floor.Parked, number, double.NaN);
            return false;
        }

        if (chance > stop.Attempt)
        {
            agenda.Enqueue(number, stop.Attempt = chance);
            return false;
        }

        return true;
    }

    /// <summary>
    /// The truck with the most work left is first in line, so that a change elsewhere seldom delays the trucks that can least afford it.
    /// A stop that is held back gives way to all others.
    /// </summary>
    private bool JoinsLine(in TimedStop stop, int number)
    {
        if (stop.KeepsTurn || stop.Minutes == 0 || !doors.MayQueue(stop.Site))
        {
            return false;
        }

        PriorityQueue<int, double> line = doors.Line(stop.Site);
        if (line.Count == 0)
        {
            double free = doors.Soonest(stop.Site).FreeAt;
            if (free <= stop.Attempt)
            {
                return false;
            }

            agenda.Enqueue(~stop.Site, free);
        }

        line.Enqueue(number, stop.IsHeld ? stop.Attempt : -Itinerary.RouteOf(stop).WorkLeft);
        return true;
    }

    private void CallNext(Span<TimedStop> stops, int site, double now)
    {
        PriorityQueue<int, double> line = doors.Line(site);
        if (doors.Soonest(site).FreeAt <= now)
        {
            int number = line.Dequeue();
            stops[number].Attempt = double.MaxNative(stops[number].Attempt, now);
            if (IsReady(stops, number))
            {
                Serve(stops, number, mayWait: true);
            }
        }

        if (line.Count > 0)
        {
            agenda.Enqueue(~site, double.MaxNative(now, doors.Soonest(site).FreeAt));
        }
    }

    private void Serve(Span<TimedStop> stops, int number, bool mayWait)
    {
        ref TimedStop stop = ref stops[number];
        if (stop.Minutes > 0 && doors.MayQueue(stop.Site))
        {
            ref (double FreeAt, int Stop) door = ref doors.Soonest(stop.Site);
            double free = double.MaxNative(stop.Attempt, door.FreeAt);
            if (Begin(ref stop, free) > free && mayWait)
            {
                // The queue has pushed it into a later window, and the door is not kept for it meanwhile.
                agenda.Enqueue(number, stop.Attempt = stop.Ready = stop.Start);
                return;
            }

            (stop.DoorPrevious, door) = (door.Stop, (double.MaxNative(stop.Start, stop.Depart), number));
        }
        else
        {
            Begin(ref stop, stop.Attempt);
        }

        if (stop.Feeds)
        {
            Unload(stops, number);
        }
        else if (Floors[stop.Site] is { } floor && solution.Trips[stop.Trip].Visits[stop.Visit].Loads)
        {
            floor.Release(Volume(stop), stop.Depart);
            floor.Parked = Wake(stops, floor.Parked, stop.Attempt);
        }

        Leave(stops, number);
    }

    private void Unload(Span<TimedStop> stops, int number)
    {
        ref TimedStop stop = ref stops[number];
        stop.Broken += Overflow(Floors[stop.Site]?.Store(Volume(stop)) ?? 0);
        Span<Parcel> parcels = solution.Trips[stop.Trip].Parcels;
        for (int index = 0; index < parcels.Length; index++)
        {
            ref Parcel parcel = ref parcels[index];
            if (parcel.Feeds && parcel.Delivery == stop.Visit && parcel.KeptAtDelivery < parcel.Quantity)
            {
                int pool = problem.Pool(stop.Site, parcel.Product);
                double ready = stop.Depart + problem.Commodities[parcel.Product].TransferTime;
                Ledger.Deposit(pool, parcel.Quantity - parcel.KeptAtDelivery, ready, number, index);
                Ledger.Parked(pool) = Wake(stops, Ledger.Parked(pool), stop.Attempt);
            }
        }
    }

    /// <summary>The capacity units that a stop at a dock moves between the truck and the floor.</summary>
    private double Volume(in TimedStop stop)
    {
        double volume = 0;
        foreach (ref Parcel parcel in solution.Trips[stop.Trip].Parcels)
        {
            int units = parcel.Pickup == stop.Visit ? parcel.Quantity - parcel.KeptAtPickup
                : parcel.Delivery == stop.Visit && parcel.Feeds ? parcel.Quantity - parcel.KeptAtDelivery
                : 0;
            volume += units * problem.Commodities[parcel.Product].Product.Size;
        }

        return volume;
    }

    private double Overflow(double volume) =>
        volume > 0 ? solution.Prices.Objectives.Minutes * (0.1 + OverflowLegs * volume / solution.Rules.Capacity.Largest.Size) : 0;

    /// <summary>Puts a chain of parked stops back on the agenda, and returns the empty chain.</summary>
    private int Wake(Span<TimedStop> stops, int parked, double now)
    {
        for (; parked != Problem.None; parked = stops[parked].NextParked)
        {
            ref TimedStop stop = ref stops[parked];
            if (double.IsNaN(stop.Start))
            {
                stop.Start = stop.Attempt = double.MaxNative(stop.Attempt, now);
                agenda.Enqueue(parked, stop.Attempt);
            }
        }

        return Problem.None;
    }

    /// <summary>Every truck still out is parked. One that lacks room unloads anyway; failing that, one leaves without its goods.</summary>
    private void BreakDeadlock(Span<TimedStop> stops)
    {
        int chosen = Problem.None;
        for (int number = 0; number < stops.Length; number++)
        {
            if (double.IsNaN(stops[number].Start) && (chosen == Problem.None || GoesFirst(stops[number], stops[chosen])))
            {
                chosen = number;
            }
        }

        ref TimedStop stop = ref stops[chosen];
        if (stop.Draws)
        {
            Ledger.Claim(solution.Trips[stop.Trip], ref stop);
            stop.Attempt = double.MaxNative(stop.Attempt, stop.Ready);
            stop.Broken += DeadlockLegs * solution.Prices.Objectives.Minutes;
        }

        solution.Work += stops.Length / 2;
        Serve(stops, chosen, mayWait: false);

        static bool GoesFirst(in TimedStop stop, in TimedStop other) =>
            stop.Feeds == other.Feeds ? stop.Attempt < other.Attempt : stop.Feeds;
    }
}
