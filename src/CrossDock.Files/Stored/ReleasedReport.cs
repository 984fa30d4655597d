using System.Globalization;
using System.Text.RegularExpressions;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The fronts of earlier releases do not say when their day starts, but their reports do.</summary>
internal static partial class ReleasedReport
{
    /// <summary>Null unless a report of the same instance lies beside the front.</summary>
    public static TimeOnly? StartOf(string path, Front front)
    {
        string report = Path.Combine(Path.GetDirectoryName(path) ?? "", "report.html");
        return
            File.Exists(report)
            && ReportData().Match(File.ReadAllText(report)) is { Success: true } data
            && Regex.Unescape(data.Groups["name"].Value) == front.Instance
            ? TimeOnly.MinValue.AddMinutes(double.Parse(data.Groups["offset"].Value, CultureInfo.InvariantCulture))
            : null;
    }

    [GeneratedRegex(
        """
            "name":"(?<name>([^"\\]|\\u[0-9A-F]{4}|\\\\)*)","date":[^,]*,"offset":(?<offset>[0-9]{1,4}(\.[0-9]+)?),
            """
    )]
    private static partial Regex ReportData();
}
