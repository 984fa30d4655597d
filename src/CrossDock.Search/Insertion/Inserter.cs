using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Insertion;

/// <summary>
/// Places jobs whose way is settled: it lists places by a bound on their price, and times them best first.
/// </summary>
internal sealed class Inserter
{
    private readonly Solution solution;
    private readonly RuleBook rules;
    private readonly RouteBuilder builder;
    private readonly Tactics tactics;
    private readonly Rng rng;
    private readonly Places places = new();
    private readonly NearbyRoutes nearby;
    private readonly RouteBound bound;
    private readonly RouteScan scan;
    private readonly Route[] blanks;
    private readonly bool timesAreSimple;
    private List<int> units = [];
    private JobTerms terms;

    public Inserter(Solution solution, RouteBuilder builder, Tactics tactics, Rng rng)
    {
        this.solution = solution;
        this.builder = builder;
        this.tactics = tactics;
        this.rng = rng;
        rules = solution.Rules;
        nearby = new(solution, rng);
        bound = new(solution, builder, tactics, places);
        PlaceBound placeBound = new(solution, builder, bound, tactics, places, rng);
        scan = new(solution, bound, placeBound, builder.FreeTimes);
        blanks = Array.ConvertAll(solution.Problem.Types, type => new Route(type));
        timesAreSimple =
            !solution.Reservations.HasDoors
            && solution.Reservations.Rooms.Length == 0
            && rules.OldSheets is null
            && solution.Problem.Instance.Rules.Spread == 0
            && solution.Problem.Types.All(type => type.Truck is { BreakTime: null, CostPerHour: 0 });
    }

    /// <summary>The volume that this move has yet to bring to pools.</summary>
    public double ToFeed { get; set; }

    /// <summary>And to orders.</summary>
    public double ToDeliver { get; set; }

    /// <summary>Call when the goal has changed.</summary>
    public void Prepare()
    {
        foreach (Route blank in blanks.Where(blank => blank.Type.Origin is null))
        {
            builder.TryPrice(blank.Reset(blank.Type), mayBeLate: false);
        }
    }

    /// <summary>The place with the best bound below a limit, without timing it.</summary>
    public bool TryBound(Job job, double limit, out Place best)
    {
        List(job, limit, most: 1);
        best = places.Best.IsEmpty ? default : places.Best[0];
        return !places.Best.IsEmpty;
    }

    /// <summary>Finds the best place that ranks below a limit. The offer is left alone if there is none.</summary>
    public bool TryQuote(Job job, double limit, Offer offer)
    {
        // The bound is mostly exact, and the fewer places are listed, the sooner a route can be dismissed.
        bool boundIsExact =
            !solution.Prices.IsTimed
            || (
                timesAreSimple
                && solution.Prices.PerLateMinute + solution.Prices.PerWaitingMinute == 0
                && !job.Draws
                && !job.Feeds
            );
        int most =
            job.IsLastChance ? solution.Parameters.Insertion.PlacesAtLastChance
            : boundIsExact ? 1
            : solution.Parameters.Insertion.PlacesTimed;
        List(job, limit, most);
        if (TimeBestFirst(job, limit, offer))
        {
            return true;
        }

        if (job.IsLastChance || places.Best.Length < most)
        {
            return false;
        }

        List(job, limit, solution.Parameters.Insertion.PlacesAtSecondLook);
        return TimeBestFirst(job, limit, offer);
    }

    /// <summary>Books an offer, and takes its goods off the job.</summary>
    /// <param name="when">See <see cref="RouteBuilder.Book(Route, double)"/>; by default as suits the route.</param>
    public void Accept(Job job, Offer offer, double? when = null)
    {
        bool feeds = job.Feeds;
        double volume = job.Load.Size;
        if (when is { } given)
        {
            builder.Book(offer.Draft!, given);
        }
        else
        {
            builder.Book(offer.Draft!);
        }

        offer.Draft = null;
        job.Take(CollectionsMarshal.AsSpan(offer.Units));
        volume -= job.Load.Size;
        ToFeed -= feeds ? volume : 0;
        ToDeliver -= feeds ? 0 : volume;
    }

    public void Withdraw(Offer offer)
    {
        solution.Discard(offer.Draft);
        offer.Draft = null;
    }

    private void List(Job job, double limit, int most)
    {
        terms = JobTerms.Of(job, solution, tactics);
        places.Clear(most, limit);
        bound.Begin(job, terms, job.Feeds ? ToFeed : ToDeliver);
        scan.Begin(job, terms);

        // Of places that cost the same the first wins, and a new route keeps routes short.
        int offset = blanks.Length > solution.Parameters.Insertion.MostTypes ? rng.Next(blanks.Length) : 0;
        for (
            int step = 0;
            step < blanks.Length && (step < solution.Parameters.Insertion.MostTypes || places.Best.IsEmpty);
            step++
        )
        {
            Route blank = blanks[(offset + step) % blanks.Length];
            if (
                blank.Type.Origin is null
                && solution.Accounts.HasSpare(blank.Type)
                && MayCarry(job, blank.Type)
                && scan.Approach(blank, mayChangeType: false)
            )
            {
                scan.Scan(blank.Type);
            }
        }

        foreach (int id in nearby.For(job))
        {
            if (solution[id] is { } route)
            {
                Scan(job, route);
            }
        }

        places.RankParts(tactics.SplitsByUnitPrice, terms.Price + HandlingPay());
    }

