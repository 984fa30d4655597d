using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>Decides for an open order which source serves it and through which docks, or leaves it unserved.</summary>
internal sealed class Router(Solution solution, Tactics tactics, Inserter inserter, Rng rng)
{
    private const int Shortlist = 3;

    private readonly Problem problem = solution.Problem;
    private readonly Prices prices = solution.Prices;
    private readonly Ways ways = new(solution, tactics, rng);
    private readonly Job trial = new(solution.Rules);

    /// <summary>Places an order's goods, part by part, each on the way that is cheapest per unit.</summary>
    /// <returns>False if every way would take the estimate past the cutoff.</returns>
    public bool TryRoute(Parcel wanted, double cutoff)
    {
        ref readonly Order order = ref problem.Orders[wanted.Order];
        double dropping = (order.IsOptional ? !tactics.Insists : prices.Goal.MayDrop) ? prices.Dropping(order) : double.PositiveInfinity;
        Span<int> shortlist = stackalloc int[Shortlist];
        while (wanted.Quantity > 0)
        {
            (Way best, bool hasWay) = (new() { UnitPrice = dropping }, false);
            foreach (int source in ways.Sources(wanted, shortlist))
            {
                int units = Math.Min(wanted.Quantity, solution.SupplyLeft(source));
                if (order.MaySplit || units == wanted.Quantity)
                {
                    hasWay |= Compare(new(problem, wanted.Product, source, wanted.Order, units), cutoff - solution.Estimate(), ref best);
                }
            }

            if (!hasWay)
            {
                Assign(wanted, backlog: null);
                return true;
            }

            if (best.Goods.Quantity == 0)
            {
                solution.Drop(wanted.Order, wanted.Quantity);
                return double.IsFinite(dropping);
            }

            wanted.Quantity -= Follow(best);
        }

        return true;
    }

    /// <summary>
    /// Gives an order a way without asking its price, as the tactics have it or else as the rules allow. What has none is left unserved.
    /// </summary>
    /// <param name="wanted">An open job's item.</param>
    /// <param name="backlog">Takes the jobs; without one they are placed at once.</param>
    public void Assign(Parcel wanted, Backlog? backlog)
    {
        ref readonly Order order = ref problem.Orders[wanted.Order];
        Span<int> sources = ways.Sources(wanted, stackalloc int[Math.Min(problem.Commodities[wanted.Product].Sources.Length, 64)]);
        if (!order.MaySplit && !sources.IsEmpty && solution.SupplyLeft(sources[0]) < wanted.Quantity)
        {
            Gather(wanted, sources, backlog);
            return;
        }

        foreach (int source in sources)
        {
            Parcel goods = new(problem, wanted.Product, source, wanted.Order, Math.Min(wanted.Quantity, solution.SupplyLeft(source)));
            if (goods.Quantity > 0 && (order.MaySplit || goods.Quantity == wanted.Quantity)
                && ways.Choose(goods, order.Site) is [_, ..] sites)
            {
                wanted.Quantity -= goods.Quantity;
                Send(goods, sites, backlog);
            }
        }

        solution.Drop(wanted.Order, wanted.Quantity);
    }

    /// <summary>Whether a dock lies as near to an order's direct way as the tactics ask.</summary>
    public bool PassesDock(in Parcel wanted)
    {
        if (tactics.LeastDirectness == 0 || ways.Sources(wanted, stackalloc int[1]) is not [var source])
        {
            return true;
        }

        (int from, int to) = (problem.Sources[source].Site, problem.Orders[wanted.Order].Site);
        return ways.Directness(from, to) >= tactics.LeastDirectness;
    }

