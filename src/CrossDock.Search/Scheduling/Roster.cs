using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Scheduling;

/// <summary>One truck's bookings, in order.</summary>
internal sealed class Rota(Day day, List<Rota> alike)
{
    public Day Day => day;

    /// <summary>Those of all trucks of its type, itself included.</summary>
    public List<Rota> Alike => alike;

    public List<Booking> Bookings { get; } = [];

    public double End => Bookings is [.., var last] ? last.End + last.Tail : 0;

    public double FreeAt(int slot) => slot == 0 ? 0 : Bookings[slot - 1].End;
}

/// <summary>
/// Whole trips on trucks, with a reservation at each door. A trip that is booked again takes only what is free, so a change to two trucks
/// leaves all others as they were; in a <see cref="Timetable"/> it would run through every queue.
/// </summary>
internal sealed class Roster
{
    private readonly Solution solution;

    /// <summary>Gives each booking in turn to the truck that is free first.</summary>
    /// <param name="solution">Whose trucks these are.</param>
    /// <param name="bookings">Each after those that it waits for.</param>
    /// <param name="trucks">By type: how many may be used.</param>
    public Roster(Solution solution, List<Booking> bookings, int[] trucks)
    {
        (this.solution, Bookings) = (solution, bookings);
        List<Rota>[] byType = Array.ConvertAll(solution.Problem.Types, type => Muster(type, trucks[type.Number]));
        Rotas = [.. byType.SelectMany(rotas => rotas)];
        PriorityQueue<Rota, double>[] free =
            Array.ConvertAll(byType, rotas => new PriorityQueue<Rota, double>(rotas.Select(rota => (rota, 0.0))));
        foreach (Booking booking in bookings)
        {
            Rota rota = free[booking.Trip.Type.Number].Peek();
            free[booking.Trip.Type.Number].DequeueEnqueue(rota, booking.Book(rota.End));
            rota.Bookings.Add(booking);
        }
    }

    public List<Booking> Bookings { get; }

    public Rota[] Rotas { get; }

    public double Makespan => Bookings.Max(booking => booking.End + booking.Tail);

    /// <summary>Runs the day from its other end, so that goods flow from the trips that take them to those that bring them.</summary>
    public void Reverse()
    {
        double dayEnd = Makespan;
        Bookings.ForEach(booking => booking.Release());
        Bookings.ForEach(booking => booking.Mirror(dayEnd));
        Array.ForEach(Rotas, rota => rota.Bookings.Reverse());
        Compact();
    }

    /// <summary>Starts each trip as early as the others allow. None ends later for it.</summary>
    public void Compact()
    {
        IEnumerable<(Rota Rota, int Slot)> slots = Rotas.SelectMany(rota => rota.Bookings.Select((_, slot) => (rota, slot)));
        foreach ((Rota rota, int slot) in slots.OrderBy(each => each.Rota.Bookings[each.Slot].Start))
        {
            Booking booking = rota.Bookings[slot];
            booking.Release();
            booking.Book(rota.FreeAt(slot));
            solution.Work += 30 + 10 * booking.Calls.Length;
        }
    }

    /// <summary>Puts the solution's trips, which are on no truck, on these. The roster must run forward.</summary>
    public void Apply()
    {
        KeepOrderAtDoors();
        foreach (Rota rota in Rotas)
        {
            rota.Bookings.ForEach(booking => solution.Assign(booking.Trip, rota.Day, rota.Day.Trips.Count));
        }
    }

    private static IEnumerable<(Trip Trip, DoorCall Call, double Arrival)> Arrivals(Booking booking)
    {
        double clock = booking.Start;
        foreach (DoorCall call in booking.Calls.ToArray())
        {
            yield return (booking.Trip, call, clock + call.Lead);
            clock = call.Start + call.Minutes;
        }
    }

    private List<Rota> Muster(VehicleType type, int count)
    {
        List<Rota> rotas = [];
        rotas.AddRange(Enumerable.Range(type.First, count).Select(vehicle => new Rota(solution.Fleet.Days[vehicle], rotas)));
        return rotas;
    }

    /// <summary>The stops take their doors in order of arrival, so a truck that arrives before its turn is held back.</summary>
    private void KeepOrderAtDoors()
    {
        foreach (var queue in Bookings.SelectMany(Arrivals).OrderBy(each => each.Call.Start).GroupBy(each => each.Call.Doors))
        {
            double asked = double.NegativeInfinity;
            foreach ((Trip trip, DoorCall call, double arrival) in queue)
            {
                bool isEarly = arrival < asked + Shift.Grace;
                asked = isEarly ? asked + Shift.Grace : arrival;
                ref Visit visit = ref trip.Visits[call.Visit];
                (visit.KeepsTurn, visit.NotBefore) = (true, isEarly ? asked : 0);
            }
        }
    }
}
