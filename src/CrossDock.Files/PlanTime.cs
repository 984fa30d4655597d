using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A moment as a user types it.</summary>
internal static partial class PlanTime
{
    /// <summary>
    /// Reads a clock time (<c>10:00</c>, <c>1000</c> or <c>10</c>), minutes of the plan (<c>600min</c>), or with an
    /// instance that has a start, a date and time.
    /// </summary>
    /// <param name="place">How a fault names the text.</param>
    /// <returns>Minutes from the start of the plan. A clock time before that start is on the next day.</returns>
    /// <exception cref="BadInputException">It is none of those, could mean two, or lies before the start.</exception>
    public static double Read(string text, Instance instance, string place)
    {
        const int Day = 1440;
        text = text.Trim();
        double offset = instance.Start?.TimeOfDay.TotalMinutes ?? 0;
        DateText? date = DateText.Of(text);

        // An hour alone that lies before the start may be the afternoon's as well as the next morning's.
        double? clock =
            !Digits.IsMatch(text) ? ClockText.Minutes(text)
            : ClockText.Compact(text) is { } compact && (text.Length == 4 || compact >= offset) ? compact
            : null;
        double? minutes =
            clock is not null ? clock - offset + (clock < offset ? Day : 0)
            : OfThePlan.Match(text) is { Success: true } counted
                ? double.Parse(counted.Groups[1].Value, CultureInfo.InvariantCulture)
            : date is { Minutes: not null, Offset: null, IsAmbiguous: false }
                ? ((date.DayFirst ?? date.MonthFirst)?.AddMinutes(date.Minutes.Value) - instance.Start)?.TotalMinutes
            : null;
        string dates = instance.Start is { } start
            ? string.Create(CultureInfo.InvariantCulture, $", or a date and time from {start:yyyy-MM-dd HH:mm} on")
            : "";
        return minutes >= 0 && minutes <= Limits.Number
            ? minutes.Value
            : throw new BadInputException(
                place,
                $"is {Wording.Quote(text)}; must be a clock time such as 10:00 (34:00 for the next day), "
                    + $"or minutes from the start such as 600min{dates}"
            );
    }

    // Not three digits: 600 is as likely to be minutes as six o'clock.
    [GeneratedRegex(@"^([0-9]|([01][0-9]|2[0-3])([0-5][0-9])?)\z")]
    private static partial Regex Digits { get; }

    [GeneratedRegex(@"^([0-9]{1,18}(?:\.[0-9]+)?) ?min(?:s|utes?)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex OfThePlan { get; }
}