    /// <summary>An order that may not be split, and that no one source can fill, is put together at a dock.</summary>
    private void Gather(in Parcel wanted, Span<int> sources, Backlog? backlog)
    {
        int customer = problem.Orders[wanted.Order].Site;
        Parcel onward = new(problem, wanted.Product, Problem.None, wanted.Order, wanted.Quantity);
        foreach (int dock in ways.Docks(onward, problem.Sources[sources[0]].Site, customer, stackalloc int[Shortlist]))
        {
            int lacking = wanted.Quantity;
            foreach (int source in sources)
            {
                lacking -= solution.Rules.CanCarry(wanted.Product, 1, problem.Sources[source].Site, dock) ? solution.SupplyLeft(source) : 0;
            }

            if (lacking > 0)
            {
                continue;
            }

            lacking = wanted.Quantity;
            foreach (int source in sources)
            {
                int site = problem.Sources[source].Site, units = Math.Min(lacking, solution.SupplyLeft(source));
                if (units > 0 && solution.Rules.CanCarry(wanted.Product, 1, site, dock))
                {
                    solution.SupplyTaken.Add(source, units);
                    lacking -= units;
                    Parcel feed = new(problem, wanted.Product, source, Problem.None, units) { Needed = Handover.BeforeAllConsumers };
                    Place(feed, site, dock, backlog);
                }
            }

            Place(onward with { Ready = Handover.AfterAllFeeders }, dock, customer, backlog);
            return;
        }

        solution.Drop(wanted.Order, wanted.Quantity);
    }

    /// <summary>Claims the goods and makes a job of each stage. The time to spare is shared out between the stages in advance.</summary>
    private void Send(in Parcel goods, ReadOnlySpan<int> sites, Backlog? backlog)
    {
        solution.SupplyTaken.Add(goods.Source, goods.Quantity);
        Parcel stage = goods;
        for (int end = 1; end < sites.Length - 1; end++)
        {
            (double ready, double needed) = ways.Leeway(goods, sites, end);
            double handover = double.IsFinite(needed) && needed > ready
                ? ready + tactics.Slack * end / (sites.Length - 2) * (needed - ready)
                : ready;
            double transfer = problem.Commodities[goods.Product].TransferTime;
            bool isTimed = double.IsFinite(needed) || sites.Length > 3;
            stage.Order = Problem.None;
            stage.Needed = new(double.IsFinite(needed) ? handover - transfer : needed, isTimed ? (float)handover : float.NegativeInfinity);
            Place(stage, sites[end - 1], sites[end], backlog);
            float feederStart = isTimed ? float.BitDecrement((float)handover) : float.PositiveInfinity;
            stage = goods with { Source = Problem.None, Ready = new(handover, feederStart) };
        }

        Place(stage, sites[^2], sites[^1], backlog);
    }

    private void Place(in Parcel parcel, int from, int to, Backlog? backlog)
    {
        if (backlog is null)
        {
            inserter.PlaceAll(trial.Reset(from, to).Add(parcel), out _);
        }
        else
        {
            backlog.Add(parcel, from, to);
        }
    }

    /// <summary>Returns whether the rules allow any of the ways, whatever they cost.</summary>
    private bool Compare(in Parcel goods, double most, ref Way best)
    {
        (int from, int to) = (problem.Sources[goods.Source].Site, problem.Orders[goods.Order].Site);
        bool isAtDock = problem.IsDock(from) || problem.IsDock(to);

        // Where direct legs are forbidden, a trip passes a dock instead. Without a clock, keeping the two sides apart is far easier.
        bool goesDirect = (isAtDock || problem.Instance.Rules.Direct || prices.IsTimed)
            && solution.Rules.CanCarry(goods.Product, goods.MaySplit(problem) ? 1 : goods.Quantity, from, to);
        if (goesDirect)
        {
            Offer offer =
                inserter.Quote(trial.Reset(from, to).Add(goods), Math.Min(most, best.UnitPrice * goods.Quantity), out double total);
            best = total < best.UnitPrice * goods.Quantity ? new(goods, Problem.None, offer, total / goods.Quantity) : best;
        }

        if (isAtDock || (goesDirect && tactics.Routing == Routing.Direct))
        {
            return goesDirect;
        }

        Commodity commodity = problem.Commodities[goods.Product];
        Span<int> docks = ways.Docks(goods, from, to, stackalloc int[Shortlist]);
        foreach (int dock in docks)
        {
            double bound = best.UnitPrice * goods.Quantity, total = prices.Transfer(commodity, goods.Quantity);
            if (total >= bound)
            {
                break;
            }

            Job inbound = trial.Reset(from, dock).Add(Inbound(goods, from, dock, to));
            Offer offer = inserter.Quote(inbound, Math.Min(most, bound - total), out double price);
            if ((total += price) < bound)
            {
                float feederStart = offer.Trip == Problem.None ? 0 : solution.Trips[offer.Trip].Totals.Start;
                Handover ready = new(offer.End + commodity.TransferTime, feederStart, offer.Trip);
                Job outbound = trial.Reset(dock, to).Add(goods with { Source = Problem.None, Ready = ready });
                inserter.Quote(outbound, Math.Min(most, bound - total), out price);
                best = total + price < bound ? new(goods, dock, offer, (total + price) / goods.Quantity) : best;
            }
        }

        return goesDirect || !docks.IsEmpty;
    }

