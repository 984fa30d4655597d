using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Reads timed tours back into drafts of routes. They may be for an earlier form of the instance: what no longer
/// exists is dropped, and the rest stays on its truck.
/// </summary>
internal sealed class PlanImporter(Solution solution)
{
    private readonly Problem problem = solution.Problem;
    private readonly Dictionary<string, int> vehicles = solution
        .Problem.VehicleNames.Index()
        .ToDictionary(name => name.Item, name => name.Index);

    private readonly ILookup<(int Site, int Product), int> sources = solution
        .Problem.Sources.Index()
        .ToLookup(row => (row.Item.Site, row.Item.Product), row => row.Index);

    private readonly Dictionary<(int Site, int Product), int> orders = solution
        .Problem.Orders.Index()
        .ToDictionary(row => (row.Item.Site, row.Item.Product), row => row.Index);

    private readonly int[] taken = new int[solution.Problem.Sources.Length];

    /// <summary>The goods on board, with the visits that loaded them.</summary>
    private readonly List<Shipment> cargo = [];

    /// <summary>
    /// By site and product: the units that are loaded beyond those unloaded, and so must come from stock.
    /// </summary>
    private Dictionary<(int Site, int Product), int> fromStock = [];

    public List<Route> Drafts(IReadOnlyList<Tour> tours)
    {
        Array.Clear(taken);
        fromStock = tours
            .SelectMany(Known)
            .SelectMany(
                each =>
                    Lines(each.Stop.Load)
                        .Concat(Lines(each.Stop.Unload).Select(line => line with { Units = -line.Units })),
                (each, line) => (Key: (each.Site, line.Product), line.Units)
            )
            .AggregateBy(line => line.Key, 0, (sum, line) => sum + line.Units)
            .ToDictionary();
        return [.. tours.Select(Draft)];
    }

    /// <summary>By trailer: the start that it is given, or else its earliest.</summary>
    public double[] Starts(IReadOnlyList<TrailerSlot> slots)
    {
        ILookup<string, double> given = slots.ToLookup(slot => slot.Id, slot => slot.Start);
        return
        [
            .. problem.Instance.Trailers.Zip(problem.Trailers, (trailer, inbound) =>
                given[trailer.Id].FirstOrDefault(inbound.Earliest)
            ),
        ];
    }

    /// <summary>The first of a route's rests that begins within its truck's break window.</summary>
    private static MealBreak MealOf(Route draft, Tour tour)
    {
        if (draft.Type.Truck is not { BreakWindow: { } window, BreakTime: { } length })
        {
            return default;
        }

        bool IsInWindow(double first, double last) => MealBreak.Fits(window, first, last, Tolerance.Minutes);
        foreach ((Stop before, Stop stop) in tour.Stops.Zip(tour.Stops.Skip(1)))
        {
            int number = draft.Stops.ToArray().ToList().FindLastIndex(visit => visit.Start <= before.Start) + 2;
            int rest = stop.Breaks.ToList().FindIndex(begin => IsInWindow(begin, begin));
            if (rest >= 0)
            {
                return new(number, Math.Max(0, stop.Breaks[rest] - before.Depart - rest * length));
            }

            if (stop.Start - stop.Arrive >= length - Tolerance.Minutes && IsInWindow(stop.Arrive, stop.Start - length))
            {
                draft.Visits[number].Rests = stop.Breaks.Count;
                return new(number, double.MaxValue);
            }
        }

        return default;
    }

    private IEnumerable<(int Site, Stop Stop)> Known(Tour tour) =>
        from stop in tour.Stops
        where problem.Index.SiteNumbers.ContainsKey(stop.Site)
        select (problem.Index.SiteNumbers[stop.Site], stop);

