using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// A truck whose duty spans its break window begins a rest within it. A day that would span it is timed in each way
/// that keeps the rule: with a rest that it takes anyway, with one at the last moment, or ending early or beginning
/// late.
/// </summary>
internal sealed class MealBreaks(Solution solution, Scheduler scheduler)
{
    /// <summary>A day that is not to span the window begins so many minutes after it opens.</summary>
    private const double LateBy = 1;

    /// <summary>For each minute, so that of equal days the one that ends first wins.</summary>
    private const double TieBreak = 1e-9;

    /// <summary>A rest that is to come before a delay begins so many minutes before the end of its leg.</summary>
    private const double BeforeEnd = 0.01;

    private static readonly Window AnyTime = new(0, double.PositiveInfinity);

    private readonly List<(double Release, double Deadline)> limits = [];
    private readonly List<int> rests = [];
    private readonly List<double> restsAfter = [];

    /// <summary>Whether the rule holds at the times that a route has.</summary>
    public bool Hold(Route route)
    {
        ref readonly Shift shift = ref solution.Rules.Shifts[route.Type.Number];
        if (shift.BreakWindow is not { } window)
        {
            return true;
        }

        if (route.Meal.Visit == 0)
        {
            double began = route.Type.Origin?.Began ?? route.Begin;
            return began > window.Open + LateBy / 2 || route.End <= window.Close + Shift.Grace;
        }

        ref Visit visit = ref route.Visits[route.Meal.Visit];
        double first = route.Visits[route.Meal.Visit - 1].Depart + Offset(route, shift);
        double last = route.Meal.IsWait(visit) ? visit.Start - shift.Rests.Length : first;
        return MealBreak.Fits(window, first, last, Shift.Grace) && MayPrecede(route, route.Meal);
    }

    /// <summary>Times a draft of a truck that has a window, and lays it out. False if it does not fit.</summary>
    public bool Time(Route draft, bool mayBeLate, Window window)
    {
        limits.Clear();
        foreach (ref Visit visit in draft.Visits)
        {
            limits.Add((visit.Release, visit.Deadline));
        }

        if (!scheduler.Time(draft, mayBeLate))
        {
            return false;
        }

        scheduler.Placement.LayOut(draft);
        if (Hold(draft))
        {
            return true;
        }

        if (!TryBest(draft, mayBeLate, window))
        {
            return false;
        }

        Lift(draft);
        scheduler.Placement.Loosen(draft, mayBeLate);
        return true;
    }

    /// <summary>For a truck under way that only drives home.</summary>
    public void MendIdle(Route draft, Window window)
    {
        if (draft.Type.Origin is null || Hold(draft))
        {
            return;
        }

        (MealBreak idlest, MealBreak latest) = Choose(draft, window);
        foreach (MealBreak meal in (ReadOnlySpan<MealBreak>)[idlest, latest, default])
        {
            draft.Meal = meal;
            scheduler.TimeIdle(draft);
            if (Hold(draft))
            {
                return;
            }
        }

        // A window that lies all within the delay of its one leg is kept when the day is written out.
        draft.Totals.Breaches += DelayOn(draft, 1).Lead > 0 && draft.Visits[1].Drive.Count <= 1 ? 0 : 1;
    }

    /// <summary>No wait is written before a day's first stop at home, nor before the end of the day.</summary>
    private static bool MayPrecede(Route route, MealBreak meal)
    {
        ref Visit visit = ref route.Visits[meal.Visit];
        return !meal.IsWait(visit)
            || (meal.Visit < route.Visits.Length - 1 && (meal.Visit > 1 || visit.Site != route.Type.Start));
    }

    /// <summary>
    /// A truck's <see cref="Problems.Origin.Lead"/> on the drive to a visit, and the minutes of the leg that has it.
    /// </summary>
    private (double Lead, double Driving) DelayOn(Route route, int number)
    {
        if (route.Type.Origin is not { Lead: > 0 } origin || route.Visits[number - 1].Site != origin.Site)
        {
            return default;
        }

        ref Visit visit = ref route.Visits[number];
        Roads roads = solution.Rules.Roads;
        return (
            origin.Lead,
            visit.Drive.Count <= 1
                ? visit.Drive.Minutes
                : roads
                    .Between(route.Type, origin.Site, false, roads.Waypoint(route.Type, origin.Site, visit.Site))
                    .Minutes
        );
    }

    /// <summary>
    /// The minutes from leaving the visit before to the first moment at which the meal break can begin.
    /// </summary>
    private double Offset(Route route, in Shift shift)
    {
        ref Visit visit = ref route.Visits[route.Meal.Visit];
        (double lead, double delayed) = DelayOn(route, route.Meal.Visit);
        return route.Meal.IsWait(visit)
            ? visit.Drive.Minutes + visit.Rests * shift.Rests.Length
            : route.Totals.MealOffset - (route.Meal.After < delayed ? lead : 0);
    }

