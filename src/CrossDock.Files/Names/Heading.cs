using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>
/// Headings and sheet names match in any letter case, with or without spaces, underscores or a unit in brackets.
/// </summary>
internal static partial class Heading
{
    private const int Longest = 200;

    public static string Key(object? cell) => string.Concat(Bare(cell).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>In lower case; <c>shipTo_ID</c> has three, and # is the word no.</summary>
    public static string[] Words(object? cell) =>
        [
            .. Word.Matches(Bare(cell).Replace("#", " no ", StringComparison.Ordinal))
                .Select(word => word.Value.ToLowerInvariant()),
        ];

    public static string Unit(object? cell) => Brackets.Match(Text(cell)).Groups[1].Value.Trim().ToLowerInvariant();

    /// <summary>The heading without what it has in brackets.</summary>
    public static string Bare(object? cell) => Brackets.Replace(Text(cell), "").Trim();

    private static string Text(object? cell) =>
        cell is string or Verbatim && Cell.Text(cell) is { Length: <= Longest } text ? text : "";

    [GeneratedRegex(@"[(\[（]([^()\[\]（）]*)[)\]）]")]
    private static partial Regex Brackets { get; }

    [GeneratedRegex(@"UoM|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word { get; }
}
