using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Cuts a plan into parts of nearby trips, after Santini, Schneider, Vidal and Vigo (2023). All members of a team make the same cut,
/// and each round another. Under a clock a truck's trips depend on each other, and stay together.
/// </summary>
internal sealed class Decomposition(Solution solution, TeamParameters parameters)
{
    private readonly Problem problem = solution.Problem;

    /// <summary>The ids of the trips that a seat gets, and into how many parts the solution was cut.</summary>
    public (HashSet<int> Trips, int Parts) Cut(Round round)
    {
        List<Trip[]> units = [.. solution.Fleet.Days.Where(day => day.IsUsed).SelectMany(Units)];
        int parts = Math.Clamp(MostParts(units), 1, round.Seats);
        Rng rng = new((ulong)round.Number);
        for (int count = parts, part = round.Seat % parts; count > 1;)
        {
            int lower = count / 2;
            units = Halved(units, (double)lower / count, takesLower: part < lower, rng);
            (count, part) = part < lower ? (lower, part) : (count - lower, part - lower);
        }

        solution.Work += 4 * solution.Trips.Index.VisitCount;
        return ([.. units.SelectMany(unit => unit).Select(trip => trip.Id)], parts);
    }

    /// <summary>Idle trucks are dealt out in turn.</summary>
    public bool[] ForeignVehicles(HashSet<int> own, Round round, int parts) => Array.ConvertAll(solution.Fleet.Days, day =>
        day.IsUsed
            ? !day.Trips.TrueForAll(own.Contains)
            : solution.Prices.IsTimed && (day.Number + round.Number + round.Seat) % parts != 0);

    private static int Stops(Trip[] unit) => unit.Sum(trip => trip.Count);

    private int MostParts(List<Trip[]> units)
    {
        double stops = units.Sum(Stops);
        double crossing = units.SelectMany(unit => unit).Sum(trip => problem.HasChoice && (trip.Draws || trip.Feeds) ? trip.Count : 0);
        double byCrossing = Math.Sqrt(crossing / (solution.Prices.IsTimed ? parameters.TimedCrossingStops : parameters.CrossingStops));
        double byStops = (stops - crossing) / parameters.LeastStops + Math.Min(byCrossing, crossing / parameters.LeastStops);
        return Math.Min((int)byStops, units.Count / parameters.LeastUnits);
    }

    private IEnumerable<Trip[]> Units(Day day) =>
        day.Trips.Select(id => solution.Trips[id]).Chunk(solution.Prices.IsTimed ? day.Trips.Count : 1);

    /// <summary>Along the line between two random sites of the units.</summary>
    private List<Trip[]> Halved(List<Trip[]> units, double lowerShare, bool takesLower, Rng rng)
    {
        int[] sites = [.. units.SelectMany(Sites).DefaultIfEmpty(problem.Docks[0])];
        int near = rng.Pick(sites), far = Enumerable.Range(0, 4).Select(_ => rng.Pick(sites)).MaxBy(site => Apart(near, site));
        double left = lowerShare * units.Sum(Stops);
        return
        [
            .. units.OrderBy(unit => Sites(unit).Select(site => Apart(near, site) - Apart(far, site)).DefaultIfEmpty().Average())
                .Where(unit => ((left -= Stops(unit)) + Stops(unit) / 2.0 > 0) == takesLower),
        ];
    }

    private IEnumerable<int> Sites(Trip[] unit) =>
        unit.SelectMany(trip => trip.Stops.ToArray()).Select(visit => visit.Site).Where(site => !problem.IsDock(site));

    private double Apart(int from, int to) => Math.Min(problem.Index.Distance(from, to), Model.Limits.Number);
}
