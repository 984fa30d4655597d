using System.Runtime.CompilerServices;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Follows a driver's hours along a route, visit by visit, and says where the rests fall.</summary>
internal ref struct Driver(in Shift shift, MealBreak meal)
{
    private readonly ref readonly Shift shift = ref shift;
    private Spell spell = shift.Spell;

    /// <summary>If set, it takes the minutes of each drive that come before each of its rests.</summary>
    public List<double>? Noted { get; init; }

    public readonly Spell Spell => spell;

    /// <summary>The minutes from setting out on its drive to the meal break, once that has been taken.</summary>
    public double MealOffset { get; private set; }

    /// <summary>
    /// Drives to a visit, and returns the rests on the way. A meal break that is a wait is none of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DriveTo(int number, in Visit visit) =>
        number == meal.Visit ? DriveWithMeal(visit) : Drive(0, visit.Drive.Minutes);

    /// <summary>Rests at the end of the drive, before it is due.</summary>
    public void Rest(in Visit visit)
    {
        spell = default;
        Noted?.Add(visit.Drive.Minutes);
    }

    /// <summary>Returns 1 if that calls for a rest at the end of the drive, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Handle(in Visit visit)
    {
        int rests = shift.Rests.Handle(ref spell, visit.Minutes);
        if (rests > 0)
        {
            Noted?.Add(visit.Drive.Minutes);
        }

        return rests;
    }

    /// <summary>Drives and handles, with at least so many rests on the way. Returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Make(int number, in Visit visit, int leastRests)
    {
        int rests = DriveTo(number, visit);
        for (; rests < leastRests; rests++)
        {
            Rest(visit);
        }

        return rests + Handle(visit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Drive(double from, double to)
    {
        Spell before = spell;
        int rests = shift.Rests.Drive(ref spell, to - from);
        for (int rest = 0; rest < rests && Noted is not null; rest++)
        {
            Noted.Add(from + shift.Rests.DueAfter(before, rest));
        }

        return rests;
    }

    private int DriveWithMeal(in Visit visit)
    {
        int rests = Drive(0, Math.Min(meal.After, visit.Drive.Minutes));
        MealOffset = meal.After + rests * shift.Rests.Length;
        spell = default;
        if (meal.IsWait(visit))
        {
            return rests;
        }

        Noted?.Add(meal.After);
        return rests + 1 + Drive(meal.After, visit.Drive.Minutes);
    }
}
