using Akka.Actor;

namespace CrossDock.Cluster.Tests;

/// <summary>A clock that stands still until the test moves it.</summary>
internal sealed class ManualClock : ITimeProvider
{
    public TimeSpan MonotonicClock { get; set; }

    public TimeSpan HighResMonotonicClock => MonotonicClock;

    public DateTimeOffset Now => DateTimeOffset.UnixEpoch + MonotonicClock;
}
