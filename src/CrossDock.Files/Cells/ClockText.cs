using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>Clock times such as 7:30, 19:30:00, 7:30 PM or 7h30; 25:30 is half past one on the next day.</summary>
internal static partial class ClockText
{
    /// <summary>Minutes since midnight, or null.</summary>
    public static double? Minutes(string text)
    {
        Match clock = Clock.Match(text);
        if (!clock.Success)
        {
            return text.ToLowerInvariant() switch
            {
                "noon" or "12 noon" or "midday" => 720,
                "midnight" or "12 midnight" => 0,
                _ => null,
            };
        }

        double hours = Part("hours");
        if (clock.Groups["half"] is { Success: true } half)
        {
            if (hours > 12)
            {
                return null;
            }

            hours = hours % 12 + (half.Value is "p" or "P" ? 12 : 0);
        }

        return hours * 60 + Part("minutes") + Part("seconds") / 60;

        double Part(string name) => Number(clock, name);
    }

    /// <summary>
    /// Minutes since midnight for a clock time without its colon, such as 0730, 730, 7.30 or 7; or null.
    /// </summary>
    public static double? Compact(string text) =>
        WithoutColon.Match(text) is { Success: true } clock
        && Number(clock, "hours") * 60 + Number(clock, "minutes") * (clock.Groups["minutes"].Length == 1 ? 10 : 1)
            is < 2880
                and var minutes
            ? minutes
            : null;

    /// <summary>The minutes in 1:30, 0:15:00 or 1 h 30 min; or null.</summary>
    public static double? Duration(string text) =>
        Spelt.Match(text) is { Success: true } spelt ? Number(spelt, "hours") * 60 + Number(spelt, "minutes")
        : text.Any(char.IsLetter) ? null
        : Minutes(text);

    /// <summary>Such as 7:30, or 25:30.</summary>
    public static string Of(double minutes) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Math.Floor(Math.Round(minutes) / 60)}:{Math.Round(minutes) % 60:00}"
        );

    /// <summary>
    /// Whether it is a time such as 5 or 5:00, which does not show the half of the day as 05:00 and 5 AM do.
    /// </summary>
    public static bool IsBare(string text) => Bare.IsMatch(text);

    /// <summary>
    /// Whether a stretch such as 9:00 to 5:00 ends that afternoon, as it would otherwise last nearly a whole day.
    /// </summary>
    public static bool EndsInAfternoon(double? begin, double? end, string endText) =>
        begin is >= 360 and < 780 && end >= 180 && end < begin && end + 720 > begin && IsBare(endText);

    /// <summary>Whether a plain number may have been meant as a clock time, as 7.30 and 0730 may.</summary>
    public static bool Resembles(string text) => Lookalike.IsMatch(text);

    private static double Number(Match match, string name) =>
        match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^([1-9]|1[0-2])([:.][0-5][0-9])?\z")]
    private static partial Regex Bare { get; }

    // A number cell holds 7.30 as 7.3.
    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,2})((?<minutes>[0-5][0-9])|[.,](?<minutes>[0-5][0-9]?))?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithoutColon { get; }

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,4}) ?h(rs?|ours?)? ?(?<minutes>[0-5]?[0-9]) ?(m|mins?|minutes?)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Spelt { get; }

    [GeneratedRegex(
        @"^((1899-12-3[01]|1900-01-01)[T\s])? # A database may give a time of day its first date.
        (?<hours>[0-9]{1,4})( [:h](?<minutes>[0-5][0-9]) (:(?<seconds>[0-5][0-9](\.[0-9]{1,9})?))?
                (\s*(?<half>[ap])\.?\s?m\.?)?
            | (\.(?<minutes>[0-5][0-9]))? (\s*(?<half>[ap])(\.?\s?m\.?)? | (?=\s?u)) )(\s?(h|hrs|uhr|uur))?\z",
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock { get; }

    [GeneratedRegex(@"^([012]?[0-9][.,]|0[0-9])[0-5][0-9]\z")]
    private static partial Regex Lookalike { get; }
}
