using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Closes every limit in around a plan: doors and storage to its peak, hours and shifts to within a few minutes.
/// </summary>
internal static class TightLimits
{
    private const int MostSlack = 3;

    public static Instance Around(PlantedInstance planted, Dice dice)
    {
        (Instance instance, IReadOnlyList<Tour> plan) = planted;
        InstanceIndex index = new(instance);
        ILookup<string, Stop> stopsAt = plan.SelectMany(tour => tour.Stops)
            .Where(stop => stop.Load.Count + stop.Unload.Count > 0)
            .ToLookup(stop => stop.Site);
        double Before(IEnumerable<double> times) => Math.Max(0, Math.Floor(times.Min()) - dice.Whole(0, MostSlack));
        double After(IEnumerable<double> times) => Math.Floor(times.Max()) + 1 + dice.Whole(0, MostSlack);
        double Volume(IEnumerable<Goods> goods) => goods.Sum(line => line.Quantity * index.Product(line.Product).Size);

        Site Limit(Site site)
        {
            Stop[] stops = [.. stopsAt[site.Id]];
            double stock = Volume(
                instance.Supply.Where(row => row.Site == site.Id).Select(row => new Goods(row.Product, row.Quantity))
            );
            bool IsStored(Goods line) =>
                !instance.Demand.Any(row => row.Site == site.Id && row.Product == line.Product);
            double held = Peak(
                stock,
                stops.Select(stop =>
                    stop.Unload.Count > 0
                        ? (stop.Start, Volume(stop.Unload.Where(IsStored)))
                        : (stop.Depart, -Volume(stop.Load))
                )
            );
            site =
                site.Kind == SiteKind.Dock
                    ? site with
                    {
                        Storage = Math.Ceiling(held),
                        OpenCost = dice.ZeroOr(20, 400),
                    }
                    : site;
            return stops.Length == 0
                ? site
                : site with
                {
                    Open = Before(stops.Select(stop => stop.Start)),
                    Close = After(stops.Select(stop => stop.Depart)),
                    Doors = Math.Max(
                        1,
                        (int)Peak(0, stops.SelectMany(stop => new[] { (stop.Start, 1.0), (stop.Depart, -1.0) }))
                    ),
                };
        }

        // Trucks that the plan leaves at home are taken away, as they would be slack.
        List<Truck> trucks = [];
        foreach (Tour tour in plan)
        {
            Truck kind = index.TrucksByName[tour.Truck];
            trucks.Add(
                kind with
                {
                    Id = NameOf(tour),
                    Count = 1,
                    From = Before([tour.Stops[0].Arrive]),
                    Until = After([tour.Stops[^1].Depart]),
                }
            );
        }

        return instance with
        {
            Sites = [.. instance.Sites.Select(Limit)],
            Trucks = trucks,
            Demand =
            [
                .. instance.Demand.Select(order =>
                    order with
                    {
                        Due = After(
                            stopsAt[order.Site]
                                .Where(stop => stop.Unload.Any(line => line.Product == order.Product))
                                .Select(stop => stop.Depart)
                        ),
                    }
                ),
            ],
        };
    }

    /// <summary>Each truck of the plan becomes a kind of its own, with its own shift.</summary>
    public static string NameOf(Tour tour) => tour.Truck.Replace('#', '-');

    /// <summary>What ends at a moment makes room for what begins then.</summary>
    private static double Peak(double level, IEnumerable<(double Time, double Change)> events) =>
        events.Order().Select(change => level += change.Change).Prepend(level).Max();
}
