using CrossDock.Search.Problems;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Deals a plan's trips out afresh to as many trucks of their types as a horizon calls for, so that routes which were refined
/// without a clock become a plan in one step.
/// </summary>
internal sealed class Spreader(Solution solution, RosterParameters parameters, Rng rng)
{
    /// <summary>The work of each type's trucks, waiting aside.</summary>
    public static double[] MinutesByType(Solution solution) =>
        MinutesByType(solution.Problem, solution.Fleet.Days.SelectMany(day => day.Trips).Select(id => solution.Trips[id]));

    /// <summary>
    /// The solution must have no clock. It is left alone if a trip that is no trunk run both takes from a pool and brings to one.
    /// </summary>
    public void Spread(long work, CancellationToken stop)
    {
        List<Trip> trips = [.. solution.Trips.Index.All.ToArray().Select(id => solution.Trips[id])];
        if (trips.Count == 0 || trips.Exists(Phases.IsMixed))
        {
            return;
        }

        long until = solution.Work + work;
        trips.ForEach(trip => solution.Unassign(trip));
        trips.ForEach(trip => trip.FitTo(trip.Type));
        double[] minutes = MinutesByType(solution.Problem, trips);
        int[] trucks = [.. solution.Problem.Types.Select(type => TrucksNeeded(type, minutes[type.Number]))];

        // Short trips bring the first goods soonest, and later fill the end of the day best.
        IEnumerable<Trip> order = trips.OrderBy(Phases.Of).ThenBy(trip => trip.Feeds ? trip.RoundTripMinutes : -trip.RoundTripMinutes);
        Roster roster = new(solution, BookingBuilder.Build(solution, order), trucks);
        new RosterAnnealer(solution, roster, parameters, rng).Run(until - solution.Work, stop);
        roster.Apply();
        solution.Commit();
    }

    private static double[] MinutesByType(Problem problem, IEnumerable<Trip> trips)
    {
        double[] minutes = new double[problem.Types.Length];
        foreach (Trip trip in trips)
        {
            minutes[trip.Type.Number] += trip.RoundTripMinutes;
        }

        return minutes;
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
