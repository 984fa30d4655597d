using System.Runtime.CompilerServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>What a move asks of one loading, beyond what the reservations do.</summary>
internal readonly record struct Hold(int Visit, double NotBefore, double DoneBy)
{
    public static Hold None => new(0, 0, double.PositiveInfinity);
}

/// <summary>
/// The one way from a draft to a booked route: sum it, time it among the others, price it, and book it.
/// </summary>
internal sealed class RouteBuilder
{
    private readonly Solution solution;
    private readonly Prices prices;
    private readonly Rng rng;
    private readonly double emptyDiscount;
    private readonly double idleDiscount;
    private readonly double[] longestDays;
    private readonly Summation summation;
    private readonly Handovers handovers;
    private readonly DayTimer timer;
    private readonly Stowage? stowage;
    private readonly ChangeCounter? changes;

    public RouteBuilder(Solution solution, Rng rng)
    {
        this.solution = solution;
        this.rng = rng;
        prices = solution.Prices;
        emptyDiscount = solution.Parameters.Fleet.EmptyDiscount;
        idleDiscount = solution.Parameters.Fleet.IdleDiscount;
        longestDays = Array.ConvertAll(solution.Rules.Shifts, LongestDay);
        summation = new(solution);
        handovers = new(solution);
        changes = solution.Rules.OldSheets is { } sheets ? new(solution, sheets) : null;
        FreeTimes = new(solution, hasLeeway: true);
        Scheduler = new(solution, new(solution, FreeTimes));
        timer = new(solution, Scheduler);
        stowage = Stowage.Applies(solution.Problem) ? new(solution) : null;
        Trailers = new(solution, solution.Problem.RemainingDay is null ? FreeTimes : new(solution, hasLeeway: false));
        Types = new(solution, this, rng);
    }

    public FreeTimes FreeTimes { get; }

    public Scheduler Scheduler { get; }

    public TrailerScheduler Trailers { get; }

    public TypeChoice Types { get; }

    /// <summary>Works out a draft's loads and drives alone.</summary>
    public void Sum(Route draft) => summation.Sum(draft, keepsDueTimes: false);

    /// <summary>Times and prices a draft. False if it breaks a rule.</summary>
    /// <param name="draft">One that is late already may stay so.</param>
    /// <param name="mayBeLate">Whether due times are a price, and not deadlines.</param>
    /// <param name="mindsDueTimes">Whether they count even under a goal that has no price for them.</param>
    public bool TryPrice(Route draft, bool mayBeLate, bool mindsDueTimes = false) =>
        TryPrice(draft, mayBeLate, Hold.None, mindsDueTimes);

    public bool TryPrice(Route draft, bool mayBeLate, in Hold hold, bool mindsDueTimes = false)
    {
        mindsDueTimes |= prices.PerLateMinute > 0;
        mayBeLate = mindsDueTimes && (mayBeLate || draft.Totals.Tardiness > 0);
        if (!TrySum(draft, mindsDueTimes && !mayBeLate))
        {
            return false;
        }

        handovers.Constrain(draft);
        ref Visit held = ref draft.Visits[hold.Visit];
        held.Release = double.MaxNative(held.Release, hold.NotBefore);
        held.Deadline = double.MinNative(held.Deadline, hold.DoneBy);
        if (!(prices.IsTimed ? timer.Time(draft, mayBeLate) : Precedence.Time(draft)))
        {
            return false;
        }

        Price(draft);
        return true;
    }

    /// <summary>Books a draft that has just been priced.</summary>
    /// <param name="draft">It becomes the solution's.</param>
    /// <param name="when">From 0 for as early in the day as it can be, to 1 for as late.</param>
    public void Book(Route draft, double when)
    {
        if (prices.IsTimed)
        {
            timer.Place(draft, when);
            Price(draft);
        }
        else
        {
            Precedence.Place(draft, when, rng);
        }

        solution.Book(draft);
    }

    /// <summary>
    /// A truck that brings goods to a dock is booked early and one that takes them on late, to leave slack.
    /// </summary>
    public void Book(Route draft)
    {
        if (prices.IsTimed && draft.Totals.TakesAndBrings && timer.TryPlaceApart(draft, LastEarly(draft)))
        {
            Price(draft);
            solution.Book(draft);
            return;
        }

        Book(
            draft,
            draft.Totals switch
            {
                _ when !prices.IsTimed => 0.5,
                { Draws: var draws, Feeds: var feeds } when draws > feeds => 1,
                { Feeds: > 0 } => 0,
                _ => solution.Reservations.HasDoors && rng.Chance(solution.Parameters.Timing.ScatterRate)
                    ? rng.NextDouble()
                    : 0,
            }
        );
    }

