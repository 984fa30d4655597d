using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>The moments of a plan as advice words them.</summary>
internal static class PlanWords
{
    public static TimeOnly StartTime(Instance instance) => TimeOnly.FromDateTime(instance.Start ?? default);

    /// <summary>The minute by which a plan is done, as a limit takes it: 25:30 is on the next day.</summary>
    public static string DoneBy(double makespan, TimeOnly start) =>
        Wording.Clock(Math.Ceiling(makespan + start.ToTimeSpan().TotalMinutes - Choice.Rounding));

    /// <summary>An objective's value, which for the makespan is a clock time.</summary>
    public static string Value(Objective objective, double value, TimeOnly start) =>
        objective == Objective.Makespan ? DoneBy(value, start) : Wording.Number(value);

    /// <summary>By the clock, and with its date if that is known and is not the first day's.</summary>
    public static string Time(double minutes, Instance instance) =>
        instance.Start is not { } start || minutes > (DateTime.MaxValue - start).TotalMinutes - 1
            ? Wording.Clock(minutes)
        : start.AddMinutes(Math.Round(minutes)) is var then && then.Date == start.Date
            ? Wording.Clock(then.TimeOfDay.TotalMinutes)
        : then.ToString("yyyy-MM-dd H:mm", CultureInfo.InvariantCulture);
}
