using CrossDock.Model;

namespace CrossDock.Planning.Replanning;

/// <summary>The doors, the goods and the room of all sites, as the stops that have been made leave them.</summary>
internal sealed class Yard
{
    /// <summary>As much as the validator forgives two times that meet.</summary>
    private const double Slack = 2 * Tolerance.Minutes;

    private readonly InstanceIndex index;
    private readonly Quantities quantities;
    private readonly Dictionary<string, Dictionary<object, Window>> doors = [];

    /// <summary>By site and product what is ready or taken; with no product, what fills or frees a dock.</summary>
    private readonly Dictionary<(string Site, string? Product), List<(double Time, double Amount)>> changes = [];

    public Yard(InstanceIndex index, Quantities quantities)
    {
        this.index = index;
        this.quantities = quantities;
        foreach (Supply row in index.Instance.Supply.Where(row => row.Trailer is null))
        {
            Bring(row.Site, row.Product, row.Quantity, row.Ready, row.Ready);
        }
    }

    /// <summary>
    /// The first start from the stop's own at which the site can serve it; infinity if there is none yet.
    /// </summary>
    /// <param name="caller">Its own booking of a door is not in its way.</param>
    /// <param name="mayPassClose">Whether the site stays open for it.</param>
    public double Start(object caller, Stop stop, bool mayPassClose)
    {
        double ready = stop.Load.Select(line => ReadyAt(stop.Site, line, stop.Start)).Append(stop.Start).Max();
        double volume = Stored(stop).Sum(line => line.Quantity * index.Product(line.Product).Size);
        return stop.Changes().Any()
            ? Start(caller, index.Site(stop.Site), ready, stop.Depart - stop.Start, volume, mayPassClose)
            : stop.Start;
    }

    public double Start(Trailer trailer, double from) =>
        Start(
            trailer,
            index.Site(trailer.Site),
            from,
            trailer.Minutes,
            On(trailer).Sum(row => row.Quantity * index.Product(row.Product).Size),
            mayPassClose: false
        );

    /// <summary>Holds a door, in place of the one that this caller had.</summary>
    public void Book(object caller, string site, double start, double end)
    {
        doors.TryAdd(site, []);
        doors[site][caller] = new(start, end);
    }

    public void Make(object caller, Stop stop)
    {
        Book(caller, stop.Site, stop.Start, stop.Depart);
        foreach ((string product, int units) in Stored(stop))
        {
            Bring(stop.Site, product, units, stop.Start, stop.Depart + index.Product(product).TransferTime);
        }

        foreach ((string product, int units) in stop.Load)
        {
            Of(stop.Site, product).Add((0, -units));
            Of(stop.Site, null).Add((stop.Depart, -units * index.Product(product).Size));
        }
    }

    public void Unload(Trailer trailer, double start)
    {
        double end = start + trailer.Minutes;
        Book(trailer, trailer.Site, start, end);
        foreach (Supply row in On(trailer))
        {
            Bring(row.Site, row.Product, row.Quantity, start, end + index.Product(row.Product).TransferTime);
        }
    }

    /// <summary>The first moment from this one on at which a door is free for so long.</summary>
    public double FreeDoor(object caller, Site site, double earliest, double minutes)
    {
        if (site.DoorLimit is not { } limit || minutes <= Slack || !doors.TryGetValue(site.Id, out var bookings))
        {
            return earliest;
        }

        Window[] taken =
        [
            .. from booking in bookings
            let held = booking.Value
            where !booking.Key.Equals(caller) && held.Close > Math.Max(earliest, held.Open) + Slack
            select held,
        ];
        bool IsFull(double time) => taken.Count(held => held.Open <= time && time < held.Close - Slack) >= limit;
        return taken
            .Select(held => held.Close)
            .Append(earliest)
            .Order()
            .First(start =>
                !IsFull(start)
                && !taken.Any(held => held.Open > start && held.Open < start + minutes - Slack && IsFull(held.Open))
            );
    }

    private double Start(object caller, Site site, double from, double minutes, double volume, bool mayPassClose)
    {
        IReadOnlyList<Window> hours = site.Windows();
        while (double.IsFinite(from))
        {
            double opens = hours
                .Where(window => Math.Max(from, window.Open) + minutes <= window.Close + Slack)
                .Select(window => window.Open)
                .FirstOrDefault(mayPassClose ? hours[^1].Open : double.PositiveInfinity);
            double start = RoomAt(site, volume, FreeDoor(caller, site, Math.Max(from, opens), minutes));
            if (start <= from + Slack)
            {
                break;
            }

            from = start;
        }

        return from;
    }

    private double ReadyAt(string site, Goods goods, double from) =>
        First(Of(site, goods.Product), from, level => level >= goods.Quantity);

    private double RoomAt(Site site, double volume, double from) =>
        volume == 0 || site.Storage is not { } storage
            ? from
            : First(Of(site.Id, null), from, level => level + volume <= storage + Tolerance.Capacity);

    private static double First(List<(double Time, double Amount)> history, double from, Func<double, bool> willDo) =>
        history
            .Select(change => change.Time)
            .Where(time => time > from)
            .Append(from)
            .Order()
            .Where(time => willDo(history.Where(change => change.Time <= time + Slack).Sum(change => change.Amount)))
            .FirstOrDefault(double.PositiveInfinity);

    private void Bring(string site, string product, int units, double stored, double ready)
    {
        Of(site, product).Add((ready, units));
        Of(site, null).Add((stored, units * index.Product(product).Size));
    }

    private IEnumerable<Goods> Stored(Stop stop) =>
        stop.Unload.Where(line => !quantities.Demand.ContainsKey((stop.Site, line.Product)));

    private IEnumerable<Supply> On(Trailer trailer) => index.Instance.Supply.Where(row => row.Trailer == trailer.Id);

    private List<(double Time, double Amount)> Of(string site, string? product)
    {
        changes.TryAdd((site, product), []);
        return changes[(site, product)];
    }
}