    private bool TryBest(Route draft, bool mayBeLate, Window window)
    {
        rests.Clear();
        foreach (ref Visit visit in draft.Visits)
        {
            rests.Add(visit.Rests);
        }

        (MealBreak idlest, MealBreak latest) = Choose(draft, window);
        ReadOnlySpan<(bool Applies, MealBreak Meal, Window Day)> ways =
        [
            (draft.Totals.EarliestEnd <= window.Close + Grace.Minutes, default, new(0, window.Close)),
            (draft.Type.Origin is null, default, new(window.Open + LateBy, double.PositiveInfinity)),
            (idlest.Visit > 0, idlest, AnyTime),
            (latest.Visit > 0 && latest != idlest, latest, AnyTime),
        ];
        int best = -1;
        double least = double.PositiveInfinity;
        for (int way = 0; way < ways.Length; way++)
        {
            if (
                ways[way].Applies
                && TryWith(draft, mayBeLate, ways[way].Meal, ways[way].Day)
                && scheduler.PriceOf(draft) + TieBreak * draft.End is var price
                && price < least
            )
            {
                best = way;
                least = price;
            }
        }

        return best >= 0 && TryWith(draft, mayBeLate, ways[best].Meal, ways[best].Day);
    }

    private bool TryWith(Route draft, bool mayBeLate, MealBreak meal, Window day)
    {
        Lift(draft);
        draft.Meal = meal;
        for (int number = 0; number < rests.Count; number++)
        {
            draft.Visits[number].Rests = meal.Visit > 0 && number >= meal.Visit ? 0 : rests[number];
        }

        if (meal.Visit > 0)
        {
            scheduler.PlaceRests(draft);
            day = Confine(draft);
        }

        if (!scheduler.TimeWithin(draft, mayBeLate, day))
        {
            return false;
        }

        scheduler.Placement.LayOut(draft);
        return Hold(draft);
    }

    /// <summary>
    /// Limits the visits around the meal break so that it begins in the window. Returns the day's limits.
    /// </summary>
    private Window Confine(Route draft)
    {
        ref readonly Shift shift = ref solution.Rules.Shifts[draft.Type.Number];
        Window window = shift.BreakWindow.GetValueOrDefault();
        ref Visit before = ref draft.Visits[draft.Meal.Visit - 1];
        ref Visit visit = ref draft.Visits[draft.Meal.Visit];
        double offset = Offset(draft, shift);
        before.Deadline = Math.Min(before.Deadline, window.Close - offset);
        if (draft.Meal.IsWait(visit))
        {
            visit.Release = Math.Max(visit.Release, window.Open + shift.Rests.Length);
            return AnyTime;
        }

        before.Release = Math.Max(before.Release, window.Open - offset - before.Minutes);
        return draft.Meal.Visit == 1 && draft.Type.Origin is null ? AnyTime with { Open = before.Release } : AnyTime;
    }

    private void Lift(Route draft)
    {
        for (int number = 0; number < limits.Count; number++)
        {
            draft.Visits[number].Release = limits[number].Release;
            draft.Visits[number].Deadline = limits[number].Deadline;
        }
    }

    /// <summary>
    /// On a day that is laid out without one: the meal break that takes most of its time from a rest or a wait, and
    /// the last that begins in time.
    /// </summary>
    private (MealBreak Idlest, MealBreak Latest) Choose(Route draft, Window window)
    {
        ref readonly Shift shift = ref solution.Rules.Shifts[draft.Type.Number];
        double length = shift.Rests.Length;
        Driver driver = new(shift, default) { Noted = restsAfter };
        MealBreak idlest = default;
        MealBreak latest = default;
        double mostIdle = Shift.Grace;
        for (int number = 1; number < draft.Visits.Length; number++)
        {
            ref Visit visit = ref draft.Visits[number];
            double left = draft.Visits[number - 1].Depart;
            (double lead, double delayed) = DelayOn(draft, number);
            if (left - lead > window.Close + Grace.Minutes)
            {
                break;
            }

            restsAfter.Clear();
            driver.Make(number, visit, visit.Rests);
            double drivenByClose = Math.Max(0, window.Close - left);
            double drivenBeforeDelay = Math.Max(0, window.Close - left + lead);
            double arrival = left + visit.Drive.Minutes;
            foreach (double after in restsAfter)
            {
                double begin = after + arrival - visit.Drive.Minutes - (after < delayed ? lead : 0);
                bool isOnTheWay = after < visit.Drive.Minutes;
                if (isOnTheWay && begin >= window.Open && begin <= window.Close)
                {
                    idlest = new(number, after);
                    mostIdle = length;
                }

                arrival += isOnTheWay ? length : 0;
                drivenByClose = drivenByClose > after ? Math.Max(after, drivenByClose - length) : drivenByClose;
                drivenBeforeDelay =
                    drivenBeforeDelay > after ? Math.Max(after, drivenBeforeDelay - length) : drivenBeforeDelay;
            }

            double idle = Math.Min(length, visit.Start - Math.Max(arrival, window.Open));
            if (arrival <= window.Close && idle >= mostIdle)
            {
                idlest = new(number, visit.Drive.Minutes);
                mostIdle = idle;
            }

            latest = new(
                number,
                drivenByClose < delayed
                    ? Math.Clamp(delayed - BeforeEnd, 0, drivenBeforeDelay)
                    : Math.Min(visit.Drive.Minutes, drivenByClose)
            );
        }

        solution.Work += 2 * draft.Visits.Length;
        return (idlest, latest);
    }
}
