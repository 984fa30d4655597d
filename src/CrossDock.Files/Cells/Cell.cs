using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>A number that its cell shows with leading zeros, such as 007.</summary>
internal sealed record PaddedNumber(double Value, string Shown);

/// <summary>A cell that no field can use, such as a formula's error.</summary>
internal sealed record UnusableCell(string Description);

/// <summary>Text that is marked to be taken as it is, where it would otherwise be an empty cell or a list.</summary>
internal sealed record Verbatim(string Text);

/// <summary>Two cells that together give one time.</summary>
internal sealed record DateAndTime(object Date, object Time);

/// <summary>An amount with a unit from its number format or from a column of units, in lower case.</summary>
internal sealed record Measured(object Amount, string Unit);

/// <summary>A cell holds a string, double, bool, TimeSpan or DateTime, or one of the records above.</summary>
internal static class Cell
{
    /// <summary>Without stray spaces; null for none. <c>="007"</c> is how exports keep a text as it is.</summary>
    public static object? FromText(string text)
    {
        text = Trim(text);
        bool wrapped = IsWrapped(text);
        text = wrapped ? text[2..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text.Replace('\u00a0', ' ');
        return text.Length == 0 ? null
            : wrapped && (IsEmpty(text) || IsDitto(text) || WouldSplit(text)) ? new Verbatim(text)
            : text;
    }

    /// <summary>What to write so that <see cref="FromText"/> gives back exactly <paramref name="text"/>.</summary>
    public static string Preserving(string text) =>
        !text.Equals(FromText(text)) || text.StartsWith('\'') || IsEmpty(text) || IsDitto(text) ? Wrap(text) : text;

    /// <inheritdoc cref="Preserving(string)"/>
    public static string Preserving(IEnumerable<string> words) =>
        words.Any(WouldSplit) ? Wrap(string.Join(',', words)) : Preserving(string.Join(", ", words));

    /// <summary>Whether a cell holds nothing, or a word for nothing.</summary>
    public static bool IsEmpty(object? cell) =>
        cell is null
        || (
            cell is string { Length: < 16 } text
            && (text.Length == 0 || text[0] is 'n' or 'N' or 'k' or 'K' or '(' or '\\' or '-' or '–' or '—')
            && (
                !text.AsSpan().ContainsAnyExcept("-–—")
                || text.ToLowerInvariant()
                    is "n/a"
                        or "na"
                        or "n.a."
                        or "none"
                        or "null"
                        or "nil"
                        or "(blank)"
                        or "(null)"
                        or "\\n"
                        or "n.v.t."
                        or "nvt"
                        or "k.a."
            )
        );

    /// <summary>Whether a cell says: the same as above.</summary>
    public static bool IsDitto(object? cell) =>
        cell is "\"" or "''" or "”" or "“" or "″" or "〃" or "-\"-" or "ditto" or "Ditto" or "DITTO" or "do." or "dito";

    /// <summary>The cell as a spreadsheet shows it.</summary>
    public static string Shown(object? cell) =>
        cell switch
        {
            null => "",
            TimeSpan time => ClockText.Of(time.TotalMinutes),
            DateTime date => PlanClock.Text(date),
            DateAndTime both => $"{Shown(both.Date)} {Shown(both.Time)}",
            Measured measured => $"{Shown(measured.Amount)} {measured.Unit}".TrimEnd(),
            UnusableCell unusable => unusable.Description,
            _ => Text(cell)!,
        };

    /// <summary>The cell as an id or a heading, or null.</summary>
    public static string? Text(object? cell) =>
        cell switch
        {
            string text => text,
            Verbatim exact => exact.Text,
            PaddedNumber padded => padded.Shown,
            Measured measured => Text(measured.Amount),
            double number and > 0 and < 1e15 when double.IsInteger(number) => ((long)number).ToString(
                CultureInfo.InvariantCulture
            ),
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            bool flag => flag ? "TRUE" : "FALSE",
            _ => null,
        };

    public static string Describe(object? cell) =>
        cell switch
        {
            null => "empty",
            string or Verbatim or DateAndTime or Measured => Wording.Quote(Shown(cell)),
            TimeSpan => $"the time {Shown(cell)}",
            DateTime => $"the date {Shown(cell)}",
            _ => Shown(cell),
        };

    private static string Wrap(string text) => $"=\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static bool WouldSplit(string text) => text.AsSpan().ContainsAny(";|\n") || text.Trim() != text;

    private static bool IsWrapped(string text) => text is ['=', '"', .., '"'];

    private static string Trim(string text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && IsBlank(text[start]))
        {
            start++;
        }

        while (end > start && IsBlank(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    // Text pasted from a web page brings zero-width spaces and direction marks along.
    private static bool IsBlank(char letter) =>
        char.IsWhiteSpace(letter) || letter is '\u200b' or '\u200e' or '\u200f' or '\ufeff';
}
