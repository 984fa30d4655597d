using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>
/// Finds what makes a tour impossible to follow: names that the instance lacks, and times that are not numbers.
/// </summary>
internal sealed class KnownNames(InstanceIndex index)
{
    private readonly NearMiss trucks = new(index.TrucksByName.Select(truck => truck.Key));
    private readonly NearMiss sites = new(index.Instance.Sites.Select(site => site.Id));
    private readonly NearMiss products = new(index.Instance.Products.Select(product => product.Id));

    public IEnumerable<Fault> FaultsIn(Tour tour)
    {
        if (!index.TrucksByName.ContainsKey(tour.Truck))
        {
            string hint = index.TrucksByName.ContainsKey($"{tour.Truck}#1")
                ? trucks.Hint($"{tour.Truck}#1")
                : trucks.Hint(tour.Truck);
            yield return new($"truck {Quote(tour.Truck)}", $"the instance has no such truck{hint}");
        }

        foreach ((int number, Stop stop) in tour.Stops.Index())
        {
            if (!index.SiteNumbers.ContainsKey(stop.Site))
            {
                yield return new(
                    TourCheck.Place(tour, number),
                    $"the instance has no such site{sites.Hint(stop.Site)}"
                );
            }

            if (
                stop.Diverted is var (toward, share)
                && !(index.SiteNumbers.ContainsKey(toward) && share is >= 0 and <= 1)
            )
            {
                yield return new(
                    TourCheck.Place(tour, number),
                    index.SiteNumbers.ContainsKey(toward)
                        ? $"diverted: share is {Number(share)}; must be from 0 to 1"
                        : $"diverted: the instance has no site {Quote(toward)}{sites.Hint(toward)}"
                );
            }

            if (!double.IsFinite(stop.Arrive + stop.Start + stop.Depart + stop.Breaks.Sum()))
            {
                yield return new(
                    TourCheck.Place(tour, number),
                    "arrive, start, depart and breaks must be finite numbers"
                );
            }

            foreach ((string product, _) in stop.Load.Concat(stop.Unload))
            {
                if (!index.ProductNumbers.ContainsKey(product))
                {
                    yield return new(
                        TourCheck.Place(tour, number),
                        $"the instance has no product {Quote(product)}{products.Hint(product)}"
                    );
                }
            }
        }
    }
}
