using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Chooses the times of one truck's day: the cheapest that fit.</summary>
internal sealed class Scheduler(Solution solution, DayFrame frame)
{
    /// <summary>Times that differ by less differ only by rounding.</summary>
    private const double SameTime = 1e-9;

    private readonly Prices prices = solution.Prices;
    private readonly Walk walk = frame.Walk;

    /// <summary>Lays out the days that this has timed.</summary>
    public Placement Placement { get; } = new(solution.Prices, frame);

    /// <summary>Whether days are made short even where duty is neither paid nor limited.</summary>
    public bool ShortensDuty { get; set; }

    /// <summary>Finds when a draft's day begins and ends at the least price. False if it does not fit.</summary>
    /// <param name="draft">Summed, with its handovers.</param>
    /// <param name="mayBeLate">Whether its due times are still to be minded, as a price.</param>
    public bool Time(Route draft, bool mayBeLate)
    {
        draft.Meal = default;
        frame.Begin(draft);
        if (draft.IsEmpty)
        {
            TimeIdle(draft);
            return true;
        }

        if (!walk.PlaceRests(keepsMore: false) || walk.Busy > frame.Shift.MaxDuty + frame.Shift.Leeway + Grace.Minutes)
        {
            return false;
        }

        double price = Fit(mayBeLate);
        bool fits = double.IsFinite(price);
        if (
            draft.Totals.Resting > 0
            && (!fits || draft.Totals.Waiting >= frame.Shift.Rests.Length / 2)
            && walk.RestWhileWaiting(fits ? draft.Begin : frame.Shift.From)
        )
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
        frame.Begin(draft);
        walk.PlaceRests(keepsMore: true);
    }

    /// <summary>Times a draft again, with the rests that it has and within a part of its shift.</summary>
    public bool TimeWithin(Route draft, bool mayBeLate, Window day)
    {
        frame.Begin(draft);
        frame.Narrow(day);
        return walk.PlaceRests(keepsMore: true) && double.IsFinite(Fit(mayBeLate));
    }

    /// <summary>What the times of a draft that has been timed add to its price.</summary>
    public double PriceOf(Route draft)
    {
        frame.Begin(draft);
        return frame.PriceOf(draft.Begin, draft.End)
            + prices.Tardiness(draft.Totals.Tardiness)
            + Prices.Overrun(draft.Totals.PastClosing);
    }

    /// <summary>A truck that is under way drives home even without work, unless its day is over.</summary>
    public void TimeIdle(Route draft)
    {
        frame.Begin(draft);
        walk.PlaceRests(keepsMore: false);
        double begin = frame.Route.Type.Origin?.EndsAt ?? frame.Shift.From;
        double end = walk.Forward(begin);
        frame.NoteEarliest();
        frame.EndBy(end);
        frame.Route.Visits[0].Earliest = frame.Shift.From;
        frame.Route.Visits[0].Latest = frame.Route.Type.Origin is null ? frame.Until : frame.Shift.From;
        frame.Route.Visits[^1].Latest = frame.Until;
        frame.SetDay(begin, end);
    }

    /// <summary>Keeps the times that a draft's visits have, if the hours and the doors allow them.</summary>
    public bool Keep(Route draft)
    {
        frame.Begin(draft);
        if (!walk.PlaceRests(keepsMore: true))
        {
            return false;
        }

        foreach (ref Visit visit in draft.Stops)
        {
            visit.Release = Math.Max(visit.Release, visit.Start);
        }

        double end = walk.Forward(frame.Departure(draft.Begin));
        double begin = frame.Departure(walk.Starts[1] - draft.Visits[1].Travel);
        bool fits =
            end <= frame.Until + Grace.Minutes
            && end - begin <= frame.Shift.MaxDuty + frame.Shift.Leeway + 2 * Grace.Minutes;
        if (!fits || double.IsInfinity(end))
        {
            return false;
        }

        frame.NoteEarliest();
        foreach (ref Visit visit in draft.Visits)
        {
            visit.Start = Unrounded(visit.Start, visit.Earliest);
        }

        frame.SetDay(Unrounded(draft.Begin, begin), draft.End);
        frame.CountTardiness();
        frame.KeepToLimits(end, visit => visit.Earliest);
        return true;
    }

    /// <summary>So that a plan which is loaded and packed again is the same, byte for byte.</summary>
    private static double Unrounded(double given, double found) => Math.Abs(found - given) < SameTime ? given : found;

    /// <summary>Returns what the times cost, or infinity.</summary>
    private double Fit(bool mayBeLate)
    {
        double end = walk.Forward(frame.Shift.From);
        if (!(end <= frame.Until + Grace.Minutes) || double.IsInfinity(end))
        {
            return double.PositiveInfinity;
        }

        frame.NoteEarliest();
        frame.KeepToLimits(end, visit => visit.Earliest);
        if (mayBeLate)
        {
            frame.CountTardiness();
        }

        double begin = frame.Departure(walk.Starts[1] - frame.Route.Visits[1].Travel);
        bool mindsDuty =
            frame.PerDutyMinute > 0
            || ShortensDuty
            || frame.Route.Totals.Resting > 0
            || end - begin > frame.Shift.MaxDuty;
        if (mindsDuty && frame.Waits(begin, end) && frame.Route.Type.Origin is null)
        {
            begin = Math.Max(begin, walk.Backward(end));
            if (frame.Waits(begin, end) && (frame.PerDutyMinute > 0 || end - begin > frame.Shift.MaxDuty))
            {
                // Holes in the hours may leave less waiting at another time of day.
                double latest = walk.Backward(Math.Min(frame.Until, end + frame.MostDelay));
                double earliest = begin;
                frame.TryFrom(latest, orEqual: false, ref begin, ref end);
                if (frame.Waits(begin, end))
                {
                    frame.TryFrom((earliest + latest) / 2, orEqual: false, ref begin, ref end);
                }
            }
        }

        frame.SetDay(begin, end);
        return frame.PriceOf(begin, end);
    }
}
