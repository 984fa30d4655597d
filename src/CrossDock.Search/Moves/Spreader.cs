using CrossDock.Search.Problems;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Deals a plan's trips out afresh to as many trucks of their types as a horizon calls for, so that routes which were refined
/// without a clock become a plan in one step. Scheduling backward and forward in turn, each time in the order that the last
/// pass ended in, brings the trips that a busy door or a long chain holds up to the front (Li and Willis 1992).
/// </summary>
internal sealed class Spreader(Solution solution, Rng rng)
{
    /// <summary>At first a trip's place in the order shifts by up to this share of its length. Exact orders soon repeat.</summary>
    private const double FirstNoise = 0.6;

    /// <summary>The work of each type's trucks, waiting aside.</summary>
    public static double[] MinutesByType(Solution solution) =>
        MinutesByType(solution.Problem, solution.Fleet.Days.SelectMany(day => day.Trips).Select(id => solution.Trips[id]));

    /// <summary>Leaves alone a plan in which a trip that is no trunk run both takes from a pool and brings to one.</summary>
    public void Spread(int rounds, CancellationToken stop)
    {
        List<Trip> trips = [.. solution.Trips.Index.All.ToArray().Select(id => solution.Trips[id])];
        if (trips.Count == 0 || trips.Exists(Phases.IsMixed))
        {
            return;
        }

        trips.ForEach(trip => solution.Unassign(trip));
        trips.ForEach(trip => trip.FitTo(trip.Type));
        double[] minutes = MinutesByType(solution.Problem, trips);
        int[] trucks = [.. solution.Problem.Types.Select(type => TrucksNeeded(type, minutes[type.Number]))];
        foreach ((Trip trip, Day day, _) in Shortest(trips, trucks, rounds, stop))
        {
            solution.Assign(trip, day, day.Trips.Count);
        }

        solution.Commit();
    }

    private static double[] MinutesByType(Problem problem, IEnumerable<Trip> trips)
    {
        double[] minutes = new double[problem.Types.Length];
        foreach (Trip trip in trips)
        {
            minutes[trip.Type.Number] += Minutes(trip);
        }

        return minutes;
    }

    private static double Minutes(Trip trip) =>
        trip.First.Drive.Minutes + trip.Totals.Drive.Minutes + trip.Totals.FullHandling + trip.Visits[^1].Drive.Minutes;

    private List<Booking> Shortest(List<Trip> trips, int[] trucks, int rounds, CancellationToken stop)
    {
        List<Booking> Schedule(IEnumerable<Trip> order, bool isBackward) =>
            [.. order.Select(new ListScheduler(solution, trucks, isBackward).Add)];

        List<Booking> best = Schedule(trips.OrderBy(Phases.Of).ThenByDescending(Minutes), isBackward: false), forward = best;
        for (int round = 0; round < rounds && !stop.IsCancellationRequested; round++)
        {
            // Less than its own length cannot take a trip past one that it waits for.
            double noise = FirstNoise * (rounds - round) / rounds;
            IEnumerable<Trip> LastFirst(List<Booking> bookings) =>
                bookings.OrderByDescending(each => each.End - noise * rng.NextDouble() * Minutes(each.Trip)).Select(each => each.Trip);

            forward = Schedule(LastFirst(Schedule(LastFirst(forward), isBackward: true)), isBackward: false);
            best = forward.Max(each => each.End) < best.Max(each => each.End) ? forward : best;
        }

        return best;
    }

    private int TrucksNeeded(VehicleType type, double minutes)
    {
        Rules.Shift shift = solution.Rules.Shifts[type.Number];
        double day = Math.Min(shift.MaxDuty, Math.Min(shift.Until, solution.Prices.Horizon) - shift.From);
        return solution.Prices.Rates[type.Number].Fixed == 0
            ? type.Count
            : (int)Math.Clamp(Math.Ceiling(minutes / Math.Max(Problem.Epsilon, day)), 1, type.Count);
    }
}
