using CrossDock.Search.Problems;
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
    /// Returns false if no rests make the day lawful.
    /// </summary>
    public bool PlaceRests(bool keepsMore)
    {
        Span<Visit> visits = route.Visits;
        MealBreak meal = route.Meal;
        Driver driver = new(shift, meal);
        bool takesRests = shift.Rests.Apply || meal.Visit > 0;
        double work = 0;
        double longestStop = 0;
        int rests = 0;
        for (int number = 1; number < visits.Length; number++)
        {
            ref Visit visit = ref visits[number];
            visit.Rests = takesRests ? driver.Make(number, visit, keepsMore ? visit.Rests : 0) : 0;
            rests += visit.Rests;
            int waits = number == meal.Visit && meal.IsWait(visit) ? 1 : 0;
            visit.Travel = visit.Drive.Minutes + (visit.Rests + waits) * shift.Rests.Length + visit.Pause;
            work += visit.Travel + visit.Minutes;
            visit.Work = work;
            longestStop = double.MaxNative(longestStop, visit.Minutes);
        }

        route.Totals.Resting = rests * shift.Rests.Length;
        route.Totals.MealOffset = driver.MealOffset;
        return shift.Rests.Allow(longestStop)
            && route.Totals.Drive.Minutes <= shift.MaxDrive + shift.Leeway + Grace.Minutes;
    }

    /// <summary>Takes rests sooner where a truck that leaves then would wait. Returns whether any has moved.</summary>
    public bool RestWhileWaiting(double begin)
    {
        Span<Visit> visits = route.Visits;
        Driver driver = new(shift, route.Meal);
        double clock = begin;
        double toDrive = route.Totals.Drive.Minutes;
        double toHandle = route.Totals.Handling;
        bool hasMoved = false;
        for (int number = 1; number < visits.Length; number++)
        {
            ref Visit visit = ref visits[number];
            visit.Rests = driver.DriveTo(number, visit);
            toDrive -= visit.Drive.Minutes;
            double arrival = clock + visit.Drive.Minutes + visit.Rests * shift.Rests.Length;
            double start = EarliestStart(visit, arrival + visit.Pause);
            bool waitsLong = start - arrival >= shift.Rests.Length / 2 && double.IsFinite(start);
            bool restsEarly = waitsLong && shift.Rests.SaveOne(driver.Spell, toDrive, toHandle);
            if (restsEarly)
            {
                driver.Rest(visit);
                hasMoved = true;
            }

            if (driver.Handle(visit) > 0 || restsEarly)
            {
                start = EarliestStart(visit, arrival + shift.Rests.Length + visit.Pause);
                visit.Rests++;
            }

            toHandle -= visit.Minutes;
            clock = start + visit.Minutes;
        }

        solution.Work += 2 * visits.Length;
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
