using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Files.Tests;

public class OsrmTests
{
    [Theory]
    [InlineData(51, 100, 8000)]
    [InlineData(23, 7, 8000)]
    [InlineData(23, 100, 300)]
    public async Task Every_pair_gets_its_road_within_the_servers_limits(int sites, int tableSize, int urlLength)
    {
        using OsrmStandIn server = new() { MaxTableSize = tableSize, LongestUrl = urlLength };
        double[][] points = [.. Enumerable.Range(0, sites).Select(site => new[] { site * 7 % 11 / 4.0 - 1, 50 + site / 4.0 })];
        List<RoadProgress> progress = [];
        InstanceReading routed = await OsrmRoads.FetchAsync(Day(points), new(server.Url), progress.Add);

        Assert.Equal(points.Select(from => points.Select(to => OsrmStandIn.Metres(from, to) / 1000)), routed.Instance.Distances);
        Assert.Equal(points.Select(from => points.Select(to => Math.Round(OsrmStandIn.Seconds(from, to) / 60, 3))), routed.Instance.Times);
        Assert.Equal(1, progress[^1].Share, 1e-9);
        Assert.Empty(routed.Warnings);
    }

    [Fact]
    public async Task An_island_has_no_road_and_a_site_in_a_field_gets_a_warning()
    {
        using OsrmStandIn server = new();
        InstanceReading routed = await OsrmRoads.FetchAsync(Day([5, 52], [5, 52.1049], [5, 52.2], [5, -1]), new(server.Url));

        Assert.Equal([Lists.NoRoad, Lists.NoRoad, Lists.NoRoad, 0], routed.Instance.Times[3]);
        Assert.Equal(
            ["site \"S1\": is 0.5 km from the nearest road that the server knows",
                "site \"S3\": has no road to or from 3 of the 3 other sites"],
            routed.Warnings.Select(warning => warning.ToString().Split(',')[0]));
    }

    [Fact]
    public async Task A_busy_or_failing_server_is_tried_again()
    {
        using OsrmStandIn server = new();
        Array.ForEach([429, 503, 0], status => server.Script.Enqueue((status, "busy")));
        InstanceReading routed = await OsrmRoads.FetchAsync(Day([5, 52], [6, 52]), new(server.Url) { FirstPause = TimeSpan.Zero });
        Assert.Equal((70, 4), (routed.Instance.Distances[0][1], server.Requests.Count));
    }

    [Theory]
    [InlineData(500, "", 5, "answered with status 500; gave up after 5 tries")]
    [InlineData(400, """{"code":"InvalidOptions","message":"No"}""", 1, "refused the request with \"InvalidOptions\": \"No\"")]
    [InlineData(404, "<html>", 1, "answered with status 404, and not as OSRM does")]
    [InlineData(200, """{"code":"Ok","durations":[[0,1],[1,0]]}""", 1, "gave no full table")]
    [InlineData(200, """{"code":"Ok","durations":[[0,1],[1,0]],"distances":[[0,1],[1]]}""", 1, "gave no full table")]
    [InlineData(400, """{"code":"TooBig"}""", 2, "finds even one pair of sites too large")]
    public async Task An_unusable_answer_is_explained_without_the_key(int status, string body, int requests, string cause)
    {
        using OsrmStandIn server = new();
        Enumerable.Range(0, 9).ToList().ForEach(_ => server.Script.Enqueue((status, body)));
        RoadServerException failure = await Assert.ThrowsAsync<RoadServerException>(
            () => OsrmRoads.FetchAsync(Day([5, 52], [6, 52]), new(new(server.Url, "?key=secret"))));

        Assert.StartsWith($"{server.Url.AbsoluteUri.TrimEnd('/')} {cause}", failure.Message);
        Assert.Equal(requests, server.Requests.Count(request => request.EndsWith("&key=secret", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_site_that_cannot_be_placed_is_named()
    {
        using OsrmStandIn server = new();
        Assert.Equal("site \"S1\"", await PlaceAsync(Day([5, 52], [5, 89], [6, 52])));
        Assert.Equal($"site \"{Line.OneOrder.Sites[0].Id}\"", await PlaceAsync(Line.OneOrder));
        Assert.Single(server.Requests);

        async Task<string> PlaceAsync(Instance day) =>
            Assert.Single((await Assert.ThrowsAsync<BadInputException>(() => OsrmRoads.FetchAsync(day, new(server.Url)))).Faults).Place;
    }

    private static Instance Day(params double[][] points) => Line.OneOrder with
    {
        Sites = [.. points.Select((point, site) => new Site($"S{site}", SiteKind.Dock) { Lon = point[0], Lat = point[1] })],
    };
}
