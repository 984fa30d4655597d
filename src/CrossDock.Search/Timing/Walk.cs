using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Passes over one truck's day, with all other trucks where they are booked. Every rule about when a stop may be,
/// and about the driver's rests, is in here.
/// </summary>
internal sealed class Walk(Solution solution, FreeTimes free)
{
    private double[] starts = new double[64];
    private Route route = null!;
    private Route? booked;
    private Shift shift;

    /// <summary>By visit: what the last pass gave.</summary>
    public ReadOnlySpan<double> Starts => starts.AsSpan(0, route.Visits.Length);

    /// <summary>Driving, rests and handling.</summary>
    public double Busy => route.Totals.Drive.Minutes + route.Totals.Resting + route.Totals.Handling;

    public void Begin(Route draft)
    {
        route = draft;
        booked = solution[draft.Id];
        shift = solution.Rules.Shifts[draft.Type.Number];
        if (starts.Length < draft.Visits.Length)
        {
            starts = new double[2 * draft.Visits.Length];
        }
    }

    /// <summary>
    /// Has the driver rest when a rest is due, and with <paramref name="keepsMore"/>, wherever the visits say.
    /// </summary>
    public void PlaceRests(bool keepsMore)
    {
        double driven = shift.Driven;
        double work = 0;
        int rests = 0;
        foreach (ref Visit visit in route.Visits[1..])
        {
            int due = shift.Rests.Apply ? shift.Rests.Drive(ref driven, visit.Drive.Minutes) : 0;
            visit.Rests = keepsMore && shift.Rests.Apply ? Math.Max(due, visit.Rests) : due;
            driven = visit.Rests > due ? 0 : driven;
            rests += visit.Rests;
            visit.Travel = visit.Drive.Minutes + visit.Rests * shift.Rests.Length + visit.Pause;
            work += visit.Travel + visit.Minutes;
            visit.Work = work;
        }

        route.Totals.Resting = rests * shift.Rests.Length;
    }

    /// <summary>Takes rests sooner where a truck that leaves then would wait. Returns whether any has moved.</summary>
    public bool RestWhileWaiting(double begin)
    {
        double clock = begin;
        double driven = shift.Driven;
        double toDrive = route.Totals.Drive.Minutes;
        bool hasMoved = false;
        foreach (ref Visit visit in route.Visits[1..])
        {
            visit.Rests = shift.Rests.Drive(ref driven, visit.Drive.Minutes);
            toDrive -= visit.Drive.Minutes;
            double arrival = clock + visit.Drive.Minutes + visit.Rests * shift.Rests.Length;
            double start = EarliestStart(visit, arrival + visit.Pause);
            bool waitsLong = start - arrival >= shift.Rests.Length / 2;
            if (waitsLong && shift.Rests.SaveOne(driven, toDrive) && double.IsFinite(start))
            {
                start = EarliestStart(visit, arrival + shift.Rests.Length + visit.Pause);
                visit.Rests++;
                driven = 0;
                hasMoved = true;
            }

            clock = start + visit.Minutes;
        }

        solution.Work += 2 * route.Visits.Length;
        PlaceRests(keepsMore: hasMoved);
        return hasMoved;
    }

    /// <summary>Does everything as early as it can be done. Returns the end of the day, or infinity.</summary>
    public double Forward(double begin)
    {
        Span<Visit> visits = route.Visits;
        Span<double> times = starts.AsSpan(0, visits.Length);
        times[0] = begin;
        double clock = begin;
        int number = 1;
        for (; number < visits.Length && clock < double.PositiveInfinity; number++)
        {
            ref Visit visit = ref visits[number];
            times[number] = EarliestStart(visit, clock + visit.Travel);
            clock = times[number] + visit.Minutes;
        }

        Count(number);
        return clock;
    }

    /// <summary>Does everything as late as it can be done. Returns the begin of the day, or minus infinity.</summary>
    public double Backward(double end)
    {
        Span<Visit> visits = route.Visits;
        Span<double> times = starts.AsSpan(0, visits.Length);
        times[^1] = end;
        double clock = end;
        for (int number = visits.Length - 2; number >= 0; number--)
        {
            ref Visit visit = ref visits[number];
            clock = double.MinNative(clock - visits[number + 1].Travel, visit.Deadline) - visit.Minutes;
            if (visit.Shipments > 0)
            {
                clock = free.Latest(visit.Site, clock, visit.Minutes, booked);
                clock = clock >= visit.Release - Grace.Minutes ? clock : double.NegativeInfinity;
            }

            times[number] = clock;
        }

        Count(visits.Length);
        return clock;
    }

    private double EarliestStart(in Visit visit, double arrival)
    {
        if (visit.Shipments == 0)
        {
            return arrival;
        }

        double start = free.Earliest(visit.Site, double.MaxNative(arrival, visit.Release), visit.Minutes, booked);
        return start + visit.Minutes <= visit.Deadline + Grace.Minutes ? start : double.PositiveInfinity;
    }

    private void Count(int visits) =>
        solution.Work += solution.Reservations.HasDoors ? 1 + 3 * visits / 2 : 1 + visits / 2;
}
