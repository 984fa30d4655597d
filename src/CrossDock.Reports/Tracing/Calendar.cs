using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Turns a plan's minutes into times of day. They all name their day if the plan passes midnight.</summary>
/// <param name="start">The date and time of minute 0; without it, that is the midnight which begins day 1.</param>
/// <param name="first">When the first truck starts.</param>
/// <param name="last">When the last truck is done.</param>
internal sealed class Calendar(DateTime? start, double first, double last)
{
    /// <summary>Times that are this close, in minutes, agree.</summary>
    public const double Tolerance = 0.001;

    public static Calendar Of(Instance instance, IReadOnlyList<Tour> tours) =>
        new(
            instance.Start,
            tours.SelectMany(tour => tour.Stops.Take(1)).Select(stop => stop.Arrive).DefaultIfEmpty().Min(),
            tours.SelectMany(tour => tour.Stops.TakeLast(1)).Select(stop => stop.Depart).DefaultIfEmpty().Max()
        );

    /// <summary>The minutes from midnight to minute 0.</summary>
    public static double Offset(DateTime? start) => start?.TimeOfDay.TotalMinutes ?? 0;

    public Clock At(double minutes)
    {
        Clock time = Plain(minutes);
        long usual = start is null ? 1 : Plain(first).Day;
        return time with { WithDay = time.Day != usual || Plain(last).Day != usual };
    }

    public Clock? At(double? minutes) => minutes is { } known ? At(known) : null;

    /// <summary>
    /// The site's opening hours on the day of a stop, such as <c>07:00–12:00</c>; none if it never closes that day.
    /// </summary>
    public IEnumerable<string> Hours(TracedStop visit)
    {
        long day = Plain(visit.Stop.Start).Day;
        double dawn = (day - 1.0) * Clock.MinutesADay - Offset(start);
        double dusk = dawn + Clock.MinutesADay;
        string Text(double minutes) =>
            minutes == dusk ? "24:00" : (Plain(minutes) with { WithDay = Plain(minutes).Day != day }).ForPeople;
        return from window in visit.Site.Windows()
            where window.Open < dusk && window.Close >= Math.Min(dawn + 1, visit.Stop.Depart - Tolerance)
            let opens = window.Open > Math.Max(0, dawn)
            let closes = window.Close < dusk
            where opens || closes
            select double.IsFinite(window.Close)
                ? $"{Text(window.Open)}–{Text(window.Close)}"
                : $"from {Text(window.Open)}";
    }

    private Clock Plain(double minutes) =>
        new(
            (long)Math.Floor(minutes + Offset(start) + 0.5),
            start is { } known ? DateOnly.FromDateTime(known) : null,
            WithDay: false
        );
}

/// <summary>A moment of a plan, in whole minutes from the midnight that begins its first day.</summary>
internal readonly record struct Clock(long Minutes, DateOnly? FirstDate, bool WithDay)
{
    public const int MinutesADay = 1440;

    /// <summary>From 1.</summary>
    public long Day => Minutes / MinutesADay + 1;

    public DateOnly? Date =>
        FirstDate?.DayNumber + Day - 1 is { } number && number <= DateOnly.MaxValue.DayNumber
            ? DateOnly.FromDayNumber((int)number)
            : null;

    public string TimeOfDay => string.Create(CultureInfo.InvariantCulture, $"{Minutes / 60 % 24:00}:{Minutes % 60:00}");

    /// <summary>Such as <c>Tue 16 Mar</c>, or <c>Day 2</c>.</summary>
    public string DayName => DayAs("ddd d MMM");

    public string ForPeople => WithDay ? $"{DayName} {TimeOfDay}" : TimeOfDay;

    /// <summary>For tables, where a date must sort and be read by programs.</summary>
    public override string ToString() => WithDay ? $"{DayAs("yyyy-MM-dd")} {TimeOfDay}" : TimeOfDay;

    private string DayAs(string format) =>
        Date?.ToString(format, CultureInfo.InvariantCulture)
        ?? string.Create(CultureInfo.InvariantCulture, $"Day {Day}");
}
