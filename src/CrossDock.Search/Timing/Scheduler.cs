using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Chooses the times of one truck's day: the cheapest that fit.</summary>
internal sealed partial class Scheduler(Solution solution, FreeTimes free)
{
    /// <summary>In typical legs: how late a day may be booked where nothing ends it.</summary>
    private const double MostDelay = 20;

    /// <summary>Times that differ by less differ only by rounding.</summary>
    private const double SameTime = 1e-9;

    private readonly Prices prices = solution.Prices;
    private readonly Walk walk = new(solution, free);
    private readonly bool hasLeeway = solution.Problem.HasLeeway;
    private Route route = null!;
    private Shift shift;
    private double until;
    private double perDutyMinute;

    /// <summary>Whether days are made short even where duty is neither paid nor limited.</summary>
    public bool ShortensDuty { get; set; }

    /// <summary>Finds when a draft's day begins and ends at the least price. False if it does not fit.</summary>
    /// <param name="draft">Summed, with its handovers.</param>
    /// <param name="mayBeLate">Whether its due times are still to be minded, as a price.</param>
    public bool Time(Route draft, bool mayBeLate)
    {
        draft.Meal = default;
        Begin(draft);
        if (draft.IsEmpty)
        {
            TimeIdle(draft);
            return true;
        }

        if (!walk.PlaceRests(keepsMore: false) || walk.Busy > shift.MaxDuty + shift.Leeway + Grace.Minutes)
        {
            return false;
        }

        double price = Fit(mayBeLate);
        bool fits = double.IsFinite(price);
        if (draft.Totals.Resting > 0 && (!fits || draft.Totals.Waiting >= shift.Rests.Length / 2)
            && walk.RestWhileWaiting(fits ? draft.Begin : shift.From))
        {
            if (Fit(mayBeLate) is var rested && rested <= price && double.IsFinite(rested))
            {
                return true;
            }

            walk.PlaceRests(keepsMore: false);
            return fits && double.IsFinite(Fit(mayBeLate));
        }

        return fits;
    }

    /// <summary>Keeps the rests that a draft has, and adds those that fall due.</summary>
    public void PlaceRests(Route draft)
    {
        Begin(draft);
        walk.PlaceRests(keepsMore: true);
    }

    /// <summary>Times a draft again, with the rests that it has and within a part of its shift.</summary>
    public bool TimeWithin(Route draft, bool mayBeLate, Window day)
    {
        Begin(draft);
        shift = shift with { From = Math.Max(shift.From, day.Open) };
        until = Math.Min(until, day.Close);
        return walk.PlaceRests(keepsMore: true) && double.IsFinite(Fit(mayBeLate));
    }

    /// <summary>What the times of a draft that has been timed add to its price.</summary>
    public double PriceOf(Route draft)
    {
        Begin(draft);
        return PriceOf(draft.Begin, draft.End) + prices.Tardiness(draft.Totals.Tardiness)
            + Prices.Overrun(draft.Totals.PastClosing);
    }

    /// <summary>A truck that is under way drives home even without work, unless its day is over.</summary>
    public void TimeIdle(Route draft)
    {
        Begin(draft);
        walk.PlaceRests(keepsMore: false);
        double begin = route.Type.Origin?.EndsAt ?? shift.From;
        double end = walk.Forward(begin);
        NoteEarliest();
        EndBy(end);
        route.Visits[0].Earliest = shift.From;
        route.Visits[0].Latest = route.Type.Origin is null ? until : shift.From;
        route.Visits[^1].Latest = until;
        SetDay(begin, end);
    }

    /// <summary>Keeps the times that a draft's visits have, if the hours and the doors allow them.</summary>
    public bool Keep(Route draft)
    {
        Begin(draft);
        if (!walk.PlaceRests(keepsMore: true))
        {
            return false;
        }

        foreach (ref Visit visit in draft.Stops)
        {
            visit.Release = Math.Max(visit.Release, visit.Start);
        }

        double end = walk.Forward(Departure(draft.Begin));
        double begin = Departure(walk.Starts[1] - draft.Visits[1].Travel);
        bool fits = end <= until + Grace.Minutes && end - begin <= shift.MaxDuty + shift.Leeway + 2 * Grace.Minutes;
        if (!fits || double.IsInfinity(end))
        {
            return false;
        }

        NoteEarliest();
        foreach (ref Visit visit in draft.Visits)
        {
            visit.Start = Unrounded(visit.Start, visit.Earliest);
        }

        SetDay(Unrounded(draft.Begin, begin), draft.End);
        CountTardiness();
        KeepToLimits(end, visit => visit.Earliest);
        return true;
    }

    /// <summary>So that a plan which is loaded and packed again is the same, byte for byte.</summary>
    private static double Unrounded(double given, double found) => Math.Abs(found - given) < SameTime ? given : found;

    private void Begin(Route draft)
    {
        route = draft;
        shift = solution.Rules.Shifts[draft.Type.Number];
        until = Math.Min(shift.Until + shift.Leeway, prices.Deadline);
        perDutyMinute = prices.Rates[draft.Type.Number].PerDutyMinute + prices.PerWaitingMinute;
        walk.Begin(draft);
    }

