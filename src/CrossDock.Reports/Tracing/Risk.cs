using static CrossDock.Reports.Paper;

namespace CrossDock.Reports;

/// <summary>A stop or a duty that is planned in time, and may well not be.</summary>
/// <param name="Visit">For a duty, its last stop.</param>
/// <param name="Reason">Such as <c>10 min to spare</c>.</param>
internal sealed record Risk(TracedStop Visit, bool IsDuty, double Deadline, double Chance, string Reason)
{
    /// <summary>The standard normal deviate that is passed on one day in twenty.</summary>
    private const double BadDay = 1.645;

    /// <summary>A window of more minutes than these is not worth naming.</summary>
    private const double WideWindow = 120;

    public static Risk OfDuty(TracedStop last, double deadline, double chance)
    {
        string limit = deadline == last.Truck.Until ? "the shift ends" : "the limit on duty";
        return new(last, IsDuty: true, deadline, chance, $"{Margin(deadline - last.End)} before {limit}");
    }

    public static Risk OfStop(OrderBook book, TracedStop visit, double deadline, double chance)
    {
        double opens = visit
            .Site.Windows()
            .Select(window => window.Open)
            .Concat(visit.Stop.Unload.Select(goods => book.DemandAt(visit.Site.Id, goods.Product)?.NotBefore ?? 0))
            .Where(open => open <= visit.Start + Calendar.Tolerance)
            .DefaultIfEmpty()
            .Max();
        double window = deadline - opens;
        string margin = Margin(deadline - visit.End);

        // Coming early is no help where the handling alone may fill the window.
        bool narrow = window < (visit.End - visit.Start) * Math.Exp(BadDay * book.Instance.Rules.Spread);
        string reason =
            narrow ? $"its window of {Duration(window)} is too narrow for a reserve"
            : opens > 0 && window <= WideWindow ? $"{margin}, in a window of {Duration(window)}"
            : margin;
        return new(visit, IsDuty: false, deadline, chance, reason);
    }

    private static string Margin(double minutes) =>
        minutes < 0.5 ? "no time to spare" : $"{Duration(minutes)} to spare";
}
