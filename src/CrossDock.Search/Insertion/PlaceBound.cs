using System.Runtime.CompilerServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Bounds the price of a place in constant time, from how early and how late the route's visits could be when it was
/// last timed. It drops places that cannot fit, and lists the rest.
/// </summary>
internal sealed class PlaceBound(Solution solution, RouteBuilder builder, Tactics tactics, Places places, Rng rng)
{
    /// <summary>One place in a hundred is overlooked (Christiaens and Vanden Berghe 2020).</summary>
    private const ulong BlinkBelow = ulong.MaxValue / 100;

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
    private readonly FreeTimes free = builder.FreeTimes;
    private readonly double longestDuty = solution.Rules.Shifts.Max(shift => shift.MaxDuty);
    private readonly double leastPace = solution.Problem.Types.Min(type => type.Pace);
    private readonly bool hasLeeway = solution.Problem.RemainingDay is not null;
    private Job job = null!;
    private JobTerms terms;
    private double pickupStop;
    private double deliveryStop;
    private double opening;
    private double leastHandling;
    private double leastWeight;
    private double expectedLoads;

    private Route route = null!;
    private Route? booked;
    private VehicleType type = null!;
    private Rates rates;
    private Load capacity;
    private double weight;

    /// <summary>What any place on the route adds to its price, and what opening its home or its type costs.</summary>
    private double basis;
    private double ownOpening;

    /// <summary>The least that any place on the route costs, before its detours.</summary>
    private double floor;

    /// <summary>The most that the detours can cost which the truck has the time for.</summary>
    private double affordable;

    /// <summary>
    /// Detours that cost more than this take the day past the horizon, and then cost so many times as much.
    /// </summary>
    private double beforeOvertime;
    private double overtimeFactor;
    private Place bestPart;

    /// <summary>In a re-plan: the minutes past a limit that a place on the route can afford.</summary>
    private double leeway;

    private int pickupGap;
    private bool joinsPickup;
    private Drive intoPickup;
    private Drive outOfPickup;
    private double loaded;
    private double loadedPast;
    private bool fitsOnward;

    /// <summary>The price of detours from which on a place on this route cannot be among the best.</summary>
    public double Reach { get; private set; }

    public double PerDistance { get; private set; }

    public double PerLeg { get; private set; }

    public double PickupStopPrice { get; private set; }

    public double DeliveryStopPrice { get; private set; }

    /// <param name="studied">The job.</param>
    /// <param name="itsTerms">Its terms.</param>
    /// <param name="waiting">The volume that this move has yet to place on that side of the docks.</param>
    public void Begin(Job studied, in JobTerms itsTerms, double waiting)
    {
        job = studied;
        terms = itsTerms;
        pickupStop = solution.Rules.Hours.StopTime(job.From);
        deliveryStop = solution.Rules.Hours.StopTime(job.To);
        opening = Opening(job.From) + Opening(job.To);
        leastWeight = builder.Weight(default, job.Load);
        leastHandling = job.Least.Size < job.Load.Size ? 0 : terms.Loading + terms.Unloading;
        expectedLoads = waiting / job.Load.Size;
    }

    /// <summary>Takes up a route. False if no place on it can be among the best.</summary>
    public bool Turn(Route to, VehicleType truck)
    {
        route = to;
        type = truck;
        booked = route.Id == Problem.None ? null : route;
        rates = prices.Rates[type.Number];
        capacity = solution.Rules.Capacity.Of(type);
        ref RouteTotals totals = ref route.Totals;
        weight = builder.Weight(totals.Peak + job.Load, capacity);
        basis = (prices.IsTimed ? 0 : (weight - 1) * rates.Of(totals.Drive) - totals.Guidance) + ChangesPrice();
        ownOpening = opening;
        if (booked is null || type != route.Type)
        {
            ref readonly Rates old = ref prices.Rates[route.Type.Number];
            basis += rates.Fixed + rates.Of(totals.Drive) + rates.PerDutyMinute * totals.Duty
                - (booked is null ? 0 : old.Fixed + old.Of(totals.Drive) + old.PerDutyMinute * totals.Duty);
            ownOpening += (solution.Accounts.Used(type) == 0 ? prices.Opening(type) : 0)
                + (type.Home == job.From || type.Home == job.To ? 0 : Opening(type.Home));
        }

        double perMinute = rates.PerDutyMinute + prices.PerHandlingMinute;
        double pace = roads.HasOwnTimes ? 0 : type.Pace;
        PerDistance = weight * (rates.PerDistance + pace * rates.PerDrivingMinute) + pace * rates.PerDutyMinute;
        PerLeg = weight * rates.PerLeg;
        PickupStopPrice = pickupStop * perMinute;
        DeliveryStopPrice = deliveryStop * perMinute;
        floor = basis + ownOpening + GoodsPrice - totals.Refundable - totals.Waiting * rates.PerDutyMinute;
        leeway = Leeway(route);
        bestPart.Rank = double.PositiveInfinity;
        StudyClock(pace, perMinute);
        SetReach(booked is null && tactics.Foresight > 0 ? double.PositiveInfinity : places.Limit);
        solution.Work += 2;
        return Reach > 0 && (prices.IsTimed || Precedence.Leaves(
            Math.Max(route.Visits[0].Earliest, terms.Release), Math.Min(route.Visits[0].Latest, terms.Deadline)));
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
        double spare = prices.IsTimed ? longestDuty + Leeway(of) + of.Totals.Overrun + Shift.Grace - busy
            : double.PositiveInfinity;
        double left = places.Limit - terms.Price + totals.Refundable
            + (totals.Waiting - terms.Loading - terms.Unloading) * own.PerDutyMinute;
        double perDistance = leastWeight * (own.PerDistance + pace * own.PerDrivingMinute) + pace * own.PerDutyMinute;
        return of.Id == Problem.None || totals.Breaches > 0 ? double.PositiveInfinity
            : double.MinNative(spare / (pace + Tiny), left / (perDistance + Tiny));
    }

