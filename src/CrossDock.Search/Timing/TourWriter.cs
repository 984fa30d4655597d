using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Writes routes out in the model's terms, at the times that they have booked.</summary>
internal sealed class TourWriter(RuleBook rules)
{
    private readonly Problem problem = rules.Problem;

    /// <summary>
    /// A route keeps the truck that it had in a given plan. The others get the first free trucks of their type.
    /// </summary>
    /// <param name="routes">Summed.</param>
    public List<Tour> Tours(IReadOnlyList<Route> routes)
    {
        SortedDictionary<int, Route> byVehicle = [];
        List<Route> unnamed = [];
        foreach (Route route in routes)
        {
            bool isOfItsType = route.Vehicle >= route.Type.First && route.Vehicle < route.Type.First + route.Type.Count;
            if (!(isOfItsType && byVehicle.TryAdd(route.Vehicle, route)))
            {
                unnamed.Add(route);
            }
        }

        int[] next = Array.ConvertAll(problem.Types, type => type.First);
        foreach (Route route in unnamed.OrderBy(route => route.Begin))
        {
            while (!byVehicle.TryAdd(next[route.Type.Number], route))
            {
                next[route.Type.Number]++;
            }
        }

        return [.. byVehicle.Select(entry => new Tour(problem.VehicleNames[entry.Key], Stops(entry.Value)))];
    }

    /// <summary>A truck that handles goods at a dock needs no second stop there to begin or end its day.</summary>
    private static void Append(List<Stop> written, Stop stop)
    {
        static bool IsIdle(Stop stop) => stop is { Load: [], Unload: [] };
        if (written[^1].Site != stop.Site || stop.Breaks.Count > 0 || !(IsIdle(stop) || IsIdle(written[^1])))
        {
            written.Add(stop);
        }
        else if (!IsIdle(stop))
        {
            double arrive = written.Count == 1 ? stop.Start : written[^1].Arrive;
            written[^1] = stop with { Arrive = arrive, Breaks = written[^1].Breaks };
        }
    }

    private List<Stop> Stops(Route route)
    {
        Shift shift = rules.Shifts[route.Type.Number];
        Goods[][] goods = GoodsByVisit(route);
        List<Stop> written = [new(problem.Sites[route.Type.Start].Id, route.Begin, route.Begin, route.Begin)];
        List<double> restsAfter = [];
        Driver driver = new(shift, route.Meal) { Noted = restsAfter };
        for (int number = 1; number < route.Visits.Length && route.Visits[number].Site != Problem.None; number++)
        {
            Visit visit = route.Visits[number];
            double left = route.Visits[number - 1].Depart;
            double length = shift.Rests.Length;
            restsAfter.Clear();
            driver.Make(number, visit, visit.Rests);
            double[] breaks = [.. restsAfter.Select((driving, rest) => left + driving + rest * length)];
            if (visit.Drive.Count > 1)
            {
                int dock = rules.Roads.Waypoint(route.Type, visit.From, visit.Site);
                double driving = rules.Roads.Between(route.Type, visit.From, false, dock).Minutes;
                int taken = restsAfter.Count(after => after < driving);
                double passes = left + driving + taken * length;
                Append(written, new(problem.Sites[dock].Id, passes, passes, passes) { Breaks = breaks[..taken] });
                breaks = breaks[taken..];
            }

            double arrive = Math.Min(left + visit.Drive.Minutes + visit.Rests * length, visit.Start);
            Stop stop = new(problem.Sites[visit.Site].Id, arrive, visit.Start, visit.Depart) { Breaks = breaks };
            Append(written, visit.Loads ? stop with { Load = goods[number] } : stop with { Unload = goods[number] });
        }

        return written;
    }

    private Goods[][] GoodsByVisit(Route route)
    {
        SortedList<int, int>?[] units = new SortedList<int, int>?[route.Visits.Length];
        foreach (Shipment shipment in route.Shipments)
        {
            foreach (int visit in (ReadOnlySpan<int>)[shipment.Pickup, shipment.Delivery])
            {
                SortedList<int, int> lines = units[visit] ??= [];
                lines[shipment.Product] = lines.GetValueOrDefault(shipment.Product) + shipment.Units;
            }
        }

        return Array.ConvertAll(units, lines =>
            lines?.Select(line => problem.Commodities[line.Key].Line(line.Value)).ToArray() ?? []
        );
    }
}
