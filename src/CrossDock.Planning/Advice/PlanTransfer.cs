using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Puts plans of one variant of a day into the terms of another: its trucks' names, its speeds and its rests.
/// </summary>
internal sealed class PlanTransfer(InstanceIndex from, InstanceIndex to)
{
    private readonly Dictionary<(string, string), double?> dueBefore = DueTimes(from);
    private readonly Dictionary<(string, string), double?> dueNow = DueTimes(to);

    /// <summary>
    /// The same stops, each of which starts when it did. It may break rules there, and its values are the old ones.
    /// </summary>
    public Plan Of(Plan plan) =>
        plan with
        {
            Trucks = [.. plan.Trucks.Zip(Names(plan), Driven)],
            Trailers =
            [
                .. plan.Trailers.IntersectBy(to.Instance.Trailers.Select(trailer => trailer.Id), slot => slot.Id),
            ],
        };

    /// <summary>
    /// Whether the reserve that the plan was made with is enough: times are no less certain, and no limit that it could
    /// miss is nearer. That holds for every plan of a tighter variant.
    /// </summary>
    public bool KeepsReserve(Plan plan) =>
        to.Instance.Rules.Spread == 0
        || (
            to.Instance.Rules.Spread <= from.Instance.Rules.Spread
            && plan.Trucks.Zip(Names(plan)).All(pair => KeepsReserve(pair.First, pair.Second))
        );

    /// <summary>The minutes that a stop takes on that day.</summary>
    public static double Handling(InstanceIndex day, Stop stop) =>
        stop is { Load: [], Unload: [] }
            ? 0
            : day.Site(stop.Site).StopTime
                + day.Site(stop.Site).Handling
                    * (
                        stop.Load.Sum(line => line.Quantity * day.Product(line.Product).LoadTime)
                        + stop.Unload.Sum(line => line.Quantity * day.Product(line.Product).UnloadTime)
                    );

    private static Dictionary<(string, string), double?> DueTimes(InstanceIndex day) =>
        day.Instance.Demand.ToDictionary(row => (row.Site, row.Product), row => row.Due);

    private static bool IsNoNearer(double? limit, double? before) => limit is null || limit >= before;

    private static double Close(Site site, Stop stop) =>
        site.Windows().LastOrDefault(window => window.Open <= stop.Start + Tolerance.Minutes).Close;

    private bool KeepsReserve(Tour tour, string name)
    {
        Truck before = from.TrucksByName[tour.Truck];
        return to.TrucksByName.TryGetValue(name, out Truck? truck)
            && IsNoNearer(truck.Until, before.Until)
            && IsNoNearer(truck.MaxDuty, before.MaxDuty)
            && IsNoNearer(truck.MaxDrive, before.MaxDrive)
            && tour.Stops.Where(stop => stop.Changes().Any()).All(KeepsReserve);
    }

    private bool KeepsReserve(Stop stop) =>
        to.SiteNumbers.ContainsKey(stop.Site)
        && Close(to.Site(stop.Site), stop) >= Close(from.Site(stop.Site), stop)
        && IsNoNearer(to.Site(stop.Site).DoorLimit, from.Site(stop.Site).DoorLimit)
        && stop.Unload.Select(line => (stop.Site, line.Product))
            .All(order => IsNoNearer(dueNow.GetValueOrDefault(order), dueBefore.GetValueOrDefault(order)));

    /// <summary>Each tour gets a truck of its own row, or else a spare one that has its home and its room.</summary>
    private string[] Names(Plan plan)
    {
        Truck[] trucks = [.. plan.Trucks.Select(tour => from.TrucksByName[tour.Truck])];
        Dictionary<string, Queue<string>> free = to.Instance.Trucks.ToDictionary(
            row => row.Id,
            row => new Queue<string>(row.Names())
        );
        string? Take(Truck row) =>
            free.TryGetValue(row.Id, out Queue<string>? left) && left.TryDequeue(out string? name) ? name : null;
        string? Spare(Truck truck) =>
            to
                .Instance.Trucks.Where(row =>
                    to.HomeOf(row) == from.HomeOf(truck)
                    && row.Capacity >= truck.Capacity
                    && truck.Skills.All(row.Skills.Contains)
                )
                .OrderBy(row => (row.Capacity, row.FixedCost, row.CostPerDistance))
                .Select(Take)
                .FirstOrDefault(name => name is not null);

        // A tour without a truck gets a name that no fleet has, and the search places its goods anew.
        string?[] own = Array.ConvertAll(trucks, Take);
        return [.. own.Select((name, tour) => name ?? Spare(trucks[tour]) ?? $"{plan.Trucks[tour].Truck}#gone")];
    }

    private Tour Driven(Tour tour, string name)
    {
        if (!to.TrucksByName.TryGetValue(name, out Truck? truck) || !tour.Stops.All(IsKnown))
        {
            return tour with { Truck = name };
        }

        Truck before = from.TrucksByName[tour.Truck];
        List<Stop> stops = [];
        foreach ((int number, Stop old) in tour.Stops.Index())
        {
            Stop stop = old with { Depart = old.Start + Handling(to, old) };
            stops.Add(number == 0 ? stop : Reached(stop, truck, stops[^1], before, tour.Stops[number - 1]));
        }

        return new(name, stops);
    }

    /// <summary>Each rest stays at its place on the road. A truck that needs none waits at the stop instead.</summary>
    private Stop Reached(Stop stop, Truck truck, Stop origin, Truck oldTruck, Stop oldOrigin)
    {
        double drive = to.TravelTime(truck, origin.Site, stop.Site);
        double oldDrive = from.TravelTime(oldTruck, origin.Site, stop.Site);
        if (double.IsInfinity(drive))
        {
            return stop;
        }

        double rest = truck.BreakTime ?? 0;
        double oldRest = oldTruck.BreakTime ?? 0;
        double scale = oldDrive > 0 ? drive / oldDrive : 0;
        double[] breaks = truck.BreakTime is null
            ? []
            :
            [
                .. stop.Breaks.Select(
                    (at, taken) => origin.Depart + (at - oldOrigin.Depart - taken * oldRest) * scale + taken * rest
                ),
            ];
        return stop with { Arrive = origin.Depart + drive + breaks.Length * rest, Breaks = breaks };
    }

    private bool IsKnown(Stop stop) =>
        to.SiteNumbers.ContainsKey(stop.Site)
        && stop.Changes().All(line => to.ProductNumbers.ContainsKey(line.Product));
}
