namespace CrossDock.Search.Solutions;

/// <summary>
/// When a site's doors are booked. To one truck, the times at which the others hold them all are holes in the site's
/// opening hours.
/// </summary>
internal abstract class DoorCalendar
{
    public static DoorCalendar For(int site, int doors) =>
        doors == 1 ? new SingleDoor() : new SeveralDoors(site, doors);

    /// <summary>Takes a door for a route, or with a sign of -1 gives it back.</summary>
    public abstract void Book(int route, double start, double end, int sign);

    /// <summary>The first start from this one on at which a door is free for so long.</summary>
    /// <param name="own">The asking truck's route as it is booked, which is not in its way.</param>
    public abstract double Earliest(double start, double minutes, Route? own);

    /// <summary>The last such start up to this one.</summary>
    public abstract double Latest(double start, double minutes, Route? own);
}