    /// <summary>Returns what the times cost, or infinity.</summary>
    private double Fit(bool mayBeLate)
    {
        double end = walk.Forward(shift.From);
        if (!(end <= until + Grace.Minutes) || double.IsInfinity(end))
        {
            return double.PositiveInfinity;
        }

        NoteEarliest();
        KeepToLimits(end, visit => visit.Earliest);
        if (mayBeLate)
        {
            CountTardiness();
        }

        double begin = Departure(walk.Starts[1] - route.Visits[1].Travel);
        bool mindsDuty = perDutyMinute > 0 || ShortensDuty || route.Totals.Resting > 0 || end - begin > shift.MaxDuty;
        if (mindsDuty && Waits(begin, end) && route.Type.Origin is null)
        {
            begin = Math.Max(begin, walk.Backward(end));
            if (Waits(begin, end) && (perDutyMinute > 0 || end - begin > shift.MaxDuty))
            {
                // Holes in the hours may leave less waiting at another time of day.
                double latest = walk.Backward(Math.Min(until, end + MostDelay * prices.Objectives.Minutes));
                double earliest = begin;
                TryFrom(latest, orEqual: false, ref begin, ref end);
                if (Waits(begin, end))
                {
                    TryFrom((earliest + latest) / 2, orEqual: false, ref begin, ref end);
                }
            }
        }

        SetDay(begin, end);
        return PriceOf(begin, end);
    }

    private bool Waits(double begin, double end) => end - begin > route.Visits[^1].Work + Shift.Grace;

    /// <summary>Takes the shortest day that ends as one begun at this time does, if that is cheaper.</summary>
    private void TryFrom(double time, bool orEqual, ref double begin, ref double end)
    {
        double otherEnd = time > begin + Shift.Grace ? walk.Forward(time) : double.PositiveInfinity;
        if (otherEnd <= until + Grace.Minutes && double.IsFinite(otherEnd))
        {
            double otherBegin = Departure(Waits(time, otherEnd) ? Math.Max(time, walk.Backward(otherEnd)) : time);
            double gain = PriceOf(begin, end) - PriceOf(otherBegin, otherEnd);
            if (gain > (orEqual ? -Problem.Epsilon : Problem.Epsilon))
            {
                begin = otherBegin;
                end = otherEnd;
            }
        }
    }

    private double PriceOf(double begin, double end) => end - begin <= shift.MaxDuty + Grace.Minutes
        ? (end - begin) * perDutyMinute + prices.Overtime(end) + PriceOfEnd(end)
        : end - begin > shift.MaxDuty + shift.Leeway + Grace.Minutes ? double.PositiveInfinity
        : (end - begin) * perDutyMinute + prices.Overtime(end) + Prices.Overrun(shift.Excess(end, end - begin));

    private double PriceOfEnd(double end) => end > shift.Until + Shift.Grace ? Prices.Overrun(end - shift.Until) : 0;

    /// <summary>
    /// In a re-plan: counts the minutes past closing at these starts. No later choice of times may then add to them,
    /// or to those past the end of the shift.
    /// </summary>
    private void KeepToLimits(double end, Func<Visit, double> startOf)
    {
        if (!hasLeeway)
        {
            return;
        }

        EndBy(end);
        route.Totals.PastClosing = 0;
        foreach (ref Visit visit in route.Stops)
        {
            double close = visit.Shipments > 0 ? solution.Rules.Hours.Close(visit.Site) : double.PositiveInfinity;
            double done = startOf(visit) + visit.Minutes;
            route.Totals.PastClosing += done > close + Shift.Grace ? done - close : 0;
            visit.Deadline = Math.Min(visit.Deadline, Math.Max(close, done));
        }
    }

    /// <summary>Takes back the leeway that a day which can end then does not need.</summary>
    private void EndBy(double end) => until = hasLeeway ? Math.Min(until, Math.Max(shift.Until, end)) : until;

    /// <summary>A truck that is under way has left already.</summary>
    private double Departure(double time) => route.Type.Origin is null ? Math.Max(shift.From, time) : shift.From;

    private void SetDay(double begin, double end)
    {
        route.Visits[0].Start = begin;
        route.Visits[^1].Start = end;
        route.Totals.Duty = end - (route.Type.Origin?.Began ?? begin);
        route.Totals.Waiting = Math.Max(0, end - begin - walk.Busy);
    }

    private void NoteEarliest()
    {
        Span<Visit> visits = route.Visits;
        ReadOnlySpan<double> starts = walk.Starts;
        for (int number = 0; number < visits.Length; number++)
        {
            visits[number].Earliest = starts[number];
        }

        route.Totals.EarliestEnd = starts[^1];
    }

    /// <summary>At the earliest times. No later choice of times may then make a delivery any later than due.</summary>
    private void CountTardiness()
    {
        route.Totals.Tardiness = 0;
        foreach (ref Shipment shipment in solution.Problem.HasDueTimes ? route.Shipments : [])
        {
            if (!shipment.Feeds)
            {
                ref Visit visit = ref route.Visits[shipment.Delivery];
                double due = solution.Problem.Orders[shipment.Order].Due;
                double late = visit.Earliest + visit.Minutes - due;
                route.Totals.Tardiness += late > 4 * Grace.Minutes ? shipment.Units * late : 0;
                visit.Deadline = Math.Min(visit.Deadline, due + Math.Max(0, late));
            }
        }
    }
}
