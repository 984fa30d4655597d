using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>The doors and the docks as the past has left them.</summary>
internal sealed class Docks(Situation day)
{
    private readonly ILookup<string, Stop> stops = day
        .Trucks.SelectMany(truck => truck.Past)
        .ToLookup(stop => stop.Site);

    private readonly Dictionary<string, (string Site, double Start, double End)> started = day
        .Index.Instance.Trailers.Join(
            day.PastTrailers,
            trailer => trailer.Id,
            slot => slot.Id,
            (trailer, slot) => (trailer.Id, (trailer.Site, slot.Start, slot.Start + trailer.Minutes))
        )
        .ToDictionary();

    public bool WasVisited(string site) => stops.Contains(site);

    /// <summary>When each door that is taken now is free again.</summary>
    public double[] DoorsTaken(string site) =>
        [
            .. stops[site]
                .Select(stop => (stop.Start, End: stop.Depart))
                .Concat(
                    started
                        .Values.Where(trailer => trailer.Site == site)
                        .Select(trailer => (trailer.Start, trailer.End))
                )
                .Where(door => door.End > Math.Max(day.Now, door.Start + 2 * Tolerance.Minutes))
                .Select(door => door.End)
                .OrderDescending()
                .Take(day.Index.SiteNumbers.ContainsKey(site) ? day.Index.Site(site).DoorLimit ?? int.MaxValue : 0),
        ];

    /// <summary>What a dock still has to give: a row for what is ready, and one for each lot that will be.</summary>
    public IEnumerable<Supply> Stock(string dock)
    {
        IEnumerable<Supply> moved =
            from stop in stops[dock]
            from line in Stored(stop)
            let ready = line.Units < 0 ? stop.Depart + day.Index.Product(line.Product).TransferTime : 0
            select new Supply(dock, line.Product, -line.Units) { Ready = ready };
        return from lot in day.Index.Instance.Supply.Where(row => row.Site == dock).Select(Unloaded).Concat(moved)
            orderby lot.Ready
            group lot by (
                lot.Product,
                lot.Trailer,
                Ready: lot.Ready > day.Now + Tolerance.Minutes ? lot.Ready : 0
            ) into lots
            let units = lots.Sum(lot => lot.Quantity)
            where units > 0
            select new Supply(dock, lots.Key.Product, units) { Ready = lots.Key.Ready, Trailer = lots.Key.Trailer };
    }

    /// <summary>The stock that trucks have brought in lots too small for an order that may not be split.</summary>
    public Supply[] PartsOfWholeOrders()
    {
        ILookup<string, int> whole = day
            .Index.Instance.Demand.Where(order => !order.Split)
            .ToLookup(order => order.Product, order => day.Owed(order.Site, order.Product));
        return
        [
            .. from dock in day.Waiting.Select(lot => lot.Dock).Distinct()
            from lots in Stock(dock).Where(lot => lot.Trailer is null).GroupBy(lot => lot.Product)
            where
                day.Received(dock, lots.Key) > 0 && whole[lots.Key].Any(units => lots.Any(lot => lot.Quantity < units))
            from lot in lots
            select lot,
        ];
    }

    /// <summary>
    /// What fills a dock's storage, and from when; a loading that is going on gives its room back when it ends.
    /// </summary>
    public (double Volume, double Ready)[] Floor(string dock)
    {
        IEnumerable<(double Volume, double Ready)> changes = stops[dock]
            .SelectMany(Stored, (stop, line) =>
                (-line.Units * day.Index.Product(line.Product).Size, line.Units < 0 ? stop.Start : stop.Depart)
            )
            .Concat(
                day.Index.Instance.Supply.Where(row => row.Site == dock && Unloaded(row).Trailer is null)
                    .Select(row => (row.Quantity * day.Index.Product(row.Product).Size, row.Ready))
            );
        return
        [
            .. changes.GroupBy(
                change => change.Ready > day.Now ? change.Ready : 0,
                (ready, all) => (all.Sum(c => c.Volume), ready)
            ),
        ];
    }

    /// <summary>Whether these goods fit beside what the dock holds now.</summary>
    public bool HasRoom(Site dock, string product, int units) =>
        dock.Storage is not { } storage
        || Floor(dock.Id).Where(change => change.Ready == 0).Sum(change => change.Volume)
            + units * day.Index.Product(product).Size
            <= storage;

    /// <summary>Goods whose trailer has started are stock like any other.</summary>
    private Supply Unloaded(Supply row) =>
        row.Trailer is not null && started.TryGetValue(row.Trailer, out var trailer)
            ? row with
            {
                Trailer = null,
                Ready = trailer.End + day.Index.Product(row.Product).TransferTime,
            }
            : row;

    private IEnumerable<(string Product, int Units)> Stored(Stop stop) =>
        stop.Changes().Where(line => !day.Quantities.Demand.ContainsKey((stop.Site, line.Product)));
}
