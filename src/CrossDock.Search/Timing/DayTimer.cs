using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Times a truck's day with the <see cref="Scheduler"/>, and adds what depends on the very times that it gets: the
/// meal break and the reserve. Such a day is laid out as soon as it is timed, and moves only to times that are as good.
/// </summary>
internal sealed class DayTimer
{
    private readonly Solution solution;
    private readonly Prices prices;
    private readonly Scheduler scheduler;
    private readonly MealBreaks meals;
    private readonly Reserve reserve;
    private double[] knownStarts = [];
    private RouteTotals knownTotals;

    public DayTimer(Solution solution, Scheduler scheduler)
    {
        this.solution = solution;
        this.scheduler = scheduler;
        prices = solution.Prices;
        meals = new(solution, scheduler);
        reserve = new(solution);
    }

    private bool KeepsReserve => prices.PerRisk > 0;

    /// <inheritdoc cref="Scheduler.Time"/>
    public bool Time(Route draft, bool mayBeLate)
    {
        if (!IsParticular(draft))
        {
            return scheduler.Time(draft, mayBeLate);
        }

        if (draft.IsEmpty)
        {
            return TimeIdle(draft);
        }

        if (WindowOf(draft) is { } window ? !meals.Time(draft, mayBeLate, window) : !TryLayOut(draft, mayBeLate))
        {
            return false;
        }

        if (KeepsReserve)
        {
            reserve.Measure(draft);
            LeaveSooner(draft);
        }

        return true;
    }

    /// <inheritdoc cref="Scheduler.Keep"/>
    public bool Keep(Route draft)
    {
        if (draft.IsEmpty)
        {
            return TimeIdle(draft);
        }

        draft.Meal = WindowOf(draft) is not null && draft.Meal.Visit < draft.Visits.Length ? draft.Meal : default;
        if (!scheduler.Keep(draft) || !meals.Hold(draft))
        {
            return false;
        }

        if (KeepsReserve)
        {
            reserve.Measure(draft);
        }

        return true;
    }

    /// <summary>Gives every visit of a draft that has been timed its start.</summary>
    /// <param name="draft">Its price does not rise.</param>
    /// <param name="when">From 0 for as early in the day as it can be, to 1 for as late.</param>
    public void Place(Route draft, double when)
    {
        if (draft.IsEmpty || !IsParticular(draft))
        {
            scheduler.Placement.Place(draft, when, double.PositiveInfinity);
            return;
        }

        Remember(draft);
        scheduler.Placement.Place(draft, when, KeepsReserve ? draft.Totals.Slack : double.PositiveInfinity);
        KeepIf(draft, IsAsGood(draft));
    }

    /// <inheritdoc cref="Placement.TryPlaceApart"/>
    public bool TryPlaceApart(Route draft, int lastEarly)
    {
        if (!IsParticular(draft))
        {
            return scheduler.Placement.TryPlaceApart(draft, lastEarly);
        }

        Remember(draft);
        return KeepIf(draft, scheduler.Placement.TryPlaceApart(draft, lastEarly) && IsAsGood(draft));
    }

    private Window? WindowOf(Route route) => solution.Rules.Shifts[route.Type.Number].BreakWindow;

    private bool IsParticular(Route route) => KeepsReserve || WindowOf(route) is not null;

    private bool TimeIdle(Route draft)
    {
        scheduler.Time(draft, mayBeLate: false);
        if (WindowOf(draft) is { } window)
        {
            meals.MendIdle(draft, window);
        }

        return true;
    }

    private bool TryLayOut(Route draft, bool mayBeLate)
    {
        if (!scheduler.Time(draft, mayBeLate))
        {
            return false;
        }

        scheduler.Placement.LayOut(draft);
        return true;
    }

    /// <summary>
    /// The shortest day reaches a slot just as it opens. A sooner start buys a wait there, and so a reserve.
    /// </summary>
    private void LeaveSooner(Route draft)
    {
        double from = solution.Rules.Shifts[draft.Type.Number].From;
        if (draft.Totals.Slack < 0 && draft.Begin > from && draft.Type.Origin is null)
        {
            double price = PriceOf(draft);
            Remember(draft);
            KeepIf(
                draft,
                scheduler.Placement.TryLayOutFrom(draft, draft.Begin + draft.Totals.Slack)
                    && IsAsGood(draft)
                    && PriceOf(draft) < price
            );
        }
    }

    private double PriceOf(Route draft) => scheduler.PriceOf(draft) + draft.Totals.Risk * prices.PerRisk;

    private void Remember(Route draft)
    {
        Span<Visit> visits = draft.Visits;
        knownStarts = knownStarts.Length < visits.Length ? new double[2 * visits.Length] : knownStarts;
        for (int number = 0; number < visits.Length; number++)
        {
            knownStarts[number] = visits[number].Start;
        }

        knownTotals = draft.Totals;
    }

    /// <summary>Lateness around a meal break was counted at the times remembered, so a late day keeps those.</summary>
    private bool IsAsGood(Route draft)
    {
        if (WindowOf(draft) is not null && (draft.Totals.Tardiness > 0 || !meals.Hold(draft)))
        {
            return false;
        }

        if (KeepsReserve)
        {
            reserve.Measure(draft);
        }

        return draft.Totals.Risk <= knownTotals.Risk + Problem.Epsilon;
    }

    /// <summary>Otherwise the draft gets back the times remembered.</summary>
    private bool KeepIf(Route draft, bool isGood)
    {
        if (!isGood)
        {
            draft.Totals = knownTotals;
            scheduler.Placement.SetStarts(draft, knownStarts.AsSpan(0, draft.Visits.Length), knownStarts[0]);
        }

        return isGood;
    }
}
