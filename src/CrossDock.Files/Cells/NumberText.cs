using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

[Flags]
internal enum DecimalMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
}

/// <summary>
/// A number as typed, read with a decimal point and with a decimal comma; null where it cannot be read that way.
/// </summary>
internal readonly partial record struct NumberText(double? WithPoint, double? WithComma)
{
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this number shows its writer to use.</summary>
    public DecimalMarks Evidence =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => DecimalMarks.Point,
            (null, not null) => DecimalMarks.Comma,
            _ => DecimalMarks.None,
        };

    public static NumberText Of(string text)
    {
        if (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
        {
            return new(whole, whole);
        }

        if (text.Length > 64)
        {
            return default;
        }

        string bare = Decoration.Replace(text, "").Replace('\u2212', '-');
        return new(
            Parse(bare),
            Parse(
                string.Concat(
                    bare.Select(letter =>
                        letter switch
                        {
                            ',' => '.',
                            '.' => ',',
                            _ => letter,
                        }
                    )
                )
            )
        );
    }

    /// <summary>Such as ½, 2½ or 2 1/2; or null.</summary>
    public static double? Fraction(string text)
    {
        GroupCollection parts = Vulgar.Match(text).Groups;
        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value, CultureInfo.InvariantCulture) : 0;
        double share = parts["sign"].Success
            ? char.GetNumericValue(parts["sign"].Value[0])
            : Part("above") / Part("below");
        return share < 1 ? Part("whole") + share : null;
    }

    private static double? Parse(string text) =>
        PointNumber.IsMatch(text)
        && double.Parse(Grouping.Replace(text, ""), NumberStyles.Float, CultureInfo.InvariantCulture) is var number
        && double.IsFinite(number)
            ? number
            : null;

    [GeneratedRegex(@"^((?<whole>[0-9]{1,6}) ?)?((?<sign>[¼½¾⅓⅔])|(?<![0-9])(?<above>[1-7])/(?<below>[2-8]))\z")]
    private static partial Regex Vulgar { get; }

    // What a cell's format adds when a sheet is saved as CSV, and the apostrophe that marks a number as text.
    [GeneratedRegex(@"^'|(?<=^[-+]?)\p{Sc}\s*|\s*[\p{Sc}°]$")]
    private static partial Regex Decoration { get; }

    // Groups of three, or of two before the last as in India.
    [GeneratedRegex(
        @"^[-+]?(([0-9]+|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})"
            + @"(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\z"
    )]
    private static partial Regex PointNumber { get; }

    [GeneratedRegex(@"[,'’\s]")]
    private static partial Regex Grouping { get; }
}
