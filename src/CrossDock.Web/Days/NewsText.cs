using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Web;

/// <summary>Why a day is re-planned, in one line: <c>At 10:00: T1 30 minutes late; SO-7 cancelled</c>.</summary>
internal static class NewsText
{
    public static string Of(ReplanRequest news, Instance instance)
    {
        Replan replan = news.ReplanOf(instance);
        string[] items =
        [
            .. replan.Progress.SelectMany(row => Items(row, instance)),
            .. news.Cancelled.Select(order => $"{order?.Product} cancelled"),
            .. news.Orders.Select(order => $"new order {order?.Id}"),
            .. news.Require switch
            {
                null => [],
                [] => ["no required limits"],
                var limits => limits.Select(limit => $"required {limit}"),
            },
        ];
        return $"At {PlanWords.Time(replan.Now, instance)}: {(items is [] ? "no news" : string.Join("; ", items))}";
    }

    private static IEnumerable<string> Items(TruckProgress row, Instance instance)
    {
        string? site = instance.Sites.FirstOrDefault(each => each.Id == row.Site)?.Name ?? row.Site;
        string?[] items =
        [
            row.Delay > 0 ? $"{row.Truck} {Math.Ceiling(row.Delay):0} minutes late" : null,
            row.Out is { } isOut ? $"{row.Truck} {(isOut ? "takes no more work" : "is back")}" : null,
            row.Broken is { } isBroken ? $"{row.Truck} {(isBroken ? "broken down" : "runs again")}" : null,
            site is null ? null
            : row.Left is { } left ? $"{row.Truck} left {site} at {PlanWords.Time(left, instance)}"
            : $"{row.Truck} still at {site}",
            row.Arrive is { } arrive ? $"trailer {row.Trailer} at {PlanWords.Time(arrive, instance)}" : null,
        ];
        return items.OfType<string>();
    }
}
