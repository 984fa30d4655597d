using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>The sources and docks that are worth trying for an order, judged by the map and the rules and not by the trips.</summary>
internal sealed class Ways(Solution solution, Tactics tactics, Rng rng)
{
    /// <summary>The most docks that a chain is sought among.</summary>
    private const int MostHubs = 6;

    private readonly Problem problem = solution.Problem;
    private readonly RuleBook rules = solution.Rules;
    private readonly List<int> chosen = new(8);

    /// <summary>Near ones that have goods left, in a somewhat random order.</summary>
    public Span<int> Sources(in Parcel wanted, Span<int> shortlist)
    {
        Nearest nearest = new(shortlist, stackalloc double[shortlist.Length]);
        int[] sources = problem.Commodities[wanted.Product].Sources;
        foreach (int source in sources)
        {
            int site = problem.Sources[source].Site;
            if (solution.SupplyLeft(source) > 0)
            {
                nearest.Offer(source, sources.Length == 1
                    ? 0
                    : Apart(site, problem.Orders[wanted.Order].Site) * rng.Between(1, 2) * Reluctance(site));
            }
        }

        solution.Work += 4 + 2 * sources.Length;
        return shortlist[..nearest.Count];
    }

    /// <summary>Near the way, and such that some truck can bring the goods there and some truck can take them on.</summary>
    public Span<int> Docks(in Parcel goods, int from, int to, Span<int> shortlist)
    {
        Nearest nearest = new(shortlist, stackalloc double[shortlist.Length]);
        foreach (int dock in problem.Docks)
        {
            if (rules.MayCross(dock, goods.Product) && (goods.Draws || rules.CanCarry(goods.Product, 1, from, dock))
                && rules.CanCarry(goods.Product, goods.MaySplit(problem) ? 1 : goods.Quantity, dock, to))
            {
                nearest.Offer(dock, (Apart(from, dock) + Apart(dock, to) + Problem.Epsilon) * Reluctance(dock));
            }
        }

        solution.Work += 6 * problem.Docks.Length;
        return shortlist[..nearest.Count];
    }

    /// <summary>The direct way between two sites, as a share of the shortest through a dock.</summary>
    public double Directness(int from, int to)
    {
        double shortest = double.PositiveInfinity;
        foreach (int dock in problem.Docks)
        {
            shortest = Math.Min(shortest, Apart(from, dock) + Apart(dock, to));
        }

        solution.Work += 2 * problem.Docks.Length;
        return (Apart(from, to) + Problem.Epsilon) / (shortest + Problem.Epsilon);
    }

    /// <summary>
    /// The sites from the goods' source to their order, with the docks where they change trucks. Empty if there is no way.
    /// </summary>
    public ReadOnlySpan<int> Choose(in Parcel goods, int to)
    {
        int from = problem.Sources[goods.Source].Site, units = goods.MaySplit(problem) ? 1 : goods.Quantity;
        chosen.Clear();
        chosen.Add(from);
        bool crosses = !problem.IsDock(from) && !problem.IsDock(to);
        if (tactics.Routing == Routing.Relay && Chain(goods.Product, units, to))
        {
            return CollectionsMarshal.AsSpan(chosen);
        }

        if (crosses && Docks(goods, from, to, stackalloc int[1]) is [var dock])
        {
            chosen.Add(dock);
        }
        else if (!rules.CanCarry(goods.Product, units, from, to))
        {
            return Chain(goods.Product, units, to) ? CollectionsMarshal.AsSpan(chosen) : [];
        }

        chosen.Add(to);
        return CollectionsMarshal.AsSpan(chosen);
    }

