using System.Net;
using System.Text;
using System.Text.Json;

namespace CrossDock.Reports;

/// <summary>
/// Writes a page as one file that works offline: its styles, its data, the chart library and its code.
/// </summary>
internal static class Page
{
    private const string NothingElse = "default-src 'none'; base-uri 'none'; img-src data:;";

    private static readonly JsonSerializerOptions DataFormat = new(JsonSerializerDefaults.Web);

    /// <summary>How every page begins, of this release and the earlier ones.</summary>
    public static ReadOnlySpan<byte> Opening =>
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none';
        """u8;

    /// <summary>
    /// Writes <paramref name="data"/> as JSON with camel-case names; the script reads it with <c>pageData()</c>.
    /// </summary>
    public static void Write(Stream output, string title, string script, object data, params string[] styles) =>
        Write(output, title, script, json => JsonSerializer.Serialize(json, data, DataFormat), styles);

    /// <summary>Only the data, for a page that fetches it.</summary>
    public static void WriteData(Stream output, object data) => JsonSerializer.Serialize(output, data, DataFormat);

    /// <summary>The script and the styles are named as <see cref="PageAssets"/> names them.</summary>
    public static void Write(
        Stream output,
        string title,
        string script,
        Action<Utf8JsonWriter> writeData,
        params string[] styles
    )
    {
        PageCode code = new(script, styles);
        Put(output, Head(title, $"script-src {code.ScriptSources}; style-src {code.StyleSource}") + "<style>");
        output.Write(code.Style);
        Put(output, "</style>\n</head>\n<body>\n<noscript>This page needs JavaScript to draw its charts.</noscript>\n");
        Put(output, """<script id="data" type="application/json">""");

        // The default encoder escapes < and >, so no name can end the element.
        using (Utf8JsonWriter json = new(output))
        {
            writeData(json);
        }

        Put(output, "</script>\n<script>");
        output.Write(PageAssets.ChartLibrary);
        Put(output, "</script>\n<script type=\"importmap\">");
        output.Write(code.ImportMap);
        Put(output, "</script>\n<script type=\"module\">");
        output.Write(code.Script);
        Put(output, "</script>\n</body>\n</html>\n");
    }

    /// <summary>
    /// The start of a page, up to its styles, with a policy that forbids all but <paramref name="allowed"/>.
    /// </summary>
    public static string Head(string title, string allowed) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{NothingElse} {allowed}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <link rel="icon" href="data:,">

            """;

    private static void Put(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));
}
