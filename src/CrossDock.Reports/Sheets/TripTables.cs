using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning;

namespace CrossDock.Reports;

/// <summary>
/// One plan as the tables that the workbook and the CSV files hold. Scripts read them, so new columns go at the end.
/// </summary>
internal sealed class TripTables(OrderBook book, TracedPlan plan)
{
    private readonly Calendar calendar = plan.Calendar;
    private readonly ILookup<string, Alert> alerts = plan.Alerts.ToLookup(alert => alert.Truck);

    /// <summary>
    /// A row for each product at each stop. A leg's own cells are on its first row only, so that a column can be
    /// summed.
    /// </summary>
    public OutputTable Legs =>
        ReportTable.Of(
            "Trip sheets",
            [
                "plan",
                "truck",
                "trip",
                "leg",
                "from",
                "to",
                "leave",
                "arrive",
                "start",
                "finish",
                "door",
                "action",
                "product",
                "quantity",
                "km",
                "on board",
                "kg",
                "kg on board",
                "date",
                "name",
                "address",
                "open",
                "due",
                "rests",
                "note",
                .. InReplan("status", "delay"),
                "not before",
                "class",
                "behind",
                .. InReplan("alert"),
            ],
            plan.Tours.SelectMany(tour => tour.Steps.SelectMany(visit => LegRows(tour, visit)))
        );

    /// <summary>What each trip carries from where to where, as in the paper's Tables 8 and 9.</summary>
    public OutputTable Shipments =>
        ReportTable.Of(
            "Shipments",
            ["plan", "truck", "trip", "product", "quantity", "from", "to", "loaded", "unloaded", "kg"],
            from tour in plan.Tours
            from goods in tour.Shipments
            select Row(
                tour.Name,
                goods.To.Trip,
                goods.Product.Id,
                goods.Quantity,
                goods.From.Site.Id,
                goods.To.Site.Id,
                calendar.At(goods.From.Stop.Depart),
                calendar.At(goods.To.Stop.Depart),
                book.Kilograms(goods.Load)
            )
        );

    public OutputTable DoorSchedule =>
        ReportTable.Of(
            "Door schedule",
            [
                "plan",
                "dock",
                "door",
                "start",
                "finish",
                "truck",
                "arrive",
                "action",
                "quantity",
                "goods",
                "kg",
                "comes from",
                "goes to",
                "kind",
                "taken on by",
                .. InReplan("old door"),
            ],
            from use in plan.DockDoors
            let visit = use as TracedStop
            select Row([
                use.Site.Id,
                use.Door,
                calendar.At(use.Start),
                calendar.At(use.End),
                use.Name,
                calendar.At(use.Arrive),
                use.Loads ? "load" : "unload",
                use.Goods.Sum(goods => (long)goods.Quantity),
                Listed(use.Goods.Select(goods => $"{goods.Quantity} × {goods.Product}")),
                book.Kilograms(use.Handled),
                visit?.ComesFrom?.Id,
                visit?.GoesTo?.Id,
                visit is null ? "trailer" : "truck",
                Listed(plan.Transfers.Of(use).Select(OnwardText), "; "),
                .. InReplan<object?>(use.OldDoor > 0 ? use.OldDoor : null),
            ])
        );

    /// <summary>
    /// For every site where a truck loads, its goods in one sequence: go by go, and in each the last drop first.
    /// </summary>
    public OutputTable LoadingOrder =>
        ReportTable.Of(
            "Loading order",
            [
                "plan",
                "truck",
                "trip",
                "site",
                "door",
                "start",
                "sequence",
                "product",
                "quantity",
                "kg",
                "for stop",
                "to",
                "name",
            ],
            from tour in plan.Tours
            from load in tour.Stowage.Loads
            from line in load.Goods.Index()
            let goods = line.Item
            select Row(
                tour.Name,
                goods.From.Trip,
                goods.From.Site.Id,
                goods.From.Door,
                calendar.At(goods.From.Start),
                line.Index + 1,
                goods.Product.Id,
                goods.Quantity,
                book.Kilograms(goods.Load),
                goods.To.Number,
                goods.To.Site.Id,
                goods.To.Site.Name
            )
        );

