using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Web;

namespace CrossDock.Testing;

/// <summary>
/// A table service on loopback that keeps to OSRM's HTTP documentation. Its roads follow the grid of degrees, take
/// longer northwards, and do not reach south of the equator. The nearest road to a position lies on a whole hundredth
/// of a degree of latitude.
/// </summary>
public sealed class OsrmStandIn : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public OsrmStandIn()
    {
        listener.Start();
        _ = ServeAsync();
    }

    public Uri Url => new($"http://{listener.LocalEndpoint}/osrm/");

    public int MaxTableSize { get; init; } = 100;

    public int LongestUrl { get; init; } = 8000;

    /// <summary>Answers to give before the real ones; status 0 drops the connection.</summary>
    public ConcurrentQueue<(int Status, string Body)> Script { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    public static double Metres(double[] from, double[] to) =>
        Math.Round(70_000 * Math.Abs(from[0] - to[0]) + 110_000 * Math.Abs(from[1] - to[1]));

    public static double Seconds(double[] from, double[] to) => Metres(from, to) / (to[1] > from[1] ? 10 : 20);

    public void Dispose() => listener.Dispose();

    private static (int, string) Error(string code, string message) =>
        (400, JsonSerializer.Serialize(new { code, message }));

    private async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync();
            using StreamReader reader = new(client.GetStream());
            string target = (await reader.ReadLineAsync()).Split(' ')[1];
            while (await reader.ReadLineAsync() is { Length: > 0 }) { }

            Requests.Enqueue(target);
            (int status, string body) = Script.TryDequeue(out (int, string) scripted) ? scripted : Answer(target);
            string head =
                $"HTTP/1.1 {status} Answer\r\nContent-Length: {body.Length}\r\n"
                + "Retry-After: 0\r\nConnection: close\r\n\r\n";
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(status == 0 ? "" : head + body));
        }
    }

    private (int, string) Answer(string target)
    {
        if (target.Length > LongestUrl)
        {
            return (414, "<html>Too long</html>");
        }

        if (
            target.Split('/', '?') is not ["", "osrm", "table", "v1", "driving", var coordinates, var query]
            || !coordinates.Contains(';')
        )
        {
            return Error("InvalidUrl", "URL string malformed");
        }

        double[][] points = [.. coordinates.Split(';').Select(point => Array.ConvertAll(point.Split(','), Number))];
        double[][] Chosen(string name) =>
            HttpUtility.ParseQueryString(query)[name] is { } indices
                ? [.. indices.Split(';').Select(index => points[(int)Number(index)])]
                : points;
        double[][] sources = Chosen("sources");
        double[][] destinations = Chosen("destinations");
        bool withDistances =
            HttpUtility.ParseQueryString(query)["annotations"]?.Split(',').Contains("distance") == true;
        return sources.Length * destinations.Length > MaxTableSize * MaxTableSize
                ? Error("TooBig", "Too many table coordinates")
            : Array.FindIndex(points, point => point[1] > 85) is >= 0 and int lost
                ? Error("NoSegment", $"Could not find a matching segment for coordinate {lost}")
            : (
                200,
                JsonSerializer.Serialize(
                    new
                    {
                        code = "Ok",
                        durations = Table(Seconds),
                        distances = withDistances ? Table(Metres) : null,
                        sources = sources.Select(Waypoint),
                        destinations = destinations.Select(Waypoint),
                    }
                )
            );

        IEnumerable<IEnumerable<double?>> Table(Func<double[], double[], double> measure) =>
            sources.Select(from =>
                destinations.Select(to => from[1] < 0 != to[1] < 0 ? null : (double?)measure(from, to))
            );

        static object Waypoint(double[] point) =>
            new
            {
                location = new[] { point[0], Math.Round(point[1], 2) },
                distance = Metres(point, [point[0], Math.Round(point[1], 2)]),
            };

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
