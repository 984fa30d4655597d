using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace CrossDock.Reports;

/// <summary>
/// HTML from an interpolated string. What fills a hole is encoded unless it is HTML itself, so users' text stays text.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder? html = new(literalLength + 16 * formattedCount);

    /// <summary>The parts, with <paramref name="separator"/> as text between them.</summary>
    public static Html Join(string separator, IEnumerable<Html> parts)
    {
        Html joined = new(0, 1);
        foreach ((int number, Html part) in parts.Index())
        {
            joined.AppendFormatted(number > 0 ? separator : "");
            joined.AppendFormatted(part);
        }

        return joined;
    }

    /// <summary>Gives an interpolated string this type where the compiler would take it for a string.</summary>
    public static Html Of(Html part) => part;

    public void AppendLiteral(string literal) => html!.Append(literal);

    public void AppendFormatted(Html part) => html!.Append(part.html);

    public void AppendFormatted(string? text) => html!.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(double number) => html!.Append(number.ToString("#,0.##", CultureInfo.InvariantCulture));

    public void WriteTo(TextWriter writer) => writer.Write(html);
}
