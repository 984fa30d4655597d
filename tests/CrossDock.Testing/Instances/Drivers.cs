using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Takes trucks from stop to stop and keeps their tours timed: travel, rests, queues at doors and handling.
/// </summary>
internal sealed class Drivers(Dice dice, InstanceIndex index)
{
    private readonly Dictionary<string, List<Stop>> tours = [];
    private readonly Dictionary<string, double> driven = [];
    private readonly Dictionary<string, double[]> doorsFreeAt = [];

    /// <summary>Null for a truck that has not set out.</summary>
    public Stop LastStop(string truck) => tours.GetValueOrDefault(truck)?[^1];

    /// <summary>Sends home every truck that must end there.</summary>
    public Tour[] Finish()
    {
        foreach (string truck in tours.Keys.Where(truck => !index.TrucksByName[truck].OneWay))
        {
            PassThrough(truck, index.HomeOf(index.TrucksByName[truck]));
        }

        return [.. tours.Select(tour => new Tour(tour.Key, tour.Value))];
    }

    public Stop Handle(string truck, string at, List<Goods> goods, bool loads, double ready = 0)
    {
        if (goods.Count == 0)
        {
            return null;
        }

        Site site = index.Site(at);
        Goods[] lines =
        [
            .. goods.GroupBy(line => line.Product).Select(same => new Goods(same.Key, same.Sum(line => line.Quantity))),
        ];
        doorsFreeAt.TryAdd(at, new double[site.DoorLimit ?? dice.Whole(1, 3)]);
        double[] doors = doorsFreeAt[at];
        Stop arrival = Arrival(truck, at);
        double start = Math.Max(Math.Max(arrival.Arrive, ready), doors.Min());
        double depart =
            start
            + site.StopTime
            + site.Handling
                * lines.Sum(line =>
                    line.Quantity
                    * (loads ? index.Product(line.Product).LoadTime : index.Product(line.Product).UnloadTime)
                );
        doors[Array.IndexOf(doors, doors.Min())] = depart;
        driven[truck] = start - arrival.Arrive >= index.TrucksByName[truck].BreakTime ? 0 : driven[truck];

        // This stop takes the place of an idle one at the same dock.
        List<Stop> stops = tours[truck];
        if (stops[^1] is { Load: [], Unload: [] } idle && idle.Site == at)
        {
            stops.RemoveAt(stops.Count - 1);
            arrival = idle;
        }

        stops.Add(
            arrival with
            {
                Start = start,
                Depart = depart,
                Load = loads ? lines : [],
                Unload = loads ? [] : lines,
            }
        );
        return stops[^1];
    }

    public void PassThrough(string truck, string dock)
    {
        if (tours.TryGetValue(truck, out List<Stop> stops) && stops[^1].Site != dock)
        {
            stops.Add(Arrival(truck, dock));
        }
    }

    /// <summary>An idle stop at the end of the drive, with each rest as late as it may be.</summary>
    private Stop Arrival(string truck, string at)
    {
        Truck kind = index.TrucksByName[truck];
        double sets = dice.ZeroOr(0, 120);
        tours.TryAdd(truck, [new(index.HomeOf(kind), sets, sets, sets)]);
        double travel = index.TravelTime(kind, tours[truck][^1].Site, at);
        double arrive = tours[truck][^1].Depart + travel;
        List<double> breaks = [];
        for (
            driven[truck] = driven.GetValueOrDefault(truck) + travel;
            driven[truck] > kind.BreakAfter;
            arrive += kind.BreakTime.Value
        )
        {
            driven[truck] -= kind.BreakAfter.Value;
            breaks.Add(arrive - driven[truck]);
        }

        return new(at, arrive, arrive, arrive) { Breaks = breaks };
    }
}
