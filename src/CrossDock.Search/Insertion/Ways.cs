using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>
/// The sources and docks that are worth trying for goods, judged by the map and the rules, not by the routes.
/// </summary>
internal sealed class Ways(Solution solution, Tactics tactics, Rng rng)
{
    /// <summary>On the way by a shunned dock, which so comes last.</summary>
    private const double ShunnedFactor = 1e6;

    private readonly Problem problem = solution.Problem;
    private readonly RuleBook rules = solution.Rules;
    private readonly VehicleType fastest = solution.Problem.Types.MinBy(type => type.Pace)!;

    /// <summary>
    /// Near ones that have goods left, in a somewhat random order. Goods that are under way come first.
    /// </summary>
    /// <param name="supply">The units that all sources have left.</param>
    public Span<int> Sources(int product, int to, bool isLastChance, Span<int> shortlist, out long supply)
    {
        Nearest nearest = new(shortlist, stackalloc double[shortlist.Length]);
        int[] sources = problem.Commodities[product].Sources;
        bool mustMove = !isLastChance && problem.Obligations.Length > 0 && Array.Exists(sources, IsStranded);
        supply = 0;
        foreach (int source in sources)
        {
            int site = problem.Sources[source].Site;
            if (
                site != to
                && solution.Accounts.SupplyLeft(source) is var left and > 0
                && (!mustMove || IsStranded(source))
            )
            {
                supply += left;
                nearest.Offer(source, sources.Length == 1 ? 0 : Apart(site, to) * rng.Between(1, 2) * Reluctance(site));
            }
        }

        solution.Work += 3 + 2 * sources.Length;
        return shortlist[..nearest.Count];
    }

    /// <summary>Docks near the way from which some truck can take the goods on.</summary>
    /// <param name="from"><see cref="Problem.None"/> if no source has any left.</param>
    /// <param name="passed">The docks that the goods will come through later.</param>
    public Span<int> Docks(Shipment goods, int from, int to, scoped ReadOnlySpan<int> passed, Span<int> shortlist)
    {
        Nearest nearest = new(shortlist, stackalloc double[shortlist.Length]);

        // Trucks that run to and between docks carry more, so their part of the way counts for less.
        double trunk = problem.Docks.Length == 1 ? 1 : rng.Between(solution.Parameters.Insertion.LeastTrunkWeight, 1);
        int units = goods.MaySplit(problem) ? 1 : goods.Units;
        foreach (int dock in problem.Docks)
        {
            bool hasGoods = solution.Reservations.Surplus(problem.Pool(dock, goods.Product)) > 0;
            if (
                dock != to
                && (hasGoods || (dock != from && from != Problem.None))
                && !passed.Contains(dock)
                && rules.MayCross(dock, goods.Product)
                && rules.CanCarry(goods.Product, units, dock, to)
            )
            {
                double before = hasGoods ? 0 : Apart(from, dock) * (goods.Feeds ? 1 : trunk);
                double after = Apart(dock, to) * (goods.Feeds ? trunk : 1);
                nearest.Offer(dock, (before + after + Problem.Epsilon) * Reluctance(dock));
            }
        }

        solution.Work += 2 + 4 * problem.Docks.Length;
        return shortlist[..nearest.Count];
    }

    /// <summary>
    /// Where direct legs are forbidden, goods can still stay on board through a dock. That is only worth a look where
    /// it saves something.
    /// </summary>
    public bool MayGoDirect(in Shipment goods, int from, int to) =>
        (
            problem.Instance.Rules.Direct
            || solution.Prices.IsTimed
            || problem.IsDock(from)
            || problem.IsDock(to)
            || problem.Commodities[goods.Product].TransferCost > 0
            || !Array.Exists(problem.Docks, MayCross(goods.Product))
        ) && rules.CanCarry(goods.Product, goods.MaySplit(problem) ? 1 : goods.Units, from, to);

