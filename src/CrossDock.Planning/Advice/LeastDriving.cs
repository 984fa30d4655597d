using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>The least that trucks must drive, by one measure: kilometres, or the minutes of a times matrix.</summary>
internal sealed class LeastDriving
{
    private readonly Instance instance;
    private readonly double[] fromDock,
        toDock;
    private readonly bool allReturn;

    private LeastDriving(InstanceIndex index, Func<int, int, double> length, bool isMetric)
    {
        instance = index.Instance;
        Ways = new(
            instance.Sites.Count,
            (from, to) => index.HasRoad(from, to) ? length(from, to) : double.PositiveInfinity,
            isMetric
        );
        int[] sites = [.. Enumerable.Range(0, instance.Sites.Count)];
        int[] docks = Array.FindAll(sites, site => instance.Sites[site].Kind == SiteKind.Dock);
        fromDock = Array.ConvertAll(sites, site => docks.Min(dock => Ways.Out(dock, site)));
        toDock = Array.ConvertAll(sites, site => docks.Min(dock => Ways.In(site, dock)));
        allReturn = !instance.Trucks.Any(truck => truck.OneWay);
    }

    public ShortestWays Ways { get; }

    public static LeastDriving ByDistance(InstanceIndex index) =>
        new(index, index.Distance, index.Instance is { Distances: null, Rules.RoundDistances: false });

    /// <summary>Null where times follow from distances and speeds.</summary>
    public static LeastDriving? ByTime(InstanceIndex index) =>
        index.Instance.Times is { } times
            ? new(index, (from, to) => from == to ? 0 : times[from][to], isMetric: false)
            : null;

    /// <summary>
    /// The way that goods take from a source to a site; it passes a dock where legs between their kinds are forbidden.
    /// </summary>
    public double Carry(int source, int site) =>
        Math.Max(
            Ways.Out(source, site),
            (instance.Sites[source].Kind, instance.Sites[site].Kind, instance.Rules)
                is
                    (SiteKind.Supplier, SiteKind.Customer, { Direct: false })
                    or
                    (SiteKind.Customer, SiteKind.Supplier, { Backhaul: false })
                ? toDock[source] + fromDock[site]
                : 0
        );

    /// <summary>
    /// The sum of length × room taken, of which a truck that drives a length L does at most L × its capacity. Where
    /// loads come first, a trip has all its goods on board at once, so each unit takes its room for the whole trip.
    /// </summary>
    public double Haulage(Workload workload) =>
        workload.Flows.Sum(flow => flow.Product.Size * Haulage(flow, workload.LoadsComeFirst ? Trips : Carry));

    /// <summary>The driving that the remotest order takes on its own.</summary>
    public double Remotest(Workload workload) =>
        workload
            .Flows.SelectMany(flow => flow.Orders.Select(order => Nearest(flow, order, Trips)))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// Each order comes from its nearest source, and each source that must give pays the least extra for doing so.
    /// </summary>
    private static double Haulage(Flow flow, Func<int, int, double> ride)
    {
        double[] nearest = Array.ConvertAll(flow.Orders, order => Nearest(flow, order, ride));
        return flow.Orders.Select((order, number) => order.Units * nearest[number]).Sum()
            + flow.Sources.Where(source => source.Needed > 0)
                .Sum(source =>
                    source.Needed
                    * flow.Orders.Select((order, number) => ride(source.Site, order.Site) - nearest[number]).Min()
                );
    }

    private static double Nearest(Flow flow, Lot order, Func<int, int, double> ride) =>
        flow.Sources.Select(source => ride(source.Site, order.Site)).DefaultIfEmpty().Min();

    /// <summary>The length of all the trips that one unit rides.</summary>
    private double Trips(int source, int site) =>
        fromDock[source] + Carry(source, site) + (allReturn ? toDock[site] : 0);
}
