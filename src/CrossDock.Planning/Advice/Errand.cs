using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>A truck with the stops that a plan gives it, none if it is idle.</summary>
/// <param name="From">When its day can begin.</param>
/// <param name="Kept">The number of its stops that can no longer change.</param>
internal sealed record Carrier(Truck Truck, string Name, IReadOnlyList<Stop> Stops, double From, int Kept)
{
    /// <summary>Whether it is one more than the fleet has.</summary>
    public bool IsExtra { get; init; }
}

/// <summary>The fetching and delivering of what an order lacks, to be tried at places in the trucks' days.</summary>
/// <param name="sources">What is left at each, in the order in which it is taken.</param>
internal sealed class Errand(InstanceIndex index, Leeway leeway, Demand order, int units, IReadOnlyList<Supply> sources)
{
    private readonly Product product = index.Product(order.Product);

    /// <summary>
    /// Loads before the stop numbered <paramref name="load"/> and unloads before the one numbered
    /// <paramref name="drop"/>.
    /// </summary>
    /// <returns>Null if no easing of a limit allows that.</returns>
    public Remedy? Try(Carrier carrier, int load, int drop)
    {
        Truck truck = carrier.Truck;
        IReadOnlyList<Stop> old = carrier.Stops;
        List<Stop> added = Trips(load == drop ? TripLoad(truck) : units);
        Stop[] end = truck.OneWay ? [] : [Pass(index.EndOf(truck))];
        IEnumerable<Stop> Between(int first, int after) =>
            old.Take(after).Skip(first).Where(stop => stop.Changes().Any());
        List<Stop> ahead = Merged([
            .. added.SkipLast(1),
            .. Between(load, drop),
            added[^1],
            .. Between(drop, old.Count),
            .. end,
        ]);
        int brought = added.Sum(stop => stop.Unload.Sum(line => line.Quantity));
        if (load > 0)
        {
            return Timed(carrier, old.Take(load), ahead)?.End(brought);
        }

        // A truck that would only wait can set out later.
        TrialDay? Leaving(double time) => Timed(carrier, [new(index.HomeOf(truck), time, time, time)], ahead);
        return Leaving(carrier.From) is not { } early
            ? null
            : early
                .Waits.Take(2)
                .Union(early.Waits.TakeLast(1))
                .Select(wait => Leaving(carrier.From + wait))
                .Prepend(early)
                .Select(day => day?.End(brought))
                .OfType<Remedy>()
                .MinBy(remedy => remedy.Effort);
    }

    /// <summary>
    /// The pair of places in a truck's day that add least to its way, and that way. Null if it has none.
    /// </summary>
    public (int Load, int Drop, double Detour)? Nearest(Carrier carrier)
    {
        IReadOnlyList<Stop> stops = carrier.Stops;
        double Detour(int place, string site) =>
            index.Distance(stops[place - 1].Site, site)
            + index.Distance(site, stops[place].Site)
            - index.Distance(stops[place - 1].Site, stops[place].Site);
        (int Place, double Detour) load = (0, double.PositiveInfinity);
        (int Load, int Drop, double Detour)? best = null;
        for (int place = Math.Max(1, carrier.Kept); place < stops.Count; place++)
        {
            load = Detour(place, sources[0].Site) is var fetch && fetch <= load.Detour ? (place, fetch) : load;
            double both = load.Detour + Detour(place, order.Site);
            best = both < (best?.Detour ?? double.PositiveInfinity) ? (load.Place, place, both) : best;
        }

        return best;
    }

    private static Stop Pass(string dock) => new(dock, 0, 0, double.PositiveInfinity);

