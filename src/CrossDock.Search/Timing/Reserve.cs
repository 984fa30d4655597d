using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Follows how uncertain a truck's clock gets along its day, and so how likely it is to miss each limit. That risk has
/// a price and no ban. So a reserve is kept where it is worth most, and a narrow window is still served.
/// </summary>
internal sealed class Reserve(Solution solution)
{
    /// <summary>The share of the spread by which all of a day's drives are slow together.</summary>
    private const double Weather = 1.0 / 3;

    /// <summary>A limit that is so many standard deviations away is safe.</summary>
    private const double Safe = 3;

    private readonly Problem problem = solution.Problem;
    private readonly double spread = solution.Problem.Instance.Rules.Spread;
    private readonly double queue = Square(solution.Parameters.Reserve.QueueRisk * solution.Prices.Objectives.Minutes);
    private readonly double handover = Square(
        solution.Parameters.Reserve.HandoverRisk * solution.Prices.Objectives.Minutes
    );
    private (double Due, bool Draws)[] terms = [];

    /// <summary>
    /// The chance of missing a limit: a cubic that is within two points of the normal distribution's tail.
    /// </summary>
    /// <param name="inHand">A stop that is late already has a price for that, and counts as just in time.</param>
    /// <param name="deviation">Of the clock, in minutes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Risk(double inHand, double deviation)
    {
        double lacking = Safe * deviation - double.MaxNative(0, inHand);
        double share = lacking > 0 ? lacking / (Safe * deviation) : 0;
        return share * share * share / 2;
    }

    /// <summary>Notes in a route's totals how it stands at the times that it has.</summary>
    public void Measure(Route route)
    {
        ref readonly Shift shift = ref solution.Rules.Shifts[route.Type.Number];
        ref RouteTotals totals = ref route.Totals;
        Span<Visit> visits = route.Visits;
        NoteTerms(route);
        totals.Risk = 0;
        totals.Slack = double.PositiveInfinity;

        // Both are since the last wait that was long enough to take up any delay.
        double squares = 0;
        double driving = 0;
        for (int number = 1; number < visits.Length; number++)
        {
            ref Visit visit = ref visits[number];
            squares += Square(visit.Drive.Minutes);
            driving += visit.Drive.Minutes;
            if (FreeWait(visits[number - 1], visit, shift.Rests) is var wait && wait > Shift.Grace && squares > 0)
            {
                double left = double.MaxNative(
                    0,
                    1 - wait / (solution.Parameters.Reserve.Absorbing * Deviation(squares, driving))
                );
                squares *= left * left;
                driving *= left;
            }

            if (visit.Shipments > 0)
            {
                squares = terms[number].Draws ? double.MaxNative(squares, handover) : squares;
                squares += Square(visit.Minutes) + (solution.Reservations.Doors[visit.Site] is null ? 0 : queue);
                double limit = double.MinNative(terms[number].Due, Close(visit));
                double inHand = double.MaxNative(0, limit - visit.Depart);
                double deviation = Deviation(squares, driving);
                totals.Risk += solution.Parameters.Reserve.MissedStop * Risk(inHand, deviation);
                totals.Slack = double.MinNative(totals.Slack, inHand - Safe * deviation);
            }
        }

        totals.Deviation = Deviation(squares, driving);
        totals.Risk += Risk(Math.Min(shift.Until, route.Begin + shift.MaxDuty) - route.End, totals.Deviation);
        totals.Slack = double.MinNative(totals.Slack, shift.Until - route.End - Safe * totals.Deviation);
        solution.Work += 2 + visits.Length + route.Shipments.Length / 4;
    }

    private static double Square(double minutes) => minutes * minutes;

    /// <summary>
    /// A driver takes a long wait as a rest even on a late day, so that part of it takes up no delay.
    /// </summary>
    private static double FreeWait(in Visit before, in Visit visit, in Rests rests)
    {
        double wait = visit.Start - before.Depart - visit.Travel + visit.Pause;
        return wait >= rests.Length ? wait - rests.Length : wait;
    }

    private double Deviation(double squares, double driving) => spread * Math.Sqrt(squares + Square(Weather * driving));

    /// <summary>Of the window that the visit lies in.</summary>
    private double Close(in Visit visit)
    {
        foreach (ref readonly Window window in solution.Rules.Hours.Of(visit.Site))
        {
            if (visit.Depart <= window.Close + Shift.Grace)
            {
                return window.Close;
            }
        }

        return visit.Depart;
    }

    private void NoteTerms(Route route)
    {
        terms = terms.Length < route.Visits.Length ? new (double, bool)[2 * route.Visits.Length] : terms;
        terms.AsSpan(0, route.Visits.Length).Fill((double.PositiveInfinity, false));
        bool mindsDueTimes = solution.Prices.PerLateMinute > 0;
        foreach (ref Shipment shipment in route.Shipments)
        {
            terms[shipment.Pickup].Draws |= shipment.Draws;
            if (mindsDueTimes && !shipment.Feeds)
            {
                ref double due = ref terms[shipment.Delivery].Due;
                due = double.MinNative(due, problem.Orders[shipment.Order].Due);
            }
        }
    }
}
