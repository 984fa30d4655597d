using System.Globalization;
using System.Text;

namespace CrossDock.Model;

/// <summary>Numbers and users' text as they appear in a fault.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Number(double value) =>
        value.ToString(
            Math.Abs(value) is >= 1e15 or (> 0 and < 1e-6) ? "G6" : "0.######",
            CultureInfo.InvariantCulture
        );

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>Minutes from the start of the plan as hours and minutes, such as <c>6:40</c> or <c>30:00</c>.</summary>
    public static string Clock(double minutes) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Math.Floor(Math.Round(minutes) / 60):0}:{Math.Round(minutes) % 60:00}"
        );

    /// <summary>As the time of day, for an instance that does not start at midnight.</summary>
    public static string Clock(double minutes, Instance instance) =>
        Clock(minutes + (instance.Start?.TimeOfDay.TotalMinutes ?? 0));

    /// <summary>Rounded up, so that a limit can be raised by it.</summary>
    public static string Minutes(double minutes) =>
        Math.Ceiling(minutes - Tolerance.Minutes) is var whole && whole <= 1 ? "1 minute" : $"{Number(whole)} minutes";

    /// <summary>What people call a site; its id if it has no name, or is no longer in the instance.</summary>
    public static string SiteName(string id, Instance instance) =>
        instance.Sites.FirstOrDefault(site => site.Id == id)?.Name is { Length: > 0 } name ? name : id;

    public static string Quote(string text) =>
        $"\"{Plain(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}\"";

    /// <summary>Spells out invisible characters, so that text cannot steer a terminal or hide a difference.</summary>
    public static string Plain(string text)
    {
        StringBuilder plain = new(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool invisible =
                Rune.GetUnicodeCategory(rune)
                is UnicodeCategory.Control
                    or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator;

            // A no-break space looks like a space, and a letter with a separate accent like the accented letter.
            bool lookalike = rune.Value is 0xa0 or (>= 0x300 and <= 0x36f);
            plain.Append(invisible || lookalike ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return plain.ToString();
    }

    /// <summary>Such as <c>a, b or c</c>.</summary>
    public static string Choices(IEnumerable<string> choices, string last = "or")
    {
        string[] all = [.. choices];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {last} {all[^1]}";
    }
}
