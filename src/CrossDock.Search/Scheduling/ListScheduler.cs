using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>A trip with the day that a <see cref="ListScheduler"/> gives it.</summary>
/// <param name="End">When it is over, on the scheduler's own clock.</param>
internal readonly record struct Booking(Trip Trip, Day Day, double End);

/// <summary>
/// One pass of list scheduling: each trip in turn starts as soon as a truck of its type, its goods and doors allow.
/// Of the trucks that are free by then it takes the last, which leaves the others to trips that can start sooner.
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
    private readonly List<(double Time, int Vehicle)>?[] freeAt = new List<(double, int)>?[trucks.Length];

    /// <summary>The trips that this one waits for must have been added.</summary>
    public Booking Add(Trip trip)
    {
        List<(double Time, int Vehicle)> queue = freeAt[trip.Type.Number] ??= Muster(trip.Type);
        double clock = queue[0].Time;
        foreach (ref Parcel parcel in trip.Parcels)
        {
            clock = (isBackward ? parcel.Feeds : parcel.Draws)
                ? Math.Max(clock, poolReady.GetValueOrDefault(Pool(trip, parcel, isBackward)))
                : clock;
        }

        int place = ~queue.BinarySearch((clock, int.MaxValue)) - 1;
        (int vehicle, double end) = (queue[place].Vehicle, Drive(trip, clock));
        queue.RemoveAt(place);
        queue.Insert(~queue.BinarySearch((end, vehicle)), (end, vehicle));
        foreach (ref Parcel parcel in trip.Parcels)
        {
            if (isBackward ? parcel.Draws : parcel.Feeds)
            {
                int pool = Pool(trip, parcel, !isBackward);
                poolReady[pool] = Math.Max(poolReady.GetValueOrDefault(pool), end + problem.Commodities[parcel.Product].TransferTime);
            }
        }

        solution.Work += 30 + 10 * trip.Count + 6 * trip.Parcels.Length;
        return new(trip, solution.Fleet.Days[vehicle], end);
    }

    private int Pool(Trip trip, in Parcel parcel, bool atDelivery) =>
        problem.Pool(trip.Visits[atDelivery ? parcel.Delivery : parcel.Pickup].Site, parcel.Product);

    private List<(double, int)> Muster(VehicleType type) =>
        [.. Enumerable.Range(type.First, trucks[type.Number]).Select(vehicle => (isBackward ? 0 : type.Truck.From, vehicle))];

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
