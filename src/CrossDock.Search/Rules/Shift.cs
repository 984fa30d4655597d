using System.Runtime.CompilerServices;
using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Rules;

/// <summary>The limits of a truck's day: its shift, its longest duty and drive, and its rests.</summary>
internal readonly record struct Shift(double From, double Until, double MaxDuty, Rests Rests)
{
    /// <summary>Well within the 0.001 minutes that a plan's times must agree to.</summary>
    public const double Grace = 1e-4;

    public double MaxDrive { get; init; }

    /// <summary>A duty that spans it has a rest that begins within it.</summary>
    public Window? BreakWindow { get; init; }

    /// <summary>In a re-plan: the minutes by which each of its limits may be passed, at a price.</summary>
    public double Leeway { get; init; }

    /// <summary>What a truck under way begins with.</summary>
    public Spell Spell { get; init; }

    public bool HasLimits =>
        double.IsFinite(Math.Min(Math.Min(Until, MaxDuty), MaxDrive)) || Rests.Apply || BreakWindow is not null;

    public static Shift Of(VehicleType type)
    {
        Truck truck = type.Truck;
        double until = truck.Until ?? double.PositiveInfinity;
        return new(truck.From, until, truck.MaxDuty ?? double.PositiveInfinity, Rests.Of(truck))
        {
            MaxDrive = truck.MaxDrive ?? double.PositiveInfinity,
            BreakWindow = truck.BreakWindow,
            Leeway = type.Leeway,
            Spell = type.Origin is { } origin ? new(origin.Driven, origin.Worked) : default,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(double end, double duty) =>
        double.MaxNative(0, end - Until) + double.MaxNative(0, duty - MaxDuty);
}