    private double HandlingPay() => (terms.Loading + terms.Unloading) * solution.Prices.Rates[0].PerDutyMinute;

    private bool MayCarry(Job job, VehicleType type) => rules.MayCarry(type, job.Items[0].Product, job.From, job.To);

    /// <summary>On the route's own truck, and on a spare one where its own is too small or lacks a skill.</summary>
    private void Scan(Job job, Route route)
    {
        VehicleType[] peers = rules.Peers[route.Type.Number];
        bool hasPeers = peers.Length > 1;
        if (!(hasPeers || MayCarry(job, route.Type)) || !scan.Approach(route, hasPeers))
        {
            return;
        }

        bool mayCarry = !hasPeers || MayCarry(job, route.Type);
        if (mayCarry)
        {
            scan.Scan(route.Type);
        }

        if (
            hasPeers
            && !(mayCarry && (route.Totals.Peak + job.Load).FitsIn(rules.Capacity.Of(route.Type)))
            && Upgrade(job, route, peers, mayCarry) is { } other
        )
        {
            scan.Scan(other);
        }
    }

    /// <summary>
    /// The cheapest spare type that has room for all; failing that, any that has more than the route's own.
    /// </summary>
    private VehicleType? Upgrade(Job job, Route route, VehicleType[] peers, bool mayCarry)
    {
        VehicleType? best = null;
        double least = double.PositiveInfinity;
        int next = rng.Next(peers.Length);
        for (int step = 0; step < Math.Min(peers.Length, solution.Parameters.Insertion.MostTypes); step++)
        {
            next = next + 1 == peers.Length ? 0 : next + 1;
            VehicleType type = peers[next];
            Load capacity = rules.Capacity.Of(type);
            if (!solution.Accounts.HasSpare(type) || (mayCarry && capacity.FitsIn(rules.Capacity.Of(route.Type))))
            {
                continue;
            }

            ref readonly Rates rates = ref solution.Prices.Rates[type.Number];
            bool takesAll = (route.Totals.Peak + job.Load).FitsIn(capacity);
            double price = takesAll ? rates.Fixed + rates.Of(route.Totals.Drive) : double.MaxValue;
            if (
                price < least
                && builder.Types.Fits(route, type)
                && MayCarry(job, type)
                && builder.Types.MayMake(route, type)
            )
            {
                best = type;
                least = price;
            }
        }

        solution.Work += 1 + Math.Min(peers.Length, solution.Parameters.Insertion.MostTypes) / 2;
        return best;
    }

    private bool TimeBestFirst(Job job, double limit, Offer offer)
    {
        bool isFound = false;
        foreach (ref readonly Place place in places.Best)
        {
            if (place.Rank >= limit - (isFound ? Problem.Epsilon : 0))
            {
                break;
            }

            Route? booked = solution[place.Route];
            VehicleType type = solution.Problem.Types[place.Type];
            Route draft = booked is null ? solution.Draft(type) : solution.Draft(booked);
            draft.ChangeType(type);
            bool fits = TryPut(job, place, draft);
            double rank = place.Rank + draft.Totals.Price - (booked?.Totals.Price ?? 0) - place.Rise;
            if (fits && rank < limit)
            {
                (offer.Draft, draft) = (draft, offer.Draft!);
                (offer.Units, units) = (units, offer.Units);
                offer.Rank = rank;
                limit = rank;
                isFound = true;
            }

            solution.Discard(draft);
        }

        return isFound;
    }

    private bool TryPut(Job job, in Place place, Route draft)
    {
        if (!place.JoinsDelivery)
        {
            draft.Insert(place.DeliveryGap + 1, job.To, loads: false);
        }

        if (!place.JoinsPickup)
        {
            draft.Insert(place.PickupGap + 1, job.From, loads: true);
        }

        int added = place.JoinsPickup ? 0 : 1;
        int pickup = place.PickupGap + added;
        solution.Work += 6 + draft.Visits.Length / 2;
        return Fill(job, draft, pickup, place.DeliveryGap + 1 + added, place.Room)
            && builder.TryPrice(draft, terms.MayBeLate, new Hold(pickup, job.NotBefore, terms.LoadedBy));
    }

    /// <summary>Whole items go first, so that at most a few are cut to fill the truck. False if nothing fits.</summary>
    private bool Fill(Job job, Route draft, int pickup, int delivery, Load room)
    {
        Span<Shipment> items = job.Items;
        CollectionsMarshal.SetCount(units, items.Length);
        Span<int> taken = CollectionsMarshal.AsSpan(units);
        taken.Clear();
        foreach (bool cuts in (ReadOnlySpan<bool>)[false, true])
        {
            for (int number = 0; number < items.Length; number++)
            {
                ref Shipment item = ref items[number];
                int fitting = taken[number] > 0 ? 0 : Math.Min(item.Units, rules.Capacity.UnitsIn(room, item.Product));
                if (fitting == item.Units || (cuts && fitting > 0 && item.MaySplit(solution.Problem)))
                {
                    draft.Add(item with { Units = fitting }, pickup, delivery);
                    room -= rules.Capacity.Unit(item.Product) * fitting;
                    taken[number] = fitting;
                }
            }
        }

        return taken.ContainsAnyExcept(0);
    }
}
