using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>What an order or a pool lacks.</summary>
/// <param name="Goods">Without a source.</param>
/// <param name="Site">Where they are needed.</param>
/// <param name="MostRise">By how much the move's routes may have become dearer once they are placed.</param>
/// <param name="MostPerUnit">No unit is worth more than this.</param>
internal record struct Need(Shipment Goods, int Site, double MostRise, double MostPerUnit)
{
    public Shipment Goods = Goods;
}

/// <summary>
/// Chooses the way for goods: straight from a source, or from a dock's pool. The pool then lacks them, and is served
/// in the same way, so goods can pass any number of docks.
/// </summary>
internal sealed class Router(Solution solution, Tactics tactics, Inserter inserter, Ways ways, Rng rng)
{
    private readonly Problem problem = solution.Problem;
    private readonly Job job = new(solution.Rules);
    private readonly Offer[] directOffers =
    [
        .. Enumerable.Range(0, solution.Parameters.Insertion.MostDocksOnAWay + 1).Select(_ => new Offer()),
    ];
    private readonly Offer drawOffer = new();

    /// <summary>The docks of the way that is being tried, from the order backward.</summary>
    private readonly List<int> passed = [];
    private bool isLastChance;

    /// <summary>Places what it can, part by part, and returns the units that are left.</summary>
    public int Serve(Need need)
    {
        isLastChance = false;
        need.Goods.Units = ServeAll(need);
        isLastChance = need.Goods.Units > 0 && LimitOf(need, need.Goods.Units) > Prices.Late;
        return isLastChance ? ServeAll(need) : need.Goods.Units;
    }

    private double LimitOf(in Need need, int units) =>
        Math.Min(need.MostRise - solution.RouteRise + solution.Refundable, need.MostPerUnit * units);

    private int ServeAll(Need need)
    {
        while (need.Goods.Units > 0 && ServePart(need) is var placed and > 0)
        {
            need.Goods.Units -= placed;
            if (passed.Count == 0 && double.IsPositiveInfinity(need.MostRise))
            {
                solution.CommitIfLarge();
            }
        }

        return need.Goods.Units;
    }

    /// <summary>Returns the units placed.</summary>
    private int ServePart(Need need)
    {
        Span<int> shortlist =
            stackalloc int[
                isLastChance
                    ? solution.Parameters.Insertion.LastChanceShortlist
                    : solution.Parameters.Insertion.Shortlist
            ];
        Span<int> sources = ways.Sources(need.Goods.Product, need.Site, isLastChance, shortlist, out long supply);
        int nearest = sources.IsEmpty ? Problem.None : sources[0];
        bool relays = tactics.Routing == Routing.Relay && passed.Count < 2 && !isLastChance;
        if (relays && CrossAnyDock(need, nearest, supply) is var relayed and > 0)
        {
            return relayed;
        }

        Offer direct = directOffers[passed.Count];
        Shipment goods = default;
        foreach (int source in sources)
        {
            int units = Math.Min(need.Goods.Units, solution.Accounts.SupplyLeft(source));
            Shipment from = need.Goods with { Source = source, Units = units };
            if (
                (from.Units == need.Goods.Units || from.MaySplit(problem))
                && ways.MayGoDirect(from, SiteOf(source), need.Site)
                && inserter.TryQuote(JobFor(from, SiteOf(source), need.Site), LimitOf(need, from.Units), direct)
            )
            {
                goods = from;
                need.MostPerUnit = direct.Rank / from.Units;
            }
        }

        int crossed =
            isLastChance && direct.Draft is null ? CrossAnyDock(need, nearest, supply)
            : passed.Count == 0 && (direct.Draft is null || tactics.Routing != Routing.Direct)
                ? CrossBestDock(need, nearest, supply)
            : 0;
        if (crossed > 0 || direct.Draft is null)
        {
            inserter.Withdraw(direct);
            return crossed;
        }

        inserter.Accept(JobFor(goods, SiteOf(goods.Source), need.Site), direct);
        return direct.Units[0];
    }

    private int SiteOf(int source) => source == Problem.None ? Problem.None : problem.Sources[source].Site;

    private Job JobFor(in Shipment goods, int from, int to)
    {
        job.Reset(from, to).Add(goods).IsLastChance = isLastChance;
        return isLastChance && rng.Chance(0.5) ? job : ways.Expect(job);
    }

