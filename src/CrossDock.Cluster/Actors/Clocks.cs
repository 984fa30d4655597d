using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// The protocols read the time from their actor's scheduler, so a test or a benchmark can give them its own.
/// </summary>
internal static class Clocks
{
    /// <summary>From an arbitrary start. It never goes back.</summary>
    public static TimeSpan Time(this ITimeProvider clock) => clock.HighResMonotonicClock;

    public static TimeSpan Since(this ITimeProvider clock, TimeSpan moment) => clock.Time() - moment;
}
