using CrossDock.Model;
using static CrossDock.Reports.Html;
using static CrossDock.Reports.Paper;

namespace CrossDock.Reports;

/// <summary>One truck's day, stop by stop, with its rests in their place.</summary>
internal static class DriverSheet
{
    public const string Style = "driver";

    private static readonly string[] Headings = ["Stop", "Time", "Where", "Orders", "On board", "Signature"];

    public static void Write(Paper paper, TracedTour tour, TracedPlan plan)
    {
        Alert[] alerts = [.. plan.Alerts.Where(alert => alert.Truck == tour.Name)];
        bool isBroken = alerts.Any(alert => alert.IsBreakdown);
        ILookup<TracedStop, TracedShipment> stranded = tour.Stranded.ToLookup(goods => goods.From);
        ILookup<TracedStop, TracedShipment> loads = tour.LoadingOrder();
        ILookup<TracedStop, TracedShipment> drops = tour.Shipments.ToLookup(goods => goods.To);
        SheetHeading sheet = new(Style, "Trip sheet", tour.Name) { Alerts = alerts };
        paper.Begin(sheet, tour.Start, [.. Facts(paper, tour)], Headings);
        if (plan.Digest is { } digest)
        {
            IEnumerable<string> news = digest
                .Trucks.Where(truck => truck.Truck == tour.Name)
                .SelectMany(truck => truck.Lines)
                .DefaultIfEmpty(isBroken ? "broken down" : "no change");
            paper.Band("news", $"<b>Re-planned at {paper.Time(digest.Now)}</b>{Lines(news)}");
        }

        // The first stop is listed even if it handles nothing, since it says when to leave.
        IEnumerable<TracedStop> listed =
            tour.Visits[0] is { Goods.Count: 0, Next: { } next } start && (next.EndsLeg || next.Rests().Any())
                ? tour.Steps.Prepend(start).Distinct()
                : tour.Steps;
        foreach (IGrouping<int, TracedStop> trip in listed.GroupBy(visit => visit.Trip))
        {
            if (tour.Trips > 1)
            {
                paper.Band("group", $"Trip {trip.Key}");
            }

            foreach (TracedStop visit in trip)
            {
                WriteLeg(paper, visit);
                WriteStop(
                    paper,
                    visit,
                    visit.Loads
                        ? Of($"{Stranded(stranded[visit])}{Loading(loads[visit])}")
                        : Of($"{Behind(paper, tour.Stowage.InFrontOf(visit))}{Unloading(paper, drops[visit])}")
                );
            }
        }

        if (isBroken)
        {
            paper.Band("rest", $"<b>Broken down.</b> There are no more stops today.");
        }

        paper.End($"<footer><p>Driver</p><p>Vehicle</p><p>Signature</p></footer>");
    }

    private static IEnumerable<(string, Html)> Facts(Paper paper, TracedTour tour)
    {
        static Html Against(double minutes, double? limit) =>
            $"{Duration(minutes)}{Small(limit is { } most ? $"of {Duration(most)}" : null)}";
        Truck truck = tour.Truck;
        DutyHours hours = DutyHours.Of(tour);
        Site last = tour.Visits[^1].Site;
        Html elsewhere = Small(last == tour.Visits[0].Site ? null : $"at {Name(last)}");
        yield return ("Start", paper.Time(tour.Start));
        yield return ("Finish", $"{paper.Time(tour.End)}{elsewhere}");
        yield return ("Duty", Against(tour.Duty, truck.MaxDuty));
        yield return ("Driving", Against(hours.Driving, truck.MaxDrive));
        if (truck.BreakAfter is not null)
        {
            yield return ("Most driving between rests", Against(hours.LongestDrive, truck.BreakAfter));
        }

        if (truck.MaxWork is not null)
        {
            yield return ("Most work between rests", Against(hours.LongestWork, truck.MaxWork));
        }

        if (truck.BreakWindow is { } window && tour.Start <= window.Open && tour.End >= window.Close)
        {
            yield return ("A rest must begin", paper.Span(window.Open, window.Close));
        }

        yield return ("Trips", $"{tour.Trips}");
        yield return ("Distance", paper.Distance(tour.Distance));
        Html capacity = paper.Amount(new(truck.Capacity, truck.MaxWeight ?? 0));
        yield return ("Capacity", $"{capacity}{Small(truck.RearLoaded ? "rear door only" : null)}");
    }

    private static Html Behind(Paper paper, Blockage? inFront)
    {
        if (inFront is null)
        {
            return default;
        }

        string numbers = Wording.Choices(inFront.Stops.Select(stop => $"{stop}"), "and");
        string stops = $"{(inFront.Stops.Count == 1 ? "stop" : "stops")} {numbers}";
        Html others = $"{paper.Amount(inFront.Load with { Weight = 0 })} for {stops}";
        return $"<p class=\"behind\"><b>Behind other goods:</b> {Items(inFront.Behind)}. In front: {others}</p>";
    }

