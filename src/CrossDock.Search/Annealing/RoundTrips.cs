using CrossDock.Search.Moves;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Annealing;

/// <summary>
/// Turns trucks' days into round trips for a search without a clock, and deals such trips out to trucks again.
/// </summary>
internal sealed class RoundTrips(Solution solution, RouteBuilder builder)
{
    private readonly Problem problem = solution.Problem;
    private readonly Roads roads = solution.Rules.Roads;

    /// <summary>Cuts each day wherever its truck is empty and passes home anyway.</summary>
    public List<Route> Cut(List<Route> days)
    {
        List<Route> trips = [];
        List<int> points = [];
        foreach (Route day in days)
        {
            Stretch.FindEmptyPoints(day, points);
            points.RemoveAll(point => point > 0 && point < day.Stops.Length && !PassesHome(day, point));
            int[] tripOf = new int[day.Visits.Length];
            int[] numbers = new int[day.Visits.Length];
            for (int next = 1; next < points.Count; next++)
            {
                Route trip = solution.Draft(day.Type);
                trip.Vehicle = day.Vehicle;
                for (int visit = points[next - 1] + 1; visit <= points[next]; visit++)
                {
                    tripOf[visit] = trips.Count;
                    numbers[visit] = trip.Append(day.Visits[visit]);
                }

                trips.Add(trip);
            }

            foreach (Shipment shipment in day.Shipments)
            {
                trips[tripOf[shipment.Pickup]].AddNew(shipment, numbers[shipment.Pickup], numbers[shipment.Delivery]);
            }
        }

        // Trips keep the order in which they began. A mere way through a dock is none.
        List<Route> ordered = [.. trips.Where(trip => !trip.IsEmpty).OrderBy(trip => trip.Visits[1].Start)];
        foreach ((int place, Route trip) in ordered.Index())
        {
            trip.Tidy();
            trip.Visits[0].Start = Precedence.Last * (place + 1) / (ordered.Count + 1);
        }

        return ordered;
    }

    /// <summary>
    /// Deals trips out to as many trucks as the horizon calls for, and returns their days. It uses the empty solution,
    /// which must have a clock, for the reservations.
    /// </summary>
    public List<Route> Deal(List<Route> trips)
    {
        trips.ForEach(builder.Sum);
        double[] minutes = new double[problem.Types.Length];
        trips.ForEach(trip => minutes[trip.Type.Number] += Minutes(trip));
        List<(VehicleType Type, List<Route> Trips)> trucks =
        [
            .. problem.Types.SelectMany(
                type => Enumerable.Range(0, TrucksNeeded(type, minutes[type.Number])),
                (type, _) => (type, new List<Route>())
            ),
        ];

        // All that a trip waits for is booked before it. The short trips come last, to fill the ends of the days.
        foreach (IGrouping<double, Route> wave in trips.GroupBy(InstantOf).OrderBy(wave => wave.Key).ToList())
        {
            List<Route> TripsOf(VehicleType type) => [.. wave.Where(trip => trip.Type == type).OrderBy(Minutes)];
            DealWave(trucks, Array.ConvertAll(problem.Types, TripsOf));
        }

        return [.. trucks.Where(truck => truck.Trips.Count > 0).Select(truck => Join(truck.Trips))];
    }

    private static double Minutes(Route trip) => trip.Totals.Drive.Minutes + trip.Totals.Handling;

    private static double InstantOf(Route trip) => trip.Totals.Feeds == 0 ? Precedence.Last : trip.Begin;

    private static double FreeAt((VehicleType Type, List<Route> Trips) truck) =>
        truck.Trips is [.., var last] ? last.End : truck.Type.Truck.From;

