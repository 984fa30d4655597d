using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public class RoadsTests
{
    [Fact]
    public async Task The_file_is_written_only_once_every_road_is_there()
    {
        using TempFolder folder = new();
        using OsrmStandIn server = new() { MaxTableSize = 25 };
        string[] call =
        [
            "roads",
            Repository.Example("dispatch-84.xlsx"),
            folder["day.xlsx"],
            "--osrm",
            server.Url.AbsoluteUri,
        ];

        server.Script.Enqueue((400, """{"code":"InvalidQuery"}"""));
        Assert.Contains("InvalidQuery", (await Tool.RunAsync(call)).Expect(3).Error);
        Assert.Empty(Directory.GetFiles(folder.Path));

        Assert.Contains("100%  of the roads between 41 sites", (await Tool.RunAsync(call)).Expect(0).Error);
        Instance day = InstanceFile.Read(folder["day.xlsx"]).Instance;
        Assert.Equal(
            (OsrmStandIn.Metres([5.06, 52.1], [6.1322, 52.201]) / 1000, 1),
            (day.Distances[0][1], day.Rules.Detour)
        );
    }

    [Fact]
    public async Task The_times_can_be_left_out()
    {
        using TempFolder folder = new();
        using OsrmStandIn server = new();
        string[] options = ["--osrm", server.Url.AbsoluteUri, "--distances-only", "--pause", "0.01"];
        (await Tool.RunAsync(["roads", Repository.Example("dispatch-84.json"), folder["day"], .. options])).Expect(0);

        Instance day = InstanceFile.Read(folder["day"]).Instance;
        Assert.Equal(41, day.Distances.Count);
        Assert.Null(day.Times);
    }

    [Fact]
    public async Task A_workbook_too_large_to_read_is_refused_before_the_server_is_asked()
    {
        using TempFolder folder = new();
        using OsrmStandIn server = new();
        Instance day = InstanceFile.Read(Repository.Example("dispatch-84.xlsx")).Instance;
        IEnumerable<Site> more = Enumerable.Range(0, 2100).Select(site => day.Sites[^1] with { Id = $"More {site}" });
        InstanceFile.Write(day with { Sites = [.. day.Sites, .. more] }, folder["day.json"]);
        ProcessResult result = await Tool.RunAsync(
            "roads",
            folder["day.json"],
            folder["day.xlsx"],
            "--osrm",
            server.Url.AbsoluteUri
        );

        Assert.Contains("write it as .json", result.Expect(2).Error);
        Assert.Empty(server.Requests);
    }
}
