using System.Runtime.CompilerServices;

namespace CrossDock.Search;

/// <summary>One end of goods that might be added to a trip: at a visit that it makes, or at a new one just before that visit.</summary>
internal readonly record struct Call(int Index, bool IsNew, int Site, double Minutes, double DueUnits = 0, double Due = 0);

/// <summary>Goods that might be added to a trip.</summary>
/// <param name="Release">When they are ready at the origin.</param>
internal readonly record struct Insertion(Call Pickup, Call Delivery, double Release)
{
    public static readonly Insertion Nothing = new(new(Problem.None, false, 0, 0), new(Problem.None, false, 0, 0), 0);
}

/// <summary>A trip's estimated times, and the price of being late at its own stops.</summary>
/// <param name="Return">When the truck would be home.</param>
internal readonly record struct Passage(double Start, double End, double Return, double Penalty);

/// <summary>Follows one trip stop by stop, with or without goods that it does not carry yet.</summary>
internal sealed class TripWalk(Problem problem, Pricing pricing)
{
    private readonly double[][] times = problem.Map.Times.From;
    private readonly Place[] places = problem.Places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Travel(VehicleType type, int from, int to) => times[from][to] * type.Pace;

    /// <summary>From origin to terminus, if it never waits.</summary>
    public double Minutes(Trip trip, VehicleType type)
    {
        double minutes = trip.Visits[0].Minutes;
        for (int index = 1; index < trip.Visits.Length; index++)
        {
            minutes += Travel(type, trip.Visits[index - 1].Site, trip.Visits[index].Site) + trip.Visits[index].Minutes;
        }

        return minutes;
    }

    /// <param name="trip">Its ends need not be at this type's home yet.</param>
    /// <param name="type">The kind of truck that makes it.</param>
    /// <param name="earliest">When the truck is free, at home.</param>
    /// <param name="extra">Goods to imagine on board.</param>
    public Passage Forward(Trip trip, VehicleType type, double earliest, in Insertion extra)
    {
        Span<Visit> visits = trip.Visits;
        int last = visits.Length - 1;
        Clock clock = new(times, places, type, earliest);
        if (trip.HasOutbound || extra.Pickup.Index == 0)
        {
            clock.DriveTo(visits[0].Site);
            clock.Now = double.MaxNative(clock.Now, double.MaxNative(trip.Times.Release, extra.Release));
        }

        double start = clock.Now;
        AtDock(ref clock, visits[0], trip.Times.Loading, extra.Pickup.Index == 0 ? extra.Pickup.Minutes : -1);
        for (int index = 1; index <= last; index++)
        {
            double added = index == extra.Pickup.Index ? Make(ref clock, extra.Pickup) : 0;
            added += index == extra.Delivery.Index ? Make(ref clock, extra.Delivery) : 0;
            ref Visit visit = ref visits[index];
            bool delivers = index == extra.Delivery.Index && !extra.Delivery.IsNew;
            if (index < last)
            {
                clock.DriveTo(visit.Site);
                clock.Handle(visit, visit.Minutes + added);
                clock.Deliver(visit.DueUnits, visit.Due);
                clock.Deliver(delivers ? extra.Delivery.DueUnits : 0, extra.Delivery.Due);
            }
            else
            {
                clock.DriveTo(trip.HasInbound || delivers ? visit.Site : type.Home);
                AtDock(ref clock, visit, trip.Times.Unloading, delivers ? added : -1);
            }
        }

        double end = clock.Now;
        clock.DriveTo(type.Home);
        return new(start, end, clock.Now, clock.Lateness * pricing.PerViolation + clock.Tardiness * pricing.PerTardiness);
    }

    /// <summary>
    /// The latest that a trip can start at its origin and still keep its closing times and end by <paramref name="latestEnd"/>.
    /// </summary>
    public double LatestStart(Trip trip, VehicleType type, double latestEnd)
    {
        Span<Visit> visits = trip.Visits;
        double latest = latestEnd;
        for (int index = visits.Length - 1; index >= 0; index--)
        {
            ref Visit visit = ref visits[index];
            double minutes = index == 0 ? trip.Times.Loading : index == visits.Length - 1 ? trip.Times.Unloading : visit.Minutes;
            if (minutes >= 0)
            {
                latest = pricing.PerTardiness > 0 && visit.DueUnits > 0 ? double.MinNative(latest, visit.Due) : latest;
                latest = double.MinNative(latest, places[visit.Site].Close) - minutes;
                latest -= latest < visit.QueuedUntil ? visit.Queued : 0;
            }

            latest -= index > 0 ? Travel(type, visits[index - 1].Site, visit.Site) : 0;
        }

        return latest;
    }

    /// <summary>Makes the call if it is a stop of its own; otherwise returns the minutes that it adds to the visit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Make(ref Clock clock, in Call call)
    {
        if (!call.IsNew)
        {
            return call.Minutes;
        }

        clock.DriveTo(call.Site);
        clock.Handle(default, places[call.Site].StopTime + call.Minutes);
        clock.Deliver(call.DueUnits, call.Due);
        return 0;
    }

    /// <summary>Negative minutes stand for no handling at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AtDock(ref Clock clock, in Visit visit, double minutes, double added)
    {
        if (minutes >= 0 || added >= 0)
        {
            clock.Handle(visit, (minutes >= 0 ? minutes : places[visit.Site].StopTime) + double.MaxNative(0, added));
        }
    }

    private ref struct Clock(double[][] times, Place[] places, VehicleType type, double now)
    {
        public double Now = now, Lateness, Tardiness;
        private readonly double pace = type.Pace;
        private int site = type.Home;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void DriveTo(int next)
        {
            Now += times[site][next] * pace;
            site = next;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Handle(in Visit visit, double minutes)
        {
            ref readonly Place place = ref places[site];
            double start = double.MaxNative(Now, double.MaxNative(place.Open, visit.NotBefore));
            Now = double.MaxNative(start, double.MinNative(start + visit.Queued, visit.QueuedUntil)) + minutes;
            Lateness += double.MaxNative(0, Now - place.Close);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Deliver(double units, double due) => Tardiness += units * double.MaxNative(0, Now - due);
    }
}
