using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Cuts a plan into parts of nearby routes, after Santini, Schneider, Vidal and Vigo (2023). All members of a team
/// make the same cut, and each round another.
/// </summary>
internal sealed class Decomposition(Solution solution)
{
    /// <summary>In a smaller part, most moves would need a route outside it.</summary>
    private const int LeastStops = 100;
    private const int LeastRoutes = 4;

    /// <summary>
    /// Goods change their way only in a part that has both sides of their dock, so such stops yield fewer parts.
    /// </summary>
    private const double CrossingStops = 70;

    /// <summary>The line ends at the farthest of so many sites, so that it runs across the map.</summary>
    private const int FarContestants = 4;

    private readonly Problem problem = solution.Problem;

    /// <summary>
    /// Whether parts can be searched side by side: not where two might book the same door or the same room.
    /// </summary>
    public static bool IsSafe(Solution solution) =>
        !solution.Prices.IsTimed || !(solution.Reservations.HasDoors || solution.Reservations.Rooms.Length > 0);

    /// <summary>The places of the routes that a seat gets, and into how many parts the solution was cut.</summary>
    public (int[] Places, int Parts) Cut(Round round)
    {
        List<(int Place, Route Route)> routes =
            [.. solution.Index.All.ToArray().Select((id, place) => (place, solution[id]!))];
        int parts = Math.Clamp(MostParts(routes.ConvertAll(each => each.Route)), 1, round.Seats);
        Rng rng = new((ulong)round.Number);
        for (int count = parts, part = round.Seat % parts; count > 1;)
        {
            int lower = count / 2;
            bool takesLower = part < lower;
            routes = Halved(routes, (double)lower / count, takesLower, rng);
            part -= takesLower ? 0 : lower;
            count = takesLower ? lower : count - lower;
        }

        solution.Work += 4 * solution.Index.StopCount;
        return ([.. routes.Select(each => each.Place).Order()], parts);
    }

    private int MostParts(List<Route> routes)
    {
        double crossing = routes.Sum(route => problem.HasChoice && route.Movements.Count > 0 ? route.Stops.Length : 0);
        double byStops = (solution.Index.StopCount - crossing) / LeastStops
            + Math.Min(Math.Sqrt(crossing / CrossingStops), crossing / LeastStops);
        return Math.Min((int)byStops, routes.Count / LeastRoutes);
    }

    /// <summary>Along the line between two random sites of the routes.</summary>
    private List<(int Place, Route Route)> Halved(
        List<(int Place, Route Route)> routes, double lowerShare, bool takesLower, Rng rng)
    {
        int[] sites = [.. routes.SelectMany(each => Sites(each.Route)).DefaultIfEmpty(problem.Docks[0])];
        int near = rng.Pick(sites);
        int far = Enumerable.Range(0, FarContestants).Select(_ => rng.Pick(sites)).MaxBy(site => Apart(near, site));
        double Along(Route route) =>
            Sites(route).Select(site => Apart(near, site) - Apart(far, site)).DefaultIfEmpty().Average();

        double left = lowerShare * routes.Sum(each => each.Route.Stops.Length);
        return
        [
            .. routes.OrderBy(each => Along(each.Route))
                .Where(each => ((left -= each.Route.Stops.Length) + each.Route.Stops.Length / 2.0 > 0) == takesLower),
        ];
    }

    private IEnumerable<int> Sites(Route route) =>
        route.Stops.ToArray().Select(visit => visit.Site).Where(site => !problem.IsDock(site));

    private double Apart(int from, int to) => Math.Min(problem.Index.Distance(from, to), Limits.Number);
}
