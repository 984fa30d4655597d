using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Stands in for times where a goal needs none. A round trip is then booked at one instant, after the trips that
/// bring its goods and before those that take them on, so that trips never wait for each other in a circle.
/// </summary>
internal static class Precedence
{
    /// <summary>The instant of the trips that only take from pools. Those that only bring are at 0.</summary>
    public const double Last = 1e9;

    /// <summary>Between a trip's visits, so that it cannot count on goods that it brings only later.</summary>
    private const double Tick = 100 * Grace.Minutes;

    /// <summary>Notes in the first visit between which instants the trip may lie. False if there is none.</summary>
    public static bool Time(Route trip)
    {
        double earliest = 0;
        double latest = Last;
        foreach (ref Visit visit in trip.Movements.Count > 0 ? trip.Stops : [])
        {
            earliest = double.MaxNative(earliest, visit.Release);
            latest = double.MinNative(latest, visit.Deadline);
        }

        trip.Visits[0].Earliest = earliest;
        trip.Visits[0].Latest = latest;
        return Leaves(earliest, latest);
    }

    public static bool Leaves(double earliest, double latest) => earliest + 1 < latest;

    /// <param name="trip">It has been timed.</param>
    /// <param name="when">From 0 to 1: about where a trip that both takes and brings lies among its instants.</param>
    /// <param name="rng">Keeps two such trips from one instant, at which each would count on the other's goods.</param>
    public static void Place(Route trip, double when, Rng rng)
    {
        double share = trip.Totals.TakesAndBrings ? (1 + 2 * when + rng.NextDouble()) / 5 : 0;
        Set(trip, double.Lerp(trip.Visits[0].Earliest, trip.Visits[0].Latest, share));
    }

    /// <summary>The instant counts only for a trip that both takes and brings.</summary>
    public static void Set(Route trip, double instant)
    {
        double tick = trip.Totals.TakesAndBrings ? Tick : 0;
        instant =
            trip.Totals.Draws == 0 ? 0
            : trip.Totals.Feeds == 0 ? Last
            : instant;
        foreach (ref Visit visit in trip.Movements.Count > 0 ? trip.Visits : trip.Visits[..1])
        {
            visit.Start = instant;
            instant += tick;
        }
    }
}
