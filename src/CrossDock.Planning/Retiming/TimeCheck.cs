using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Solutions;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Words the limits that a timetable breaks. A truck has at most one: its later stops may be late only through that.
/// </summary>
/// <param name="index">Of the whole day.</param>
internal sealed class TimeCheck(InstanceIndex index, RetimingScope scope, Timetable timetable)
{
    public IEnumerable<Breach> Breaches(IReadOnlyList<SheetRoute> routes) =>
        timetable
            .Parties.Zip(timetable.Bookings, (party, booking) =>
                party is TruckParty truck
                    ? OfTruck(truck, booking, routes.FirstOrDefault(route => route.Truck == truck.Given.Tour.Truck))
                    : OfTrailer((TrailerParty)party, booking)
            )
            .OfType<Breach>();

    private static string NoRoom(Site dock) =>
        $"finds no room for its goods at {Quote(dock.Id)}, whose storage is {Number(dock.Storage ?? 0)}";

    private static string Name(IParty party) =>
        party is TruckParty truck ? Plain(truck.Given.Tour.Truck) : $"trailer {Quote(((TrailerParty)party).Id)}";

    /// <summary>The first row of a visit; for the end of the day, the last row with goods.</summary>
    private static TripRow? RowOf(TruckParty truck, int visit, IEnumerable<TripRow> rows)
    {
        TripRow? last = rows.LastOrDefault(row => row.Action != TripAction.Pass);
        if (visit > truck.Stops.Length)
        {
            return last;
        }

        // Rows and stops may be cut up differently, but both have the units in the same order.
        TripRow[] own = [.. rows.Where(row => row.To == truck.Stops[visit - 1].Site)];
        long before = truck
            .Stops.Take(visit - 1)
            .Where(stop => stop.Site == truck.Stops[visit - 1].Site)
            .SelectMany(stop => stop.Changes())
            .Sum(line => (long)Math.Abs(line.Units));
        bool passes = !truck.Stops[visit - 1].Changes().Any();
        return own.SkipWhile(row => (before -= row.Quantity) >= 0 && !(passes && before == 0 && row.Quantity == 0))
            .FirstOrDefault()
            ?? last;
    }

    private Breach? OfTrailer(TrailerParty trailer, Booking booking) =>
        booking.Troubles switch
        {
            [{ Snag: Snag.Closed }, ..] => new(
                null,
                $"{Name(trailer)} {PastClosing(trailer, trailer.Site, booking.Begin, booking.End)}"
            ),
            [_, ..] => new(null, $"{Name(trailer)} {NoRoom(SiteOf(trailer.Site))}"),
            _ => null,
        };

    private Breach? OfTruck(TruckParty truck, Booking booking, SheetRoute? route)
    {
        IReadOnlyList<SheetStop> stops = route?.Stops ?? [];
        SheetStop[] written = [.. stops.Where(stop => !stop.IsCargo)];
        if (truck.Times != GivenTimes.Exact && !scope.MayBegin(truck.Given.Tour.Truck, stops))
        {
            return new(
                written[0].First,
                $"{Name(truck)} has begun its stop at {Quote(written[0].Site)}, and can add nothing to it"
            );
        }

        return booking.Troubles is not [var trouble, ..]
            ? null
            : new(
                RowOf(truck, trouble.Visit, written.SelectMany(stop => stop.Rows)),
                $"{Name(truck)} {Cause(truck, booking.Route!, trouble)}"
            );
    }

    private string Cause(TruckParty party, Route route, Trouble trouble)
    {
        Truck truck = index.TrucksByName[party.Given.Tour.Truck];
        Visit visit = route.Visits[trouble.Visit];
        int before = route.Visits[trouble.Visit - 1].Site;
        Site site = SiteOf(visit.Site == Search.Problems.Problem.None ? before : visit.Site);
        double began = route.Type.Origin?.Began ?? route.Begin;
        return trouble.Snag switch
        {
            Snag.NoRoad => $"has no road that it may take from {Quote(SiteOf(before).Id)} to {Quote(site.Id)}",
            Snag.MaxDrive => $"passes its maxDrive of {Number(truck.MaxDrive ?? 0)} on the way to {Quote(site.Id)}, "
                + $"and would drive {Minutes(trouble.Minutes)} too long in all",
            Snag.MaxWork => $"needs {Minutes(visit.Minutes)} at {Quote(site.Id)} without a rest, "
                + $"more than its maxWork of {Number(truck.MaxWork ?? 0)}",
            Snag.BreakWindow => $"can begin no rest within its breakWindow on the way to {Quote(site.Id)}",
            Snag.NoGoods => $"waits at {Quote(site.Id)} for goods that can get there only after it has left",
            Snag.NoRoom => NoRoom(site),
            Snag.Closed => PastClosing(party, visit.Site, visit.Start, visit.Depart),
            _ when route.End > truck.Until => $"would be done at {Time(route.End)}, "
                + $"{Minutes(route.End - truck.Until.Value)} after its shift ends at {Time(truck.Until.Value)}",
            _ => $"would be on duty from {Time(began)} to {Time(route.End)}, "
                + $"{Minutes(route.End - began - (truck.MaxDuty ?? 0))} "
                + $"more than its maxDuty of {Number(truck.MaxDuty ?? 0)}",
        };
    }

    private string PastClosing(IParty own, int site, double start, double end)
    {
        IParty? ahead = timetable
            .Parties.Where(
                (_, party) =>
                    timetable
                        .Bookings[party]
                        .Doors.Any(door => door.Site == site && Math.Abs(door.End - start) < Tolerance.Minutes)
            )
            .FirstOrDefault(party => party != own && SiteOf(site).DoorLimit is not null);
        double close = SiteOf(site).Windows()[^1].Close;
        return $"would finish at {Quote(SiteOf(site).Id)} at {Time(end)}, "
            + $"{Minutes(end - close)} after it closes at {Time(close)}"
            + (ahead is null ? "" : $"; it waits for the door behind {Name(ahead)}");
    }

    private Site SiteOf(int site) => index.Instance.Sites[scope.Problem.Anchor(site)];

    private string Time(double minutes) => Clock(minutes, index.Instance);
}
