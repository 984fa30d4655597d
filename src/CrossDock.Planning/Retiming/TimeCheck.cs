using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Timetabling;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Retiming;

/// <summary>Words the limits that a timetable breaks. A truck has at most one: its later stops may be late only through that.</summary>
/// <param name="index">Of the whole day.</param>
internal sealed class TimeCheck(InstanceIndex index, Stage stage)
{
    private readonly FixedRoutes timetable = stage.Timetable;

    public IEnumerable<Breach> Breaches(IReadOnlyList<SheetRoute> routes) =>
        routes.Select(route => Repeated(route) ?? First(route)).OfType<Breach>()
            .Concat(timetable.Trailers.Where(unloading => unloading.BreaksLimit).Select(OfTrailer));

    private static string Minutes(double minutes) => Math.Ceiling(minutes) is var whole and not 1 ? $"{Number(whole)} minutes" : "1 minute";

    private static string NoRoom(Site dock) =>
        $"finds no room for its goods at {Quote(dock.Id)}, whose storage is {Number(dock.Storage ?? 0)}";

    private string Name(TimedStop stop) =>
        stop.Trailer is { } trailer ? $"trailer {Quote(trailer.Id)}" : Plain(timetable.TruckOf(stop));

    private Breach OfTrailer(TimedStop unloading)
    {
        Site dock = index.Site(unloading.Trailer!.Site);
        return new(null, $"{Name(unloading)} {(unloading.Warp > 0 ? PastClosing(unloading, dock) : NoRoom(dock))}");
    }

    private string PastClosing(TimedStop stop, Site site)
    {
        double close = site.Windows()[stop.Window].Close;
        string queue = stop.Start > stop.Ready && stop.DoorPrevious is { } ahead
            ? $"; it waits for the door behind {Name(ahead)}" : "";
        return $"would finish at {Quote(site.Id)} at {Time(close + stop.Warp)}, "
            + $"{Minutes(stop.Warp)} after it closes at {Time(close)}{queue}";
    }

    private Breach? Repeated(SheetRoute route) =>
        !stage.MayBegin(route.Truck, route.Stops) && route.Stops.FirstOrDefault(stop => !stop.IsCargo) is { } stop
            ? new(stop.First, $"{Plain(route.Truck)} has begun its stop at {Quote(stop.Site)}, and can add nothing to it")
            : null;

    private Breach? First(SheetRoute route)
    {
        TimedStop[] stops = timetable.StopsOf(route.Truck);
        int place = Array.FindIndex(stops, stop => stop.BreaksLimit);
        return place < 0 ? null : new(
            place <= route.Stops.Count ? route.Stops[place - 1].First : route.Rows.Last(row => row.Action != TripAction.Pass),
            $"{Plain(route.Truck)} {Cause(route, stops, place)}");
    }

    private string Cause(SheetRoute route, TimedStop[] stops, int place)
    {
        TimedStop stop = stops[place];
        Origin? origin = stage.Rest?.Origins.GetValueOrDefault(route.Truck);
        Site At(TimedStop each) => index.Instance.Sites[each.Site == origin?.Site ? origin.Anchor : each.Site];
        (Site site, Truck truck) = (At(stop), index.TrucksByName[route.Truck]);
        if (timetable.Way(route.Truck, stops[place - 1].Site, stop.Site).Warp > 0)
        {
            return $"has no road that it may take from {Quote(At(stops[place - 1]).Id)} to {Quote(site.Id)}";
        }

        if (stop.Passed is { } limit)
        {
            double excess = stop.Route.Drive.Minutes - stage.Index.TrucksByName[route.Truck].MaxDrive ?? 0;
            return limit switch
            {
                DriverLimit.MaxDrive =>
                    $"passes its maxDrive of {Number(truck.MaxDrive ?? 0)} on the way to {Quote(site.Id)}, "
                    + $"and would drive {Minutes(excess)} too long in all",
                DriverLimit.MaxWork => $"needs {Minutes(stop.Minutes)} at {Quote(site.Id)} without a rest, "
                    + $"more than its maxWork of {Number(truck.MaxWork ?? 0)}",
                _ => $"can begin no rest within its breakWindow on the way to {Quote(site.Id)}",
            };
        }

        if (stop.Warp > 0)
        {
            return PastClosing(stop, site);
        }

        double began = origin?.Began ?? stops[0].Settled, duty = stop.Start - began;
        return !stop.IsLast && stop.Draws ? $"waits at {Quote(site.Id)} for goods that can get there only after it has left"
            : !stop.IsLast ? NoRoom(site)
            : stop.Start - truck.Until is > 0 and var late
                ? $"would be done at {Time(stop.Start)}, {Minutes(late)} after its shift ends at {Time(stop.Start - late)}"
            : $"would be on duty from {Time(began)} to {Time(stop.Start)}, {Minutes(duty - (truck.MaxDuty ?? 0))} "
                + $"more than its maxDuty of {Number(truck.MaxDuty ?? 0)}";
    }

    private string Time(double minutes) => Clock(minutes, index.Instance);
}
