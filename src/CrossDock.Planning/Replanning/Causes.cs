using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// Says in the user's terms which news is behind a re-plan's changes, its late orders and its unserved ones.
/// </summary>
internal sealed class Causes(Instance instance, Replanned replanned, Plan plan)
{
    private readonly Quantities quantities = new(instance);
    private readonly ILookup<string, Handling> before = HandlingsIn(replanned.Driven);
    private readonly ILookup<string, Handling> after = HandlingsIn(plan);
    private readonly ILookup<string, Supply> sources = instance.Supply.ToLookup(row => row.Product);

    /// <summary>For a change that no news concerns itself.</summary>
    private string Otherwise =>
        field ??=
            replanned.Reports.Any(each => each.At == replanned.Now)
            || instance.Products.Any(each => OfOrder(each.Id, null) is not null)
                ? "to make room for other changes"
                : "a better plan";

    public TruckChanges Explain(TruckChanges truck)
    {
        string? own = Mishap(truck.Truck, replanned.Now);
        SheetLine[] Explained(IEnumerable<SheetLine> lines) =>
            [
                .. lines.Select(line =>
                    line with
                    {
                        SiteName = SiteName(line.Site, instance),
                        Why = OfOrder(line.Product, line.Site)
                            ?? own
                            ?? OfGoods(line.Product, before[line.Product], replanned.Now)
                            ?? Otherwise,
                    }
                ),
            ];
        truck = truck with { Added = Explained(truck.Added), Removed = Explained(truck.Removed) };
        string? ofGoods = truck
            .Removed.Concat(truck.Added)
            .Select(line => line.Why)
            .FirstOrDefault(why => why != Otherwise);
        int done = replanned.StopsDone(truck.Truck);
        Diversion? Turn(Plan of) =>
            of.Trucks.FirstOrDefault(tour => tour.Truck == truck.Truck)?.Stops.ElementAtOrDefault(done)?.Diverted;
        return truck with
        {
            IsBroken = replanned.IsBroken(truck.Truck),
            Why = own ?? Waiting(truck.Truck) ?? ofGoods ?? Otherwise,
            TurnsFrom =
                Turn(plan) is { } turn && turn != Turn(replanned.Driven) ? SiteName(turn.Toward, instance) : null,
        };
    }

    /// <summary>The day's news that has held up an order; null if there is none.</summary>
    public string? OfLateness(Demand order)
    {
        double Delivered(ILookup<string, Handling> of) =>
            of[order.Product].Where(each => each.Stop.Site == order.Site).Max(each => (double?)each.Stop.Depart) ?? 0;
        double since = Delivered(after) > Delivered(before) + Tolerance.Minutes ? replanned.Now : 0;
        Handling[] handlings = [.. after[order.Product], .. before[order.Product]];
        bool isLateAsBefore = since == 0 && replanned.Reports.All(each => each.At == replanned.Now);
        string? turn = Turn(order, since > 0 ? plan : replanned.Driven);
        return isLateAsBefore
            ? turn
            : OfGoods(order.Product, handlings, since)
                ?? turn
                ?? OfGoods(order.Product, handlings, 0)
                ?? after[order.Product].Select(each => Waiting(each.Truck)).FirstOrDefault(cause => cause is not null);
    }

    /// <summary>Why an order is not served, if a breakdown, a delay or the hour explains that.</summary>
    public string? OfUnserved(string site, string product)
    {
        double close = instance.Sites.First(each => each.Id == site).Windows()[^1].Close;
        string? earlier = replanned
            .Driven.Unserved.FirstOrDefault(order => (order.Site, order.Product) == (site, product))
            ?.Reason;
        return plan.Stranded.FirstOrDefault(row => row.Product == product && row.IsBroken) is { } stranded
                ? $"it is stranded on {stranded.Truck}, which has broken down"
            : OfGoods(product, before[product], replanned.Now) is { } cause
                ? $"no way was found after the news of {cause}"
            : close < replanned.Now ? earlier ?? $"it closed at {Clock(close, instance)}"
            : plan.Returned.FirstOrDefault(goods => goods.Product == product) is { } left
                ? earlier
                    ?? $"its goods stay at {SiteName(left.Site, instance)}, since no way was found to take them on"
            : null;
    }

    private static ILookup<string, Handling> HandlingsIn(Plan plan) =>
        (
            from tour in plan.Trucks
            from stop in tour.Stops
            from line in stop.Changes()
            select new Handling(tour.Truck, stop, line.Product, line.Units)
        ).ToLookup(each => each.Product);

    private static string Delay(double minutes) =>
        Minutes(minutes) is var text && text.EndsWith('s') ? $"{text}' delay" : $"{text}'s delay";