    /// <summary>
    /// When goods could be ready at a dock of their way at the soonest, and must be at the latest, with a trip for each stage.
    /// </summary>
    public (double Ready, double Needed) Leeway(in Parcel goods, ReadOnlySpan<int> sites, int dock)
    {
        if (!solution.Prices.IsTimed)
        {
            return (0, double.PositiveInfinity);
        }

        VehicleType type = problem.Types[0];
        OpeningHours hours = rules.Hours;
        Commodity commodity = problem.Commodities[goods.Product];
        double handling = Math.Min(goods.Quantity, rules.Capacity.Largest.Over(rules.Capacity.Unit(goods.Product)))
            * (commodity.LoadTime + commodity.UnloadTime);
        double Travel(int from, int to) => rules.Roads.Between(type, from, false, to).Minutes;
        double Stage(int from, int to) => hours.StopTime(from) + Travel(from, to) + hours.StopTime(to) + handling;

        double ready = Math.Max(Math.Max(hours.Of(sites[0])[0].Open, goods.Ready.Time), rules.FirstStart + Travel(sites[1], sites[0]));
        double needed =
            Math.Min(hours.Of(sites[^1])[^1].Close, Math.Min(rules.LastEnd, solution.Prices.Horizon) - Travel(sites[^1], sites[^2]));
        needed = solution.Prices.KeepsDueTimes ? Math.Min(needed, goods.Needed.Time) : needed;
        for (int stage = 1; stage < sites.Length; stage++)
        {
            double minutes = Stage(sites[stage - 1], sites[stage]);
            ready += stage <= dock ? minutes + commodity.TransferTime : 0;
            needed -= stage > dock ? minutes + (stage > dock + 1 ? commodity.TransferTime : 0) : 0;
        }

        solution.Work += 12;
        return (ready, needed);
    }

    /// <summary>
    /// Adds a shortest chain of docks, and the order's site. A stage counts for more than in proportion to its length,
    /// or no dock on the way would ever be worth a stop.
    /// </summary>
    private bool Chain(int product, int units, int to)
    {
        int from = chosen[0];
        Span<int> hubs = stackalloc int[MostHubs];
        Nearest nearest = new(hubs, stackalloc double[MostHubs]);
        foreach (int dock in problem.Docks)
        {
            if (dock != from && dock != to && rules.MayCross(dock, product))
            {
                nearest.Offer(dock, (Apart(from, dock) + Apart(dock, to)) * rng.Between(1, 2));
            }
        }

        Span<double> length = stackalloc double[nearest.Count];
        Span<int> previous = stackalloc int[nearest.Count];
        for (int hub = 0; hub < nearest.Count; hub++)
        {
            (length[hub], previous[hub]) = (StageLength(product, 1, from, hubs[hub]), Problem.None);
        }

        (int last, double shortest) = (Problem.None, double.PositiveInfinity);
        for (int settled = 0, round = 0; round < nearest.Count; round++)
        {
            int hub = Problem.None;
            for (int other = 0; other < nearest.Count; other++)
            {
                hub = (settled >> other & 1) == 0 && (hub == Problem.None || length[other] < length[hub]) ? other : hub;
            }

            settled |= 1 << hub;
            double whole = length[hub] + StageLength(product, units, hubs[hub], to);
            (last, shortest) = whole < shortest ? (hub, whole) : (last, shortest);
            for (int other = 0; other < nearest.Count; other++)
            {
                double through = (settled >> other & 1) == 0
                    ? length[hub] + StageLength(product, 1, hubs[hub], hubs[other])
                    : double.PositiveInfinity;
                (length[other], previous[other]) = through < length[other] ? (through, hub) : (length[other], previous[other]);
            }
        }

        for (int hub = last; hub != Problem.None; hub = previous[hub])
        {
            chosen.Insert(1, hubs[hub]);
        }

        chosen.AddRange(last == Problem.None ? [] : [to]);
        return last != Problem.None;
    }

    private double StageLength(int product, int units, int from, int to)
    {
        solution.Work += 6;
        double weight = problem.IsDock(from) && problem.IsDock(to) ? tactics.TrunkWeight : 1;

        // Where no plan is known, the short ways have failed, and any other deserves a try.
        double length = solution.Prices.Goal.SeeksAnyPlan ? Math.Pow(rng.NextDouble(), 4)
            : Math.Pow(Apart(from, to) + Problem.Epsilon, 1 + tactics.Slack) * weight * rng.Between(1, 1.5);
        return rules.CanCarry(product, units, from, to) ? length * Reluctance(to) : double.PositiveInfinity;
    }

    private double Apart(int from, int to)
    {
        Drive drive = rules.Roads.Between(problem.Types[0], from, false, to);
        return drive.Distance + drive.Warp / problem.Types[0].Pace;
    }

    private double Reluctance(int site) => !problem.IsDock(site) ? 1
        : tactics.IsShunned[site] ? 1e6
        : tactics.WaivesOpening || problem.Sites[site].OpenCost == 0 || solution.Uses(site) > 0 ? 1
        : 4;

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

            int place = (Count = Math.Min(Count + 1, items.Length)) - 1;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                (items[place], keys[place]) = (items[place - 1], keys[place - 1]);
            }

            (items[place], keys[place]) = (item, key);
        }
    }
}
