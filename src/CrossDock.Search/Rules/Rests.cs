using CrossDock.Model;

namespace CrossDock.Search.Rules;

/// <summary>
/// A driver rests for <paramref name="Length"/> minutes after at most <paramref name="After"/> of driving. The timetable takes each rest
/// as late as it may, or sooner where the truck has to wait anyway. So the rule is never broken, and its price is the time that it takes.
/// </summary>
internal readonly record struct Rests(double After, double Length)
{
    /// <summary>Driving that exceeds the limit by a rounding error calls for no rest.</summary>
    private const double Grace = 1e-6;

    public bool Apply => After < double.PositiveInfinity;

    public static Rests Of(Truck truck) => new(truck.BreakAfter ?? double.PositiveInfinity, truck.BreakTime ?? 0);

    /// <summary>The fewest rests in so many minutes of driving.</summary>
    public double Within(double driving) => Math.Floor(double.MaxNative(0, driving - Grace) / After);

    /// <summary>Whether to rest now spares the driver a rest later.</summary>
    public bool SaveOne(double driven, double toDrive) => Within(driven + toDrive) > Within(toDrive);

    /// <summary>Adds a drive to the minutes driven since the last rest, and returns the rests that it forces.</summary>
    public int Drive(ref double driven, double minutes)
    {
        int rests = (int)Within(driven + minutes);
        driven += rests > 0 ? minutes - rests * After : minutes;
        return rests;
    }
}
