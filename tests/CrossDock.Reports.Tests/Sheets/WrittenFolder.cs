using System.Net;
using System.Text.RegularExpressions;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

internal static class WrittenFolder
{
    /// <summary>The words of the printed sheets, without the headings that each door and each load repeats.</summary>
    public static string Printed(this TempFolder folder) =>
        WebUtility.HtmlDecode(
            Regex.Replace(
                File.ReadAllText(folder["trip-sheets.html"]),
                @"((?<!<b></b>)<small>[^<]*</small></div></td>.*?</thead>|<[^>]*>|\s)+",
                " "
            )
        );
}