    /// <summary>Tries the first dock that works, whatever it costs.</summary>
    private int CrossAnyDock(in Need need, int source, long supply)
    {
        Span<int> shortlist =
            stackalloc int[
                passed.Count == 0 && isLastChance
                    ? solution.Parameters.Insertion.LastChanceShortlist
                    : solution.Parameters.Insertion.OnwardShortlist
            ];
        foreach (
            int dock in passed.Count == solution.Parameters.Insertion.MostDocksOnAWay
                ? []
                : DocksFor(need, source, shortlist)
        )
        {
            if (Cross(need, dock, supply, feedPrice: 0, notBefore: 0) is var placed and > 0)
            {
                return placed;
            }
        }

        return 0;
    }

    /// <summary>Tries the dock at which the bounds of the two echelons add up to least.</summary>
    private int CrossBestDock(in Need need, int source, long supply)
    {
        (int Dock, double FeedPrice, double NotBefore) best = (Problem.None, 0, 0);
        double limit = LimitOf(need, need.Goods.Units);
        foreach (int dock in DocksFor(need, source, stackalloc int[solution.Parameters.Insertion.Shortlist]))
        {
            long lacking = need.Goods.Units - Math.Max(0, Surplus(need, dock));
            Place feed = default;
            if (lacking > 0 && source != Problem.None && SiteOf(source) != dock)
            {
                int units = (int)Math.Min(lacking, solution.Accounts.SupplyLeft(source));
                Shipment brought = new(need.Goods.Product, source, Problem.None, units);
                if (!inserter.TryBound(JobFor(brought, SiteOf(source), dock), limit, out feed))
                {
                    continue;
                }
            }

            // Half the time the best feeder sets the time, and half the time the best truck to take the goods on.
            bool follows = feed.Unloaded > 0 && rng.Chance(0.5);
            double notBefore = follows ? feed.Unloaded + problem.Commodities[need.Goods.Product].TransferTime : 0;
            if (inserter.TryBound(DrawJob(need.Goods, dock, need.Site, notBefore), limit - feed.Rank, out Place draw))
            {
                best = (dock, feed.Rank, notBefore);
                limit = feed.Rank + draw.Rank;
            }
        }

        return best.Dock == Problem.None ? 0 : Cross(need, best.Dock, supply, best.FeedPrice, best.NotBefore);
    }

    private Span<int> DocksFor(in Need need, int source, Span<int> shortlist) =>
        ways.Docks(need.Goods, SiteOf(source), need.Site, CollectionsMarshal.AsSpan(passed), shortlist);

    private long Surplus(in Need need, int dock) =>
        solution.Reservations.Surplus(problem.Pool(dock, need.Goods.Product));

    private Job DrawJob(in Shipment goods, int dock, int to, double notBefore)
    {
        JobFor(goods, dock, to).NotBefore = Math.Max(job.NotBefore, notBefore);
        return job;
    }

    /// <summary>Takes goods from a dock, then brings them there. Returns the units, or 0 with all as it was.</summary>
    private int Cross(in Need need, int dock, long supply, double feedPrice, double notBefore)
    {
        int available = (int)Math.Min(need.Goods.Units, supply + Math.Max(0, Surplus(need, dock)));
        Shipment goods = need.Goods with { Units = available };
        if (
            (goods.Units < need.Goods.Units && !goods.MaySplit(problem))
            || goods.Units == 0
            || !inserter.TryQuote(
                DrawJob(goods, dock, need.Site, notBefore),
                LimitOf(need, goods.Units) - feedPrice,
                drawOffer
            )
        )
        {
            return 0;
        }

        var mark = solution.Mark();
        int placed = drawOffer.Units[0];
        double mostRise = Math.Min(need.MostRise, solution.RouteRise + need.MostPerUnit * placed);
        Route draft = drawOffer.Draft!;
        bool waitsFree = solution.Prices.Rates[draft.Type.Number].PerDutyMinute == 0;
        inserter.Accept(job, drawOffer, when: draft.Totals.Feeds > 0 && waitsFree ? null : 1);
        int shortage = (int)Math.Clamp(-Surplus(need, dock), 0, placed);
        Shipment lacking = new(goods.Product, Problem.None, Problem.None, shortage);
        passed.Add(dock);
        bool isFed = ServeAll(new(lacking, dock, mostRise, double.PositiveInfinity)) == 0;
        passed.RemoveAt(passed.Count - 1);
        if (isFed && (mostRise == need.MostRise || solution.RouteRise <= mostRise))
        {
            return placed;
        }

        solution.RollBack(mark);
        return 0;
    }
}
