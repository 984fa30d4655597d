using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A clock time or a date, as minutes from midnight of the plan's first day.</summary>
internal sealed record ClockTime(double Minutes, bool HasDate = false);

/// <summary>Turns the clock times and dates of one input into minutes from the start of the plan.</summary>
internal sealed class PlanClock
{
    private const int Day = 1440;

    // A long list has few different dates.
    private readonly Dictionary<object, DateText?> dates = [];

    public DateTime? Start { get; set; }

    /// <summary>For dates that can be read either way, in columns that state no format.</summary>
    public bool MonthFirst { get; set; }

    /// <summary>Whether the plan is for one day, before which an order may be overdue.</summary>
    public bool IsOneDay { get; set; }

    /// <summary>Asked before a time without PM is taken for one in the afternoon.</summary>
    public Func<bool> MayBeAfternoon { get; init; } = () => false;

    /// <summary>The local one, to which times that name a zone are brought.</summary>
    public TimeZoneInfo? Zone { get; set; }

    private double Offset => Start?.TimeOfDay.TotalMinutes ?? 0;

    public static string Text(DateTime date) =>
        date.ToString(date == date.Date ? "d MMMM yyyy" : "d MMMM yyyy, H:mm", CultureInfo.InvariantCulture);

    /// <param name="cell">Any.</param>
    /// <param name="unit">That of its column, which may be a zone.</param>
    public DateText? DateIn(object? cell, string unit = "")
    {
        DateText? date =
            cell is not (string or DateTime or DateAndTime) ? null
            : dates.TryGetValue(cell, out DateText? known) ? known
            : dates[cell] = DateText.Of(cell);
        if (date is { Offset: null, Minutes: not null } && TimeZones.OffsetOf(unit) is { } offset)
        {
            date = date with { Offset = offset };
        }

        return Zone is null ? date : date?.In(Zone);
    }

    public DateTime? DayOf(DateText date, string unit) => date.Day(Units.MonthComesFirst(unit) ?? MonthFirst);

    /// <summary>A date without a time begins, or with <paramref name="isEnd"/> ends, at midnight.</summary>
    public ClockTime? Dated(object cell, string unit, bool isEnd, bool midnightIsNoTime = false)
    {
        if (DateIn(cell, unit) is not { } date || DayOf(date, unit) is not { } day || Start is not { } start)
        {
            return null;
        }

        // Nothing ends as the day begins.
        bool hasTime = date.Minutes > 0 || (date.Minutes == 0 && !midnightIsNoTime && !(IsOneDay && day == start));
        return new(
            (day - start.Date).TotalMinutes
                + (
                    hasTime ? date.Minutes!.Value
                    : isEnd ? Day
                    : 0
                ),
            HasDate: true
        );
    }

    /// <summary>
    /// The two ends of a stretch of time, each given as a <see cref="ClockTime"/>, as minutes of the plan, or not at
    /// all. A clock time that ends it lies after its beginning, be that on the next day. An end before the start of the
    /// plan is negative.
    /// </summary>
    public (double? Begin, double? End, bool Overnight) Stretch(object? begin, object? end)
    {
        double? from = InPlan(begin);
        double? to = InPlan(end);
        bool overnight = false;
        if (end is ClockTime { HasDate: false, Minutes: <= Day } clock)
        {
            to += clock.Minutes == 0 ? Day : 0;
            if (to < from)
            {
                overnight = begin is not ClockTime { HasDate: true };
                to += Day * Math.Ceiling((from!.Value - to!.Value) / Day);
            }

            if (to <= 0)
            {
                from = from + (begin is ClockTime { HasDate: false } ? Day : 0);
                to = to + Day;
            }
        }

        return (begin is ClockTime ? Math.Max(0, from!.Value) : from, to, overnight);
    }

    /// <summary>In order of time. Windows named after one that passes midnight are on the next day too.</summary>
    public Window[] Windows(IEnumerable<(object Open, object Close)> given)
    {
        List<Window> windows = [];
        double night = double.NegativeInfinity;
        foreach ((object open, object close) in given)
        {
            (double? from, double? to, bool overnight) = Stretch(open, close);
            int later = open is ClockTime { HasDate: false } && to <= night ? Day : 0;
            night = overnight ? from!.Value : night;
            windows.Add(new(from!.Value + later, to!.Value + later));
        }

        return [.. windows.OrderBy(window => window.Open)];
    }

    /// <summary>Minutes of the plan as a person reads them.</summary>
    public string Text(double minutes) =>
        Start is { } start && minutes is >= 0 and < 1e7
            ? start.AddMinutes(Math.Round(minutes)).ToString("d MMM H:mm", CultureInfo.InvariantCulture)
            : ClockText.Of(minutes);

    private double? InPlan(object? time) => time is ClockTime moment ? moment.Minutes - Offset : time as double?;
}
