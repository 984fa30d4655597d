using System.Runtime.InteropServices;

namespace CrossDock.Search;

/// <summary>
/// Estimates times during a move, one truck at a time. What other trucks do to it (queues at doors, goods that are late or needed)
/// is taken as it stood in the last exact timetable, so a change costs only the truck that it touches.
/// </summary>
internal sealed class Forecast(Draft draft)
{
    private readonly Problem problem = draft.Problem;
    private readonly Pricing pricing = draft.Pricing;
    private readonly List<int> stale = new(32);
    private double penalty;

    public TripWalk Walk { get; } = new(draft.Problem, draft.Pricing);

    public OnBoard OnBoard { get; } = new(draft.Problem, draft.Pricing);

    /// <summary>What timing adds to the draft's price.</summary>
    public double Penalty()
    {
        Refresh();
        return penalty;
    }

    public void Invalidate(Vehicle? vehicle)
    {
        if (pricing.IsTimed && vehicle is { IsStale: false })
        {
            vehicle.IsStale = true;
            stale.Add(vehicle.Number);
        }
    }

    public void Refresh()
    {
        foreach (int number in CollectionsMarshal.AsSpan(stale))
        {
            Retime(draft.Fleet.Vehicles[number]);
        }

        stale.Clear();
    }

    public void Clear()
    {
        foreach (Vehicle vehicle in draft.Fleet.Vehicles)
        {
            (vehicle.IsStale, vehicle.Penalty, vehicle.End) = (false, 0, 0);
        }

        stale.Clear();
        penalty = 0;
    }

    /// <summary>The work of each type's trucks, waiting aside.</summary>
    public double[] MinutesByType()
    {
        double[] minutes = new double[problem.Types.Length];
        for (Vehicle? vehicle = draft.Fleet.NextUsed(null); vehicle is not null; vehicle = draft.Fleet.NextUsed(vehicle))
        {
            foreach (int id in vehicle.Trips)
            {
                minutes[vehicle.Type.Number] += Walk.Minutes(draft.Trips[id], vehicle.Type);
            }
        }

        return minutes;
    }

    /// <summary>When a vehicle should be home.</summary>
    public double Deadline(VehicleType type) => Math.Min(type.Until, pricing.Horizon);

    /// <summary>When the trip before this one must be over. Up to its release, this one would only be waiting anyway.</summary>
    public double LatestArrival(Trip trip, VehicleType type) =>
        (trip.Times.Release > trip.Times.Earliest ? Math.Max(trip.Times.LatestStart, trip.Times.Release) : trip.Times.LatestStart)
        - Walk.Travel(type, type.Home, trip.Origin);

    private void Retime(Vehicle vehicle)
    {
        ReadOnlySpan<int> ids = CollectionsMarshal.AsSpan(vehicle.Trips);
        VehicleType type = vehicle.Type;
        double total = -OnBoard.Settle(draft.Trips, ids);
        double clock = type.From;
        bool draws = false;
        foreach (int id in ids)
        {
            Trip trip = draft.Trips[id];
            ref TripTimes times = ref trip.Times;
            times.DrawsEarlier = draws |= trip.HasOutbound;
            times.Earliest = clock;
            Passage passage = Walk.Forward(trip, type, clock, Insertion.Nothing);
            (times.Start, times.End, times.Penalty, clock) = (passage.Start, passage.End, passage.Penalty, passage.Return);
            total += passage.Penalty + pricing.Overrun(passage.End - times.NeedBy);
            draft.Work += 2 + trip.Visits.Length + trip.Parcels.Length / 3;
        }

        double latest = Deadline(type);
        total += ids.IsEmpty ? 0 : pricing.Overrun(clock - latest) + pricing.PerViolation * Math.Max(0, clock - type.Until);

        // Where the order of trips changes nothing, none needs to go before the first, so its latest start is not worked out.
        bool orderMatters = problem.HasWindows || problem.HasSuppliers || pricing.PerTardiness > 0;
        bool feeds = false;
        for (int slot = ids.Length - 1; slot >= 0; slot--)
        {
            Trip trip = draft.Trips[ids[slot]];
            ref TripTimes times = ref trip.Times;
            times.FeedsOnward = feeds |= trip.HasInbound;
            (times.Previous, times.Next) = (slot > 0 ? ids[slot - 1] : Problem.None, slot + 1 < ids.Length ? ids[slot + 1] : Problem.None);
            (times.Slot, times.LatestReturn) = (slot, latest);
            double latestEnd = Math.Min(times.NeedBy, latest - Walk.Travel(type, trip.Terminus, type.Home));
            times.Penalty += pricing.Overrun(times.End - latestEnd);
            times.LatestStart = orderMatters || slot > 0 ? Walk.LatestStart(trip, type, latestEnd) : 0;
            latest = LatestArrival(trip, type);
        }

        penalty += total - vehicle.Penalty;
        (vehicle.Penalty, vehicle.End, vehicle.IsStale) = (total, clock, false);
    }
}
