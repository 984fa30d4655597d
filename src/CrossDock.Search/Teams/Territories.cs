using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Teams;

/// <summary>
/// Cuts the map into parts with equal work, by halving it again and again. A route belongs to the part that holds most
/// of its sites (after Santini, Schneider, Vidal and Vigo, 2023).
/// </summary>
internal sealed class Territories
{
    private readonly Problem problem;
    private readonly TeamParameters parameters;
    private readonly bool isByOrigin;
    private readonly int[] partOf;

    private Territories(
        Problem problem,
        bool isByOrigin,
        IEnumerable<int> sites,
        int parts,
        TeamParameters parameters,
        Rng rng
    )
    {
        this.problem = problem;
        this.parameters = parameters;
        this.isByOrigin = isByOrigin;
        Parts = parts;
        partOf = Array.ConvertAll(problem.Sites, _ => Problem.None);
        Halve([.. sites.CountBy(site => site)], 0, parts, rng);
    }

    public int Parts { get; private set; }

    /// <summary>By where the routes stop. Each seed gives another cut.</summary>
    public static Territories ByStops(Solution solution, int parts, int seed) =>
        new(
            solution.Problem,
            isByOrigin: false,
            solution.Routes.SelectMany(route => StopsOf(route, solution.Problem)),
            parts,
            solution.Parameters.Teams,
            new((ulong)seed)
        );

    /// <summary>
    /// By where the orders are picked up. The cut is always the same; fewer parts are unions of neighbours.
    /// </summary>
    public static Territories ByOrigin(Problem problem, int territories, int parts, TeamParameters parameters)
    {
        IEnumerable<int> origins = problem.Orders.Select(order => Origin(problem, order.Product, order.Site));
        Territories cut = new(problem, isByOrigin: true, origins, territories, parameters, new(0)) { Parts = parts };
        foreach (ref int part in cut.partOf.AsSpan())
        {
            part = part == Problem.None ? part : part * parts / territories;
        }

        return cut;
    }

    /// <summary>
    /// Whether a plan takes many orders direct from suppliers whose doors the trucks must share. Its routes then roam
    /// the whole map, and depend on each other through those doors, so only a cut by origin keeps parts apart.
    /// </summary>
    public static bool SuitOrigins(Solution solution, TeamParameters parameters)
    {
        Problem problem = solution.Problem;
        bool HasDoors(int site) => !problem.IsDock(site) && solution.Reservations.Doors[site] is not null;
        int direct = solution
            .Routes.SelectMany(route => route.Shipments.ToArray())
            .Count(goods => !goods.Draws && !goods.Feeds && HasDoors(problem.Sources[goods.Source].Site));
        return solution.Prices.IsTimed && direct > parameters.DirectShare * problem.Orders.Length;
    }

    /// <summary>How many parts by stops a plan has room for.</summary>
    public static int MostParts(Solution solution, TeamParameters parameters)
    {
        double stops = solution.Routes.Sum(route => route.Stops.Length);
        double crossing = solution.Routes.Sum(route =>
            solution.Problem.HasChoice && route.Movements.Count > 0 ? route.Stops.Length : 0
        );
        double byStops =
            (stops - crossing) / parameters.StopsPerPart
            + Math.Min(Math.Sqrt(crossing / parameters.CrossingStops), crossing / parameters.StopsPerPart);
        return Math.Max(1, Math.Min((int)byStops, solution.Routes.Count() / parameters.RoutesPerPart));
    }

    /// <summary>The part that has all the free time of a site's doors, or <see cref="Problem.None"/>.</summary>
    public int OwnerOf(int site) =>
        isByOrigin && problem.Kinds[site] == SiteKind.Supplier ? partOf[site] : Problem.None;

    public int Of(in Order order) => partOf[Origin(problem, order.Product, order.Site)];

    public int Of(Route route)
    {
        IEnumerable<int> sites = isByOrigin
            ? route
                .Shipments.ToArray()
                .Select(goods => Origin(problem, goods.Product, route.Visits[goods.Delivery].Site))
            : StopsOf(route, problem);
        return sites
            .Select(site => partOf[site])
            .Where(part => part != Problem.None)
            .CountBy(part => part)
            .DefaultIfEmpty()
            .MaxBy(votes => votes.Value)
            .Key;
    }

    /// <summary>Goods that lie at a dock, or at several sites, count where they go.</summary>
    private static int Origin(Problem problem, int product, int destination) =>
        problem.Commodities[product].Sources is [var only] && !problem.IsDock(problem.Sources[only].Site)
            ? problem.Sources[only].Site
            : destination;

    private static IEnumerable<int> StopsOf(Route route, Problem problem) =>
        route.Stops.ToArray().Select(visit => visit.Site).Where(site => !problem.IsDock(site));

    /// <summary>Along the line between two random sites.</summary>
    /// <param name="sites">Each with its weight.</param>
    private void Halve(KeyValuePair<int, int>[] sites, int firstPart, int parts, Rng rng)
    {
        if (parts == 1 || sites.Length <= 1)
        {
            Array.ForEach(sites, site => partOf[site.Key] = firstPart);
            return;
        }

        int near = sites[rng.Next(sites.Length)].Key;
        int far = Enumerable
            .Range(0, parameters.FarContestants)
            .Select(_ => sites[rng.Next(sites.Length)].Key)
            .MaxBy(site => Apart(near, site));
        KeyValuePair<int, int>[] line = [.. sites.OrderBy(site => Apart(near, site.Key) - Apart(far, site.Key))];
        int lowerParts = parts / 2;
        double left = (double)lowerParts / parts * line.Sum(site => site.Value);
        int lower = 0;
        while (lower < line.Length && left > line[lower].Value / 2.0)
        {
            left -= line[lower++].Value;
        }

        Halve(line[..lower], firstPart, lowerParts, rng);
        Halve(line[lower..], firstPart + lowerParts, parts - lowerParts, rng);
    }

    private double Apart(int from, int to) => Math.Min(problem.Index.Distance(from, to), Limits.Number);
}