    private Route Draft(Tour tour)
    {
        int vehicle = vehicles.GetValueOrDefault(tour.Truck, Problem.None);
        Route draft = solution.Draft(
            vehicle == Problem.None
                ? problem.Types.Where(type => type.Origin is null).MaxBy(type => type.Truck.Capacity)
                    ?? problem.Types[0]
                : Array.FindLast(problem.Types, type => type.First <= vehicle)!
        );
        draft.Vehicle = vehicle;
        draft.Visits[0].Start = tour.Stops.Count > 0 ? tour.Stops[0].Arrive : 0;
        cargo.Clear();
        foreach ((int site, Stop stop) in Known(tour))
        {
            bool isPass = problem.IsDock(site) && !stop.Changes().Any() && !ReferenceEquals(stop, tour.Stops[^1]);
            bool restsWhileWaiting = stop.Start - stop.Arrive >= draft.Type.Truck.BreakTime;
            int visit = draft.Append(
                new(site, stop.Load.Count > 0)
                {
                    IsPass = isPass,
                    Start = stop.Start,
                    Rests = stop.Breaks.Count + (restsWhileWaiting ? 1 : 0),
                }
            );
            Lines(stop.Unload).ForEach(line => Unload(draft, visit, line.Product, line.Units));
            Lines(stop.Load).ForEach(line => Load(visit, site, stop.Start, line.Product, line.Units));
        }

        draft.Tidy();
        DropImpliedPasses(draft);
        draft.Meal = MealOf(draft, tour);
        return draft;
    }

    /// <summary>Where a leg may not be driven, the search goes through a dock by itself.</summary>
    private void DropImpliedPasses(Route draft)
    {
        Span<Visit> visits = draft.Visits;
        for (int number = 1; number < visits.Length - 1; number++)
        {
            int from = visits[number - 1].Site;
            int to = visits[number + 1].Site;
            visits[number].IsPass &=
                visits[number].Rests > 0
                || to == Problem.None
                || (
                    visits[number].Site != to
                    && (
                        solution.Rules.Roads.Between(draft.Type, from, true, to).Count < 2
                        || solution.Rules.Roads.Waypoint(draft.Type, from, to) != visits[number].Site
                    )
                );
        }

        draft.Tidy();
    }

    private List<(int Product, int Units)> Lines(IReadOnlyList<Goods> goods) =>
        [
            .. from line in goods
            let product = problem.Index.ProductNumbers.GetValueOrDefault(line.Product, Problem.None)
            where product != Problem.None && line.Quantity > 0 && problem.Commodities[product].Orders.Length > 0
            select (product, line.Quantity),
        ];

    /// <summary>A dock gives the stock that is ready first, and the rest from its pool.</summary>
    private void Load(int visit, int site, double start, int product, int units)
    {
        bool isDock = problem.IsDock(site);
        foreach (int source in sources[(site, product)])
        {
            int own = Math.Min(units, problem.Sources[source].Quantity - taken[source]);
            if (isDock)
            {
                bool isTooLate = problem.Sources[source].Ready > start + Rules.Shift.Grace;
                own = isTooLate ? 0 : Math.Clamp(fromStock[(site, product)], 0, own);
            }

            cargo.AddRange(own > 0 ? [new(product, source, Problem.None, own) { Pickup = visit }] : []);
            taken[source] += own;
            fromStock[(site, product)] -= own;
            units -= own;
        }

        if (units > 0 && isDock && solution.Rules.MayCross(site, product))
        {
            cargo.Add(new(product, Problem.None, Problem.None, units) { Pickup = visit });
        }
    }

    private void Unload(Route draft, int visit, int product, int units)
    {
        int site = draft.Visits[visit].Site;
        int order = orders.GetValueOrDefault((site, product), Problem.None);
        bool isWanted = order != Problem.None || (problem.IsDock(site) && solution.Rules.MayCross(site, product));
        for (int number; units > 0 && (number = cargo.FindIndex(goods => goods.Product == product)) >= 0; )
        {
            Shipment carried = cargo[number];
            int part = Math.Min(units, carried.Units);
            if (isWanted && draft.Visits[carried.Pickup].Site != site)
            {
                draft.Add(new(product, carried.Source, order, part), carried.Pickup, visit);
            }

            units -= part;
            cargo[number] = carried with { Units = carried.Units - part };
            cargo.RemoveAll(goods => goods.Units == 0);
        }
    }
}
