using System.Net;
using System.Net.Sockets;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Files.Tests;

public class OsrmTests
{
    [Theory]
    [InlineData(101, 100, 8000)]
    [InlineData(23, 7, 8000)]
    [InlineData(23, 100, 300)]
    public async Task Every_pair_gets_its_road_within_the_servers_limits(int sites, int tableSize, int urlLength)
    {
        using OsrmStandIn server = new() { MaxTableSize = tableSize, LongestUrl = urlLength };
        double[][] points =
        [
            .. Enumerable.Range(0, sites).Select(site => new[] { site * 7 % 11 / 4.0 - 1, 50 + site / 4.0 }),
        ];
        List<RoadProgress> progress = [];
        InstanceReading routed = await OsrmRoads.FetchAsync(Day(points), new(server.Url), progress.Add);

        Assert.Equal(
            points.Select(from => points.Select(to => OsrmStandIn.Metres(from, to) / 1000)),
            routed.Instance.Distances
        );
        Assert.Equal(
            points.Select(from => points.Select(to => Math.Round(OsrmStandIn.Seconds(from, to) / 60, 3))),
            routed.Instance.Times
        );
        Assert.Equal(1, progress[^1].Share, 1e-9);
        Assert.Empty(routed.Warnings);
    }

    [Fact]
    public async Task A_server_with_its_default_limit_is_asked_for_blocks_of_100()
    {
        using OsrmStandIn server = new();
        double[][] points =
        [
            .. Enumerable.Range(0, 200).Select(site => new[] { -123.456789, 49.123456 + site / 100.0 }),
        ];
        await OsrmRoads.FetchAsync(Day(points), new(server.Url));
        Assert.Equal(4, server.Requests.Count);
    }

    // The stand-in drives the 110 km north at 36 km/h, and south at 72 km/h.
    [Theory]
    [InlineData(new[] { 90.0 }, 183.333, 91.667)]
    [InlineData(new[] { 55.0 }, 183.333, 120)]
    [InlineData(new[] { 90.0, 50, 70 }, 183.333, 132)]
    [InlineData(new[] { 27.0 }, 244.445, 244.445)]
    public async Task No_truck_is_faster_than_its_speed_or_than_the_server(double[] speeds, double north, double south)
    {
        using OsrmStandIn server = new();
        InstanceReading routed = await OsrmRoads.FetchAsync(Fleet(speeds), new(server.Url));

        Assert.Equal(
            [
                [0, north],
                [south, 0],
            ],
            routed.Instance.Times
        );
        Assert.Equal(speeds.Length > 1, routed.Warnings.Any(warning => warning.Cause.Contains("50 km/h of \"T1\"")));
    }

    [Fact]
    public async Task A_truck_that_states_no_speed_has_the_default()
    {
        using OsrmStandIn server = new();
        Instance day = Day([5, 52], [5, 53]) with { Trucks = [new("T", 10)] };
        Assert.Equal(110, (await OsrmRoads.FetchAsync(day, new(server.Url))).Instance.Times[1][0]);
    }

    [Fact]
    public async Task With_distances_only_each_truck_keeps_its_own_speed()
    {
        using OsrmStandIn server = new();
        Instance day = Fleet([110, 20]) with
        {
            Times =
            [
                [0, 1],
                [1, 0],
            ],
        };
        InstanceReading routed = await OsrmRoads.FetchAsync(day, new(server.Url) { DistancesOnly = true });

        Assert.Null(routed.Instance.Times);
        Assert.Equal(
            [
                [0, 110],
                [110, 0],
            ],
            routed.Instance.Distances
        );
        Assert.Empty(routed.Warnings);
    }

    [Theory]
    [InlineData("http://localhost:5000", 0)]
    [InlineData("http://127.0.0.1:5000", 0)]
    [InlineData("http://[::1]:5000", 0)]
    [InlineData("https://roads.example", 1)]
    public void Only_a_server_on_another_machine_is_paced(string address, double seconds) =>
        Assert.Equal(seconds, new OsrmOptions(new(address)).Pause.TotalSeconds);

    [Fact]
    public async Task Every_request_after_the_first_waits_for_its_turn_also_when_it_is_tried_again()
    {
        using OsrmStandIn server = new() { MaxTableSize = 2 };
        server.Script.Enqueue((429, "busy"));
        SkippingClock clock = new();
        OsrmOptions options = new(server.Url) { Pause = TimeSpan.FromSeconds(1), Clock = clock };
        await OsrmRoads.FetchAsync(Day([5, 52], [5, 53], [6, 52], [6, 53]), options);

        Assert.Equal(6, server.Requests.Count);
        Assert.Equal([1, 1, 1, 1, 1], clock.Waits);
    }

    [Fact]
    public async Task The_pause_doubles_while_the_server_is_away()
    {
        using OsrmStandIn server = new();
        Enumerable.Range(0, 40).ToList().ForEach(_ => server.Script.Enqueue((0, "")));
        SkippingClock clock = new();
        RoadServerException failure = await Assert.ThrowsAsync<RoadServerException>(() =>
            OsrmRoads.FetchAsync(Day([5, 52], [6, 52]), new(server.Url) { Clock = clock })
        );

        Assert.Matches("cannot be reached: .*; gave up after 5 tries", failure.Message);
        Assert.Equal([0.5, 1, 2, 4], clock.Waits);
    }

