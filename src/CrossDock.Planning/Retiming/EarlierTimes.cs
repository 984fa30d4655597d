using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The same routes can be timed in many ways: who goes first at a door, which window, where to rest. So that an edit
/// changes only what it must, a truck whose rows are untouched is held to the times that it had. They come from its
/// plan, or failing that from its rows.
/// </summary>
/// <param name="areExact">Whether the plan is valid for the instance as it is now.</param>
internal sealed class EarlierTimes(InstanceIndex index, Plan? plan, bool areExact)
{
    private readonly Dictionary<string, (Tour Tour, SheetRoute Route)> earlier = (
        from tour in plan?.Trucks ?? []
        where
            index.TrucksByName.ContainsKey(tour.Truck)
            && tour.Stops.All(stop => index.SiteNumbers.ContainsKey(stop.Site))
        let route = SheetRoute.Of(TripSheet.Of([tour]).Rows, index).FirstOrDefault(new SheetRoute(tour.Truck, []))
        select (tour, route)
    )
        .DistinctBy(each => each.tour.Truck)
        .ToDictionary(each => each.tour.Truck);

    public bool AreExact => areExact;

    public IReadOnlyList<TrailerSlot> Slots => plan?.Trailers ?? [];

    public GivenTour Given(SheetRoute route)
    {
        if (plan is null)
        {
            return FromRows(route) is { } printed ? new(printed, GivenTimes.Rough) : Edited(route);
        }

        return !earlier.TryGetValue(route.Truck, out var known) ? Edited(route)
            : route.IsLike(known.Route, index) ? new(known.Tour, areExact ? GivenTimes.Exact : GivenTimes.Rough)
            : Edited(route) with { Departure = known.Tour.Stops[0].Arrive };
    }

    private static GivenTour Edited(SheetRoute route) =>
        new(new(route.Truck, [.. route.Stops.Select(stop => stop.At(0))]), GivenTimes.None);

    /// <summary>Rows are untouched if their times still follow on from each other and fit their goods.</summary>
    private Tour? FromRows(SheetRoute route)
    {
        IEnumerable<SheetStop> printed = route.Stops.SelectMany(stop =>
            stop.Rows.GroupBy(row => row.Printed?.Start, (_, rows) => new SheetStop([.. rows]))
        );
        List<Stop> stops = [];
        string site = index.HomeOf(index.TrucksByName[route.Truck]);
        double? left = null;
        foreach (SheetStop stop in printed)
        {
            if (
                stop.First.Printed is not { } times
                || (times.Leave is null ? stop.Site != site : stop.Site == site || times.Leave != (left ?? times.Leave))
                || !Fit(times, stop)
            )
            {
                return null;
            }

            double start = times.StartIn(index.Instance.Start);
            stops.Add(stop.At(start) with { Breaks = times.RestsOnArrival ? [start] : [] });
            site = stop.Site;
            left = times.Finish;
        }

        return new(route.Truck, stops);
    }

    private bool Fit(PrintedTimes times, SheetStop stop) =>
        Math.Abs(Math.IEEERemainder(times.Finish - times.Start - stop.Minutes(index), TimeSpan.MinutesPerDay))
        <= 2 * TruckParty.Rounding + Tolerance.Minutes;
}
