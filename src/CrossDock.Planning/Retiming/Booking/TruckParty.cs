using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// A truck with a given route. It is timed as the search times any truck, but may pass its limits, and may hold up
/// the trucks that wait for it if it cannot be in time for them.
/// </summary>
internal sealed class TruckParty : IParty
{
    /// <summary>Times are printed to the nearest minute.</summary>
    public const double Rounding = 0.5;

    private readonly Timers timers;
    private readonly Solution solution;
    private readonly Route given;

    public TruckParty(Timers timers, Drafts drafts, GivenTour tour)
    {
        this.timers = timers;
        solution = timers.Solution;
        Given = tour;
        Stops = drafts.Stops(tour.Tour);
        given = drafts.Of(tour.Tour, Stops);
        timers.Summation.Sum(given, keepsDueTimes: false);
        Soonest = Booked(Walked(Draft(given), rests: false), [], isLawful: true);
        FitsAlone = Times == GivenTimes.Exact || Timed(Draft(given), [], when: 0) is { Troubles: [] };
        First = Times == GivenTimes.Exact ? Reserved(given, []) : Soonest;
    }

    public GivenTour Given { get; }

    /// <summary>By visit, from the first after its departure.</summary>
    public Stop[] Stops { get; }

    public GivenTimes Times => Given.Times;

    public bool FitsAlone { get; }

    public Booking First { get; }

    public DoorTime[] GivenDoors => field ??= Reserved(given, []).Doors;

    public Booking Soonest { get; }

    public Booking Time(Attempt attempt)
    {
        if (Times == GivenTimes.Exact && IsStillFree())
        {
            return First;
        }

        HashSet<int> waived = [.. attempt.Waived];
        Route draft = Constrained(attempt.Last.Route!, waived);
        if (Considerate(draft, waived, attempt.When) is not { } anew)
        {
            return Booked(Walked(Unhurried(draft), rests: true), waived, isLawful: false);
        }

        IEnumerable<Route> holds = attempt.IsAnew || given.IsEmpty ? [] : Holds(draft);
        return holds
            .Select(held => Considerate(held, waived, when: 0))
            .FirstOrDefault(held =>
                held is not null
                && held.Excess <= anew.Excess + Shift.Grace
                && (Times != GivenTimes.None || held.Price <= anew.Price + Grace.Minutes)
            )
            ?? anew;
    }

    /// <summary>For rough times: the soonest starts that round to them, and that its goods and doors allow.</summary>
    /// <param name="doorFree">When a door is free for a stop that has these given times.</param>
    public Booking Unrounded(Func<DoorTime, double> doorFree)
    {
        Route draft = Draft(given);
        timers.Handovers.Constrain(draft);
        foreach (ref Visit visit in draft.Stops)
        {
            double ready = Math.Max(visit.Release, doorFree(new(visit.Site, visit.Start, visit.Depart)));
            visit.Release = Math.Clamp(ready, visit.Start - Rounding, visit.Start + Rounding);
            visit.Deadline = double.PositiveInfinity;
        }

        timers.Walk.Begin(draft);
        timers.Walk.PlaceRests(keepsMore: true);
        timers.Walk.Forward(solution.Rules.Shifts[draft.Type.Number].From);
        for (int number = 1; number <= Stops.Length; number++)
        {
            ref Visit visit = ref draft.Visits[number];
            visit.Start = Math.Min(timers.Walk.Starts[number], visit.Start + Rounding);
        }

        return Reserved(draft, []);
    }

    /// <summary>The same, with no deadline for the sake of other trucks.</summary>
    private static Route Unhurried(Route draft)
    {
        Route copy = Copy(draft);
        foreach (ref Visit visit in copy.Visits)
        {
            visit.Deadline = double.PositiveInfinity;
        }

        return copy;
    }

    private static Route Copy(Route draft)
    {
        Route copy = new Route(draft.Type).CopyFrom(draft);
        copy.Movements.AddRange(draft.Movements);
        return copy;
    }

    /// <summary>Summed afresh, with the times of another route.</summary>
    private Route Draft(Route times)
    {
        Route draft = Copy(given);
        for (int number = 0; number < draft.Visits.Length; number++)
        {
            draft.Visits[number].Start = times.Visits[number].Start;
        }

        return draft;
    }

