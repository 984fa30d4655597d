using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>What stands at the top of a re-plan's papers: a truck has broken down, or passes a limit.</summary>
/// <param name="Text">What follows the truck's name, such as <c>is on duty 5 minutes too long</c>.</param>
internal sealed record Alert(string Truck, bool IsBreakdown, string Text)
{
    public static Alert[] Of(Instance instance, Plan plan) =>
        [
            .. from overrun in plan.Overruns
            select new Alert(overrun.Truck, IsBreakdown: false, overrun.Describe(instance)),
            .. from row in plan.Stranded
            group row by row.Truck into truck
            select new Alert(truck.Key, IsBreakdown: truck.First().IsBroken, Breakdown(truck)),
        ];

    private static string Breakdown(IEnumerable<StrandedGoods> rows)
    {
        string[] goods =
        [
            .. rows.Where(row => row.Product is not null).Select(row => $"{row.Quantity} × {row.Product}"),
        ];
        return !rows.First().IsBroken ? StrandedGoods.OfRunningTruck(rows, string.Join(", ", goods))
            : goods is [] ? "has broken down"
            : $"has broken down with {string.Join(", ", goods)} on board";
    }
}
