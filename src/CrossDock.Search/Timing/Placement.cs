using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Lays a day that has been timed out early or late, and notes the leeway that its visits have.</summary>
internal sealed class Placement(Prices prices, DayFrame frame)
{
    private readonly Walk walk = frame.Walk;

    /// <summary>Starts every visit of a draft that has been timed as early as the begin of its day allows.</summary>
    public void LayOut(Route draft)
    {
        frame.Begin(draft);
        LayOut(draft.Begin, draft.End, isLate: false);
    }

    /// <summary>The same from a sooner begin. False, with the draft as it was, if that does not fit.</summary>
    public bool TryLayOutFrom(Route draft, double begin)
    {
        frame.Begin(draft);
        if (!(walk.Forward(frame.Departure(begin)) <= draft.End + Grace.Minutes))
        {
            return false;
        }

        SetStarts(draft, walk.Starts, frame.Departure(walk.Starts[1] - draft.Visits[1].Travel));
        return true;
    }

    /// <summary>Gives a draft times that are known to fit.</summary>
    public void SetStarts(Route draft, ReadOnlySpan<double> starts, double begin)
    {
        frame.Begin(draft);
        for (int number = 1; number < starts.Length; number++)
        {
            draft.Visits[number].Start = starts[number];
        }

        frame.SetDay(begin, starts[^1]);
    }

    /// <summary>For a draft that was laid out under limits which have since been lifted.</summary>
    public void Loosen(Route draft, bool mayBeLate)
    {
        frame.Begin(draft);
        if (mayBeLate)
        {
            foreach (ref Visit visit in draft.Visits)
            {
                visit.Earliest = visit.Start;
            }

            frame.CountTardiness();
        }

        frame.KeepToLimits(draft.End, visit => visit.Start);
        if (double.IsFinite(walk.Forward(frame.Shift.From)))
        {
            frame.NoteEarliest();
        }
    }

    /// <summary>Gives every visit of a draft that has been timed its start.</summary>
    /// <param name="draft">Its price does not rise.</param>
    /// <param name="when">From 0 for as early in the day as it can be, to 1 for as late.</param>
    /// <param name="mostDelay">By how much its begin may be put off.</param>
    public void Place(Route draft, double when, double mostDelay)
    {
        frame.Begin(draft);
        if (draft.IsEmpty)
        {
            return;
        }

        double begin = draft.Begin;
        double end = draft.End;
        frame.EndBy(end);
        double latest = NoteLatest();
        if (when > 0)
        {
            double lastEnd = LastEnd(end);
            latest = lastEnd == frame.Until ? latest : walk.Backward(lastEnd);
            latest = Math.Max(begin, Math.Min(latest, begin + mostDelay));
            frame.TryFrom(double.Lerp(begin, latest, when), orEqual: true, ref begin, ref end);
        }

        LayOut(begin, end, isLate: when >= 0.5);
    }

    /// <summary>
    /// Gives every visit of a draft that has been timed its start, so as to leave other trucks the most slack: those
    /// up to one visit early, and the rest late. The wait in between must cost nothing.
    /// </summary>
    public bool TryPlaceApart(Route draft, int lastEarly)
    {
        frame.Begin(draft);
        frame.EndBy(draft.End);
        double end = Math.Min(LastEnd(draft.End), draft.Begin + frame.Shift.MaxDuty);
        if (frame.PerDutyMinute > 0 || walk.Forward(draft.Begin) > draft.End + Grace.Minutes)
        {
            return false;
        }

        Span<Visit> visits = draft.Visits;
        for (int number = 1; number <= lastEarly; number++)
        {
            visits[number].Start = walk.Starts[number];
        }

        NoteLatest();
        if (
            (end != frame.Until && walk.Backward(end) < draft.Begin - Grace.Minutes)
            || walk.Starts[0] < draft.Begin - Grace.Minutes
        )
        {
            return false;
        }

        for (int number = lastEarly + 1; number < visits.Length; number++)
        {
            visits[number].Start = walk.Starts[number];
        }

        frame.SetDay(frame.Departure(visits[1].Start - visits[1].Travel), visits[^2].Depart + visits[^1].Travel);
        return true;
    }

    /// <summary>
    /// Notes how early and how late each visit of a booked route could be, and leaves its times alone.
    /// </summary>
    public void Survey(Route booked)
    {
        frame.Begin(booked);
        foreach (ref Visit visit in booked.Visits)
        {
            visit.Deadline = Math.Max(visit.Deadline, visit.Depart);
            visit.Release = Math.Min(visit.Release, visit.Start);
        }

        frame.KeepToLimits(booked.End, visit => visit.Start);
        if (!booked.IsEmpty && double.IsFinite(walk.Forward(frame.Shift.From)))
        {
            frame.NoteEarliest();
        }

        NoteLatest();
    }

    private void LayOut(double begin, double end, bool isLate)
    {
        bool isLaidOut =
            (isLate && walk.Backward(end) >= begin - Grace.Minutes)
            || (begin > frame.Shift.From && walk.Forward(begin) <= end + Grace.Minutes);
        Span<Visit> visits = frame.Route.Visits;
        for (int number = 1; number < visits.Length; number++)
        {
            visits[number].Start = isLaidOut ? walk.Starts[number] : visits[number].Earliest;
        }

        frame.SetDay(frame.Departure(visits[1].Start - visits[1].Travel), visits[^1].Start);
    }

    /// <summary>The latest that a day may be booked to end which could end then.</summary>
    private double LastEnd(double end)
    {
        double last = Math.Min(frame.Until, Math.Max(prices.Horizon, end));
        return double.IsFinite(last) ? last : end + frame.MostDelay;
    }

    /// <summary>Returns the latest that the day could begin.</summary>
    private double NoteLatest()
    {
        double begin = walk.Backward(frame.Until);
        Span<Visit> visits = frame.Route.Visits;
        ReadOnlySpan<double> starts = walk.Starts;
        for (int number = 0; number < visits.Length; number++)
        {
            visits[number].Latest = double.MaxNative(starts[number], visits[number].Earliest);
        }

        visits[0].Latest = frame.Departure(visits[0].Latest);
        return begin;
    }
}