    /// <summary>The visit up to which a route has brought most to docks, beyond what it has taken.</summary>
    private int LastEarly(Route route)
    {
        int last = 0;
        int most = 0;
        int brought = 0;
        Span<Visit> visits = route.Visits;
        for (int number = 1; number < visits.Length - 1; number++)
        {
            ref Visit visit = ref visits[number];
            brought +=
                !solution.Problem.IsDock(visit.Site) ? 0
                : visit.Loads ? -visit.Shipments
                : visit.Shipments;
            last = brought > most ? number : last;
            most = Math.Max(most, brought);
        }

        return last;
    }

    /// <summary>
    /// Books a draft at the times that it has, if the hours and the doors allow. Handovers are not checked.
    /// </summary>
    public bool TryKeep(Route draft)
    {
        if (!TrySum(draft, keepsDueTimes: false) || (prices.IsTimed && !timer.Keep(draft)))
        {
            return false;
        }

        if (!prices.IsTimed)
        {
            Precedence.Set(draft, draft.Begin);
        }

        Price(draft);
        solution.Book(draft);
        return true;
    }

    /// <summary>Once all routes of a plan are booked: notes how much leeway this one has.</summary>
    public void Survey(Route booked)
    {
        foreach (ref Visit visit in booked.Stops)
        {
            visit.Release = 0;
            visit.Deadline = prices.PerLateMinute > 0 ? visit.Deadline : double.PositiveInfinity;
        }

        summation.Release(booked);
        handovers.Constrain(booked);
        if (prices.IsTimed)
        {
            Scheduler.Placement.Survey(booked);
        }
        else
        {
            Precedence.Time(booked);
        }
    }

    /// <summary>
    /// What the search takes a round trip's driving to cost, as a multiple of it. A trip that is nearly empty is nearly
    /// gone, so it counts for less: moving goods to a fuller trip then gains long before a trip is saved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(Load peak, Load capacity)
    {
        double empty = prices.IsTimed ? 0 : double.MaxNative(0, 1 - peak.ShareOf(capacity));
        return 1 - emptyDiscount * empty * empty;
    }

    /// <summary>
    /// How much less a truck's fixed price counts for when it has little to do, and so is nearly spared.
    /// </summary>
    public double IdleDiscount(VehicleType type, double busy)
    {
        double idle = double.MaxNative(0, 1 - busy / longestDays[type.Number]);
        return idleDiscount * prices.Rates[type.Number].Fixed * idle * idle;
    }

    private static double LongestDay(Shift shift)
    {
        double day = Math.Min(shift.MaxDuty, shift.Until - shift.From);
        return double.IsFinite(day) ? day : Problem.Epsilon;
    }

    private bool TrySum(Route draft, bool keepsDueTimes)
    {
        summation.Sum(draft, keepsDueTimes);
        bool mixesStages =
            draft.Totals.TakesAndBrings && draft.Totals.Draws + draft.Totals.Feeds < 2 * draft.Shipments.Length;
        return Types.Fits(draft, draft.Type)
            && !(mixesStages && prices.KeepsEchelonsApart)
            && stowage?.TryStow(draft) != false
            && changes?.Count(draft) != false;
    }

    private void Price(Route route)
    {
        ref RouteTotals totals = ref route.Totals;
        ref readonly Rates rates = ref prices.Rates[route.Type.Number];
        double driving = rates.Of(totals.Drive);
        totals.Guidance = driving * (Weight(totals.Peak, solution.Rules.Capacity.Of(route.Type)) - 1);
        totals.Guidance -= route.IsEmpty ? 0 : IdleDiscount(route.Type, totals.Duty - totals.Waiting);
        totals.Refundable =
            totals.Breaches * prices.PerBreach
            + (totals.StartsWrong ? Prices.Stranded : 0)
            + totals.Waiting * prices.PerWaitingMinute
            + totals.Changes * prices.PerChange;
        totals.Price =
            driving
            + totals.Guidance
            + totals.Refundable
            + rates.Fixed
            + totals.Duty * rates.PerDutyMinute
            + totals.Handling * prices.PerHandlingMinute
            + totals.TransferCost * prices.PerCharge
            + totals.TransferMinutes * prices.PerTransferMinute
            + prices.Tardiness(totals.Tardiness)
            + totals.Risk * prices.PerRisk
            + prices.Overtime(route.End);
        if (changes is not null)
        {
            PriceSetbacks(route);
        }
    }

    /// <summary>In a re-plan, a limit is passed and a truck turns only where that is worth a high price.</summary>
    private void PriceSetbacks(Route route)
    {
        ref RouteTotals totals = ref route.Totals;
        ref readonly Shift shift = ref solution.Rules.Shifts[route.Type.Number];
        double minutes =
            totals.PastClosing
            + shift.Excess(route.End, route.End - route.Begin)
            + Math.Max(0, totals.Drive.Minutes - shift.MaxDrive);
        totals.Overrun = minutes > Shift.Grace ? minutes : 0;
        totals.Refundable += totals.Turns ? Prices.Turn : 0;
        totals.Price += Prices.Overrun(totals.Overrun) + (totals.Turns ? Prices.Turn : 0);
    }
}