    [Fact]
    public async Task A_silent_server_is_given_up_and_a_stop_is_not_tried_again()
    {
        using TcpListener silent = new(IPAddress.Loopback, 0);
        silent.Start();
        Instance day = Day([5, 52], [6, 52]);
        OsrmOptions options = new(new($"http://{silent.LocalEndpoint}")) { Clock = new SkippingClock() };
        RoadServerException failure = await Assert.ThrowsAsync<RoadServerException>(() =>
            OsrmRoads.FetchAsync(day, options with { Timeout = TimeSpan.FromMilliseconds(10) })
        );

        Assert.EndsWith("gave no answer in time; gave up after 5 tries", failure.Message);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            OsrmRoads.FetchAsync(day, options, cancellation: new(canceled: true))
        );
    }

    [Theory]
    [InlineData(1950, "day.xlsx", true)]
    [InlineData(2050, "day.xlsx", false)]
    [InlineData(3100, "day.zip", true)]
    [InlineData(3200, "day.zip", false)]
    [InlineData(3200, "day", false)]
    [InlineData(3500, "day.json", true)]
    public void A_form_without_room_for_the_roads_is_refused_beforehand(int sites, string name, bool fits)
    {
        using TempFolder folder = new();
        Instance day = Day([.. Enumerable.Repeat<double[]>([5, 52], sites)]);
        Exception refusal = Record.Exception(() =>
            OsrmRoads.CheckOutput(day, new(new("http://localhost")), folder[name])
        );

        Assert.Equal(fits, refusal is null);
        if (!fits)
        {
            Assert.Matches("json|JSON", Assert.IsType<BadInputException>(refusal).Message);
        }
    }

    [Fact]
    public async Task An_island_has_no_road_and_a_site_in_a_field_gets_a_warning()
    {
        using OsrmStandIn server = new();
        InstanceReading routed = await OsrmRoads.FetchAsync(
            Day([5, 52], [5, 52.1049], [5, 52.2], [5, -1]),
            new(server.Url)
        );

        Assert.Equal([Lists.NoRoad, Lists.NoRoad, Lists.NoRoad, 0], routed.Instance.Times[3]);
        Assert.Equal(
            [
                "site \"S1\": is 0.5 km from the nearest road that the server knows",
                "site \"S3\": has no road to or from 3 of the 3 other sites",
            ],
            routed.Warnings.Select(warning => warning.ToString().Split(',')[0])
        );
    }

    [Fact]
    public async Task A_busy_or_failing_server_is_tried_again()
    {
        using OsrmStandIn server = new();
        Array.ForEach([429, 503, 0], status => server.Script.Enqueue((status, "busy")));
        InstanceReading routed = await OsrmRoads.FetchAsync(
            Day([5, 52], [6, 52]),
            new(server.Url) { FirstPause = TimeSpan.Zero }
        );
        Assert.Equal((70, 4), (routed.Instance.Distances[0][1], server.Requests.Count));
    }

    [Theory]
    [InlineData(500, "", 5, "answered with status 500; gave up after 5 tries")]
    [InlineData(
        400,
        """{"code":"InvalidOptions","message":"No"}""",
        1,
        "refused the request with \"InvalidOptions\": \"No\""
    )]
    [InlineData(404, "<html>", 1, "answered with status 404, and not as OSRM does")]
    [InlineData(200, """{"code":"Ok","durations":[[0,1],[1,0]]}""", 1, "gave no full table")]
    [InlineData(200, """{"code":"Ok","durations":[[0,1],[1,0]],"distances":[[0,1],[1]]}""", 1, "gave no full table")]
    [InlineData(400, """{"code":"TooBig"}""", 2, "finds even one pair of sites too large")]
    public async Task An_unusable_answer_is_explained_without_the_key(
        int status,
        string body,
        int requests,
        string cause
    )
    {
        using OsrmStandIn server = new();
        Enumerable.Range(0, 9).ToList().ForEach(_ => server.Script.Enqueue((status, body)));
        RoadServerException failure = await Assert.ThrowsAsync<RoadServerException>(() =>
            OsrmRoads.FetchAsync(Day([5, 52], [6, 52]), new(new(server.Url, "?key=secret")))
        );

        Assert.StartsWith($"{server.Url.AbsoluteUri.TrimEnd('/')} {cause}", failure.Message);
        Assert.Equal(
            requests,
            server.Requests.Count(request => request.EndsWith("&key=secret", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_site_that_cannot_be_placed_is_named()
    {
        using OsrmStandIn server = new();
        Assert.Equal("site \"S1\"", await PlaceAsync(Day([5, 52], [5, 89], [6, 52])));
        Assert.Equal($"site \"{Line.OneOrder.Sites[0].Id}\"", await PlaceAsync(Line.OneOrder));
        Assert.Single(server.Requests);

        async Task<string> PlaceAsync(Instance day) =>
            Assert
                .Single(
                    (
                        await Assert.ThrowsAsync<BadInputException>(() => OsrmRoads.FetchAsync(day, new(server.Url)))
                    ).Faults
                )
                .Place;
    }

    private static Instance Fleet(double[] speeds) =>
        Day([5, 52], [5, 53]) with
        {
            Trucks = [.. speeds.Select((speed, truck) => new Truck($"T{truck}", 10) { Speed = speed })],
        };

    private static Instance Day(params double[][] points) =>
        Line.OneOrder with
        {
            Trucks = [new("T", 10) { Speed = 100 }],
            Sites =
            [
                .. points.Select(
                    (point, site) => new Site($"S{site}", SiteKind.Dock) { Lon = point[0], Lat = point[1] }
                ),
            ],
        };

    /// <summary>Its time passes only in waits, which end at once.</summary>
    private sealed class SkippingClock : TimeProvider
    {
        public List<double> Waits { get; } = [];

        public override long GetTimestamp() => (long)(Waits.Sum() * TimestampFrequency);

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Waits.Add(dueTime.TotalSeconds);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
