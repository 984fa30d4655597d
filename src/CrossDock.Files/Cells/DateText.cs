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
    [
        "yyyy M d",
        "yyyyMMdd",
        "d M yyyy",
        "d M yy",
        "d MMM yyyy",
        "d MMM yy",
        "MMM d yyyy",
    ];

    public bool IsAmbiguous => DayFirst is not null && MonthFirst is not null && DayFirst != MonthFirst;

    /// <summary>Whether this date shows that its writer puts the month first; null if it shows nothing.</summary>
    public bool? Evidence =>
        DayFirst is null ? true
        : MonthFirst is null ? false
        : null;

    public bool LooksAmerican { get; private init; }

    /// <summary>From UTC, if the cell or its heading names a zone.</summary>
    public TimeSpan? Offset { get; init; }

    /// <summary>Null for a cell that is no date.</summary>
    public static DateText? Of(object? cell) =>
        cell switch
        {
            DateTime date => new(date.Date, date.Date, date == date.Date ? null : date.TimeOfDay.TotalMinutes),
            string { Length: >= 6 and <= 64 } text when Parts.Match(text) is { Success: true } parts => Of(parts),
            DateAndTime both when Of(both.Date) is { Minutes: null } date && TimeOfDay(both.Time) is { } minutes =>
                date with
                {
                    Minutes = minutes,
                    LooksAmerican = both.Time is string and [.., 'm' or 'M'],
                },
            _ => null,
        };

    public DateTime? Day(bool monthFirst) => monthFirst ? MonthFirst : DayFirst;

    /// <summary>The same moment on the clocks of a zone. A date without a time stays.</summary>
    public DateText In(TimeZoneInfo zone)
    {
        if (Offset is not { } offset || Minutes is not { } minutes)
        {
            return this;
        }

        DateTime utc = (DayFirst ?? MonthFirst)!.Value.AddMinutes(minutes) - offset;
        double local = minutes + (zone.GetUtcOffset(DateTime.SpecifyKind(utc, DateTimeKind.Utc)) - offset).TotalMinutes;
        double days = Math.Floor(local / TimeSpan.MinutesPerDay);
        return new(DayFirst?.AddDays(days), MonthFirst?.AddDays(days), local - days * TimeSpan.MinutesPerDay);
    }

    private static double? TimeOfDay(object cell) =>
        cell is TimeSpan time ? time.TotalMinutes
        : Cell.Text(cell) is { } text ? ClockText.Minutes(text) ?? ClockText.Compact(text)
        : null;

    private static DateText? Of(Match parts)
    {
        string date = parts.Groups["date"].Value;
        string time = parts.Groups["time"].Value;
        string zone = parts.Groups["zone"].Value;
        string spaced = string.Join(
            ' ',
            Pieces
                .Matches(date)
                .Select(piece => MonthNames.English(piece.Value))
                .Where(piece => piece is not ("st" or "nd" or "rd" or "th"))
        );
        bool eitherWay = EitherWay.IsMatch(date);
        DateTime? dayFirst = eitherWay ? Parse("d M yyyy", "d M yy") : Parse(Unmistakable);
        DateTime? monthFirst = eitherWay ? Parse("M d yyyy", "M d yy") : dayFirst;
        double? minutes = time.Length == 0 ? null : TimeOfDay(time);
        return
            (dayFirst ?? monthFirst) is not { Year: >= 1970 and < 2200 }
            || (time.Length > 0 && minutes is null)
            || IsSlot(parts, minutes)
            || (zone.Length > 0 && TimeZones.OffsetOf(zone) is null)
            ? null
            : new(dayFirst, monthFirst, minutes)
            {
                LooksAmerican = eitherWay && time.Contains('m', StringComparison.OrdinalIgnoreCase),
                Offset = TimeZones.OffsetOf(zone),
            };

        DateTime? Parse(params string[] forms) =>
            DateTime.TryParseExact(spaced, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime day)
                ? day
                : null;
    }

    /// <summary>In 14:00-15:00 and 06:00-08:00 the second time ends a slot, and is no zone.</summary>
    private static bool IsSlot(Match parts, double? minutes) =>
        parts.Groups["zone"].Value is ['-', .. var end]
        && parts.Groups["time"].Value.Count(':') == 1
        && !parts.Groups["iso"].Success
        && ClockText.Minutes(end) > minutes;

    [GeneratedRegex(
        @"^((mo|tu|we|th|fr|sa|su|di|mi|do|so|ma(?![iry])|wo|vr|za|zo)[a-z]*[.,]?\s+)?
        (?<date>[0-9]{1,4}[-/.]\s?[0-9]{1,2}[-/.]\s?[0-9]{1,4} | 20[0-9]{6} | [0-9]{4}年[0-9]{1,2}月[0-9]{1,2}日
            | [0-9]{1,2}(st|nd|rd|th)?[-/.\s]*\p{L}{3,10}[-/.,\s]*[0-9]{2,4}
            | [a-z]{3,9}\.?\s+[0-9]{1,2}(st|nd|rd|th)?,?\s+[0-9]{4})
        (((?<iso>T)|,?\s+)(?<time>[0-9][^+-]*?)\s*(?<zone>Z|UTC|GMT|(UTC|GMT)?[-+][0-9]{1,2}(:?[0-9]{2})?)?)?\z",
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Parts { get; }

    // Nobody puts the month first between points.
    [GeneratedRegex(@"^[0-9]{1,2}[-/]\s?[0-9]")]
    private static partial Regex EitherWay { get; }

    [GeneratedRegex(@"[0-9]+|[\p{Lu}\p{Ll}]+")]
    private static partial Regex Pieces { get; }
}
