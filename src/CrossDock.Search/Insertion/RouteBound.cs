using System.Runtime.CompilerServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Bounds what any place for a job on one route can cost, so that most routes are dismissed without a look at their
/// gaps.
/// </summary>
internal sealed class RouteBound(Solution solution, RouteBuilder builder, Tactics tactics, Places places)
{
    /// <summary>Far above any real price; yet a place at a shunned dock is better than none.</summary>
    private const double Shunned = 1e4;

    /// <summary>Keeps a rate of 0 from being divided by.</summary>
    private const double Tiny = 1e-30;

    /// <summary>Each of a job's two stops adds at most two legs, by way of a dock.</summary>
    private const int MostNewLegs = 4;

    /// <summary>A job that returns to its old truck sets right a loading and an unloading.</summary>
    private const int LinesPerJob = 2;

    private readonly Problem problem = solution.Problem;
    private readonly Prices prices = solution.Prices;
    private readonly Roads roads = solution.Rules.Roads;
    private readonly double longestDuty = solution.Rules.Shifts.Max(shift => shift.MaxDuty);
    private readonly double leastPace = solution.Problem.Types.Min(type => type.Pace);
    private readonly bool hasLeeway = solution.Problem.RemainingDay is not null;
    private JobTerms terms;
    private Rates rates;
    private double opening;
    private double leastHandling;
    private double leastWeight;

    /// <summary>The least that any place on the route costs, before its detours.</summary>
    private double floor;

    /// <summary>The most that the detours can cost which the truck has the time for.</summary>
    private double affordable;

    /// <summary>
    /// Detours that cost more than this take the day past the horizon, and then cost so many times as much.
    /// </summary>
    private double beforeOvertime;
    private double overtimeFactor;

    public ref readonly JobTerms Terms => ref terms;

    public ref readonly Rates Rates => ref rates;

    public Job Job { get; private set; } = null!;

    public Route Route { get; private set; } = null!;

    /// <summary>The route, unless it is a new one.</summary>
    public Route? Booked { get; private set; }

    public VehicleType Type { get; private set; } = null!;

    public Load Capacity { get; private set; }

    /// <summary>A factor on the price of the route's driving.</summary>
    public double Weight { get; private set; }

    /// <summary>What any place on the route adds to its price.</summary>
    public double Basis { get; private set; }

    /// <summary>What it costs to open the job's docks, and the route's home or its type.</summary>
    public double OwnOpening { get; private set; }

    /// <summary>In a re-plan: the minutes past a limit that a place on the route can afford.</summary>
    public double Leeway { get; private set; }

    /// <summary>The minutes of a stop at the job's first site.</summary>
    public double PickupStop { get; private set; }

    /// <summary>And at its second.</summary>
    public double DeliveryStop { get; private set; }

    /// <summary>How many jobs of this size the move has yet to place.</summary>
    public double ExpectedLoads { get; private set; }

    /// <summary>The price of detours from which on a place on this route cannot be among the best.</summary>
    public double Reach { get; private set; }

    public double PerDistance { get; private set; }

    public double PerLeg { get; private set; }

    public double PickupStopPrice { get; private set; }

    public double DeliveryStopPrice { get; private set; }

    public double GoodsPrice => terms.Price + (terms.Loading + terms.Unloading) * rates.PerDutyMinute;

    /// <param name="studied">The job.</param>
    /// <param name="itsTerms">Its terms.</param>
    /// <param name="waiting">The volume that this move has yet to place on that side of the docks.</param>
    public void Begin(Job studied, in JobTerms itsTerms, double waiting)
    {
        Job = studied;
        terms = itsTerms;
        PickupStop = solution.Rules.Hours.StopTime(Job.From);
        DeliveryStop = solution.Rules.Hours.StopTime(Job.To);
        opening = Opening(Job.From) + Opening(Job.To);
        leastWeight = builder.Weight(default, Job.Load);
        leastHandling = Job.Least.Size < Job.Load.Size ? 0 : terms.Loading + terms.Unloading;
        ExpectedLoads = waiting / Job.Load.Size;
    }

    /// <summary>Takes up a route. False if no place on it can be among the best.</summary>
    public bool Turn(Route to, VehicleType truck)
    {
        Route = to;
        Type = truck;
        Booked = Route.Id == Problem.None ? null : Route;
        rates = prices.Rates[Type.Number];
        Capacity = solution.Rules.Capacity.Of(Type);
        ref RouteTotals totals = ref Route.Totals;
        Weight = builder.Weight(totals.Peak + Job.Load, Capacity);
        Basis = (prices.IsTimed ? 0 : (Weight - 1) * rates.Of(totals.Drive) - totals.Guidance) + ChangesPrice();
        OwnOpening = opening;
        if (Booked is null || Type != Route.Type)
        {
            ref readonly Rates old = ref prices.Rates[Route.Type.Number];
            Basis +=
                rates.Fixed
                + rates.Of(totals.Drive)
                + rates.PerDutyMinute * totals.Duty
                - (Booked is null ? 0 : old.Fixed + old.Of(totals.Drive) + old.PerDutyMinute * totals.Duty);
            OwnOpening +=
                (solution.Accounts.Used(Type) == 0 ? prices.Opening(Type) : 0)
                + (Type.Home == Job.From || Type.Home == Job.To ? 0 : Opening(Type.Home));
        }

        double perMinute = rates.PerDutyMinute + prices.PerHandlingMinute;
        double pace = roads.HasOwnTimes ? 0 : Type.Pace;
        PerDistance = Weight * (rates.PerDistance + pace * rates.PerDrivingMinute) + pace * rates.PerDutyMinute;
        PerLeg = Weight * rates.PerLeg;
        PickupStopPrice = PickupStop * perMinute;
        DeliveryStopPrice = DeliveryStop * perMinute;
        floor = Basis + OwnOpening + GoodsPrice - totals.Refundable - totals.Waiting * rates.PerDutyMinute;
        Leeway = LeewayOf(Route);
        StudyClock(pace, perMinute);
        SetReach(Booked is null && tactics.Foresight > 0 ? double.PositiveInfinity : places.Limit);
        solution.Work += 2;
        return Reach > 0
            && (
                prices.IsTimed
                || Precedence.Leaves(
                    Math.Max(Route.Visits[0].Earliest, terms.Release),
                    Math.Min(Route.Visits[0].Latest, terms.Deadline)
                )
            );
    }

