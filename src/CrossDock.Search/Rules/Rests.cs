using System.Runtime.CompilerServices;
using CrossDock.Model;

namespace CrossDock.Search.Rules;

/// <summary>The minutes of driving, and of driving and handling, since a driver's last rest.</summary>
internal readonly record struct Spell(double Driven, double Worked);

/// <summary>
/// A driver rests for <paramref name="Length"/> minutes after at most <paramref name="After"/> of driving, and at most
/// <see cref="MaxWork"/> of work. A rest is taken as late as it may be, or sooner where the truck has to wait anyway.
/// So the rule is never broken, and its price is the time that it takes.
/// </summary>
internal readonly record struct Rests(double After, double Length)
{
    /// <summary>Work that exceeds a limit by a rounding error calls for no rest.</summary>
    private const double Grace = 1e-6;

    public double MaxWork { get; init; } = double.PositiveInfinity;

    /// <summary>Whether handling that lasts as long as a rest is one from driving.</summary>
    public bool HandlingRests { get; init; }

    /// <summary>Whether any can fall due.</summary>
    public bool Apply => Longest < double.PositiveInfinity;

    /// <summary>The most driving between two rests.</summary>
    private double Longest => double.MinNative(After, MaxWork);

    public static Rests Of(Truck truck) =>
        new(truck.BreakAfter ?? double.PositiveInfinity, truck.BreakTime ?? 0)
        {
            MaxWork = truck.MaxWork ?? double.PositiveInfinity,
            HandlingRests = truck.HandlingRests,
        };

    /// <summary>The fewest rests in so many minutes of driving and of handling, after a spell.</summary>
    public double Within(in Spell spell, double driving, double handling = 0)
    {
        double byDriving = HandlingRests && handling >= Length ? 0 : (spell.Driven + driving - Grace) / After;
        double byWork = (spell.Worked + driving + handling - Grace) / MaxWork;
        return Math.Floor(double.MaxNative(0, double.MaxNative(byDriving, byWork)));
    }

    /// <summary>Whether to rest now spares the driver a rest later.</summary>
    public bool SaveOne(in Spell spell, double toDrive, double toHandle)
    {
        // Which of the stops ahead will count as rests is not known here.
        Rests plain = this with { HandlingRests = false };
        return plain.Within(spell, toDrive, toHandle) > plain.Within(default, toDrive, toHandle);
    }

    /// <summary>Adds a drive to a spell, and returns the rests that it forces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Drive(ref Spell spell, double minutes)
    {
        double beyond = minutes - DueAfter(spell, 0);
        if (beyond <= Grace)
        {
            spell = new(spell.Driven + minutes, spell.Worked + minutes);
            return 0;
        }

        int further = (int)((beyond - Grace) / Longest);
        double left = beyond - further * Longest;
        spell = new(left, left);
        return further + 1;
    }

    /// <summary>Adds a stop's handling to a spell. Returns 1 if the driver must rest before it, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Handle(ref Spell spell, double minutes)
    {
        bool mustRest = spell.Worked + minutes > MaxWork + Grace;
        double driven = mustRest || (HandlingRests && minutes >= Length) ? 0 : spell.Driven;
        spell = new(driven, mustRest ? minutes : spell.Worked + minutes);
        return mustRest ? 1 : 0;
    }

    /// <summary>A stop has no rest within it, so none may take longer than a spell.</summary>
    public bool Allow(double handling) => handling <= MaxWork + Grace;

    /// <summary>The minutes of driving from the end of a spell to a rest that falls due, the first being 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DueAfter(in Spell spell, int rest) =>
        double.MaxNative(0, double.MinNative(After - spell.Driven, MaxWork - spell.Worked))
        + (rest == 0 ? 0 : rest * Longest);
}
