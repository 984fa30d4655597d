using System.Runtime.CompilerServices;

namespace CrossDock.Search.Rules;

/// <summary>
/// What a run of stops asks of the clock; two join in constant time (Vidal, Crainic, Gendreau and Prins 2013).
/// A truck that is too late is put back in time, and that time warp is the measure by which limits are broken.
/// </summary>
/// <param name="Duration">The least that it takes, waiting included.</param>
/// <param name="Warp">The least time warp.</param>
/// <param name="Earliest">To start sooner only adds waiting.</param>
/// <param name="Latest">To start later adds time warp.</param>
internal readonly record struct TimeSegment(double Duration, double Warp, double Earliest, double Latest)
{
    public static TimeSegment Empty => new(0, 0, double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The soonest that it can be over.</summary>
    public double End => Earliest + Duration - Warp;

    public static TimeSegment At(double time) => new(0, 0, time, double.PositiveInfinity);

    /// <summary>Takes a truck that can start no sooner than <paramref name="ready"/> through the segment.</summary>
    public (double Start, double Warp) Enter(double ready)
    {
        double start = double.MaxNative(ready, Earliest);
        return (start, Warp + double.MaxNative(0, start - Latest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Then(in TimeSegment next)
    {
        double offset = Duration - Warp;
        double earliest = next.Earliest - offset, latest = next.Latest - offset;
        double wait = double.MaxNative(earliest - Latest, 0), warp = double.MaxNative(Earliest - latest, 0);
        return new(
            Duration + next.Duration + wait,
            Warp + next.Warp + warp,
            double.MaxNative(earliest, Earliest) - wait,
            double.MinNative(latest, Latest) + warp);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Then(in Drive drive) => new(Duration + drive.Minutes + drive.Warp, Warp + drive.Warp, Earliest, Latest);

    /// <summary>The same segment, begun with a drive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment After(in Drive drive) =>
        new(Duration + drive.Minutes + drive.Warp, Warp + drive.Warp, Earliest - drive.Minutes, Latest - drive.Minutes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment After(double minutes) => new(Duration + minutes, Warp, Earliest - minutes, Latest - minutes);
}