    private Parcel Inbound(in Parcel goods, int from, int dock, int to) => goods with
    {
        Order = Problem.None,
        Needed = Handover.NeededBy(ways.Leeway(goods, [from, dock, to], 1).Needed - problem.Commodities[goods.Product].TransferTime),
    };

    /// <summary>Sends what the way's first offer has room for all the way to the order, and returns how many units that was.</summary>
    private int Follow(in Way way)
    {
        (int from, int to) = (problem.Sources[way.Goods.Source].Site, problem.Orders[way.Goods.Order].Site);
        bool crosses = way.Dock != Problem.None;
        trial.Reset(from, crosses ? way.Dock : to).Add(crosses ? Inbound(way.Goods, from, way.Dock, to) : way.Goods);
        Offer offer = way.Offer;
        Trip first = inserter.Accept(trial, offer);
        if (!trial.IsDone && !way.Goods.MaySplit(problem))
        {
            first = inserter.PlaceAll(trial, out offer);
        }

        Parcel goods = way.Goods.Part(way.Goods.Quantity - (trial.IsDone ? 0 : trial.Items[0].Quantity));
        solution.SupplyTaken.Add(goods.Source, goods.Quantity);
        if (crosses)
        {
            double transfer = problem.Commodities[goods.Product].TransferTime;
            Parcel onward = goods with { Source = Problem.None, Ready = new(offer.End + transfer, first.Totals.Start, first.Id) };
            Trip second = inserter.PlaceAll(trial.Reset(way.Dock, to).Add(onward), out _);
            Announce(first, second, goods, offer.End);
        }

        return goods.Quantity;
    }

    /// <summary>Tells the trip that brings goods to a dock by when the trip that takes them on needs them.</summary>
    private void Announce(Trip feeder, Trip consumer, in Parcel goods, double unloaded)
    {
        if (!prices.IsTimed)
        {
            return;
        }

        solution.Estimate();
        Day day = solution.DayOf(consumer);
        TimeSegment rest = day.From(solution.Trips.Share(consumer.Id).Slot);
        double deadline = Math.Min(prices.Horizon, solution.Rules.Shifts[day.Type.Number].Until);
        double needed = Math.Min(rest.Latest, deadline - rest.Duration) - problem.Commodities[goods.Product].TransferTime;
        solution.Trips.Touch(feeder);
        foreach (ref Parcel parcel in feeder.Parcels)
        {
            if (parcel.Feeds && parcel.Source == goods.Source)
            {
                float start = Math.Min(parcel.Needed.PartnerStart, consumer.Totals.Start);
                parcel.Needed = new(Math.Min(parcel.Needed.Time, Math.Max(unloaded, needed)), start, consumer.Id);
            }
        }

        solution.Retime(feeder);
    }

    /// <param name="Dock">Where the goods cross, or <see cref="Problem.None"/> if one trip takes them all the way.</param>
    /// <param name="Offer">For the first trip.</param>
    private readonly record struct Way(Parcel Goods, int Dock, Offer Offer, double UnitPrice);
}
