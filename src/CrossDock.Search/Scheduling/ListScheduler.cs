using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>A trip with the day that a <see cref="ListScheduler"/> gives it.</summary>
/// <param name="End">When it is over, on the scheduler's own clock.</param>
internal readonly record struct Booking(Trip Trip, Day Day, double End);

/// <summary>
/// One pass of list scheduling: each trip in turn goes to the truck of its type that is free soonest, and waits for its goods and doors.
/// A backward pass runs the day from its end, so the goods flow from the trips that take them to those that bring them.
/// </summary>
/// <param name="solution">Its trips are measured as round trips.</param>
/// <param name="trucks">By type: how many may be used.</param>
/// <param name="isBackward">Whether the clock counts from the end of the day.</param>
internal sealed class ListScheduler(Solution solution, int[] trucks, bool isBackward)
{
    private readonly Problem problem = solution.Problem;
    private readonly DoorBook?[] doors = new DoorBook?[solution.Problem.Sites.Length];
    private readonly Dictionary<int, double> poolReady = [];
    private readonly PriorityQueue<Day, double>?[] freeAt = new PriorityQueue<Day, double>?[trucks.Length];

    /// <summary>The trips that this one waits for must have been added.</summary>
    public Booking Add(Trip trip)
    {
        PriorityQueue<Day, double> queue = freeAt[trip.Type.Number] ??= Muster(trip.Type);
        queue.TryDequeue(out Day? day, out double clock);
        foreach (ref Parcel parcel in trip.Parcels)
        {
            clock = (isBackward ? parcel.Feeds : parcel.Draws)
                ? Math.Max(clock, poolReady.GetValueOrDefault(Pool(trip, parcel, isBackward)))
                : clock;
        }

        double end = Drive(trip, clock);
        foreach (ref Parcel parcel in trip.Parcels)
        {
            if (isBackward ? parcel.Draws : parcel.Feeds)
            {
                int pool = Pool(trip, parcel, !isBackward);
                poolReady[pool] = Math.Max(poolReady.GetValueOrDefault(pool), end + problem.Commodities[parcel.Product].TransferTime);
            }
        }

        queue.Enqueue(day!, end);
        solution.Work += 30 + 10 * trip.Count + 6 * trip.Parcels.Length;
        return new(trip, day!, end);
    }

    private int Pool(Trip trip, in Parcel parcel, bool atDelivery) =>
        problem.Pool(trip.Visits[atDelivery ? parcel.Delivery : parcel.Pickup].Site, parcel.Product);

    private PriorityQueue<Day, double> Muster(VehicleType type) =>
        new(solution.Fleet.Days.Skip(type.First).Take(trucks[type.Number]).Select(day => (day, isBackward ? 0 : type.Truck.From)));

    private double Drive(Trip trip, double clock)
    {
        Span<Visit> visits = trip.Visits;
        for (int step = 1; step <= trip.Count; step++)
        {
            int index = isBackward ? trip.Count + 1 - step : step;
            ref Visit visit = ref visits[index];
            clock += visits[isBackward ? index + 1 : index].Drive.Minutes;
            clock = isBackward || visit.Parcels == 0 ? clock : Math.Max(clock, solution.Rules.Hours.Of(visit.Site)[0].Open);
            bool mayQueue = visit.FullMinutes > 0 && problem.Sites[visit.Site].DoorLimit < problem.VehicleNames.Length;
            DoorBook? book = mayQueue ? doors[visit.Site] ??= new(problem.Sites[visit.Site].DoorLimit.GetValueOrDefault()) : null;
            clock = (book?.Reserve(clock, visit.FullMinutes) ?? clock) + visit.FullMinutes;
        }

        return clock + visits[isBackward ? 1 : ^1].Drive.Minutes;
    }
}
