using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>
/// The times that a row of a trip sheet was written with, in whole minutes of the day. They bind nothing.
/// </summary>
/// <param name="Leave">Null where no leg leads to the stop.</param>
/// <param name="RestsOnArrival">Whether a rest ends just as the truck arrives.</param>
internal sealed partial record PrintedTimes(double? Leave, double Start, double Finish, bool RestsOnArrival)
{
    private const int MinutesADay = 1440;

    /// <summary>Of the start, from 1, on a plan without dates.</summary>
    private int Day { get; init; } = 1;

    private DateText? Date { get; init; }

    /// <summary>Null if they cannot be read, which is no fault.</summary>
    public static PrintedTimes? Of(Func<string, object?> cell)
    {
        if (TimeOfDay(cell("start")) is not { } start || TimeOfDay(cell("finish")) is not { } finish)
        {
            return null;
        }

        double? arrive = TimeOfDay(cell("arrive"));
        bool rests = RestEnd
            .Matches(cell("rests") as string ?? "")
            .Any(end => ClockText.Minutes(end.Groups[1].Value) == arrive);
        Match day = DayAndTime.Match(cell("start") as string ?? "");
        return new(TimeOfDay(cell("leave")), start, finish, rests)
        {
            Day = day.Success ? int.Parse(day.Groups[1].Value, CultureInfo.InvariantCulture) : 1,
            Date = DateText.Of(cell("date")) ?? DateText.Of(cell("start")),
        };
    }

    /// <summary>The minutes from one time of day to the next time that the clock shows another.</summary>
    public static double Between(double from, double to) => (to - from + MinutesADay) % MinutesADay;

    /// <summary>The start in minutes of a plan whose minute 0 is <paramref name="zero"/>.</summary>
    public double StartIn(DateTime? zero)
    {
        if (zero is not { } known)
        {
            return (Day - 1.0) * MinutesADay + Start;
        }

        // A spreadsheet may have saved the date month first.
        IEnumerable<DateTime> days = new[] { Date?.DayFirst, Date?.MonthFirst }
            .OfType<DateTime>()
            .Where(day => day >= known.Date);
        return (days.DefaultIfEmpty(known.Date).Min() - known).TotalMinutes + Start;
    }

    private static double? TimeOfDay(object? cell) =>
        (
            cell switch
            {
                TimeSpan time => time.TotalMinutes,
                DateTime date => date.TimeOfDay.TotalMinutes,
                string text => ClockText.Minutes(DayAndTime.Replace(text, "")) ?? DateText.Of(text)?.Minutes,
                _ => null,
            }
        )
            is { } minutes
                and >= 0
            ? Math.Round(minutes) % MinutesADay
            : null;

    [GeneratedRegex("^Day ([0-9]{1,7}) ")]
    private static partial Regex DayAndTime { get; }

    [GeneratedRegex("([0-9]{2}:[0-9]{2})(,|$)")]
    private static partial Regex RestEnd { get; }
}
