using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Bounds the price of a place in constant time, from how early and how late the route's visits could be when it was
/// last timed. It drops places that cannot fit, and lists the rest. The job and the route are those that
/// the <see cref="RouteBound"/> has taken up.
/// </summary>
internal sealed class PlaceBound(
    Solution solution,
    RouteBuilder builder,
    RouteBound bound,
    Tactics tactics,
    Places places,
    Rng rng
)
{
    private readonly Prices prices = solution.Prices;
    private readonly Roads roads = solution.Rules.Roads;
    private readonly FreeTimes free = builder.FreeTimes;
    private readonly bool hasLeeway = solution.Problem.RemainingDay is not null;
    private readonly ulong blinkBelow = ulong.MaxValue / (ulong)solution.Parameters.Insertion.BlinkOneIn;
    private Place bestPart;
    private int pickupGap;
    private bool joinsPickup;
    private Drive intoPickup;
    private Drive outOfPickup;
    private double loaded;
    private double loadedPast;
    private bool fitsOnward;

    public void BeginRoute() => bestPart.Rank = double.PositiveInfinity;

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
        ref Visit before = ref bound.Route.Visits[gap];
        ref Visit next = ref bound.Route.Visits[gap + 1];
        pickupGap = gap;
        joinsPickup = joins;
        intoPickup = joins ? default : roads.Onward(bound.Type, before.Site, before.Loads, bound.Job.From);
        outOfPickup = joins ? next.Drive : roads.Onward(bound.Type, bound.Job.From, true, next.Site);
        fitsOnward = true;
        solution.Work += 3;
        if (!prices.IsTimed)
        {
            return true;
        }

        double minutes =
            (joins ? before.Minutes : bound.PickupStop)
            + bound.Terms.Loading * ShareIn(bound.Capacity - before.OnBoard);
        double arrival = joins ? before.Earliest : before.Earliest + before.Minutes + intoPickup.Minutes;
        loaded =
            free.Earliest(bound.Job.From, double.MaxNative(arrival, bound.Terms.Release), minutes, bound.Booked)
            + minutes;
        fitsOnward = IsInTime(loaded + outOfPickup.Minutes, next);
        loadedPast = !hasLeeway
            ? 0
            : Math.Max(
                PastClosing(bound.Job.From, loaded, joins ? before.Earliest + before.Minutes : 0),
                gap + 2 < bound.Route.Visits.Length && roads.IsMetric
                    ? PastLatest(loaded + outOfPickup.Minutes, next)
                    : 0
            );
        solution.Work += 2;
        return loaded < double.PositiveInfinity
            && loaded <= bound.Terms.LoadedBy + Grace.Minutes
            && (fitsOnward || !roads.IsMetric || outOfPickup.Count > 1);
    }

    /// <summary>Lists a place for the delivery, after the last pickup. False if no later gap can do either.</summary>
    /// <param name="gap">Of the delivery.</param>
    /// <param name="joins">Whether it is at the visit after the gap.</param>
    /// <param name="peak">The most that is on board in between.</param>
    public bool Unload(int gap, bool joins, Load peak)
    {
        Span<Visit> visits = bound.Route.Visits;
        ref Visit before = ref visits[gap];
        ref Visit next = ref visits[gap + 1];
        bool isAdjacent = gap == pickupGap && !joinsPickup;
        if (gap > pickupGap && !fitsOnward)
        {
            return false;
        }

        Drive into =
            isAdjacent ? roads.Onward(bound.Type, bound.Job.From, true, bound.Job.To)
            : joins ? next.Drive
            : roads.Onward(bound.Type, before.Site, true, bound.Job.To);
        Drive outOf = joins ? default : roads.Onward(bound.Type, bound.Job.To, !next.Loads, next.Site);
        Drive added = intoPickup + into + outOf - next.Drive;
        added = isAdjacent ? added : added + outOfPickup - visits[pickupGap + 1].Drive;
        double share = ShareIn(bound.Capacity - peak);
        double stops = (joinsPickup ? 0 : bound.PickupStop) + (joins ? 0 : bound.DeliveryStop);
        double rise =
            bound.Basis
            + bound.Weight * bound.Rates.Of(added)
            + stops * prices.PerHandlingMinute
            + share * bound.Terms.Price
            + (added.Warp == 0 ? 0 : roads.MissingIn(added) * prices.PerBreach);
        if (added.Warp > 0 && prices.Goal.IsStrict)
        {
            return true;
        }

        double unloaded = 0;
        solution.Work += 5;
        if (prices.IsTimed)
        {
            double left =
                gap == pickupGap
                    ? loaded
                    : double.MaxNative(
                        before.Earliest + before.Minutes,
                        loaded
                            + outOfPickup.Minutes
                            + before.Work
                            - visits[pickupGap].Work
                            - visits[pickupGap + 1].Travel
                    );
            double minutes = (joins ? next.Minutes : bound.DeliveryStop) + share * bound.Terms.Unloading;
            double lastEnd = double.MinNative(bound.Terms.Deadline, free.Close(bound.Job.To)) + Grace.Minutes;
            unloaded =
                free.Earliest(
                    bound.Job.To,
                    double.MaxNative(left + into.Minutes, bound.Terms.Slot),
                    minutes,
                    bound.Booked
                ) + minutes;
            solution.Work += 4;
            if (unloaded > lastEnd || unloaded == double.PositiveInfinity)
            {
                return left + bound.DeliveryStop <= lastEnd;
            }

            ref Visit after = ref visits[gap + (joins ? 2 : 1)];
            double onward = unloaded + (joins ? after.Drive.Minutes : outOf.Minutes);
            if (
                !IsInTime(onward, after)
                || (joins && unloaded > next.Deadline + Grace.Minutes && !bound.Terms.MayBeLate)
            )
            {
                return true;
            }

            double work = added.Minutes + stops + share * (bound.Terms.Loading + bound.Terms.Unloading);
            double tail = visits[^1].Work - after.Work + after.Minutes;
            double pause = after.Travel - after.Drive.Minutes;
            double toUnloaded = visits[^1].Work + work - tail - (onward - unloaded) - pause;
            rise += TimePrice(added.Minutes, work, onward + tail, lastEnd - toUnloaded);
            if (hasLeeway)
            {
                double past = Math.Max(
                    PastClosing(bound.Job.To, unloaded, joins ? next.Earliest + next.Minutes : 0),
                    PastLatest(onward, after)
                );
                rise += OverrunPrice(Math.Max(past, loadedPast));
            }
        }

        Add(gap, joins, bound.Capacity - peak, share, rise, unloaded);
        return true;
    }

    private double ShareIn(Load room) => bound.Job.Load.FitsIn(room) ? 1 : room.Over(bound.Job.Load);

    private bool IsInTime(double arrival, in Visit visit) =>
        arrival <= visit.Latest + bound.Leeway + Grace.Minutes || bound.Terms.MayBeLate;

    /// <param name="before">When the stop that the job joins ends now.</param>
    private double PastClosing(int site, double done, double before) =>
        done - double.MaxNative(before, solution.Rules.Hours.Close(site));

    private double PastLatest(double arrival, in Visit visit) => bound.Terms.MayBeLate ? 0 : arrival - visit.Latest;

    private double OverrunPrice(double minutes) =>
        minutes <= Shift.Grace ? 0
        : bound.Route.Totals.Overrun > 0 ? minutes * Prices.PerOverrunMinute
        : Prices.Overrun(minutes);

    /// <summary>What the day's length and its end add to the price at least; infinity if it gets too long.</summary>
    /// <param name="driving">The minutes that are added.</param>
    /// <param name="work">The same with the handling.</param>
    /// <param name="end">The job lets the day end no sooner.</param>
    /// <param name="begin">And begin no later.</param>
    private double TimePrice(double driving, double work, double end, double begin)
    {
        ref RouteTotals totals = ref bound.Route.Totals;
        ref readonly Shift shift = ref solution.Rules.Shifts[bound.Type.Number];
        double driven = totals.Drive.Minutes + driving;
        if (
            driven > shift.MaxDrive + bound.Leeway + totals.Overrun + Grace.Minutes
            && bound.Type.Pace >= bound.Route.Type.Pace
        )
        {
            return double.PositiveInfinity;
        }

        if (shift.Rests.Apply)
        {
            double handling = totals.Handling + work - driving;
            work += shift.Rests.Within(shift.Spell, driven, handling) * shift.Rests.Length - totals.Resting;
        }

        double day = bound.Route.End - bound.Route.Begin;
        end = double.MaxNative(end, totals.EarliestEnd);
        begin = bound.Terms.MayBeLate ? double.PositiveInfinity : double.MinNative(begin, bound.Route.Visits[0].Latest);
        double longer = double.MaxNative(day - totals.Waiting + work, end - begin);
        double risk =
            totals.Deviation == 0
                ? 0
                : Reserve.Risk(shift.MaxDuty - longer, totals.Deviation)
                    - Reserve.Risk(shift.MaxDuty - day, totals.Deviation);
        double past = hasLeeway
            ? Math.Max(longer - Math.Max(day, shift.MaxDuty), driven - Math.Max(totals.Drive.Minutes, shift.MaxDrive))
            : 0;
        return longer > shift.MaxDuty + bound.Leeway + totals.Overrun + Grace.Minutes
            ? double.PositiveInfinity
            : (longer - day) * bound.Rates.PerDutyMinute
                + (longer - day - work) * prices.PerWaitingMinute
                + risk * prices.PerRisk
                + OverrunPrice(past)
                + (
                    bound.Booked is null
                        ? 0
                        : -totals.Guidance - builder.IdleDiscount(bound.Type, day - totals.Waiting + work)
                )
                + prices.Overtime(end)
                - (bound.Booked is null ? 0 : prices.Overtime(bound.Route.End));
    }

    private void Add(int gap, bool joins, Load room, double share, double rise, double unloaded)
    {
        double charge = rise + bound.OwnOpening - share * bound.GoodsPrice;
        if (bound.Booked is null)
        {
            charge *=
                1 - tactics.Foresight * (1 - 1 / Math.Max(1, Math.Min(room.Over(bound.Job.Load), bound.ExpectedLoads)));
        }

        bool mayBlink = bound.Booked is not null && !bound.Job.IsLastChance;
        if (charge + bound.GoodsPrice >= places.Limit || (mayBlink && rng.NextBits() < blinkBelow))
        {
            return;
        }

        Place place = new()
        {
            Route = bound.Route.Id,
            Type = bound.Type.Number,
            PickupGap = pickupGap,
            DeliveryGap = gap,
            JoinsPickup = joinsPickup,
            JoinsDelivery = joins,
            Room = room,
            Share = share,
            Rise = rise,
            Charge = charge,
            Rank = share == 1 ? charge + bound.GoodsPrice : charge / share,
            Unloaded = unloaded,
        };
        solution.Work += 3;
        if (share == 1)
        {
            places.Add(place);
            bound.SetReach(places.Limit);
        }
        else if (place.Rank < bestPart.Rank)
        {
            bestPart = place;
        }
    }
}