    private static void WriteLeg(Paper paper, TracedStop visit)
    {
        if (visit.Detour is { } detour)
        {
            paper.Band("rest", $"<b>Diverted:</b> {detour.Text}");
        }

        foreach (TracedRest rest in visit.Rests())
        {
            string place = $"{(rest.OnTheRoad ? "on the way to" : "at")} {Name(visit.Site)}";
            paper.Band(
                "rest",
                $"<b>Rest {paper.Span(rest.Start, rest.End)}</b> {Duration(rest.End - rest.Start)}, {place}"
            );
        }

        if (visit.Stop is { Delay: > 0 } late)
        {
            paper.Band("rest", $"<b>Delay</b> {Duration(late.Delay)}, before {Name(visit.Site)}");
        }
    }

    private static void WriteStop(Paper paper, TracedStop visit, Html orders)
    {
        bool handles = visit.Goods.Count > 0;
        Html waits =
            paper.Calendar.At(visit.Stop.Start) == paper.Calendar.At(visit.Stop.Arrive)
                ? default
                : Of($"<p>Wait until {paper.Time(visit.Stop.Start)}</p>");
        Html rests = visit.RestsWhileHandling ? Of($"<p><small>Counts as a rest from driving</small></p>") : default;
        Html task = handles
            ? Of($"{waits}{paper.Handling(visit)}{orders}{rests}")
            : Of($"{(visit.Previous is null ? "Start" : visit.GoesTo is null ? "Finish" : "Pass by")}");
        Html distance = visit.EndsLeg ? Of($"<p><small>after {paper.Distance(visit.Distance)}</small></p>") : default;
        paper.Row(
            visit,
            ("count", visit.EndsLeg ? Of($"<b>{visit.Number}</b>") : default),
            ("time", Of($"<b>{paper.Span(visit.Stop.Arrive, visit.Stop.Depart)}</b>{distance}{Stamp(visit)}")),
            ("place", Place(paper, visit)),
            ("goods", task),
            ("number", Of($"{visit.OnBoard.Size}<p><small>{paper.Weight(visit.OnBoard)}</small></p>")),
            (handles && visit.Mark != StopMark.Done ? "sign" : "", default)
        );
    }

    /// <summary>The address and the note are not repeated for a truck that stays where it is.</summary>
    private static Html Place(Paper paper, TracedStop visit)
    {
        Site site = visit.Site;
        Html door =
            visit.OldDoor > 0
                ? Of($"<p><b>Door {visit.Door}</b>, no longer {visit.OldDoor}</p>")
                : Small(visit.Door > 0 && site.DoorLimit != 1 ? $"door {visit.Door}" : null);
        Html name = $"{Named(site)}{door}";
        Html open =
            visit.Door > 0 && paper.Calendar.Hours(visit).ToArray() is [_, ..] hours
                ? Of($"<p>Open {Join(", ", hours.Select(window => Of($"<span class=\"item\">{window}</span>")))}</p>")
                : default;
        return visit is { EndsLeg: false, Previous.Goods.Count: > 0 }
            ? name
            : Of($"{name}<p>{site.Address}</p>{open}<p class=\"note\">{site.Note}</p>");
    }

    private static Html Stranded(IEnumerable<TracedShipment> goods) =>
        goods.Any() ? Of($"<p><small>Still on board:</small> {Items(goods)}</p>") : default;

    /// <summary>A line for each stop that the goods are for, the last first.</summary>
    private static Html Loading(IEnumerable<TracedShipment> shipments) =>
        Join(
            "",
            shipments
                .GroupBy(goods => goods.To.Number)
                .Select(drop => Of($"<p><small>For stop {drop.Key}:</small> {Items(drop)}</p>"))
        );

    /// <summary>A line for each order that is delivered, and one for all that a dock is to pass on.</summary>
    private static Html Unloading(Paper paper, IEnumerable<TracedShipment> shipments) =>
        Join(
            "",
            shipments
                .GroupBy(goods => goods.Order)
                .Select(goods =>
                {
                    if (goods.Key is not { } order)
                    {
                        return Of($"<p>{Items(goods)}</p>");
                    }

                    double quantity = goods.Sum(part => (double)part.Quantity);
                    Html part = quantity < order.Quantity ? Of($" <small>of {order.Quantity}</small>") : default;
                    Html weight = $"<small>{paper.Weight(TracedLoad.Of(goods))}</small>";
                    Html when = When(paper, order, goods.First().To);
                    return Of($"<p>{Items(goods)}{part} {weight} {when}</p><p class=\"note\">{order.Note}</p>");
                })
        );

    /// <summary>A booked slot stands out, as it binds the driver at both ends.</summary>
    private static Html When(Paper paper, Demand order, TracedStop drop)
    {
        bool late = drop.End > order.Due + Calendar.Tolerance;
        Html text = (order.NotBefore, order.Due) switch
        {
            (> 0, { } due) => Of($"booked {paper.Span(order.NotBefore, due)}"),
            (> 0, null) => Of($"not before {paper.Time(order.NotBefore)}"),
            (_, { } due) => Of($"due {paper.Time(due)}"),
            _ => default,
        };
        return late || order.NotBefore > 0
            ? Of($"<b class=\"whole\">{(late ? "late, " : "")}{text}</b>")
            : Of($"<small>{text}</small>");
    }
}