    /// <summary>The truck that is free first takes the next trip.</summary>
    /// <param name="waiting">By type, the longest last.</param>
    private void DealWave(List<(VehicleType Type, List<Route> Trips)> trucks, List<Route>[] waiting)
    {
        PriorityQueue<(VehicleType Type, List<Route> Trips), double> free = new(
            trucks.Where(truck => NextList(truck.Type, waiting) is not null).Select(truck => (truck, FreeAt(truck)))
        );
        while (free.TryDequeue(out var truck, out double time))
        {
            if (NextList(truck.Type, waiting) is { } own)
            {
                int next = double.IsFinite(solution.Prices.Horizon) ? LeastHeldUp(own, time) : own.Count - 1;
                own[next].ChangeType(truck.Type);
                builder.Sum(own[next]);
                if (TryTime(own[next], time))
                {
                    builder.Book(own[next], when: 0);
                    solution.Commit();
                    truck.Trips.Add(own[next]);
                }

                own.RemoveAt(next);
                free.Enqueue(truck, FreeAt(truck));
            }
        }
    }

    /// <summary>A type's own trips; when those are gone and there is a horizon, those of a smaller type.</summary>
    private List<Route>? NextList(VehicleType type, List<Route>[] waiting)
    {
        bool mayHelp = double.IsFinite(solution.Prices.Horizon) && !solution.Rules.BarsSomeTrucks;
        Capacity capacity = solution.Rules.Capacity;
        return (mayHelp ? solution.Rules.Peers[type.Number] : [])
            .Prepend(type)
            .Where(other => capacity.Of(other).FitsIn(capacity.Of(type)))
            .Select(other => waiting[other.Number])
            .FirstOrDefault(trips => trips.Count > 0);
    }

    /// <summary>Of the longest few trips, one that hardly waits for goods or doors.</summary>
    private int LeastHeldUp(List<Route> trips, double free)
    {
        int best = trips.Count - 1;
        double least = double.PositiveInfinity;
        for (
            int place = trips.Count - 1;
            place >= Math.Max(0, trips.Count - solution.Parameters.Fleet.MostTripChoices);
            place--
        )
        {
            double shorter = solution.Parameters.Fleet.ShortnessWeight * (Minutes(trips[^1]) - Minutes(trips[place]));
            if (shorter >= least - Shift.Grace)
            {
                break;
            }

            if (
                TryTime(trips[place], free)
                && trips[place].End - free - Minutes(trips[place]) + shorter is var loss
                && loss < least
            )
            {
                best = place;
                least = loss;
            }
        }

        return best;
    }

    private bool TryTime(Route trip, double free) =>
        builder.TryPrice(
            trip,
            mayBeLate: true,
            new Hold(1, free + trip.Visits[1].Drive.Minutes, double.PositiveInfinity)
        );

    private bool PassesHome(Route day, int point) =>
        ByHome(day.Type, day.Visits[point].Site, day.Visits[point + 1].Site)
            is { Distance: < Problem.Epsilon, Count: <= 0 };

    /// <summary>What it adds to the way between two stops to pass home.</summary>
    private Drive ByHome(VehicleType type, int from, int to) =>
        roads.Between(type, from, false, type.Home)
        + roads.Between(type, type.Home, false, to)
        - roads.Between(type, from, true, to);

    private int TrucksNeeded(VehicleType type, double minutes)
    {
        double day = Math.Max(
            Problem.Epsilon,
            solution.Parameters.Fleet.Packing * (solution.Prices.Horizon - type.Truck.From)
        );
        return solution.Prices.Rates[type.Number].Fixed == 0
            ? type.Count
            : (int)Math.Clamp(Math.Ceiling(minutes / day), 1, type.Count);
    }

    private Route Join(List<Route> trips)
    {
        Route day = solution.Draft(trips[0].Type);
        day.Vehicle = trips[0].Vehicle;
        day.Visits[0].Start = trips[0].Begin;
        foreach (Route trip in trips)
        {
            // A table of roads may make the way by home the better one.
            Drive byHome = day.IsEmpty ? default : ByHome(day.Type, day.Stops[^1].Site, trip.Stops[0].Site);
            if (Math.Min(byHome.Distance, byHome.Minutes) < -Problem.Epsilon)
            {
                day.Append(new(day.Type.Home, false) { IsPass = true });
            }

            int offset = day.Stops.Length;
            foreach (ref Visit visit in trip.Stops)
            {
                day.Append(visit);
            }

            foreach (Shipment shipment in trip.Shipments)
            {
                day.AddNew(shipment, offset + shipment.Pickup, offset + shipment.Delivery);
            }
        }

        return day;
    }
}