    public void EndRoute()
    {
        if (double.IsFinite(bestPart.Rank))
        {
            places.AddPart(bestPart);
        }
    }

    /// <summary>Takes up a place for the pickup. False if the goods cannot be loaded there.</summary>
    public bool Load(int gap, bool joins)
    {
        ref Visit before = ref route.Visits[gap];
        ref Visit next = ref route.Visits[gap + 1];
        pickupGap = gap;
        joinsPickup = joins;
        intoPickup = joins ? default : roads.Onward(type, before.Site, before.Loads, job.From);
        outOfPickup = joins ? next.Drive : roads.Onward(type, job.From, true, next.Site);
        fitsOnward = true;
        solution.Work += 3;
        if (!prices.IsTimed)
        {
            return true;
        }

        double minutes = (joins ? before.Minutes : pickupStop) + terms.Loading * ShareIn(capacity - before.OnBoard);
        double arrival = joins ? before.Earliest : before.Earliest + before.Minutes + intoPickup.Minutes;
        loaded = free.Earliest(job.From, double.MaxNative(arrival, terms.Release), minutes, booked) + minutes;
        fitsOnward = IsInTime(loaded + outOfPickup.Minutes, next);
        loadedPast = !hasLeeway ? 0 : Math.Max(
            PastClosing(job.From, loaded, joins ? before.Earliest + before.Minutes : 0),
            gap + 2 < route.Visits.Length && roads.IsMetric ? PastLatest(loaded + outOfPickup.Minutes, next) : 0);
        solution.Work += 2;
        return loaded < double.PositiveInfinity && loaded <= terms.LoadedBy + Grace.Minutes
            && (fitsOnward || !roads.IsMetric || outOfPickup.Count > 1);
    }

