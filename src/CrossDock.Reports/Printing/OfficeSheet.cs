using CrossDock.Model;
using static CrossDock.Reports.Html;

namespace CrossDock.Reports;

/// <summary>
/// What somebody must be told about. A first plan that brings everything safely on time has no such sheet.
/// </summary>
internal static class OfficeSheet
{
    /// <summary>After a re-plan: the drivers to ring.</summary>
    public static void WriteCalls(Paper paper, TracedPlan plan)
    {
        if (plan.Digest is not { } digest)
        {
            return;
        }

        paper.Begin(
            new("office", "For the office", "Changes by truck") { Alerts = plan.Alerts },
            digest.Now,
            [("Re-planned at", paper.Time(digest.Now)), ("Drivers to ring", Of($"{digest.Trucks.Count}"))],
            "Truck",
            "Change",
            "Told"
        );
        paper.Band("news", $"{digest.Summary}");
        foreach (TruckChanges truck in digest.Trucks)
        {
            paper.Row(("name", Of($"<b>{truck.Truck}</b>")), ("goods", Paper.Lines(truck.Lines)), ("tick", default));
        }

        paper.End();
    }

    /// <summary>On a day with a spread: what to watch.</summary>
    public static void WriteRisks(Paper paper, TracedPlan plan)
    {
        if (plan.Risks is not { AtRisk.Count: > 0 } risks)
        {
            return;
        }

        string[] headings = ["In time", "Truck", "Where", "Ends", "Latest", "Orders", "Why"];
        paper.Begin(
            new("office risks", "For the office", "At risk of being late"),
            plan.Tours.Min(tour => tour.Start),
            [
                ("Stops at risk", Of($"{risks.AtRisk.Count(risk => !risk.IsDuty)}")),
                ("Duties at risk", Of($"{risks.AtRisk.Count(risk => risk.IsDuty)}")),
            ],
            headings
        );
        paper.Band("news", $"{PlanRisks.Shares(risks.Reliability)} {risks.Reserve}");
        foreach (Risk risk in risks.AtRisk)
        {
            TracedStop visit = risk.Visit;
            paper.Row(
                ("number", Of($"<b>{PlanRisks.Percent(risk.Chance)}</b>")),
                ("name", Of($"<b>{visit.TruckName}</b>")),
                ("name", risk.IsDuty ? Of($"end of duty") : Paper.Named(visit.Site)),
                ("time", paper.Time(visit.End)),
                ("time", paper.Time(risk.Deadline)),
                ("goods", risk.IsDuty ? default : Of($"{(visit.Loads ? "▲" : "▼")} {paper.Items(visit)}")),
                ("place", Of($"{risk.Reason}"))
            );
        }

        paper.End();
    }

    public static void Write(Paper paper, TracedPlan plan)
    {
        TracedOrder[] orders =
        [
            .. plan.Orders.Where(order => order.Status > OrderStatus.OnTime).OrderByDescending(order => order.Status),
        ];
        if (orders.Length == 0)
        {
            return;
        }

        paper.Begin(
            new("office", "For the office", "Unserved and late orders"),
            plan.Tours.Select(tour => tour.Start).DefaultIfEmpty().Min(),
            [
                ("Unserved", Of($"{orders.Count(order => order.Unserved > 0)}")),
                ("Late", Of($"{orders.Count(order => order.MinutesLate > 0)}")),
                ("Orders in all", Of($"{plan.Orders.Count(order => order.Status != OrderStatus.Cancelled)}")),
            ],
            "Order",
            "For",
            "Due",
            "Status",
            "Why",
            "Told"
        );
        foreach (TracedOrder order in orders)
        {
            Html shops = Join(
                "",
                order.Uncollected.Select(shop => Of($"<p>Return from {Paper.Named(shop)}</p><p>{shop.Address}</p>"))
            );
            paper.Row(
                ("name", Of($"<b>{order.Demand.Product}</b>")),
                ("place", Of($"{Paper.Named(order.Site)}<p>{order.Site.Address}</p>{shops}")),
                ("time due", order.Demand.Due is { } due ? paper.Time(due) : default),
                (
                    "time",
                    order.Unserved > 0
                        ? Of($"<b>{order.Unserved} of {order.Demand.Quantity} unserved</b>")
                        : Of($"{Paper.Duration(order.MinutesLate)} late")
                ),
                ("goods", Of($"{order.Reason(plan.Calendar)}")),
                ("tick", default)
            );
        }

        paper.End();
    }
}