    /// <summary>
    /// Whether more or less of a product is wanted than the driven plan knew of: at this site, or else anywhere.
    /// </summary>
    private string? OfOrder(string product, string? site)
    {
        long Wanted(string at) => quantities.Demand.GetValueOrDefault((at, product))?.Quantity ?? 0;
        long Known(string at) =>
            Math.Max(
                0,
                -before[product].Where(each => each.Stop.Site == at).Sum(each => (long)each.Units)
                    - replanned
                        .Driven.Returned.Where(row => (row.Site, row.Product) == (at, product))
                        .Sum(row => (long)row.Quantity)
                    + replanned
                        .Driven.Unserved.Where(row => (row.Site, row.Product) == (at, product))
                        .Sum(row => (long)row.Quantity)
            );
        string? At(string at) =>
            (Known(at), Wanted(at)) switch
            {
                var (known, wanted) when known == wanted => null,
                (0, _) => "new order",
                (_, 0) => "order cancelled",
                _ => "order changed",
            };
        return site is not null && Known(site) + Wanted(site) > 0
            ? At(site)
            : before[product]
                .Concat(after[product])
                .Select(each => each.Stop.Site)
                .Distinct()
                .Select(At)
                .FirstOrDefault(cause => cause is not null);
    }

    /// <summary>What has been reported of a truck from one moment on, and had happened to it by another.</summary>
    private string? Mishap(string truck, double since, double until = double.PositiveInfinity)
    {
        TruckProgress[] rows =
        [
            .. from report in replanned.Reports
            where report.Row.Truck == truck && report.At >= since && (report.Row.Site is not null || report.At <= until)
            select report.Row,
        ];
        double delay = rows.Sum(row => row.Delay);
        return rows.Any(row => row.Broken == true) && replanned.IsBroken(truck) ? "broken down"
            : delay > 0 ? Delay(delay)
            : rows.Any(row => row.Out == true) ? "out of service"
            : rows.LastOrDefault(row => row.Site is not null) switch
            {
                { Site: { } site, Left: { } left } => $"left {SiteName(site, instance)} at {Clock(left, instance)}",
                { Site: { } site } => $"still at {SiteName(site, instance)}",
                _ => null,
            };
    }

    /// <summary>A turn that one of an order's trucks makes before it has done with the order's goods.</summary>
    private string? Turn(Demand order, Plan of) =>
        (
            from tour in of.Trucks
            let last = tour.Stops.ToList().FindLastIndex(stop => stop.Unload.Any(line => line.Product == order.Product))
            from stop in tour.Stops.Take(last + 1)
            where stop.Diverted is not null
            select $"{tour.Truck}: turned back on the way to {SiteName(stop.Diverted!.Toward, instance)}"
        ).FirstOrDefault();

    private string? OfGoods(string product, IEnumerable<Handling> handlings, double since) =>
        LateSupply(product, since)
        ?? (
            from handling in handlings
            let cause = Mishap(handling.Truck, since, handling.Stop.Depart)
            where cause is not null
            select $"{handling.Truck}: {cause}"
        ).FirstOrDefault();

    /// <summary>What has happened to goods that a truck was to load, before it could.</summary>
    private string? Waiting(string truck) =>
        (
            from tour in replanned.Driven.Trucks
            where tour.Truck == truck
            from stop in tour.Stops
            from line in stop.Load
            let feeders = before[line.Product]
                .Where(each => each.Units < 0 && each.Stop.Site == stop.Site && each.Stop.Start <= stop.Start)
            select OfGoods(line.Product, feeders, replanned.Now)
        ).FirstOrDefault(cause => cause is not null);

    private string? LateSupply(string product, double since)
    {
        IEnumerable<string> trailers =
            from row in sources[product]
            join trailer in instance.Trailers on row.Trailer equals trailer.Id
            let report = replanned.Reports.LastOrDefault(each => each.Row.Trailer == trailer.Id)
            where report is not null && report.At >= since && report.Row.Arrive > trailer.Arrive
            select $"trailer {trailer.Id}: {Delay(report.Row.Arrive!.Value - trailer.Arrive)}";
        IEnumerable<string> goods =
            from row in sources[product]
            let loadings = before[product].Where(each => each.Stop.Site == row.Site && each.Units > 0)
            where
                loadings.Any(each => each.Stop.Start < row.Ready - Tolerance.Minutes)
                && !before[product].Any(each => each.Stop.Site == row.Site && each.Units < 0)
            select $"{product}: ready at {SiteName(row.Site, instance)} only at {Clock(row.Ready, instance)}";
        return trailers.Concat(goods).FirstOrDefault();
    }

    /// <param name="Units">Negative if they come off.</param>
    private sealed record Handling(string Truck, Stop Stop, string Product, int Units);
}
