using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Stored;

/// <summary>
/// Lets each truck leave as late as helps, so that its duty is short and the waiting that is left is real.
/// No truck is done later, no delivery gets tardier, and every door serves its trucks in the same order.
/// </summary>
internal static class Justifier
{
    /// <param name="order">Each stop after all that it depends on.</param>
    public static void Settle(RuleBook rules, List<ReplayedStop> order)
    {
        List<ReplayedStop> stored = order.FindAll(stop => stop is { Feeds: true, Floor: not null });
        order.ForEach(stop => stop.Settled = LatestDeparture(rules, stop, stored) - stop.Minutes);
        for (int place = order.Count - 1; place >= 0; place--)
        {
            PushBack(order[place]);
        }

        order.ForEach(PullForward);
    }

    private static double LatestDeparture(RuleBook rules, ReplayedStop stop, List<ReplayedStop> stored)
    {
        if (!stop.Handles)
        {
            return stop.IsLast || (stop.IsFirst && stop.Route.IsUnderWay) ? stop.Depart : double.PositiveInfinity;
        }

        double limit = rules.Hours.Of(stop.Site)[stop.Window].Close;
        foreach (GoodsLine line in stop.Lines)
        {
            limit = Math.Min(limit, line.Due);
        }

        return stop is { Loads: true, Floor: not null } ? Math.Min(limit, RoomNeeded(stop, stored)) : limit;
    }

    /// <summary>A loading still makes room for all that came in after it.</summary>
    private static double RoomNeeded(ReplayedStop loading, List<ReplayedStop> stored) =>
        stored
            .Where(stop => stop.Site == loading.Site)
            .Select(stop => stop.Start)
            .Concat(loading.Floor!.Stock.Select(lot => lot.Ready))
            .Where(time => time >= loading.Depart - Problem.Epsilon)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();

    private static void PushBack(ReplayedStop stop)
    {
        stop.Settled = Math.Max(stop.Start, stop.Settled);
        EndBy(stop.IsFirst ? null : stop.Previous, stop.Settled - stop.Travel);
        EndBy(stop.DoorPrevious, stop.Settled);
        foreach ((ReplayedStop feeder, double transfer) in stop.Feeders)
        {
            EndBy(feeder, stop.Settled - transfer);
        }
    }

    private static void EndBy(ReplayedStop? stop, double time) =>
        stop?.Settled = Math.Min(stop.Settled, time - stop.Minutes);

    /// <summary>Once it has left, a truck does all as early as it can, which keeps its slack for delays.</summary>
    private static void PullForward(ReplayedStop stop)
    {
        static double EndOf(ReplayedStop stop) => stop.Settled + stop.Minutes;
        double start = stop.IsFirst ? stop.Settled : Math.Max(stop.Start, EndOf(stop.Previous) + stop.Travel);
        start = stop.DoorPrevious is { } ahead ? Math.Max(start, EndOf(ahead)) : start;
        foreach ((ReplayedStop feeder, double transfer) in stop.Feeders)
        {
            start = Math.Max(start, EndOf(feeder) + transfer);
        }

        stop.Settled = start;
    }
}
