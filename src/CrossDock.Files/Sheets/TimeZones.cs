using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>Brings times that name a zone to the local time of the opening hours and shifts, or refuses them.</summary>
internal static partial class TimeZones
{
    public static Field Rule { get; } =
        new(
            "timeZone",
            FieldKind.Text,
            "The local time zone, such as Europe/London or +01:00, for times that are in UTC."
        );

    /// <summary>Such as <c>Z</c>, <c>UTC</c>, <c>+0100</c> or <c>GMT-5</c>; null for any other text.</summary>
    public static TimeSpan? OffsetOf(string text)
    {
        if (text.Length == 0 || Offset.Match(text) is not { Success: true } offset)
        {
            return null;
        }

        TimeSpan size = new(Part("hours"), Part("minutes"), 0);
        return text.Contains('-') ? -size : size;

        int Part(string name) => int.TryParse(offset.Groups[name].Value, out int number) ? number : 0;
    }

    /// <summary>Null without the rule, or after a fault.</summary>
    public static TimeZoneInfo? Named((object Cell, string Place)? rule, FaultList faults)
    {
        if (rule is not var (cell, place))
        {
            return null;
        }

        // A spreadsheet turns +1 into a number.
        string name = Cell.Shown(cell);
        if ((OffsetOf(name) ?? OffsetOf("+" + name)) is { } offset)
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
        }

        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone))
        {
            faults.Add(place, $"is {Cell.Describe(cell)}; must be a time zone such as Europe/London or +01:00");
        }

        return zone;
    }

    /// <summary>For an input without the rule. One offset throughout is its writer's own, unless it is UTC.</summary>
    /// <param name="dates">All of the input's.</param>
    /// <param name="isBritish">Whether the sites lie where UTC is the local time of the winter.</param>
    /// <param name="customs">Takes the refusal.</param>
    public static void Judge(List<Dated> dates, Func<bool> isBritish, Customs customs)
    {
        // Midnight throughout is how some systems write plain dates.
        List<Dated> zoned = dates.FindAll(one => one.Date.Offset is not null);
        if (zoned.Find(one => one.Date.Minutes > 0) is not { } first)
        {
            return;
        }

        const string Say = "give the rule timeZone, such as Europe/London or +01:00";
        if (zoned.Find(one => one.Date.Offset != first.Date.Offset) is { } other)
        {
            customs.Doubt(other.Place(), $"is in another time zone than {first.Place()}; to say which is local, {Say}");
        }
        else if (first.Date.Offset == TimeSpan.Zero && !(zoned.TrueForAll(IsInWinter) && isBritish()))
        {
            string time = ClockText.Of(first.Date.Minutes!.Value);
            customs.Doubt(first.Place(), $"is {time} in UTC, which may be {time} at the sites or another hour; {Say}");
        }
        else
        {
            customs.Met.Note($"the time zone of {first.Place()} is taken for the local one; for another, {Say}");
        }
    }

    private static bool IsInWinter(Dated one) => one.Date.DayFirst is { Month: < 3 or > 10 } or { Month: 3, Day: < 25 };

    [GeneratedRegex(
        "^(z|(utc|gmt)? ?([-+](?<hours>0?[0-9]|1[0-3])(:?(?<minutes>[0-5][0-9]))?)?)\\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Offset { get; }
}
