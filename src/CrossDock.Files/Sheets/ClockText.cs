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
            return null;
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

        double Part(string name) => clock.Groups[name].Success ? double.Parse(clock.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Such as 7:30, or 25:30.</summary>
    public static string Of(double minutes) =>
        string.Create(CultureInfo.InvariantCulture, $"{Math.Floor(Math.Round(minutes) / 60)}:{Math.Round(minutes) % 60:00}");

    /// <summary>Whether a plain number may have been meant as a clock time, as 7.30 and 0730 may.</summary>
    public static bool Resembles(string text) => Lookalike.IsMatch(text);

    [GeneratedRegex(
        @"^(?<hours>[0-9]{1,4})(
            [:h](?<minutes>[0-5][0-9]) (:(?<seconds>[0-5][0-9](\.[0-9]{1,6})?))? (\s*(?<half>[ap])\.?\s?m\.?)?
            | (\.(?<minutes>[0-5][0-9]))? \s*(?<half>[ap])\.?\s?m\.?)\z",
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Clock { get; }

    [GeneratedRegex(@"^([012]?[0-9][.,]|0[0-9])[0-5][0-9]\z")]
    private static partial Regex Lookalike { get; }
}