    /// <summary>
    /// The longest detour that a route's duty and the best place so far leave room for; negative for none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LongestDetour(Route of)
    {
        ref RouteTotals totals = ref of.Totals;
        ref readonly Rates own = ref prices.Rates[of.Type.Number];
        double pace = roads.HasOwnTimes ? 0 : leastPace;
        double busy = of.End - of.Begin - totals.Waiting + leastHandling;
        double spare = prices.IsTimed
            ? longestDuty + LeewayOf(of) + of.Totals.Overrun + Shift.Grace - busy
            : double.PositiveInfinity;
        double left =
            places.Limit
            - terms.Price
            + totals.Refundable
            + (totals.Waiting - terms.Loading - terms.Unloading) * own.PerDutyMinute;
        double perDistance = leastWeight * (own.PerDistance + pace * own.PerDrivingMinute) + pace * own.PerDutyMinute;
        return of.Id == Problem.None || totals.Breaches > 0
            ? double.PositiveInfinity
            : double.MinNative(spare / (pace + Tiny), left / (perDistance + Tiny));
    }

    /// <summary>Lowers the <see cref="Reach"/> to what this price leaves.</summary>
    public void SetReach(double limit)
    {
        double reach = limit - floor;
        reach = reach > beforeOvertime ? beforeOvertime + (reach - beforeOvertime) / overtimeFactor : reach;
        Reach = double.MinNative(affordable, reach);
    }

    /// <summary>Works out what the minutes that the route has to spare are worth in detours.</summary>
    private void StudyClock(double pace, double perMinute)
    {
        ref RouteTotals totals = ref Route.Totals;
        affordable = double.PositiveInfinity;
        beforeOvertime = double.PositiveInfinity;
        if (!prices.IsTimed || pace == 0 || Type.Pace != Route.Type.Pace || totals.Breaches > 0)
        {
            return;
        }

        ref readonly Shift shift = ref solution.Rules.Shifts[Type.Number];
        double mostPerMinute = double.MaxNative(PerDistance / pace, perMinute) + Problem.Epsilon;
        double handling = (totals.Peak + Job.Load).FitsIn(Capacity) ? terms.Loading + terms.Unloading : leastHandling;
        double busy = Route.End - Route.Begin - totals.Waiting + handling;
        double spare = shift.MaxDuty + Leeway + totals.Overrun - busy + Shift.Grace;
        affordable = spare < 0 ? 0 : spare * mostPerMinute + MostNewLegs * PerLeg + Shift.Grace;
        if (double.IsFinite(prices.Horizon))
        {
            double spareToHorizon = double.MaxNative(prices.Horizon, Route.End) - shift.From - busy;
            beforeOvertime = spareToHorizon * mostPerMinute + MostNewLegs * PerLeg;
            overtimeFactor = 1 + prices.MarginalOvertime(Route.End) / mostPerMinute;
        }
    }

    private double LeewayOf(Route of) =>
        !hasLeeway
            ? 0
            : Math.Clamp(
                (places.Limit + of.Totals.Refundable - (of.Totals.Overrun > 0 ? 0 : Prices.PerOverrun))
                    / Prices.PerOverrunMinute,
                0,
                solution.Rules.Shifts[of.Type.Number].Leeway
            );

    /// <summary>In a re-plan: the new lines on the truck's sheet, less what the job may set right.</summary>
    private double ChangesPrice()
    {
        if (solution.Rules.OldSheets is not { } sheets)
        {
            return 0;
        }

        int lines = 0;
        foreach (ref Shipment item in Job.Items)
        {
            lines += sheets.NewLines(Type, item.Product, Job.From, Job.To);
        }

        int anchor = Type.Origin?.Anchor ?? Problem.None;
        bool mayMend = Route.Totals.StartsWrong && (Job.From == anchor || Job.To == anchor);
        int mended = lines == 0 ? Math.Min(LinesPerJob, Route.Totals.Changes) : 0;
        bool mayCall = Route.Totals.Turns && (Job.From == Type.Origin!.Call || Job.To == Type.Origin.Call);
        return prices.PerChange * (lines - mended) - (mayMend ? Prices.Stranded : 0) - (mayCall ? Prices.Turn : 0);
    }

    private double Opening(int site) =>
        problem.Docks.Length == 1 || !problem.IsDock(site) ? 0
        : tactics.IsShunned[site] ? Shunned
        : tactics.WaivesOpening || solution.Accounts.IsOpen(site) ? 0
        : prices.Opening(site);
}
