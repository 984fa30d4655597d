using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Opening hours in one cell, such as 7:00-12:00, 13:00-19:00.</summary>
internal static partial class HoursText
{
    /// <summary>
    /// Each window's two ends, as a <see cref="ClockTime"/> or as minutes of the plan; null for other text.
    /// </summary>
    /// <param name="text">The cell.</param>
    /// <param name="dated">Reads an end that has a date.</param>
    /// <param name="mayBeAfternoon">Asked before a time without PM is taken for one in the afternoon.</param>
    public static List<(object Open, object Close)>? Windows(
        string text,
        Func<string, bool, ClockTime?> dated,
        Func<bool> mayBeAfternoon
    )
    {
        List<(object, object)> windows = [];
        if (text.Length > 10_000)
        {
            return null;
        }

        foreach (string window in Always.IsMatch(text) ? [] : Between.Split(text).Where(window => window.Length > 0))
        {
            string[] ends = Ends(window);
            if (ends.Length != 2 || End(ends[0], false) is not { } open || End(ends[1], true) is not { } close)
            {
                return null;
            }

            // In 9-5 the window ends in the afternoon, not on the next morning.
            bool afternoon =
                ends[1].All(char.IsAsciiDigit)
                && ends[1] is [not '0']
                && open is ClockTime { Minutes: <= 720 } early
                && ((ClockTime)close).Minutes < early.Minutes;
            close = afternoon ? new ClockTime(((ClockTime)close).Minutes + 720) : close;
            if (
                (open, close) is (ClockTime { HasDate: false } from, ClockTime { HasDate: false } to)
                && InAfternoon(ends, new(from.Minutes, to.Minutes), windows.LastOrDefault().Item2 as ClockTime)
                    is { } later
                && mayBeAfternoon()
            )
            {
                open = new ClockTime(later.Open);
                close = new ClockTime(later.Close);
            }

            windows.Add((open, close));
        }

        return windows;

        object? End(string end, bool isClose) =>
            end.EndsWith(" min", StringComparison.Ordinal)
            && double.TryParse(end[..^4], CultureInfo.InvariantCulture, out double minutes)
                ? minutes
            : (ClockText.Minutes(end) ?? ClockText.Compact(end.TrimEnd('h'))) is { } clock ? new ClockTime(clock)
            : dated(end, isClose);
    }

    /// <summary>Two, if it is a window.</summary>
    public static string[] Ends(string window) =>
        SpacedDash.Split(window) is { Length: 2 } spaced ? spaced
        : DashAfterClock.Split(window) is { Length: 2 } dated ? dated
        : Dash.Split(window);

    /// <summary>The window as it is meant on a twelve-hour clock; null if it is meant as it stands.</summary>
    private static Window? InAfternoon(string[] ends, Window window, ClockTime? lastClose)
    {
        (double open, double close) = window;
        bool mayOpenLater = ClockText.IsBare(ends[0]) && open < 720;
        bool mayCloseLater = ClockText.IsBare(ends[1]) && close < 720;
        bool followsLunch =
            lastClose?.Minutes is >= 660 and <= 900 && open < lastClose.Minutes && open + 720 >= lastClose.Minutes;
        bool saysPm = ends[1].Contains('p', StringComparison.OrdinalIgnoreCase);
        return ClockText.EndsInAfternoon(open, close, ends[1]) ? new(open, close + 720)
            : mayOpenLater && (saysPm || followsLunch) && open + 720 < close ? new(open + 720, close)
            : mayOpenLater && mayCloseLater && open < close && (followsLunch || ends is [[< '5'], [_]])
                ? new(open + 720, close + 720)
            : null;
    }

    [GeneratedRegex(@"^(24\s?/\s?7|24\s?h(ours|rs)?|always( open)?|all day)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Always { get; }

    [GeneratedRegex(
        @"\s*(?:[,;|&+\n]|\b(?:and|und|en|et)\b|\bu\.|\s/\s|(?<=[:.][0-9]{2})/)\s*",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Between { get; }

    [GeneratedRegex(@"\s+(?:[-–—]|to|until|till|bis|tot|à)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex SpacedDash { get; }

    [GeneratedRegex(@"(?<=:[0-9]{2})\s*[-–—]\s*")]
    private static partial Regex DashAfterClock { get; }

    [GeneratedRegex(@"\s*[-–—~]\s*")]
    private static partial Regex Dash { get; }
}
