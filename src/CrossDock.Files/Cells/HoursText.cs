using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>Opening hours in one cell, such as 7:00-12:00, 13:00-19:00.</summary>
internal static partial class HoursText
{
    /// <summary>Each window's two ends, as a <see cref="ClockTime"/> or as minutes of the plan; null for other text.</summary>
    public static List<(object Open, object Close)>? Windows(string text, Func<string, bool, ClockTime?> dated)
    {
        List<(object, object)> windows = [];
        if (text.Length > 10_000)
        {
            return null;
        }

        foreach (string window in Always.IsMatch(text) ? [] : Between.Split(text).Where(window => window.Length > 0))
        {
            string[] ends = SpacedDash.Split(window) is { Length: 2 } spaced ? spaced : Dash.Split(window);
            if (ends.Length != 2 || End(ends[0], false) is not { } open || End(ends[1], true) is not { } close)
            {
                return null;
            }

            // In 9-5 and 9-5 pm the window ends in the afternoon, not on the next morning.
            bool afternoon = ends[1].All(char.IsAsciiDigit) && ends[1] is [not '0'] && open is ClockTime { Minutes: <= 720 } from
                && ((ClockTime)close).Minutes < from.Minutes;
            windows.Add((open, afternoon ? new ClockTime(((ClockTime)close).Minutes + 720) : close));
        }

        return windows;

        object? End(string end, bool isClose) =>
            end.EndsWith(" min", StringComparison.Ordinal) && double.TryParse(end[..^4], CultureInfo.InvariantCulture, out double minutes)
                ? minutes
                : (ClockText.Minutes(end) ?? ClockText.Compact(end.TrimEnd('h'))) is { } clock ? new ClockTime(clock) : dated(end, isClose);
    }

    [GeneratedRegex(@"^(24\s?/\s?7|24\s?h(ours|rs)?|always( open)?|all day)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Always { get; }

    [GeneratedRegex(@"\s*(?:[,;|&+\n]|\band\b|\s/\s|(?<=[:.][0-9]{2})/)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Between { get; }

    [GeneratedRegex(@"\s+(?:[-–—]|to|until)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex SpacedDash { get; }

    [GeneratedRegex(@"\s*[-–—]\s*")]
    private static partial Regex Dash { get; }
}
