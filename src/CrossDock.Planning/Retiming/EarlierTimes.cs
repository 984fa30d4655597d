using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Timetabling;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The same routes can be timed in many ways: who goes first at a door, which window, where to rest. So that an edit changes only what it
/// must, a truck whose rows are untouched is held to the times that it had. They come from its plan, or failing that from its rows.
/// </summary>
internal sealed class EarlierTimes
{
    /// <summary>Times are printed to the nearest minute.</summary>
    public const double Rounding = 0.5;

    private readonly InstanceIndex index;
    private readonly Dictionary<string, (Tour Tour, SheetRoute Route, Stop[] ByRow)> earlier = [];
    private readonly ILookup<string, double?> slots;
    private readonly bool hasPlan;

    public EarlierTimes(InstanceIndex index, Plan? plan)
    {
        (this.index, hasPlan) = (index, plan is not null);
        slots = (plan?.Trailers ?? []).ToLookup(slot => slot.Id, slot => (double?)slot.Start);
        IEnumerable<Tour> tours = plan?.Trucks ?? [];
        foreach (Tour tour in tours.Where(tour =>
            index.TrucksByName.ContainsKey(tour.Truck) && tour.Stops.All(stop => index.SiteNumbers.ContainsKey(stop.Site))))
        {
            // A copy of the first stop in front keeps each stop from being the first, which a sheet may leave out.
            (TripRow Row, Stop Stop)[] rows =
            [
                .. tour.Stops.SelectMany(
                    stop => TripSheet.Of([new(tour.Truck, [new(stop.Site, 0, 0, 0), stop])]).Rows, (stop, row) => (row, stop)),
            ];
            if (SheetRoute.Of(rows.Select((row, number) => row.Row with { Number = number }), index) is [var route])
            {
                earlier[tour.Truck] = (tour, route, [.. rows.Select(row => row.Stop)]);
            }
        }
    }

    /// <summary>When the truck set out in the earlier plan.</summary>
    public double? Departure(string truck) => earlier.TryGetValue(truck, out var known) ? known.Tour.Stops[0].Arrive : null;

    /// <summary>When the trailer was unloaded in the earlier plan.</summary>
    public double? Slot(string trailer) => slots[trailer].FirstOrDefault();

    /// <summary>
    /// The route with its holds, if it is untouched. Where its plan made two stops in a row at a dock, it makes them again.
    /// </summary>
    public SheetRoute Held(SheetRoute route) => (hasPlan ? FromPlan(route) : FromRows(route)) ?? route;

    private SheetRoute? FromPlan(SheetRoute route)
    {
        if (!earlier.TryGetValue(route.Truck, out var known) || !route.IsLike(known.Route, index))
        {
            return null;
        }

        double rest = index.TrucksByName[route.Truck].BreakTime ?? 0, departure = known.Tour.Stops[0].Arrive;
        (SheetStop Stop, Hold Hold)[] stops =
        [
            .. from pair in route.Essential(index).Zip(known.Route.Essential(index))
               let numbers = pair.First.Rows.ToLookup(row => row.Product, row => row.Number)
               from rows in pair.Second.Rows.GroupBy(row => known.ByRow[row.Number])
               let stop = rows.Key
               select (
                   new SheetStop([.. rows.Select(row => row with { Number = numbers[row.Product].First() })]),
                   new Hold(stop.Start, stop.Breaks is [.., var last] && last + rest > stop.Arrive - Tolerance.Minutes)),
        ];
        return new(route.Truck, [.. stops.Select(each => each.Stop)])
        {
            Holds = [new(departure, NotAfter: departure), .. stops.Select(each => each.Hold)],
        };
    }

    /// <summary>Rows are untouched if their times still follow on from each other and fit their goods.</summary>
    private SheetRoute? FromRows(SheetRoute route)
    {
        SheetStop[] stops =
            [.. route.Stops.SelectMany(stop => stop.Rows.GroupBy(row => row.Printed?.Start, (_, rows) => new SheetStop([.. rows])))];
        Hold[] holds = new Hold[stops.Length + 1];
        (string site, double? left) = (index.HomeOf(index.TrucksByName[route.Truck]), null);
        foreach ((int place, SheetStop stop) in stops.Index())
        {
            if (stop.First.Printed is not { } times
                || (times.Leave is null ? stop.Site != site : stop.Site == site || times.Leave != (left ?? times.Leave))
                || Math.Abs(Math.IEEERemainder(times.Finish - times.Start - stop.Minutes(index), TimeSpan.MinutesPerDay)) > 2 * Rounding + 1e-6)
            {
                return null;
            }

            double start = times.StartIn(index.Instance.Start) - Rounding;
            double leaves = start - PrintedTimes.Between(times.Leave ?? times.Start, times.Start);
            holds[0] = place > 0 ? holds[0] : new(leaves, NotAfter: leaves + 2 * Rounding);
            holds[place + 1] = new(start, times.RestsOnArrival);
            (site, left) = (stop.Site, times.Finish);
        }

        return new(route.Truck, stops) { Holds = holds };
    }
}
