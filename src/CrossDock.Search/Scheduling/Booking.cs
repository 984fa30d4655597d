using System.Runtime.InteropServices;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>A round trip in a <see cref="Roster"/>: when it runs, the doors that it holds, and the trips on its goods' way.</summary>
/// <param name="trip">Measured for its type.</param>
/// <param name="opens">Its earliest start.</param>
/// <param name="calls">In order.</param>
/// <param name="rest">The minutes after the last call.</param>
internal sealed class Booking(Trip trip, double opens, DoorCall[] calls, double rest)
{
    private List<(Booking Other, double Minutes)> earlier = [], later = [];
    private (double Start, double End) former;
    private double head = opens;

    public Trip Trip => trip;

    /// <summary>Without any waiting.</summary>
    public double Minutes { get; } = calls.Sum(call => call.Lead + call.Minutes) + rest;

    public double Start { get; private set; }

    public double End { get; private set; }

    /// <summary>The least time between its end and the day's.</summary>
    public double Tail { get; private set; }

    public int Links => earlier.Count + later.Count;

    public ReadOnlySpan<DoorCall> Calls => calls;

    /// <summary>The earliest start that the other trips allow, as they are booked.</summary>
    public double Ready
    {
        get
        {
            double ready = head;
            foreach ((Booking other, double minutes) in CollectionsMarshal.AsSpan(earlier))
            {
                ready = double.MaxNative(ready, other.End + minutes);
            }

            return ready;
        }
    }

    /// <summary>The latest end that they allow.</summary>
    public double Needed
    {
        get
        {
            double needed = double.PositiveInfinity;
            foreach ((Booking other, double minutes) in CollectionsMarshal.AsSpan(later))
            {
                needed = double.MinNative(needed, other.Start - minutes);
            }

            return needed;
        }
    }

    public void WaitFor(Booking feeder, double transferTime)
    {
        if (!earlier.Contains((feeder, transferTime)))
        {
            earlier.Add((feeder, transferTime));
            feeder.later.Add((this, transferTime));
        }
    }

    /// <summary>Takes the first gap at each door, so no other trip is held up. Returns the end.</summary>
    public double Book(double truckFree)
    {
        double clock = Start = double.MaxNative(truckFree, Ready);
        foreach (ref DoorCall call in calls.AsSpan())
        {
            call.Start = call.Doors.Reserve(clock + call.Lead, call.Minutes, out call.Door);
            clock = call.Start + call.Minutes;
        }

        return End = clock + rest;
    }

    public void Release()
    {
        foreach (ref DoorCall call in calls.AsSpan())
        {
            call.Doors.Release(call.Door, call.Start, call.Minutes);
        }
    }

    public void Remember()
    {
        former = (Start, End);
        foreach (ref DoorCall call in calls.AsSpan())
        {
            call.Former = (call.Door, call.Start);
        }
    }

    /// <summary>Books it as it was remembered. Its doors must be free then.</summary>
    public void Restore()
    {
        (Start, End) = former;
        foreach (ref DoorCall call in calls.AsSpan())
        {
            (call.Door, call.Start) = call.Former;
            call.Doors.Take(call.Door, call.Start, call.Minutes);
        }
    }

    /// <summary>Books it at the same times, counted back from the end of the day. All bookings must have been released.</summary>
    public void Mirror(double dayEnd)
    {
        (Start, End, head, Tail, earlier, later) = (dayEnd - End, dayEnd - Start, Tail, head, later, earlier);
        Array.Reverse(calls);
        foreach (ref DoorCall call in calls.AsSpan())
        {
            (call.Lead, rest, call.Start) = (rest, call.Lead, dayEnd - call.Start - call.Minutes);
            call.Doors.Take(call.Door, call.Start, call.Minutes);
        }
    }
}

/// <summary>A trip's stop at a site where trucks may queue.</summary>
internal struct DoorCall(DoorBook doors, int visit, double lead, double minutes)
{
    public readonly DoorBook Doors = doors;
    public readonly int Visit = visit;
    public readonly double Minutes = minutes;

    /// <summary>The minutes since the call before, or since the start of the trip.</summary>
    public double Lead = lead;

    public int Door;
    public double Start;
    public (int Door, double Start) Former;
}
