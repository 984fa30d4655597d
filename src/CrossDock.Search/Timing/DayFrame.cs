using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// The day that is being timed, with the limits that it must fit and the price of its begin and end.
/// <see cref="Scheduler"/> and <see cref="Placement"/> work on it.
/// </summary>
internal sealed class DayFrame(Solution solution, FreeTimes free)
{
    private readonly Prices prices = solution.Prices;
    private readonly bool hasLeeway = solution.Problem.HasLeeway;
    private Shift shift;

    public Walk Walk { get; } = new(solution, free);

    public Route Route { get; private set; } = null!;

    public ref readonly Shift Shift => ref shift;

    /// <summary>When the day must end.</summary>
    public double Until { get; private set; }

    public double PerDutyMinute { get; private set; }

    /// <summary>The minutes by which a day may be put off where nothing ends it.</summary>
    public double MostDelay => solution.Parameters.Timing.MostDelay * prices.Objectives.Minutes;

    /// <summary>Leaves the day only a part of its shift.</summary>
    public void Narrow(Window to)
    {
        shift = shift with { From = Math.Max(shift.From, to.Open) };
        Until = Math.Min(Until, to.Close);
    }

    public void Begin(Route draft)
    {
        Route = draft;
        shift = solution.Rules.Shifts[draft.Type.Number];
        Until = Math.Min(Shift.Until + Shift.Leeway, prices.Deadline);
        PerDutyMinute = prices.Rates[draft.Type.Number].PerDutyMinute + prices.PerWaitingMinute;
        Walk.Begin(draft);
    }

    public bool Waits(double begin, double end) => end - begin > Route.Visits[^1].Work + Shift.Grace;

    /// <summary>Takes the shortest day that ends as one begun at this time does, if that is cheaper.</summary>
    public void TryFrom(double time, bool orEqual, ref double begin, ref double end)
    {
        double otherEnd = time > begin + Shift.Grace ? Walk.Forward(time) : double.PositiveInfinity;
        if (otherEnd <= Until + Grace.Minutes && double.IsFinite(otherEnd))
        {
            double otherBegin = Departure(Waits(time, otherEnd) ? Math.Max(time, Walk.Backward(otherEnd)) : time);
            double gain = PriceOf(begin, end) - PriceOf(otherBegin, otherEnd);
            if (gain > (orEqual ? -Problem.Epsilon : Problem.Epsilon))
            {
                begin = otherBegin;
                end = otherEnd;
            }
        }
    }

    public double PriceOf(double begin, double end) =>
        end - begin <= Shift.MaxDuty + Grace.Minutes
            ? (end - begin) * PerDutyMinute + prices.Overtime(end) + PriceOfEnd(end)
        : end - begin > Shift.MaxDuty + Shift.Leeway + Grace.Minutes ? double.PositiveInfinity
        : (end - begin) * PerDutyMinute + prices.Overtime(end) + Prices.Overrun(Shift.Excess(end, end - begin));

    private double PriceOfEnd(double end) => end > Shift.Until + Shift.Grace ? Prices.Overrun(end - Shift.Until) : 0;

    /// <summary>
    /// In a re-plan: counts the minutes past closing at these starts. No later choice of times may then add to them,
    /// or to those past the end of the shift.
    /// </summary>
    public void KeepToLimits(double end, Func<Visit, double> startOf)
    {
        if (!hasLeeway)
        {
            return;
        }

        EndBy(end);
        Route.Totals.PastClosing = 0;
        foreach (ref Visit visit in Route.Stops)
        {
            double close = visit.Shipments > 0 ? solution.Rules.Hours.Close(visit.Site) : double.PositiveInfinity;
            double done = startOf(visit) + visit.Minutes;
            Route.Totals.PastClosing += done > close + Shift.Grace ? done - close : 0;
            visit.Deadline = Math.Min(visit.Deadline, Math.Max(close, done));
        }
    }

    /// <summary>Takes back the leeway that a day which can end then does not need.</summary>
    public void EndBy(double end) => Until = hasLeeway ? Math.Min(Until, Math.Max(Shift.Until, end)) : Until;

    /// <summary>A truck that is under way has left already.</summary>
    public double Departure(double time) => Route.Type.Origin is null ? Math.Max(Shift.From, time) : Shift.From;

    public void SetDay(double begin, double end)
    {
        Route.Visits[0].Start = begin;
        Route.Visits[^1].Start = end;
        Route.Totals.Duty = end - (Route.Type.Origin?.Began ?? begin);
        Route.Totals.Waiting = Math.Max(0, end - begin - Walk.Busy);
    }

    public void NoteEarliest()
    {
        Span<Visit> visits = Route.Visits;
        ReadOnlySpan<double> starts = Walk.Starts;
        for (int number = 0; number < visits.Length; number++)
        {
            visits[number].Earliest = starts[number];
        }

        Route.Totals.EarliestEnd = starts[^1];
    }

    /// <summary>At the earliest times. No later choice of times may then make a delivery any later than due.</summary>
    public void CountTardiness()
    {
        Route.Totals.Tardiness = 0;
        foreach (ref Shipment shipment in solution.Problem.HasDueTimes ? Route.Shipments : [])
        {
            if (!shipment.Feeds)
            {
                ref Visit visit = ref Route.Visits[shipment.Delivery];
                double due = solution.Problem.Orders[shipment.Order].Due;
                double late = visit.Earliest + visit.Minutes - due;
                Route.Totals.Tardiness += late > 4 * Grace.Minutes ? shipment.Units * late : 0;
                visit.Deadline = Math.Min(visit.Deadline, due + Math.Max(0, late));
            }
        }
    }
}
