using CrossDock.Model;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Replanning;

/// <summary>What a driver has done by the end of some stops.</summary>
/// <param name="Driven">The minutes of driving since the last rest.</param>
/// <param name="Worked">The same with the handling.</param>
/// <param name="DrivenToday">All the minutes of driving.</param>
internal readonly record struct DriverHours(double Driven, double Worked, double DrivenToday)
{
    /// <summary>Whether a rest has begun within the truck's break window.</summary>
    public bool HasEaten { get; init; }

    /// <summary>By the end of one more stop.</summary>
    /// <param name="since">When the truck left for it.</param>
    public DriverHours Then(Truck truck, double since, Stop stop)
    {
        double length = truck.BreakTime ?? double.PositiveInfinity;
        DriverHours hours = this;
        foreach (double rest in stop.Breaks)
        {
            hours = hours.Driving(rest - since).Resting(truck, rest, rest);
            since = rest + length;
        }

        hours = hours.Driving(stop.Arrive - stop.Delay - since);
        bool waitsLong = stop.Start - stop.Arrive >= length - Tolerance.Minutes;
        return (waitsLong ? hours.Resting(truck, stop.Arrive, stop.Start - length) : hours).Handling(truck, stop);
    }

    /// <summary>The break window, if a duty that began then has yet to rest in it.</summary>
    public Window? Owed(Truck truck, double began) =>
        !HasEaten && began <= truck.BreakWindow?.Open + Tolerance.Minutes ? truck.BreakWindow : null;

    /// <summary>The minutes of driving before a rest is due.</summary>
    public double LeftToDrive(Truck truck) => Rests.Of(truck).DueAfter(new(Driven, Worked), rest: 0);

    /// <summary>After a rest that may be taken to begin at any time from the first to the last.</summary>
    public DriverHours Resting(Truck truck, double first, double last) =>
        this with
        {
            Driven = 0,
            Worked = 0,
            HasEaten =
                HasEaten || (truck.BreakWindow is { } window && MealBreak.Fits(window, first, last, Tolerance.Minutes)),
        };

    private DriverHours Driving(double minutes)
    {
        minutes = Math.Max(0, minutes);
        return this with { Driven = Driven + minutes, Worked = Worked + minutes, DrivenToday = DrivenToday + minutes };
    }

    private DriverHours Handling(Truck truck, Stop stop)
    {
        double minutes = stop.Depart - stop.Start;
        bool isRest = truck.HandlingRests && minutes >= truck.BreakTime - Tolerance.Minutes;
        return this with { Driven = isRest ? 0 : Driven, Worked = Worked + minutes };
    }
}