    /// <summary>Lists a place for the delivery, after the last pickup. False if no later gap can do either.</summary>
    /// <param name="gap">Of the delivery.</param>
    /// <param name="joins">Whether it is at the visit after the gap.</param>
    /// <param name="peak">The most that is on board in between.</param>
    public bool Unload(int gap, bool joins, Load peak)
    {
        Span<Visit> visits = route.Visits;
        ref Visit before = ref visits[gap];
        ref Visit next = ref visits[gap + 1];
        bool isAdjacent = gap == pickupGap && !joinsPickup;
        if (gap > pickupGap && !fitsOnward)
        {
            return false;
        }

        Drive into = isAdjacent ? roads.Onward(type, job.From, true, job.To)
            : joins ? next.Drive
            : roads.Onward(type, before.Site, true, job.To);
        Drive outOf = joins ? default : roads.Onward(type, job.To, !next.Loads, next.Site);
        Drive added = intoPickup + into + outOf - next.Drive;
        added = isAdjacent ? added : added + outOfPickup - visits[pickupGap + 1].Drive;
        double share = ShareIn(capacity - peak);
        double stops = (joinsPickup ? 0 : pickupStop) + (joins ? 0 : deliveryStop);
        double rise = basis + weight * rates.Of(added) + stops * prices.PerHandlingMinute + share * terms.Price
            + (added.Warp == 0 ? 0 : roads.MissingIn(added) * prices.PerBreach);
        if (added.Warp > 0 && prices.Goal.IsStrict)
        {
            return true;
        }

        double unloaded = 0;
        solution.Work += 5;
        if (prices.IsTimed)
        {
            double left = gap == pickupGap ? loaded : double.MaxNative(
                before.Earliest + before.Minutes,
                loaded + outOfPickup.Minutes + before.Work - visits[pickupGap].Work - visits[pickupGap + 1].Travel);
            double minutes = (joins ? next.Minutes : deliveryStop) + share * terms.Unloading;
            double lastEnd = double.MinNative(terms.Deadline, free.Close(job.To)) + Grace.Minutes;
            unloaded = free.Earliest(job.To, double.MaxNative(left + into.Minutes, terms.Slot), minutes, booked) + minutes;
            solution.Work += 4;
            if (unloaded > lastEnd || unloaded == double.PositiveInfinity)
            {
                return left + deliveryStop <= lastEnd;
            }

            ref Visit after = ref visits[gap + (joins ? 2 : 1)];
            double onward = unloaded + (joins ? after.Drive.Minutes : outOf.Minutes);
            if (!IsInTime(onward, after) || (joins && unloaded > next.Deadline + Grace.Minutes && !terms.MayBeLate))
            {
                return true;
            }

            double work = added.Minutes + stops + share * (terms.Loading + terms.Unloading);
            double tail = visits[^1].Work - after.Work + after.Minutes;
            double pause = after.Travel - after.Drive.Minutes;
            double toUnloaded = visits[^1].Work + work - tail - (onward - unloaded) - pause;
            rise += TimePrice(added.Minutes, work, onward + tail, lastEnd - toUnloaded);
            if (hasLeeway)
            {
                double past = Math.Max(
                    PastClosing(job.To, unloaded, joins ? next.Earliest + next.Minutes : 0), PastLatest(onward, after));
                rise += OverrunPrice(Math.Max(past, loadedPast));
            }
        }

        Add(gap, joins, capacity - peak, share, rise, unloaded);
        return true;
    }

    private double GoodsPrice => terms.Price + (terms.Loading + terms.Unloading) * rates.PerDutyMinute;

    /// <summary>Works out what the minutes that the route has to spare are worth in detours.</summary>
    private void StudyClock(double pace, double perMinute)
    {
        ref RouteTotals totals = ref route.Totals;
        affordable = double.PositiveInfinity;
        beforeOvertime = double.PositiveInfinity;
        if (!prices.IsTimed || pace == 0 || type.Pace != route.Type.Pace || totals.Breaches > 0)
        {
            return;
        }

        ref readonly Shift shift = ref solution.Rules.Shifts[type.Number];
        double mostPerMinute = double.MaxNative(PerDistance / pace, perMinute) + Problem.Epsilon;
        double handling = (totals.Peak + job.Load).FitsIn(capacity) ? terms.Loading + terms.Unloading : leastHandling;
        double busy = route.End - route.Begin - totals.Waiting + handling;
        double spare = shift.MaxDuty + leeway + totals.Overrun - busy + Shift.Grace;
        affordable = spare < 0 ? 0 : spare * mostPerMinute + MostNewLegs * PerLeg + Shift.Grace;
        if (double.IsFinite(prices.Horizon))
        {
            double spareToHorizon = double.MaxNative(prices.Horizon, route.End) - shift.From - busy;
            beforeOvertime = spareToHorizon * mostPerMinute + MostNewLegs * PerLeg;
            overtimeFactor = 1 + prices.MarginalOvertime(route.End) / mostPerMinute;
        }
    }

    private void SetReach(double limit)
    {
        double reach = limit - floor;
        reach = reach > beforeOvertime ? beforeOvertime + (reach - beforeOvertime) / overtimeFactor : reach;
        Reach = double.MinNative(affordable, reach);
    }

    private double ShareIn(Load room) => job.Load.FitsIn(room) ? 1 : room.Over(job.Load);

    private bool IsInTime(double arrival, in Visit visit) =>
        arrival <= visit.Latest + leeway + Grace.Minutes || terms.MayBeLate;

    private double Leeway(Route of) => !hasLeeway ? 0 : Math.Clamp(
        (places.Limit + of.Totals.Refundable
            - (of.Totals.Overrun > 0 ? 0 : Prices.PerOverrun)) / Prices.PerOverrunMinute,
        0,
        solution.Rules.Shifts[of.Type.Number].Leeway);

    /// <param name="before">When the stop that the job joins ends now.</param>
    private double PastClosing(int site, double done, double before) =>
        done - double.MaxNative(before, solution.Rules.Hours.Close(site));

    private double PastLatest(double arrival, in Visit visit) => terms.MayBeLate ? 0 : arrival - visit.Latest;

    private double OverrunPrice(double minutes) => minutes <= Shift.Grace ? 0
        : route.Totals.Overrun > 0 ? minutes * Prices.PerOverrunMinute
        : Prices.Overrun(minutes);

