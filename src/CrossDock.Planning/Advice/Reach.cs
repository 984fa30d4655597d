using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>
/// How early and how late anything can happen at each site, if every truck were the fastest and nothing had to queue.
/// </summary>
internal sealed class Reach
{
    /// <summary>Well above the tolerance on a plan's times, so that rounding proves nothing.</summary>
    public const double Margin = 0.01;

    private readonly Instance instance;
    private readonly LeastDriving clock;
    private readonly double fastestPace;
    private readonly IReadOnlyList<Window>[] windows;
    private readonly double[] arrival,
        wayHome,
        lastLeaving;

    public Reach(InstanceIndex index)
    {
        instance = index.Instance;
        Distances = LeastDriving.ByDistance(index);
        clock = LeastDriving.ByTime(index) ?? Distances;
        fastestPace = instance.Trucks.Min(Pace);
        windows = [.. instance.Sites.Select(site => site.Windows())];
        (int Site, int End, bool OneWay, double From, double Until, double Pace)[] homes =
        [
            .. instance
                .Trucks.GroupBy(truck => (Home: index.HomeOf(truck), End: index.EndOf(truck), truck.OneWay))
                .Select(fleet =>
                    (
                        index.SiteNumbers[fleet.Key.Home],
                        index.SiteNumbers[fleet.Key.End],
                        fleet.Key.OneWay,
                        fleet.Min(truck => truck.From),
                        fleet.Max(truck => truck.Until ?? double.PositiveInfinity),
                        fleet.Min(Pace)
                    )
                ),
        ];
        int[] sites = [.. Enumerable.Range(0, instance.Sites.Count)];
        arrival = Array.ConvertAll(sites, site =>
            homes.Min(home => home.From + home.Pace * clock.Ways.Out(home.Site, site))
        );
        wayHome = Array.ConvertAll(sites, site =>
            homes.Min(home => home.OneWay ? 0 : home.Pace * clock.Ways.In(site, home.End))
        );
        lastLeaving = Array.ConvertAll(sites, site => homes.Max(home =>
                home.OneWay ? home.Until
                : clock.Ways.In(site, home.End) is var way && double.IsFinite(way) ? home.Until - home.Pace * way
                : double.NegativeInfinity
            ));
    }

    public LeastDriving Distances { get; }

    /// <summary>When the first truck can be there, loaded or not.</summary>
    public double FirstArrival(int site) => arrival[site];

    public double FirstStart(int site) => Start(site, arrival[site], 0);

    public double Close(int site) => windows[site][^1].Close;

    /// <summary>The start of a stop of that length, in the first window that holds it, or else in the last.</summary>
    public double Start(int site, double from, double minutes) =>
        Math.Max(
            from,
            windows[site]
                .FirstOrDefault(each => Math.Max(from, each.Open) + minutes <= each.Close + Margin, windows[site][^1])
                .Open
        );

    /// <summary>The least minutes that the truck drives from its home to the site, and from there to its end.</summary>
    public (double Out, double Back) Drive(Truck truck, int home, int site, int end) =>
        (Pace(truck) * clock.Ways.Out(home, site), truck.OneWay ? 0 : Pace(truck) * clock.Ways.In(site, end));

    public double WayHome(int site) => wayHome[site];

    /// <summary>After this, no truck that leaves the site is home within its shift.</summary>
    public double LastLeaving(int site) => lastLeaving[site];

    public double LastDeparture(int site) => Math.Min(lastLeaving[site], Close(site));

    /// <summary>When one unit from that source can be at the site; never, if it cannot be loaded in time.</summary>
    public double FirstArrival(Product product, Lot source, int site)
    {
        double minutes = instance.Sites[source.Site].StopTime + instance.Sites[source.Site].Handling * product.LoadTime;
        double loaded = Start(source.Site, Math.Max(arrival[source.Site], source.Ready), minutes) + minutes;
        return loaded > LastDeparture(source.Site) + Margin
            ? double.PositiveInfinity
            : loaded + fastestPace * clock.Carry(source.Site, site);
    }

    /// <summary>When one unit from that source can have been unloaded for the order.</summary>
    public double FirstDelivery(Product product, Lot source, Lot order)
    {
        int site = order.Site;
        double minutes = instance.Sites[site].StopTime + instance.Sites[site].Handling * product.UnloadTime;
        return Start(site, Math.Max(Math.Max(arrival[site], order.Ready), FirstArrival(product, source, site)), minutes)
            + minutes;
    }

    /// <summary>In the measure that <see cref="HaulageRate"/> is in.</summary>
    public double Haulage(Workload workload) => clock.Haulage(workload);

    /// <summary>The most haulage that the truck does in a minute.</summary>
    public double HaulageRate(Truck truck) => truck.Capacity / Pace(truck);

    /// <summary>The fewest minutes of driving and handling, all trucks together.</summary>
    public double TruckMinutes(Workload workload) => workload.HandlingMinutes() + DrivingMinutes(workload);

    public double DrivingMinutes(Workload workload) =>
        Math.Max(Haulage(workload) / instance.Trucks.Max(HaulageRate), fastestPace * clock.Remotest(workload));

    private double Pace(Truck truck) => instance.Times is null ? 60 / truck.Speed : 1;
}