    /// <summary>Whether its doors, its goods and its room are still there at its given times.</summary>
    private bool IsStillFree()
    {
        Route draft = Draft(given);
        timers.Handovers.Constrain(draft);
        return draft.Stops.ToArray().All(visit => visit.Release <= visit.Start + Shift.Grace)
            && First.Doors.All(door =>
                solution.Reservations.Doors[door.Site] is not { } doors
                || doors.Earliest(door.Start + Shift.Grace, door.End - door.Start - 2 * Shift.Grace, own: null)
                    <= door.Start + Shift.Grace
            );
    }

    /// <summary>
    /// With the releases and deadlines of its handovers. A taking need be covered only until the truck itself gives
    /// again, so where it never is by then, the rest of the day is put off to the next time that another gives.
    /// </summary>
    /// <param name="waived">Gets the visits that nothing ever covers.</param>
    private Route Constrained(Route last, HashSet<int> waived)
    {
        for (Route draft = Draft(last); ; draft = Draft(draft))
        {
            draft.Movements.RemoveAll(movement => movement.Amount < 0 && waived.Contains(movement.Visit));
            timers.Handovers.Constrain(draft);
            int stuck = Array.FindIndex(draft.Visits.ToArray(), visit => double.IsInfinity(visit.Release));
            if (stuck < 0)
            {
                return draft;
            }

            double since = draft.Visits[stuck].Start;
            double next = draft
                .Movements.Where(movement => movement.Visit == stuck && movement.Amount < 0)
                .SelectMany(movement => solution.Reservations[movement.Ledger].Entries.ToArray())
                .Where(entry => entry.Amount > 0 && entry.Time > since)
                .Min(entry => (double?)entry.Time)
                ?? double.PositiveInfinity;
            if (double.IsInfinity(next))
            {
                waived.Add(stuck);
                draft = last;
                continue;
            }

            foreach (ref Visit visit in draft.Visits[stuck..])
            {
                visit.Start = Math.Max(visit.Start, next);
            }
        }
    }

    /// <summary>The draft held to what was given, from the nearest to that.</summary>
    private IEnumerable<Route> Holds(Route draft)
    {
        if (Times == GivenTimes.None)
        {
            if (Given.Departure is { } departure && given.Type.Origin is null)
            {
                Route held = Copy(draft);
                held.Visits[1].Release = Math.Max(held.Visits[1].Release, departure + held.Visits[1].Drive.Minutes);
                yield return held;
            }

            yield break;
        }

        double rounding = Times == GivenTimes.Rough ? Rounding : 0;
        Route near = Copy(draft);
        for (int number = 1; number <= Stops.Length; number++)
        {
            ref Visit visit = ref near.Visits[number];
            visit.Release = Math.Max(visit.Release, Stops[number - 1].Start - rounding);
            visit.Deadline = Math.Min(visit.Deadline, Stops[number - 1].Start + rounding + visit.Minutes);
        }

        yield return near;
    }

    /// <summary>
    /// The cheapest times that keep the draft's deadlines as well as any can, unless that would pass a limit.
    /// Null if its driver cannot keep the rules of rest.
    /// </summary>
    private Booking? Considerate(Route draft, HashSet<int> waived, double when)
    {
        if (Timed(Unhurried(draft), waived, when) is not { Route: { } free } selfish)
        {
            return null;
        }

        Route soonest = Walked(Unhurried(draft), rests: false);
        Booking? Hurried(Func<int, double> startOf)
        {
            Route hurried = Copy(draft);
            bool isLate = false;
            for (int number = 1; number <= Stops.Length; number++)
            {
                ref Visit visit = ref hurried.Visits[number];
                visit.Deadline = Math.Max(visit.Deadline, startOf(number) + visit.Minutes);
                isLate |= free.Visits[number].Depart > visit.Deadline + Grace.Minutes;
            }

            return !isLate ? selfish
                : Timed(hurried, waived, when) is { } other && other.Excess <= selfish.Excess + Shift.Grace ? other
                : null;
        }

        // Each is later than the one before: in time, with all rests out of the way, with the truck's own rests.
        return Hurried(_ => 0)
            ?? Hurried(number => soonest.Visits[number].Start)
            ?? Hurried(number => free.Visits[number].Earliest)
            ?? selfish;
    }

