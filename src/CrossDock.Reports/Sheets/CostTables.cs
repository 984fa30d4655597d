using CrossDock.Files;

namespace CrossDock.Reports;

/// <summary>
/// A plan's cost by truck, by trip and by order. In each, the column <c>cost</c> adds up to the plan's.
/// </summary>
internal sealed class CostTables(OrderBook book, TracedPlan plan)
{
    private static readonly string[] Money =
    [
        "cost",
        "for distance",
        "for legs",
        "fixed",
        "for duty",
        "for transfers",
        "for docks",
        "for unserved",
        "currency",
    ];

    private readonly PlanCosts costs = new(book.Index, plan);

    public OutputTable ByTruck =>
        ReportTable.Of(
            "Cost by truck",
            ["plan", "truck", "trips", "km", "duty minutes", .. Money, "note"],
            costs.Trips.GroupBy(trip => trip.Tour.Name, (_, trips) => Row([.. trips], trips.Count())).Concat(Unserved())
        );

    public OutputTable ByTrip =>
        ReportTable.Of(
            "Cost by trip",
            ["plan", "truck", "trip", "km", "duty minutes", .. Money, "note"],
            costs.Trips.Select(trip => Row([trip], trip.Trip)).Concat(Unserved())
        );

    public OutputTable ByOrder =>
        ReportTable.Of(
            "Cost by order",
            [
                "plan",
                "order",
                "to",
                "name",
                "quantity",
                "kg",
                "cost",
                "for transport",
                "for unserved",
                "currency",
                "note",
            ],
            plan.Orders.Zip(costs.Orders, Row).Concat(ForNoOrder())
        );

    private string? Currency => book.Measures.Currency;

    private object?[] Row(TripCost[] trips, int number) =>
        [
            plan.Plan.Id,
            trips[0].Tour.Name,
            number,
            Math.Round(trips.Sum(trip => trip.Kilometres), 2),
            Math.Round(trips.Sum(trip => trip.Minutes)),
            trips.Sum(trip => trip.Parts.Sum()) / 100,
            .. TourCost.Parts.Select(part => (object)(trips.Sum(trip => trip.Parts[(int)part]) / 100)),
            null,
            Currency,
            null,
        ];

    private object?[] Row(TracedOrder order, OrderCost cost) =>
        [
            plan.Plan.Id,
            order.Demand.Product,
            order.Demand.Site,
            order.Site.Name,
            order.Demand.Quantity,
            book.Kilograms(TracedLoad.Of(order.Product, order.Demand.Quantity)),
            (cost.Transport + cost.Dropped) / 100,
            cost.Transport / 100,
            order.Unserved > 0 ? cost.Dropped / 100 : null,
            Currency,
            order.Unserved > 0 || order.Status == OrderStatus.Cancelled ? order.StatusText : null,
        ];

    private object?[][] Unserved() =>
        costs.Dropped / 100 is > 0 and var cost
            ?
            [
                [
                    plan.Plan.Id,
                    .. new object?[4],
                    cost,
                    .. new object?[TourCost.Parts.Length],
                    cost,
                    Currency,
                    "orders left unserved",
                ],
            ]
            : [];

    private object?[][] ForNoOrder() =>
        costs.ForNoOrder / 100 is > 0 and var cost
            ?
            [
                [plan.Plan.Id, .. new object?[5], cost, cost, null, Currency, "driven for no order that is served"],
            ]
            : [];
}
