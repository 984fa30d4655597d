using CrossDock.Model;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Makes the search's routes of given tours, stop for stop. A dock's stock goes into its pool wherever trucks or
/// trailers bring more of it, so that the times decide who gets which units.
/// </summary>
internal sealed class Drafts
{
    private readonly Problem problem;
    private readonly HashSet<(string Site, string Product)> unloaded;

    public Drafts(Problem problem, IEnumerable<Tour> tours)
    {
        this.problem = problem;
        unloaded =
        [
            .. from stop in tours.SelectMany(tour => tour.Stops)
            from line in stop.Unload
            select (stop.Site, line.Product),
        ];
    }

    public IEnumerable<Source> PooledStock => problem.Sources.Where(IsPooled);

    /// <summary>The stops that become visits: not those that only begin or end the day, or repeat a site.</summary>
    public Stop[] Stops(Tour tour)
    {
        VehicleType type = problem.TypeOf(tour.Truck);
        List<Stop> stops = [.. tour.Stops.Take(1).Select(first => Delivered(first, tour)), .. tour.Stops.Skip(1)];
        stops.RemoveAll(stop => IsIdle(stop) && !problem.IsDock(SiteOf(stop)));
        if (stops.TrueForAll(IsIdle))
        {
            return [];
        }

        int StandsAt(int site) => site == type.Origin?.Site && type.Origin.Road is null ? type.Origin.Anchor : site;
        for (int number = stops.Count - 1; number >= 0; number--)
        {
            int site = SiteOf(stops[number]);
            int before = StandsAt(number > 0 ? SiteOf(stops[number - 1]) : type.Start);
            int after = number + 1 < stops.Count ? SiteOf(stops[number + 1]) : type.End;
            if (IsIdle(stops[number]) && (site == before || site == after))
            {
                stops.RemoveAt(number);
            }
        }

        return [.. stops];
    }

    /// <param name="stops">From <see cref="Stops"/>. Visit 1 is the first of them.</param>
    public Route Of(Tour tour, Stop[] stops)
    {
        VehicleType type = problem.TypeOf(tour.Truck);
        Route draft = new Route(type).Reset(type);
        draft.Vehicle = Array.IndexOf(problem.VehicleNames, tour.Truck);
        draft.Visits[0].Start = tour.Stops is [var first, ..] ? first.Arrive : 0;
        draft.Visits[1].Start = tour.Stops is [.., var last] ? last.Depart : 0;
        List<Shipment> cargo = [];
        foreach (Stop stop in stops)
        {
            int site = SiteOf(stop);
            int visit = draft.Append(
                new(site, stop.Load.Count > 0)
                {
                    IsPass = IsIdle(stop),
                    Start = stop.Start,
                    Rests = stop.Breaks.Count,
                }
            );
            foreach (Goods line in stop.Load)
            {
                int product = problem.Index.ProductNumbers[line.Product];
                cargo.Add(new(product, SourceAt(site, product), Problem.None, line.Quantity) { Pickup = visit });
            }

            foreach (Goods line in stop.Unload)
            {
                int product = problem.Index.ProductNumbers[line.Product];
                int order = problem
                    .OrdersAt[site]
                    .FirstOrDefault(row => problem.Orders[row].Product == product, Problem.None);
                draft.Unload(cargo, product, line.Quantity, visit, order);
            }
        }

        return draft;
    }

    private static bool IsIdle(Stop stop) => stop is { Load: [], Unload: [] };

    /// <summary>What a truck under way keeps on board all day plays no part in its times.</summary>
    private static Stop Delivered(Stop first, Tour tour)
    {
        Dictionary<string, int> kept = TruckState.Carried(tour.Stops);
        return kept.Count == 0
            ? first
            : first with
            {
                Load =
                [
                    .. from line in first.Load
                    let units = line.Quantity - kept.GetValueOrDefault(line.Product)
                    where units > 0
                    select line with
                    {
                        Quantity = units,
                    },
                ],
            };
    }

    private int SiteOf(Stop stop) => problem.Index.SiteNumbers[stop.Site];

    private bool IsPooled(Source source) =>
        problem.IsDock(source.Site)
        && (
            source.Trailer != Problem.None
            || unloaded.Contains((problem.Sites[source.Site].Id, problem.Commodities[source.Product].Product.Id))
            || problem.Commodities[source.Product].Sources.Count(row => problem.Sources[row].Site == source.Site) > 1
        );

    private int SourceAt(int site, int product) =>
        problem
            .Commodities[product]
            .Sources.FirstOrDefault(
                row => problem.Sources[row].Site == site && !IsPooled(problem.Sources[row]),
                Problem.None
            );
}
