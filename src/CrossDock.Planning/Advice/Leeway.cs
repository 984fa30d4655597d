using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>What a plan leaves free at the sites: their doors and their goods.</summary>
internal sealed class Leeway
{
    private readonly InstanceIndex index;
    private readonly ILookup<string, Supply> supply;
    private readonly ILookup<string, (string Truck, Stop Stop)> stops;
    private readonly ILookup<(string Site, string Product), (Stop Stop, int Units)> taken;
    private readonly Dictionary<string, Window> unloadings;
    private readonly Dictionary<string, (Booking[] All, double[] Starts, double Longest)> doors = [];

    public Leeway(
        InstanceIndex index,
        ILookup<string, Supply> supply,
        IReadOnlyList<Tour> tours,
        IReadOnlyList<TrailerSlot> slots
    )
    {
        this.index = index;
        this.supply = supply;
        stops = tours
            .SelectMany(tour => tour.Stops, (tour, stop) => (tour.Truck, stop))
            .ToLookup(each => each.stop.Site);
        taken = tours
            .SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Changes(), (stop, line) => (stop, line))
            .ToLookup(each => (each.stop.Site, each.line.Product), each => (each.stop, each.line.Units));
        ILookup<string, double> starts = slots.ToLookup(slot => slot.Id, slot => slot.Start);
        unloadings = index.Instance.Trailers.ToDictionary(
            trailer => trailer.Id,
            trailer =>
            {
                double start = starts[trailer.Id].FirstOrDefault(Workload.EarliestStart(index, trailer));
                return new Window(start, start + trailer.Minutes);
            }
        );
    }

    /// <summary>
    /// What is left of a product at each source, and from when it can be taken without leaving another truck short.
    /// </summary>
    public IEnumerable<Supply> Left(string product) =>
        from row in supply[product]
        let left = row.Quantity - taken[(row.Site, product)].Sum(line => line.Units)
        where left > 0
        select row with
        {
            Quantity = left,
            Ready = FreeFrom(row, left),
        };

    /// <summary>
    /// The first start from then on at which a door is free for so long, if this truck gives up those that it has.
    /// </summary>
    public double FreeDoor(Site site, string truck, double start, double minutes)
    {
        if (site.DoorLimit is not int count || minutes <= 2 * Tolerance.Minutes)
        {
            return start;
        }

        (Booking[] all, double[] starts, double longest) = Bookings(site.Id);
        List<Booking> met = [];
        while (true)
        {
            met.Clear();
            int first = Array.BinarySearch(starts, start - longest);
            double end = start + minutes - Tolerance.Minutes;
            for (int next = first < 0 ? ~first : first; next < all.Length && starts[next] < end; next++)
            {
                if (all[next].Truck != truck && all[next].End > start + Tolerance.Minutes)
                {
                    met.Add(all[next]);
                }
            }

            if (met.Count < count || met.TrueForAll(one => InUse(met, Math.Max(start, one.Start)) < count))
            {
                return start;
            }

            start = met.Min(booking => booking.End);
        }
    }

    private static int InUse(List<Booking> bookings, double time) =>
        bookings.Count(booking => booking.Start <= time && booking.End > time + Tolerance.Minutes);

    private double FreeFrom(Supply row, int left)
    {
        double transfer = index.Product(row.Product).TransferTime;
        double ready = row.Trailer is null ? row.Ready : unloadings[row.Trailer].Close + transfer;

        // Stock may stand in for goods that a truck brings only later.
        IEnumerable<(double Time, int Units)> changes = taken[(row.Site, row.Product)]
            .Select(line => (line.Units > 0 ? line.Stop.Start : line.Stop.Depart + transfer, -line.Units))
            .Append((ready, row.Quantity));
        int level = left;
        foreach ((double time, int units) in changes.OrderDescending())
        {
            level -= units;
            if (level < left)
            {
                return time;
            }
        }

        return ready;
    }

    private (Booking[] All, double[] Starts, double Longest) Bookings(string site)
    {
        if (!doors.TryGetValue(site, out var known))
        {
            Booking[] all =
            [
                .. stops[site]
                    .Select(each => new Booking(each.Stop.Start, each.Stop.Depart, each.Truck))
                    .Concat(
                        index
                            .Instance.Trailers.Where(trailer => trailer.Site == site)
                            .Select(trailer => new Booking(
                                unloadings[trailer.Id].Open,
                                unloadings[trailer.Id].Close,
                                null
                            ))
                    )
                    .Where(booking => booking.End - booking.Start > 2 * Tolerance.Minutes)
                    .OrderBy(booking => booking.Start),
            ];
            double longest = all.Select(booking => booking.End - booking.Start).DefaultIfEmpty().Max();
            known = (all, Array.ConvertAll(all, booking => booking.Start), longest);
            doors[site] = known;
        }

        return known;
    }

    private readonly record struct Booking(double Start, double End, string? Truck);
}