    /// <summary>Two stops in a row that do the same at one site are one.</summary>
    private static List<Stop> Merged(List<Stop> stops)
    {
        static Goods[] Sum(IEnumerable<Goods> lines) =>
            [.. lines.GroupBy(line => line.Product, (id, alike) => new Goods(id, alike.Sum(line => line.Quantity)))];
        List<Stop> merged = [];
        foreach (Stop stop in stops)
        {
            if (
                merged is [.., var last]
                && last.Site == stop.Site
                && (last.Load.Count > 0, last.Unload.Count > 0) == (stop.Load.Count > 0, stop.Unload.Count > 0)
            )
            {
                merged[^1] = new(stop.Site, 0, Math.Max(last.Start, stop.Start), Math.Min(last.Depart, stop.Depart))
                {
                    Load = Sum(last.Load.Concat(stop.Load)),
                    Unload = Sum(last.Unload.Concat(stop.Unload)),
                };
            }
            else
            {
                merged.Add(stop);
            }
        }

        return merged;
    }

    private int TripLoad(Truck truck)
    {
        double byWeight = (truck.MaxWeight + Tolerance.Capacity) / product.Weight ?? double.PositiveInfinity;
        double bySize = (truck.Capacity + Tolerance.Capacity) / product.Size;
        return order.Split ? (int)Math.Clamp(Math.Min(bySize, byWeight), 1, units) : units;
    }

    /// <summary>The new stops, each of which has its soonest start and may end at any time.</summary>
    private List<Stop> Trips(int perTrip)
    {
        List<Stop> stops = [];
        int source = 0;
        int used = 0;
        for (int trip = 0, left = units; left > 0 && trip < Tuning.Advice.MostTrips; trip++)
        {
            int carried = Math.Min(left, perTrip);
            for (int lacking = carried; lacking > 0; )
            {
                int taken = Math.Min(lacking, sources[source].Quantity - used);
                stops.Add(
                    Pass(sources[source].Site) with
                    {
                        Start = sources[source].Ready,
                        Load = [new(product.Id, taken)],
                    }
                );
                lacking -= taken;
                (source, used) = used + taken == sources[source].Quantity ? (source + 1, 0) : (source, used + taken);
            }

            stops.Add(Pass(order.Site) with { Start = order.NotBefore, Unload = [new(product.Id, carried)] });
            left -= carried;
        }

        return stops;
    }

    private TrialDay? Timed(Carrier carrier, IEnumerable<Stop> kept, List<Stop> ahead)
    {
        TrialDay day = new(index, leeway, carrier.Truck, carrier.Name, kept);
        foreach (Stop stop in ahead)
        {
            bool isReached = MayDrive(day.Last, stop) || (Waypoint(day.Last, stop) is { } dock && day.Visit(dock));
            if (
                !isReached
                || !day.Visit(stop)
                || (day.Last.Depart > stop.Depart + Tolerance.Minutes && IsWaitedFor(stop))
            )
            {
                return null;
            }
        }

        return day;
    }

    /// <summary>
    /// Whether another truck may need the goods that it brings to a dock, or the room that it makes there.
    /// </summary>
    private bool IsWaitedFor(Stop stop) =>
        index.Site(stop.Site) is { Kind: SiteKind.Dock } dock && (stop.Unload.Count > 0 || dock.Storage is not null);

    private Stop? Waypoint(Stop from, Stop to) =>
        index
            .Instance.Sites.Where(site => site.Kind == SiteKind.Dock)
            .Select(dock => Pass(dock.Id))
            .Where(dock => MayDrive(from, dock) && MayDrive(dock, to))
            .MinBy(dock => index.Distance(from.Site, dock.Site) + index.Distance(dock.Site, to.Site));

    private bool MayDrive(Stop from, Stop to) =>
        (index.Site(from.Site).Kind, index.Site(to.Site).Kind) switch
        {
            (not SiteKind.Dock, _) when from.Site == to.Site => from.Unload.Count > 0 && to.Load.Count > 0,
            (SiteKind.Customer, SiteKind.Supplier) when !index.Instance.Rules.Backhaul => false,
            (SiteKind.Supplier, SiteKind.Customer) when !index.Instance.Rules.Direct => false,
            _ => index.HasRoad(index.SiteNumbers[from.Site], index.SiteNumbers[to.Site]),
        };
}