    public OutputTable Orders =>
        ReportTable.Of(
            "Orders",
            [
                "plan",
                "order",
                "from",
                "to",
                "name",
                "quantity",
                "kg",
                "status",
                "picked up by",
                "picked up",
                "via",
                "truck",
                "delivered",
                "due",
                "minutes late",
                "unserved",
                "reason",
                "note",
                "not before",
                "class",
                "trailer",
                "% in time",
                "arrivals",
            ],
            from order in plan.Orders
            let demand = order.Demand
            select Row(
                demand.Product,
                Listed(order.Origins),
                demand.Site,
                order.Site.Name,
                demand.Quantity,
                book.Kilograms(TracedLoad.Of(order.Product, demand.Quantity)),
                order.StatusText,
                Listed(order.Collectors),
                calendar.At(order.FirstPickup),
                Listed(order.Docks),
                Listed(order.Deliverers),
                calendar.At(order.LastDelivery),
                calendar.At(demand.Due),
                order.MinutesLate > 0 ? order.MinutesLate : null,
                order.Unserved > 0 ? order.Unserved : null,
                Listed([order.Reason(calendar)]),
                demand.Note,
                NotBefore(demand),
                order.Product.Class,
                Listed(order.Trailers),
                Percent(plan.Risks?.ChanceOf(order)),
                Listed(order.Drops.Select(DropText), "; ")
            )
        );

    public OutputTable Trucks =>
        ReportTable.Of(
            "Trucks",
            [
                "plan",
                "truck",
                "capacity",
                "start",
                "finish",
                "trips",
                "legs",
                "km",
                "duty minutes",
                "rests",
                "payload",
                "most kg",
                "starts at",
                "ends at",
                "duty limit",
                "driving minutes",
                "driving limit",
                "work minutes",
                "most driving between rests",
                "rest after driving",
                "most work between rests",
                "rest after work",
                "% in time",
                .. InReplan("alert"),
            ],
            from tour in plan.Tours.Index()
            select TruckRow(tour.Item, plan.Risks?.Reliability.Duties[tour.Index])
        );

    /// <summary>One row a plan, with the values exactly as the front has them.</summary>
    public static OutputTable Values(Front front) =>
        ReportTable.Of(
            "Front",
            ["plan", .. front.Objectives.Select(objective => objective.Name())],
            front.Plans.Select(plan => (object?[])[plan.Id, .. plan.Point(front.Objectives).Cast<object>()])
        );

    private static string? Listed(IEnumerable<string> items, string separator = ", ")
    {
        // A cell holds 32,767 characters; the trip sheets have every product on a row of its own.
        const int MostLetters = 30_000;
        string[] all = [.. items];
        int letters = 0;
        string[] fitting = [.. all.TakeWhile(item => (letters += item.Length + separator.Length) <= MostLetters)];
        string listed = string.Join(separator, fitting);
        return fitting.Length < all.Length ? $"{listed} and {all.Length - fitting.Length} more"
            : listed.Length == 0 ? null
            : listed;
    }

    private static double? Percent(double? chance) => chance is { } known ? Math.Round(100 * known, 1) : null;

    private object?[] TruckRow(TracedTour tour, DutyChance? duty)
    {
        Truck truck = tour.Truck;
        DutyHours hours = DutyHours.Of(tour);
        return Row([
            tour.Name,
            truck.Capacity,
            calendar.At(tour.Start),
            calendar.At(tour.End),
            tour.Trips,
            tour.Legs,
            Math.Round(tour.Distance, 2),
            Math.Round(tour.Duty),
            hours.Rests,
            truck.MaxWeight,
            tour.Visits.Max(visit => book.Kilograms(visit.OnBoard)),
            tour.Visits[0].Site.Id,
            tour.Visits[^1].Site.Id,
            truck.MaxDuty,
            Math.Round(hours.Driving),
            truck.MaxDrive,
            Math.Round(hours.Work),
            Math.Round(hours.LongestDrive),
            truck.BreakAfter,
            Math.Round(hours.LongestWork),
            truck.MaxWork,
            duty?.Deadline is null ? null : Percent(duty.Chance),
            .. InReplan(Listed(alerts[tour.Name].Select(alert => alert.Text), "; ")),
        ]);
    }

