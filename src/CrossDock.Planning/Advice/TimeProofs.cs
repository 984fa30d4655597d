using CrossDock.Model;
using CrossDock.Search;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Advice;

/// <summary>Proofs that opening hours, doors or shifts leave too little time.</summary>
internal sealed class TimeProofs(Workload workload, Reach reach)
{
    private const double Margin = Reach.Margin;

    private readonly IReadOnlyList<Site> sites = workload.Instance.Sites;

    public List<Fault> Find()
    {
        Fault?[] atSites =
        [
            .. Enumerable
                .Range(0, sites.Count)
                .Select(site => SiteCause(site) is { } cause ? new Fault(Place(site), cause) : null),
        ];
        List<Fault> proofs = [.. atSites.OfType<Fault>()];

        // What follows from a proof already given would only bury it.
        foreach (Flow flow in workload.Flows.Where(flow => flow.Sources.Sum(source => source.Units) >= flow.Wanted))
        {
            if (flow.Sources.All(source => atSites[source.Site] is null))
            {
                proofs.AddRange(
                    Loading(flow) is { } tooSlow
                        ? [tooSlow]
                        : flow
                            .Orders.Where(order => atSites[order.Site] is null)
                            .Select(order => Delivery(flow, order))
                            .OfType<Fault>()
                );
            }
        }

        return proofs;
    }

    private static string Time(double minutes) =>
        $"minute {Rounded(minutes)} ({(long)(minutes / 60)}:{(long)(minutes % 60):00})";

    private static string Rounded(double value) => Number(Math.Round(value, 2));

    private string? SiteCause(int number)
    {
        Site site = sites[number];
        double first = reach.FirstStart(number);
        double last = reach.LastDeparture(number);
        double work = workload.DoorMinutes(number);
        if (workload.Stops(number) == 0)
        {
            return null;
        }

        if (double.IsInfinity(first + reach.WayHome(number)))
        {
            return "no road leads there from a truck's home, or none leads back";
        }

        if (reach.Close(number) is var close && reach.FirstArrival(number) > close + Margin)
        {
            return $"closes at {Time(close)}, before any truck can arrive; "
                + $"the first can be there at {Time(reach.FirstArrival(number))}";
        }

        if (first > last + Margin)
        {
            return $"no truck can serve it and be home within its shift: work there can start at {Time(first)}, "
                + $"and the way home takes {Rounded(reach.WayHome(number))} minutes";
        }

        int doors = workload.Doors(number);
        string crew =
            site.DoorLimit == doors
                ? (doors == 1 ? "its one door" : $"its {doors} doors")
                : (doors == 1 ? "the one truck" : $"the {doors} trucks");
        string verb = site.Kind switch
        {
            SiteKind.Customer => "unload",
            SiteKind.Supplier => "load",
            _ => "handle",
        };
        return work <= doors * (last - first + Margin)
            ? BesideTrailers(site, work)
            : $"{crew} cannot {verb} that much within the hours: it takes "
                + $"at least {Rounded(work / doors)} minutes, "
                + $"from {Time(first)} at the earliest, but {Deadline(number)}";
    }

    private string? BesideTrailers(Site dock, double work)
    {
        Trailer[] trailers = [.. workload.Instance.Trailers.Where(trailer => trailer.Site == dock.Id)];
        double unloading = trailers.Sum(trailer => trailer.Minutes);

        // That the trailers alone do not fit has a proof of its own.
        return
            trailers is []
            || dock.DoorLimit * DockProofs.OpenMinutes(dock, 0) is not { } open
            || unloading > open
            || work + unloading <= open + (trailers.Length + 1) * Margin
            ? null
            : $"its doors are open for {Rounded(open)} minutes in all, but the trailers take {Rounded(unloading)} "
                + $"and the trucks at least {Rounded(work)}";
    }

    /// <summary>No one source is needed, but together they cannot load enough.</summary>
    private Fault? Loading(Flow flow)
    {
        double loadable = flow.Sources.Sum(source => Loadable(flow.Product, source));
        return loadable >= flow.Wanted
            ? null
            : new(
                $"product {Quote(flow.Product.Id)}",
                $"orders want {Count(flow.Wanted)}, "
                    + $"but at most {Number(loadable)} can be loaded within the hours and shifts at "
                    + Some([.. flow.Sources.Select(source => Quote(sites[source.Site].Id))])
            );
    }

    private Fault? Delivery(Flow flow, Lot order)
    {
        double inTime = 0;
        double first = double.PositiveInfinity;
        foreach (Lot source in flow.Sources.Where(source => Loadable(flow.Product, source) > 0))
        {
            double delivered = reach.FirstDelivery(flow.Product, source, order);
            first = Math.Min(first, delivered);
            bool isInTime = double.IsFinite(delivered) && delivered <= reach.LastDeparture(order.Site) + Margin;
            inTime += isInTime ? Loadable(flow.Product, source) : 0;
            if (inTime >= order.Units)
            {
                return null;
            }
        }

        string product = Quote(flow.Product.Id) + (order.Ready > 0 ? $", whose notBefore is {Time(order.Ready)}," : "");
        return new(
            Place(order.Site),
            double.IsInfinity(first) ? $"{product} cannot be brought there from any of its sources"
                : inTime == 0
                    ? $"{product} cannot be fetched and unloaded there before {Time(first)}, but {Deadline(order.Site)}"
                        + workload.OnTrailer(flow.Product.Id)
                : $"wants {Count(order.Units)} of {product}, but only {Number(inTime)} can get there"
                    + (double.IsFinite(reach.LastDeparture(order.Site)) ? $" in time: {Deadline(order.Site)}" : "")
        );
    }

    public Fault? Shifts()
    {
        double shifts = workload.Instance.Trucks.Sum(truck =>
            truck.Count * (LowerBounds.Minutes(truck, double.PositiveInfinity) + Margin)
        );
        double work = double.IsFinite(shifts) ? reach.TruckMinutes(workload) : 0;
        return work <= shifts
            ? null
            : new(
                "trucks",
                $"their shifts and duty limits add up to {Math.Round(shifts)} minutes of work, "
                    + $"but driving and handling take at least {Math.Round(work)}"
            );
    }

    public Fault? Driving()
    {
        double most = workload.Instance.Trucks.Sum(truck =>
            truck.Count * (truck.MaxDrive + 2 * Margin ?? double.PositiveInfinity)
        );
        double driving = double.IsFinite(most) ? reach.DrivingMinutes(workload) : 0;
        return driving <= most
            ? null
            : new(
                "trucks",
                $"their maxDrive adds up to {Math.Round(most)} minutes, "
                    + $"but the driving takes at least {Math.Round(driving)}"
            );
    }

    private double Loadable(Product product, Lot source)
    {
        Site site = sites[source.Site];
        double minutes =
            reach.LastDeparture(source.Site)
            - Math.Max(reach.FirstStart(source.Site), source.Ready)
            - site.StopTime
            + Margin;
        double unitsPerDoor = Math.Floor(minutes / (site.Handling * product.LoadTime));
        return minutes > 0 ? Math.Min(source.Units, workload.Doors(source.Site) * unitsPerDoor) : 0;
    }

    private string Deadline(int site) =>
        reach.Close(site) <= reach.LastLeaving(site)
            ? $"it closes at {Time(reach.LastDeparture(site))}"
            : $"a truck must leave by {Time(reach.LastDeparture(site))} to be home within its shift";

    private string Place(int site) => Impossibility.Place(sites[site]);

    private static string Some(string[] names) =>
        Choices(names.Length <= 5 ? names : [.. names[..4], $"{names.Length - 4} more"], "and");
}
