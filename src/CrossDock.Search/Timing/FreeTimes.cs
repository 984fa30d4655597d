using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// When a site can serve a truck: its opening hours, less the times at which other trucks hold all its doors.
/// </summary>
/// <param name="hasLeeway">Whether, in a re-plan, a site stays open past its hours as long as it may.</param>
internal sealed class FreeTimes(Solution solution, bool hasLeeway)
{
    private readonly Terms[] terms =
    [
        .. solution.Reservations.Doors.Select(
            (doors, site) =>
                Terms.Of([.. solution.Rules.Hours.Of(site)], hasLeeway ? solution.Problem.LeewayAt(site) : 0, doors)
        ),
    ];

    /// <summary>While this is set, a door counts as free at all times.</summary>
    public bool IgnoresDoors { get; set; }

    /// <summary>Of the site's last window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Close(int site) => terms[site].Close;

    /// <summary>The first start from this one on, or infinity.</summary>
    /// <param name="own">The asking truck's route as it is booked.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Earliest(int site, double start, double minutes, Route? own)
    {
        ref readonly Terms at = ref terms[site];
        start = double.MaxNative(start, at.Open);
        return start + minutes > at.Close + Grace.Minutes ? double.PositiveInfinity
            : at.HasHoles ? EarliestAmongHoles(at, start, minutes, own)
            : start;
    }

    /// <summary>The last start up to this one, or minus infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Latest(int site, double start, double minutes, Route? own)
    {
        ref readonly Terms at = ref terms[site];
        start = double.MinNative(start, at.Close - minutes);
        return start < at.Open - Grace.Minutes ? double.NegativeInfinity
            : at.HasHoles ? LatestAmongHoles(at, start, minutes, own)
            : start;
    }

    private double EarliestAmongHoles(in Terms at, double start, double minutes, Route? own)
    {
        foreach (ref readonly Window window in at.Windows.AsSpan())
        {
            start = double.MaxNative(start, window.Open);
            start = minutes > 0 && at.Doors is { } doors && !IgnoresDoors ? doors.Earliest(start, minutes, own) : start;
            if (start + minutes <= window.Close + Grace.Minutes)
            {
                return start;
            }
        }

        return double.PositiveInfinity;
    }

    private static double LatestAmongHoles(in Terms at, double start, double minutes, Route? own)
    {
        for (int number = at.Windows.Length - 1; number >= 0; number--)
        {
            start = double.MinNative(start, at.Windows[number].Close - minutes);
            start = minutes > 0 && at.Doors is { } doors ? doors.Latest(start, minutes, own) : start;
            if (start >= at.Windows[number].Open - Grace.Minutes)
            {
                return start;
            }
        }

        return double.NegativeInfinity;
    }

    private readonly record struct Terms(
        double Open,
        double Close,
        bool HasHoles,
        Window[] Windows,
        DoorCalendar? Doors
    )
    {
        public static Terms Of(Window[] windows, double leeway, DoorCalendar? doors)
        {
            windows[^1] = windows[^1] with { Close = windows[^1].Close + leeway };
            return new(windows[0].Open, windows[^1].Close, windows.Length > 1 || doors is not null, windows, doors);
        }
    }
}
