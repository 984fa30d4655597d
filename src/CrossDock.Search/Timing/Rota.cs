namespace CrossDock.Search;

/// <summary>A trip with the truck that a <see cref="Rota"/> gives it.</summary>
/// <param name="End">When it is over, on the rota's own clock.</param>
internal readonly record struct Duty(Trip Trip, Vehicle Vehicle, double End);

/// <summary>
/// One pass of list scheduling: each trip in turn goes to the truck of its type that is free soonest, and waits for its goods and doors.
/// A backward rota runs the day from its end, so the goods flow from the trips that take them to those that bring them.
/// </summary>
/// <param name="draft">No trip of it both takes from a dock and brings to one.</param>
/// <param name="trucks">By type: how many may be used.</param>
/// <param name="isBackward">Whether the clock counts from the end of the day.</param>
internal sealed class Rota(Draft draft, int[] trucks, bool isBackward)
{
    private readonly Problem problem = draft.Problem;
    private readonly DoorBook?[] doors = new DoorBook?[draft.Problem.Places.Length];
    private readonly Dictionary<int, double> poolReady = [];
    private readonly PriorityQueue<Vehicle, double>?[] freeAt = new PriorityQueue<Vehicle, double>?[trucks.Length];

    /// <summary>The trips that this one waits for must have been added.</summary>
    public Duty Add(Trip trip, VehicleType type)
    {
        PriorityQueue<Vehicle, double> queue = freeAt[type.Number] ??= Muster(type);
        queue.TryPeek(out _, out double clock);
        foreach (ref Parcel parcel in trip.Parcels)
        {
            clock = (isBackward ? parcel.IsInbound : parcel.IsOutbound)
                ? Math.Max(clock, poolReady.GetValueOrDefault(Pool(trip, parcel)))
                : clock;
        }

        double end = Drive(trip, type, clock);
        foreach (ref Parcel parcel in trip.Parcels)
        {
            if (isBackward ? parcel.IsOutbound : parcel.IsInbound)
            {
                int pool = Pool(trip, parcel);
                poolReady[pool] = Math.Max(poolReady.GetValueOrDefault(pool), end + problem.Commodities[parcel.Product].TransferTime);
            }
        }

        Vehicle vehicle = queue.Dequeue();
        queue.Enqueue(vehicle, end);
        draft.Work += 10 + 3 * trip.Visits.Length + 2 * trip.Parcels.Length;
        return new(trip, vehicle, end);
    }

    private int Pool(Trip trip, in Parcel parcel) => problem.Pool(parcel.IsInbound ? trip.Terminus : trip.Origin, parcel.Product);

    private PriorityQueue<Vehicle, double> Muster(VehicleType type) =>
        new(draft.Fleet.Vehicles.Skip(type.First).Take(trucks[type.Number]).Select(vehicle => (vehicle, isBackward ? 0 : type.From)));

    private double Drive(Trip trip, VehicleType type, double clock)
    {
        Span<Visit> visits = trip.Visits;
        int site = type.Home;
        for (int step = 0; step < visits.Length; step++)
        {
            ref Visit visit = ref visits[isBackward ? ^(step + 1) : step];
            clock += Travel(type, site, visit.Site);
            site = visit.Site;
            clock = isBackward || visit.Parcels == 0 ? clock : Math.Max(clock, problem.Places[site].Open);
            clock = GetDoor(site, clock, visit.Minutes) + visit.Minutes;
        }

        return clock + Travel(type, site, type.Home);
    }

    private double GetDoor(int site, double earliest, double minutes)
    {
        int limit = problem.Places[site].Doors;
        bool mayQueue = minutes > 0 && limit > 0 && limit < problem.VehicleNames.Length;
        return mayQueue ? (doors[site] ??= new(limit)).Reserve(earliest, minutes) : earliest;
    }

    private double Travel(VehicleType type, int from, int to) =>
        isBackward ? draft.Forecast.Walk.Travel(type, to, from) : draft.Forecast.Walk.Travel(type, from, to);
}
