using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>For a re-planned day: its overruns and breakdowns, and what to tell each driver.</summary>
internal static class ChangeTable
{
    public static OutputTable Of(TracedPlan plan) =>
        ReportTable.Of(
            "Changes",
            ["plan", "truck", "change", "action", "site", "product", "quantity", "minutes later", "done later", "note"],
            plan.Alerts.Select(alert => Row(plan, alert))
                .Concat(plan.Digest!.Trucks.SelectMany(truck => Rows(plan, truck)))
        );

    private static object?[] Row(TracedPlan plan, Alert alert) =>
        [plan.Plan.Id, alert.Truck, alert.IsBreakdown ? "broken down" : "overrun", .. new object?[6], alert.Text];

    private static IEnumerable<object?[]> Rows(TracedPlan plan, TruckChanges truck)
    {
        object?[] Change(string change, SheetLine? line = null, string? note = null) =>
            [
                plan.Plan.Id,
                truck.Truck,
                change,
                line is null ? null
                : line.Loads ? "load"
                : "unload",
                line?.Site,
                line?.Product,
                line?.Quantity,
                Math.Round(truck.Shift) + 0.0,
                Math.Round(truck.EndShift) + 0.0,
                note ?? line?.Why ?? truck.Why,
            ];
        bool hasMoreThanDoors = truck.Lines.Count > truck.Doors.Count;
        IEnumerable<object?[]> goods = truck
            .Added.Select(line => Change("new", line))
            .Concat(truck.Removed.Select(line => Change("no longer", line)));
        return
        [
            .. hasMoreThanDoors ? goods.DefaultIfEmpty(Change(truck.NewLegs > 0 ? "route" : "times")) : goods,
            .. truck.Doors.Select(door => Change("door", note: door)),
        ];
    }
}
