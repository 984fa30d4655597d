using static CrossDock.Reports.Html;

namespace CrossDock.Reports;

/// <summary>The orders that somebody must be told about. A plan that brings everything on time has no such sheet.</summary>
internal static class OfficeSheet
{
    public static void Write(Paper paper, TracedPlan plan)
    {
        TracedOrder[] orders = [.. plan.Orders.Where(order => order.Status != OrderStatus.OnTime).OrderByDescending(order => order.Status)];
        if (orders.Length == 0)
        {
            return;
        }

        paper.Begin("For the office", "Unserved and late orders", plan.Tours.Select(tour => tour.Start).DefaultIfEmpty().Min(),
            [
                ("Unserved", Of($"{orders.Count(order => order.Unserved > 0)}")),
                ("Late", Of($"{orders.Count(order => order.MinutesLate > 0)}")),
                ("Orders in all", Of($"{plan.Orders.Count}")),
            ],
            "Order", "For", "Due", "Status", "Why", "Told");
        foreach (TracedOrder order in orders)
        {
            paper.Row(
                ("name", Of($"<b>{order.Demand.Product}</b>")),
                ("place", Of($"{Paper.Named(order.Site)}<p>{order.Site.Address}</p>")),
                ("time", order.Demand.Due is { } due ? paper.Time(due) : default),
                ("time", order.Unserved > 0
                    ? Of($"<b>{order.Unserved} of {order.Demand.Quantity} unserved</b>")
                    : Of($"{Paper.Duration(order.MinutesLate)} late")),
                ("goods", Of($"{order.Reason(plan.Calendar)}")),
                ("tick", default));
        }

        paper.End();
    }
}
