using System.CommandLine;
using System.Globalization;
using System.Xml.Linq;

namespace CrossDock.Benchmarks;

/// <summary>
/// Draws the docs' charts: percentages against a doubling quantity, from rows of series, x and y under their headings.
/// </summary>
internal static class LineChart
{
    private const double Left = 60;
    private const double Right = 500;
    private const double Top = 20;
    private const double Bottom = 280;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555555"];

    public static Command Command()
    {
        Argument<FileInfo> table = new("CSV");
        Command command = new("chart", "Draws a table as an SVG file beside it.") { table };
        command.SetAction(call => Draw(call.GetValue(table).FullName));
        return command;
    }

    private static void Draw(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        (string Series, double X, double Y)[] points =
        [
            .. rows.Skip(1).Select(row => (row[0], Number(row[1]), Number(row[2]))),
        ];
        double first = points.Min(point => point.X);
        double last = points.Max(point => point.X);
        double low = Math.Floor(points.Min(point => point.Y));
        double high = Math.Ceiling(points.Max(point => point.Y));
        double X(double x) => Math.Round(double.Lerp(Left, Right, Math.Log(x / first) / Math.Log(last / first)));
        double Y(double y) => Math.Round(double.Lerp(Bottom, Top, (y - low) / (high - low)));

        XElement chart = Shape("svg", ("viewBox", "0 0 720 330"), ("font-family", "sans-serif"), ("font-size", 13));
        chart.Add(Shape("rect", ("width", 720), ("height", 330), ("fill", "white")));
        for (double y = low; y <= high; y += Math.Ceiling((high - low) / 8))
        {
            chart.Add(
                Shape("path", ("d", $"M{Left} {Y(y)}H{Right}"), ("stroke", "#ddd")),
                Text($"{y}%", Left - 8, Y(y) + 4, "end")
            );
        }

        chart.Add(points.Select(point => point.X).Distinct().Select(x => Text($"{x}", X(x), Bottom + 18, "middle")));
        chart.Add(Text($"{rows[0][2]}, against {rows[0][1]}", (Left + Right) / 2, Bottom + 40, "middle"));
        foreach ((int number, var series) in points.GroupBy(point => point.Series).Index())
        {
            string line = string.Join(' ', series.Select(point => $"{X(point.X)},{Y(point.Y)}"));
            string colour = Colours[number % Colours.Length];
            double legend = Top + 10 + 22 * number;
            chart.Add(
                Shape(
                    "path",
                    ("d", $"M{line}M{Right + 15} {legend}h20"),
                    ("fill", "none"),
                    ("stroke", colour),
                    ("stroke-width", 2)
                )
            );
            chart.Add(Text(series.Key, Right + 42, legend + 4, "start"));
        }

        chart.Save(Path.ChangeExtension(path, ".svg"));
    }

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Text(string text, double x, double y, string anchor) =>
        new(Svg + "text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("text-anchor", anchor), text);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
