using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Search.Advice;

/// <summary>The moments of a plan as advice words them.</summary>
internal static class PlanWords
{
    /// <summary>By the clock, and with its date if that is known and is not the first day's.</summary>
    public static string Time(double minutes, Instance instance) =>
        instance.Start is not { } start || minutes > (DateTime.MaxValue - start).TotalMinutes - 1
            ? Wording.Clock(minutes)
        : start.AddMinutes(Math.Round(minutes)) is var then && then.Date == start.Date
            ? Wording.Clock(then.TimeOfDay.TotalMinutes)
        : then.ToString("yyyy-MM-dd H:mm", CultureInfo.InvariantCulture);
}