    /// <summary>What the day's length and its end add to the price at least; infinity if it gets too long.</summary>
    /// <param name="driving">The minutes that are added.</param>
    /// <param name="work">The same with the handling.</param>
    /// <param name="end">The job lets the day end no sooner.</param>
    /// <param name="begin">And begin no later.</param>
    private double TimePrice(double driving, double work, double end, double begin)
    {
        ref RouteTotals totals = ref route.Totals;
        ref readonly Shift shift = ref solution.Rules.Shifts[type.Number];
        double driven = totals.Drive.Minutes + driving;
        if (driven > shift.MaxDrive + leeway + totals.Overrun + Grace.Minutes && type.Pace >= route.Type.Pace)
        {
            return double.PositiveInfinity;
        }

        if (shift.Rests.Apply)
        {
            double handling = totals.Handling + work - driving;
            work += shift.Rests.Within(shift.Spell, driven, handling) * shift.Rests.Length - totals.Resting;
        }

        double day = route.End - route.Begin;
        end = double.MaxNative(end, totals.EarliestEnd);
        begin = terms.MayBeLate ? double.PositiveInfinity : double.MinNative(begin, route.Visits[0].Latest);
        double longer = double.MaxNative(day - totals.Waiting + work, end - begin);
        double risk = totals.Deviation == 0 ? 0
            : Reserve.Risk(shift.MaxDuty - longer, totals.Deviation) - Reserve.Risk(shift.MaxDuty - day, totals.Deviation);
        double past = hasLeeway
            ? Math.Max(longer - Math.Max(day, shift.MaxDuty), driven - Math.Max(totals.Drive.Minutes, shift.MaxDrive))
            : 0;
        return longer > shift.MaxDuty + leeway + totals.Overrun + Grace.Minutes ? double.PositiveInfinity
            : (longer - day) * rates.PerDutyMinute + (longer - day - work) * prices.PerWaitingMinute
                + risk * prices.PerRisk + OverrunPrice(past)
                + (booked is null ? 0 : -totals.Guidance - builder.IdleDiscount(type, day - totals.Waiting + work))
                + prices.Overtime(end) - (booked is null ? 0 : prices.Overtime(route.End));
    }

    private void Add(int gap, bool joins, Load room, double share, double rise, double unloaded)
    {
        double charge = rise + ownOpening - share * GoodsPrice;
        if (booked is null)
        {
            charge *= 1 - tactics.Foresight * (1 - 1 / Math.Max(1, Math.Min(room.Over(job.Load), expectedLoads)));
        }

        bool mayBlink = booked is not null && !job.IsLastChance;
        if (charge + GoodsPrice >= places.Limit || (mayBlink && rng.NextBits() < BlinkBelow))
        {
            return;
        }

        Place place = new()
        {
            Route = route.Id,
            Type = type.Number,
            PickupGap = pickupGap,
            DeliveryGap = gap,
            JoinsPickup = joinsPickup,
            JoinsDelivery = joins,
            Room = room,
            Share = share,
            Rise = rise,
            Charge = charge,
            Rank = share == 1 ? charge + GoodsPrice : charge / share,
            Unloaded = unloaded,
        };
        solution.Work += 3;
        if (share == 1)
        {
            places.Add(place);
            SetReach(places.Limit);
        }
        else if (place.Rank < bestPart.Rank)
        {
            bestPart = place;
        }
    }

    /// <summary>In a re-plan: the new lines on the truck's sheet, less what the job may set right.</summary>
    private double ChangesPrice()
    {
        if (solution.Rules.OldSheets is not { } sheets)
        {
            return 0;
        }

        int lines = 0;
        foreach (ref Shipment item in job.Items)
        {
            lines += sheets.NewLines(type, item.Product, job.From, job.To);
        }

        int anchor = type.Origin?.Anchor ?? Problem.None;
        bool mayMend = route.Totals.StartsWrong && (job.From == anchor || job.To == anchor);
        int mended = lines == 0 ? Math.Min(LinesPerJob, route.Totals.Changes) : 0;
        bool mayCall = route.Totals.Turns && (job.From == type.Origin!.Call || job.To == type.Origin.Call);
        return prices.PerChange * (lines - mended) - (mayMend ? Prices.Stranded : 0) - (mayCall ? Prices.Turn : 0);
    }

    private double Opening(int site) =>
        problem.Docks.Length == 1 || !problem.IsDock(site) ? 0
        : tactics.IsShunned[site] ? Shunned
        : tactics.WaivesOpening || solution.Accounts.IsOpen(site) ? 0
        : prices.Opening(site);
}
