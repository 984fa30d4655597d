using System.Globalization;
using System.Text.RegularExpressions;

namespace CrossDock.Files;

/// <summary>A latitude or longitude with its hemisphere or with minutes, such as 4.71 W or 52°06'30"N.</summary>
internal static partial class DegreeText
{
    /// <summary>Null also for a hemisphere of the other axis.</summary>
    public static double? Of(string text, bool isLatitude)
    {
        Match angle = Angle.Match(text);
        string side = angle.Groups["side"].Value.ToUpperInvariant();
        if (!angle.Success || !(isLatitude ? side is "" or "N" or "S" : side is "" or "E" or "W"))
        {
            return null;
        }

        double degrees = Part("degrees") + Part("minutes") / 60 + Part("seconds") / 3600;
        return side is "S" or "W" || text[0] == '-' ? -degrees : degrees;

        double Part(string name) =>
            angle.Groups[name].Success
                ? double.Parse(angle.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
    }

    [GeneratedRegex(
        @"^(-|(?<side>[NSEW])\s*)?(?<degrees>[0-9]{1,3}([.,][0-9]+)?)\s*
        ([°º]\s*((?<minutes>[0-5]?[0-9]([.,][0-9]+)?)\s*['′’]\s*
            ((?<seconds>[0-5]?[0-9]([.,][0-9]+)?)\s*(""|″|”|''))?)?)?
        \s*(?<side>[NSEW])?\z",
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Angle { get; }
}
