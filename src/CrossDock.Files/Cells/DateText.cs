using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>A date as typed, such as 2027-03-15 16:00, 15.03.27, 15 Mar 2027 or 03/15/2027 6:30 AM.</summary>
/// <param name="DayFirst">The date if the day is named before the month; null if it cannot be read that way.</param>
/// <param name="MonthFirst">The date if the month is.</param>
/// <param name="Minutes">The time of day, if it has one.</param>
internal sealed partial record DateText(DateTime? DayFirst, DateTime? MonthFirst, double? Minutes)
{
    private static readonly string[] Unmistakable =
        ["yyyy M d", "yyyyMMdd", "d M yyyy", "d M yy", "d MMM yyyy", "d MMM yy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy"];

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>Whether this date shows that its writer puts the month first; null if it shows nothing.</summary>
    public bool? Evidence => DayFirst is null ? true : MonthFirst is null ? false : null;

    public bool LooksAmerican { get; private init; }

    public bool HasZone { get; private init; }

    /// <summary>Null for a cell that is no date.</summary>
    public static DateText? Of(object? cell) => cell switch
    {
        DateTime date => new(date.Date, date.Date, date == date.Date ? null : date.TimeOfDay.TotalMinutes),
        string { Length: >= 6 and <= 64 } text when Parts.Match(text) is { Success: true } parts => Of(parts),
        DateAndTime both when Of(both.Date) is { Minutes: null } date && TimeOfDay(both.Time) is { } minutes =>
            date with { Minutes = minutes, LooksAmerican = both.Time is string and [.., 'm' or 'M'] },
        _ => null,
    };

    public DateTime? Day(bool monthFirst) => monthFirst ? MonthFirst : DayFirst;

    private static double? TimeOfDay(object cell) =>
        cell is TimeSpan time ? time.TotalMinutes : Cell.Text(cell) is { } text ? ClockText.Minutes(text) ?? ClockText.Compact(text) : null;

    private static DateText? Of(Match parts)
    {
        string date = parts.Groups["date"].Value, time = parts.Groups["time"].Value;
        string spaced = Separators.Replace(date, " ").Trim();
        bool eitherWay = EitherWay.IsMatch(date);
        DateTime? dayFirst = eitherWay ? Parse("d M yyyy", "d M yy") : Parse(Unmistakable);
        DateTime? monthFirst = eitherWay ? Parse("M d yyyy", "M d yy") : dayFirst;
        double? minutes = time.Length == 0 ? null : TimeOfDay(time);
        return (dayFirst ?? monthFirst) is not { Year: >= 1970 and < 2200 } || (time.Length > 0 && minutes is null) ? null
            : new(dayFirst, monthFirst, minutes)
            {
                LooksAmerican = eitherWay && time.Contains('m', StringComparison.OrdinalIgnoreCase),
                HasZone = parts.Groups["zone"].Success,
            };

        DateTime? Parse(params string[] forms) =>
            DateTime.TryParseExact(spaced, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime day) ? day : null;
    }

    [GeneratedRegex(
        @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]?\s+)?
        (?<date>[0-9]{1,4}[-/.]\s?[0-9]{1,2}[-/.]\s?[0-9]{1,4} | 20[0-9]{6}
            | [0-9]{1,2}[-/.\s]+[a-z]{3,9}[-/.,\s]+[0-9]{2,4} | [a-z]{3,9}\.?\s+[0-9]{1,2},?\s+[0-9]{4})
        ((T|,?\s+)(?<time>[0-9][^+-]*?)\s*(?<zone>Z|UTC|[-+][0-9]{2}:?[0-9]{2})?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts { get; }

    // Nobody puts the month first between points.
    [GeneratedRegex(@"^[0-9]{1,2}[-/]\s?[0-9]")]
    private static partial Regex EitherWay { get; }

    [GeneratedRegex(@"[-/.,\s]+")]
    private static partial Regex Separators { get; }
}