    /// <summary>Leaves the other side of the dock its time, where that side has yet to be placed.</summary>
    public Job Expect(Job job)
    {
        foreach (ref Shipment item in solution.Prices.IsTimed && (job.Draws || job.Feeds) ? job.Items : [])
        {
            if (item.Draws && solution.Reservations.Surplus(problem.Pool(job.From, item.Product)) < item.Units)
            {
                job.NotBefore = Math.Max(job.NotBefore, Soonest(item, job.From));
            }

            if (item.Feeds && solution.Reservations.Surplus(problem.Pool(job.To, item.Product)) >= 0)
            {
                job.NotAfter = Math.Min(job.NotAfter, Latest(item, job.To));
            }
        }

        return job;
    }

    public double Apart(int from, int to)
    {
        Drive drive = rules.Roads.Between(fastest, from, false, to);
        return drive.Distance + drive.Warp / fastest.Pace;
    }

    private Predicate<int> MayCross(int product) => dock => rules.MayCross(dock, product);

    private bool IsStranded(int source) =>
        problem.ObligationOf(source) is { } obligation && solution.Accounts.Stranded(obligation) > 0;

    /// <summary>When goods could be ready at a dock, with a trip of their own.</summary>
    private double Soonest(in Shipment item, int dock)
    {
        Commodity commodity = problem.Commodities[item.Product];
        double soonest =
            commodity.Sources.Length == 0 || commodity.Sources.Length > solution.Parameters.Insertion.MostEnds
                ? 0
                : double.PositiveInfinity;
        foreach (int number in soonest == 0 ? [] : commodity.Sources)
        {
            ref readonly Source source = ref problem.Sources[number];
            double start = Math.Max(Math.Max(source.Ready, rules.Hours.Of(source.Site)[0].Open), rules.FirstStart);
            soonest = Math.Min(soonest, start + EchelonMinutes(item, source.Site, dock) + commodity.TransferTime);
        }

        return soonest;
    }

    /// <summary>By when goods must be unloaded at a dock, for a trip of their own to deliver them.</summary>
    private double Latest(in Shipment item, int dock)
    {
        Commodity commodity = problem.Commodities[item.Product];
        double latest = commodity.Orders.Length > solution.Parameters.Insertion.MostEnds ? double.PositiveInfinity : 0;
        foreach (int number in latest > 0 ? [] : commodity.Orders)
        {
            ref readonly Order order = ref problem.Orders[number];
            double lastEnd = Math.Min(rules.LastEnd, solution.Prices.Deadline);
            double end = Math.Min(rules.Hours.Of(order.Site)[^1].Close, lastEnd);
            end = solution.Prices.Goal.DueTimesFirst ? Math.Min(end, order.Due) : end;
            latest = Math.Max(latest, end - EchelonMinutes(item, dock, order.Site) - commodity.TransferTime);
        }

        return latest;
    }

    /// <summary>The least minutes for some of the goods between two sites.</summary>
    private double EchelonMinutes(in Shipment item, int from, int to)
    {
        Commodity commodity = problem.Commodities[item.Product];
        OpeningHours hours = rules.Hours;
        int units = item.MaySplit(problem) ? 1 : item.Units;
        solution.Work += 4;
        return hours.StopTime(from)
            + rules.Roads.Between(fastest, from, false, to).Minutes
            + hours.StopTime(to)
            + units * (commodity.LoadTime * hours.Handling(from) + commodity.UnloadTime * hours.Handling(to));
    }

    private double Reluctance(int site) =>
        !problem.IsDock(site) ? 1
        : tactics.IsShunned[site] ? ShunnedFactor
        : tactics.WaivesOpening || problem.Sites[site].OpenCost == 0 || solution.Accounts.IsOpen(site) ? 1
        : solution.Parameters.Insertion.ClosedDockFactor;

    /// <summary>Keeps the few items with the lowest keys, lowest first.</summary>
    private ref struct Nearest(Span<int> items, Span<double> keys)
    {
        private readonly Span<int> items = items;
        private readonly Span<double> keys = keys;

        public int Count { get; private set; }

        public void Offer(int item, double key)
        {
            if (Count == items.Length && key >= keys[^1])
            {
                return;
            }

            Count = Math.Min(Count + 1, items.Length);
            int place = Count - 1;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                items[place] = items[place - 1];
                keys[place] = keys[place - 1];
            }

            items[place] = item;
            keys[place] = key;
        }
    }
}
