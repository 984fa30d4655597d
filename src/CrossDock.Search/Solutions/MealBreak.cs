using CrossDock.Model;

namespace CrossDock.Search.Solutions;

/// <summary>The rest that a driver takes for the sake of the truck's break window.</summary>
/// <param name="Visit">The number of the visit that it comes before; 0 if the day has none.</param>
/// <param name="After">The minutes of the drive there that come before it.</param>
internal readonly record struct MealBreak(int Visit, double After)
{
    /// <summary>Whether a rest that may be taken to begin at any time from the first to the last is one.</summary>
    /// <param name="grace">The minutes by which it may miss the window.</param>
    public static bool Fits(Window window, double first, double last, double grace) =>
        first <= window.Close + grace && last >= window.Open - grace;

    /// <summary>At the end of its drive it is a wait, so that it can begin whenever the window opens.</summary>
    public bool IsWait(in Visit visit) => After >= visit.Drive.Minutes;
}
