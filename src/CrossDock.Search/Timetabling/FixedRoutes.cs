using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>
/// Puts routes that are given in the model's terms before the timetable. Nothing is kept on board unasked.
/// A truck's stops are numbered from 1; number 0 is its departure, and the one after the last is the end of its day.
/// An inbound trailer goes by <see cref="NameOf"/>, and has just its unloading, as number 0.
/// </summary>
internal sealed class FixedRoutes
{
    private readonly RuleBook rules;
    private readonly Problem problem;
    private readonly Dictionary<Objective, double> soFar;
    private readonly Dictionary<string, (int Number, VehicleType Type)> vehicles;
    private readonly Dictionary<(int Site, int Product), int> orders;
    private readonly ILookup<(int Site, int Product), int> sources;
    private Dictionary<string, TimedStop[]> stops = [];
    private Timetable timetable;

    /// <param name="rest">For a day that is under way; the index is then that of its instance.</param>
    public FixedRoutes(InstanceIndex index, IRestOfDay? rest = null)
    {
        problem = new(index, rest);
        rules = new(problem);
        soFar = rest?.ValuesSoFar() ?? [];
        vehicles = problem.VehicleNames.Index()
            .ToDictionary(name => name.Item, name => (name.Index, Route.TypeOf(problem, name.Index)));
        sources = problem.Sources.Index().ToLookup(row => (row.Item.Site, row.Item.Product), row => row.Index);
        orders = problem.Orders.Index().ToDictionary(row => (row.Item.Site, row.Item.Product), row => row.Index);
        timetable = new(rules, []);
    }

    public TimedStop[] Stops => timetable.Stops;

    public TimedStop[] Trailers => timetable.Trailers;

    public Hold this[string truck, int stop]
    {
        get => StopsOf(truck)[stop].Hold;

        // A truck under way has left already.
        set => StopsOf(truck)[stop].Hold =
            StopsOf(truck)[stop] is { IsFirst: true, Route.Type.Origin: not null } ? default : value;
    }

    /// <summary>A name that no truck can have.</summary>
    public static string NameOf(string trailer) => $"\0{trailer}";

    /// <param name="tours">Each unloads just what it loads. Their rough times decide who gets a dock's stock.</param>
    public void Load(IReadOnlyList<Tour> tours)
    {
        Dictionary<(Stop, Goods), List<GoodsLine>> shares = ShareOutStock(tours);
        timetable = new(
            rules,
            from tour in tours
            select new Route(rules, vehicles[tour.Truck].Number, [.. tour.Stops.Select(stop => Timed(stop, shares))]));
        stops = timetable.Routes.Select(route => route.Stops).Concat(Trailers.Select(unloading => new[] { unloading }))
            .ToDictionary(own => TruckOf(own[0]));
    }

    public Assessment Assess()
    {
        timetable.Run();
        return new(rules, timetable, soFar);
    }

    public TimedStop[] StopsOf(string truck) => stops[truck];

    public string TruckOf(TimedStop stop) =>
        stop.Trailer is { } trailer ? NameOf(trailer.Id) : problem.VehicleNames[stop.Route.Vehicle];

    /// <summary>The number of the site where its day, or the rest of it, begins.</summary>
    public int StartOf(string truck) => vehicles[truck].Type.Start;

    /// <summary>One leg, or two through a dock where one may not be driven; it has time warp if neither may.</summary>
    public Drive Way(string truck, int from, int to) => rules.Roads.Between(vehicles[truck].Type, from, false, to);

    /// <summary>As last assessed.</summary>
    public List<Tour> Tours() => [.. timetable.Routes.Select(route => TourWriter.Write(rules, route))];

    /// <summary>As last assessed.</summary>
    public List<TrailerSlot> Slots() =>
        [.. Trailers.Select(unloading => new TrailerSlot(unloading.Trailer!.Id, unloading.Settled))];

    private TimedStop Timed(Stop stop, Dictionary<(Stop, Goods), List<GoodsLine>> shares)
    {
        int site = problem.Index.SiteNumbers[stop.Site];
        bool loads = stop.Load.Count > 0;
        List<GoodsLine> Lines(Goods goods)
        {
            int product = problem.Index.ProductNumbers[goods.Product];
            int source = sources[(site, product)].FirstOrDefault(Problem.None);
            int order = orders.GetValueOrDefault((site, product), Problem.None);
            return loads
                ? shares.GetValueOrDefault((stop, goods))
                    ?? [GoodsLine.From(problem, Standing(source), product, goods.Quantity)]
                : [GoodsLine.To(problem, order, product, goods.Quantity)];
        }

        GoodsLine[] lines = [.. (loads ? stop.Load : stop.Unload).Where(goods => goods.Quantity > 0).SelectMany(Lines)];
        return new(site, loads, lines, TimedStop.MinutesOf(rules, site, loads, lines));
    }

    /// <summary>Goods on a trailer have no time of their own: they wait for its unloading.</summary>
    private int Standing(int source) =>
        source != Problem.None && problem.Sources[source].Trailer == Problem.None ? source : Problem.None;

    /// <summary>Where a dock has stock of a product and gets more, what is ready first is loaded first.</summary>
    private Dictionary<(Stop, Goods), List<GoodsLine>> ShareOutStock(IReadOnlyList<Tour> tours)
    {
        Dictionary<(Stop, Goods), List<GoodsLine>> shares = [];
        var pools =
            from stop in tours.SelectMany(tour => tour.Stops)
            let site = problem.Index.SiteNumbers[stop.Site]
            where problem.IsDock(site)
            from goods in stop.Load.Concat(stop.Unload)
            group (Stop: stop, Goods: goods) by (site, Product: problem.Index.ProductNumbers[goods.Product]);
        foreach (var pool in pools.Where(pool => sources.Contains(pool.Key)))
        {
            double transfer = problem.Commodities[pool.Key.Product].TransferTime;
            (int Source, int Units, double Ready)[] lots =
            [
                .. sources[pool.Key]
                    .Select(source => (source, problem.Sources[source].Quantity, problem.Sources[source].Ready))
                    .Concat(pool.Where(line => line.Stop.Unload.Count > 0)
                        .Select(line => (Problem.None, line.Goods.Quantity, Ready: line.Stop.Depart + transfer)))
                    .OrderBy(lot => lot.Ready),
                (Problem.None, int.MaxValue, double.PositiveInfinity),
            ];
            int next = 0;
            foreach (var line in pool.Where(line => line.Stop.Load.Count > 0).OrderBy(line => line.Stop.Start))
            {
                shares[line] = [];
                for (int lacking = line.Goods.Quantity; lacking > 0; next += lots[next].Units == 0 ? 1 : 0)
                {
                    int units = Math.Min(lacking, lots[next].Units);
                    shares[line].Add(GoodsLine.From(problem, Standing(lots[next].Source), pool.Key.Product, units));
                    lacking -= units;
                    lots[next].Units -= units;
                }
            }
        }

        return shares;
    }
}