    /// <summary>
    /// Within the hours if it can be, since the search moves a rest for their sake only where it must.
    /// </summary>
    private Booking? Timed(Route draft, HashSet<int> waived, double when)
    {
        Route route = Copy(draft);
        double doneBy = solution.Rules.Shifts[draft.Type.Number].Until - draft.Visits[^1].Drive.Minutes;
        foreach (ref Visit visit in route.Stops)
        {
            visit.Deadline = Math.Min(visit.Deadline, Math.Min(doneBy, solution.Rules.Hours.Close(visit.Site)));
        }

        if (!timers.Day.Time(route, mayBeLate: true))
        {
            route = Copy(draft);
            if (!timers.Day.Time(route, mayBeLate: true))
            {
                return null;
            }
        }

        timers.Day.Place(route, when);
        Booking found = Booked(route, waived, isLawful: true);
        return
            WithGivenRests(draft, waived) is { } rested && rested.Excess <= found.Excess && rested.Price < found.Price
            ? rested
            : found;
    }

    /// <summary>A truck with given times may have a rest where no wait now suggests one.</summary>
    private Booking? WithGivenRests(Route draft, HashSet<int> waived)
    {
        if (given.Type.Truck.BreakWindow is not null || Stops.All(stop => stop.Breaks.Count == 0))
        {
            return null;
        }

        Route route = Copy(draft);
        if (!timers.Scheduler.TimeWithin(route, mayBeLate: true, new(0, double.PositiveInfinity)))
        {
            return null;
        }

        timers.Scheduler.Placement.LayOut(route);
        return Booked(route, waived, isLawful: true);
    }

    /// <summary>Everything as early as it can be, with the rests that fall due or with none.</summary>
    private Route Walked(Route draft, bool rests)
    {
        draft.Meal = default;
        timers.Walk.Begin(draft);
        timers.Walk.PlaceRests(keepsMore: false);
        foreach (ref Visit visit in rests ? [] : draft.Visits)
        {
            visit.Travel = visit.Drive.Minutes + visit.Pause;
        }

        double from = solution.Rules.Shifts[draft.Type.Number].From;
        timers.Walk.Forward(from);
        timers.Scheduler.Placement.SetStarts(draft, [.. timers.Walk.Starts], from);
        return draft;
    }

    private Booking Booked(Route route, HashSet<int> waived, bool isLawful)
    {
        double driving = solution.Prices.Rates[route.Type.Number].Of(route.Totals.Drive);
        double rounding = Times == GivenTimes.Rough ? 2 * Rounding : Tolerance.Minutes;
        return Reserved(route, waived) with
        {
            Troubles = Troubles.Of(solution, route, waived, isLawful),
            HasMoved =
                Times != GivenTimes.None
                && Stops.Index().Any(stop => Math.Abs(route.Visits[stop.Index + 1].Start - stop.Item.Start) > rounding),
            Tardiness = route.Totals.Tardiness,
            Price = driving + timers.Scheduler.PriceOf(route) + route.Totals.Risk * solution.Prices.PerRisk,
        };
    }

    private Booking Reserved(Route route, HashSet<int> waived)
    {
        // A stored plan's times are rounded, so its trucks may seem to take a moment before they are given.
        double grace = route == given ? Shift.Grace / 2 : 0;
        Visit[] visits = route.Visits.ToArray();
        return new(
            [
                .. from visit in visits
                where visit.Minutes > 0
                select new DoorTime(visit.Site, visit.Start, visit.Depart),
            ],
            [
                .. from movement in route.Movements
                where movement.Amount > 0 || !waived.Contains(movement.Visit)
                let visit = visits[movement.Visit]
                let time = movement.Amount > 0 ? visit.Depart + movement.Lag : visit.Start + grace
                select new Handover(movement.Ledger, movement.Visit, time, movement.Amount),
            ]
        )
        {
            Route = route,
            Begin = route.Begin,
            End = route.End,
        };
    }
}