    private IEnumerable<object?[]> LegRows(TracedTour tour, TracedStop visit)
    {
        TracedStop? from = visit.EndsLeg ? visit.Previous : null;
        Clock start = calendar.At(visit.Stop.Start);
        string? hours = visit.Goods.Count > 0 ? Listed(calendar.Hours(visit)) : null;
        string? rests = Listed(visit.Rests().Select(rest => $"{calendar.At(rest.Start)}–{calendar.At(rest.End)}"));
        bool isLast = alerts.Contains(tour.Name) && visit == tour.Steps.Last();
        foreach ((int line, Goods? goods) in visit.Goods.DefaultIfEmpty().Index())
        {
            Demand? order = goods is null || visit.Loads ? null : book.DemandAt(visit.Site.Id, goods.Product);
            object?[] row = Row(
                visit.TruckName,
                visit.Trip,
                from is null ? null : visit.Number,
                from?.Site.Id,
                visit.Site.Id,
                calendar.At(from?.Stop.Depart),
                calendar.At(visit.Stop.Arrive),
                start,
                calendar.At(visit.Stop.Depart),
                goods is null ? null : visit.Door,
                goods is null ? null : visit.Action,
                goods?.Product,
                goods?.Quantity,
                line == 0 && from is not null ? Math.Round(visit.Distance, 2) : null,
                line == 0 ? visit.OnBoard.Size : null,
                goods is null ? null : book.Kilograms(TracedLoad.Of(book.Index.Product(goods.Product), goods.Quantity)),
                line == 0 ? book.Kilograms(visit.OnBoard) : null,
                start.Date,
                visit.Site.Name,
                visit.Site.Address,
                hours,
                calendar.At(order?.Due),
                line == 0 ? rests : null,
                Listed(new[] { visit.Site.Note, order?.Note }.OfType<string>())
            );
            object? delay = line == 0 && visit.Stop.Delay > 0 ? Math.Round(visit.Stop.Delay, 2) : null;
            yield return
            [
                .. row,
                .. InReplan(visit.Status, delay),
                NotBefore(order),
                goods is null ? null : book.Index.Product(goods.Product).Class,
                line == 0 ? tour.Stowage.InFrontOf(visit)?.Load.Size : null,
                .. InReplan(line == 0 ? Listed(AlertsAt(visit, isLast).OfType<string>(), "; ") : null),
            ];
        }
    }

    /// <summary>What concerns a truck's whole day stands at its last row.</summary>
    private IEnumerable<string?> AlertsAt(TracedStop visit, bool isLast) =>
        [
            visit.Detour?.Text,
            visit.OldDoor > 0 ? $"no longer at door {visit.OldDoor}" : null,
            .. alerts[visit.TruckName].Where(_ => isLast).Select(alert => alert.Text),
        ];

    private T[] InReplan<T>(params T[] cells) => plan.Digest is null ? [] : cells;

    private string DropText((TracedStop Visit, int Quantity) drop) =>
        $"{drop.Visit.TruckName} at {calendar.At(drop.Visit.Arrive)}: {drop.Quantity}";

    private string OnwardText(Onward onward)
    {
        string whither =
            onward.Loading is { } loading ? $"{loading.TruckName} at {calendar.At(loading.Start)}"
            : onward.Delivered ? "delivered here"
            : "stays at the dock";
        return $"{whither}: {Listed(onward.Goods.Select(goods => $"{goods.Quantity} × {goods.Product.Id}"))}";
    }

    private Clock? NotBefore(Demand? order) => order is { NotBefore: > 0 } ? calendar.At(order.NotBefore) : null;

    private object?[] Row(params ReadOnlySpan<object?> cells) => [plan.Plan.Id, .. cells];
}
