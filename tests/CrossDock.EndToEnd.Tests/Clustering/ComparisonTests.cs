using System.Net;
using System.Text;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using CrossDock.Web;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class ComparisonTests(OneNode fixture) : IDisposable
{
    private readonly TestNode node = fixture.Node;
    private readonly TempFolder folder = new();

    /// <summary>
    /// Two loads from a supplier at 100 to a shop at 110. Each truck has time for one, and drives 220 km.
    /// </summary>
    internal static Instance FarDay { get; } =
        new(
            "far",
            [new("A")],
            [Line.Dock("Dock", 0), Line.Supplier("S", 100), Line.Customer("C", 110)],
            [new("S", "A", 20)],
            [new("C", "A", 20)],
            [new("T", 10) { Count = 3, Until = 225 }]
        );

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Variants_are_set_side_by_side_and_leave_no_runs_behind()
    {
        string run = await RunAsync(node);
        MultipartFormDataContent form = Forms.Of(
            (
                "request",
                """
                {"generations": 3, "variants": [
                  {"trucks": [{"truck": "T", "change": -2}]},
                  {"dock": {"id": "East", "x": 100, "y": 0, "trucks": [{"truck": "T", "count": 1, "moved": true}]}}]}
                """
            ),
            ("variant1@large.json", Json(FarDay.WithTrucks(truck => truck with { Capacity = 20 })))
        );

        string path =
            $"/api/runs/{run}/comparisons/"
            + (await node.SendAsync(HttpMethod.Post, $"/api/runs/{run}/comparisons", form)).Text("id");
        JsonElement[] variants = (await EndedAsync(node, path)).List("variants");

        Assert.Equal(
            ["the day as it is", "2 fewer T", "dock East with 1 truck", "large.json"],
            variants.Select(each => each.Text("name"))
        );
        Assert.Equal([440, null, 40, 220], variants.Select(Cost));
        Assert.Contains("no plan", variants[1].List("remarks")[0].GetString());
        Assert.Equal(-400, variants[2].GetProperty("difference").GetDouble());
        Assert.Equal(HttpStatusCode.Conflict, await node.StatusAsync($"{path}/variants/2/report.html"));
        Assert.Equal(HttpStatusCode.OK, await node.StatusAsync($"{path}/variants/3/report.html"));
        string instance = folder.Write(
            "instance.json",
            await node.Http.GetStringAsync($"{path}/variants/3/instance.json")
        );
        string front = folder.Write("front.json", await node.Http.GetStringAsync($"{path}/variants/3/front.json"));
        (await Tool.RunAsync("check", instance, front)).Expect(0);
        await SearchesGoneAsync(node);
    }

    [Fact]
    public async Task Deleting_a_comparison_stops_its_search()
    {
        string run = await RunAsync(node);
        string path = await StartAsync(
            node,
            run,
            """{"timeLimit": 3000, "variants": [{"doors": [{"site": "C", "doors": 2}]}]}"""
        );
        await Wait.UntilAsync(async () => await SearchesAsync(node) > 0, "its first search");

        await node.SendAsync(HttpMethod.Delete, path);

        await SearchesGoneAsync(node);
        Assert.Equal(0, (await node.GetAsync($"/api/runs/{run}/comparisons")).GetArrayLength());
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task On_PostgreSQL_a_comparison_outlives_a_crash_of_its_node()
    {
        using TestDatabase database = new();
        using TestNode own = new TestNode(database.Address.ToString(), "--workers", "1").Start();
        await own.ReadyAsync();
        string run = await RunAsync(own);
        string path = await StartAsync(
            own,
            run,
            """{"timeLimit": 3, "variants": [{"trucks": [{"truck": "T", "change": 1}]}]}"""
        );
        await Wait.UntilAsync(async () => await SearchesAsync(own) >= 2, "its second search");

        await own.KillAsync();
        await own.Start().ReadyAsync();

        Assert.Equal([440, 440], (await EndedAsync(own, path)).List("variants").Select(Cost));
        await SearchesGoneAsync(own);
    }

    [Fact]
    public async Task Every_fault_of_a_request_is_named_at_once()
    {
        string run = await RunAsync(node);
        StringContent request = new(
            """
            {"variants": [{"trucks": [{"truck": "T", "change": -4}, {"truck": "U", "change": 1}]}, {},
              {"doors": [{"site": "C", "doors": 0}]}, {"dock": {"id": "S", "lat": 1, "lon": 2}}]}
            """
        );

        string detail = await node.RefusedAsync(
            HttpStatusCode.BadRequest,
            HttpMethod.Post,
            $"/api/runs/{run}/comparisons",
            request
        );

        Assert.Equal(
            [
                "variants[0].trucks[0].change",
                "variants[0].trucks[1].truck",
                "variants[1]",
                "variants[2].doors[0].doors",
                "variants[3].dock.id",
                "variants[3].dock.at",
            ],
            detail.Split('\n').Select(line => line.Split(':')[0])
        );
    }

    [Fact]
    public void A_type_is_all_the_trucks_that_are_alike()
    {
        Instance day = FarDay with
        {
            Trucks = [new("A1", 10), new("Big", 20), new("A2", 10), new("A3", 10) { Count = 2 }],
        };

        (Instance fewer, string words) = new FleetChange("A1", -3).On(day, "");

        Assert.Equal(["A1", "Big"], fewer.Trucks.SelectMany(row => row.Names()));
        Assert.Equal("3 fewer like A1", words);
    }

    [Fact]
    public void A_new_dock_has_the_roads_of_its_site_or_else_estimated_ones()
    {
        Instance day = FarDay with
        {
            Distances =
            [
                [0, 200, 220],
                [201, 0, 20],
                [221, 21, 0],
            ],
        };
        NewDock placed = new("New") { X = 50, Y = 0 };

        Assert.Equal(
            [
                [0, 200, 220, 200],
                [201, 0, 20, 0],
                [221, 21, 0, 21],
                [201, 0, 20, 0],
            ],
            new NewDock("New") { At = "S" }
                .On(day, "")
                .Day.Distances
        );
        Assert.Equal([100, 100, 120, 0], placed.On(day, "").Day.Distances[3]);
        Assert.Single(placed.Notes(day));
    }

    private static string Json(Instance instance)
    {
        using MemoryStream json = new();
        InstanceJson.Write(instance, json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    private static double? Cost(JsonElement variant) =>
        variant.GetProperty("values") is { ValueKind: JsonValueKind.Object } values
            ? values.GetProperty("cost").GetDouble()
            : null;

    private static async Task<string> StartAsync(TestNode node, string run, string request) =>
        $"/api/runs/{run}/comparisons/"
        + (await node.SendAsync(HttpMethod.Post, $"/api/runs/{run}/comparisons", new StringContent(request))).Text(
            "id"
        );

    private static async Task<JsonElement> EndedAsync(TestNode node, string path)
    {
        await Wait.UntilAsync(
            async () => (await node.GetAsync(path)).Text("state") != "running",
            "the comparison to end"
        );
        JsonElement ended = await node.GetAsync(path);
        Assert.True(ended.Text("state") == "done", ended.ToString());
        return ended;
    }

    private static async Task<int> SearchesAsync(TestNode node) =>
        (await node.GetAsync("/api/runs")).EnumerateArray().Count(run => run.TryGetProperty("comparison", out _));

    private static Task SearchesGoneAsync(TestNode node) =>
        Wait.UntilAsync(async () => await SearchesAsync(node) == 0, "its searches to be deleted");

    private async Task<string> RunAsync(TestNode on)
    {
        string run = await on.SubmitAsync(folder.Write("far.json", Json(FarDay)), "generations=1&objectives=cost");
        await on.DoneAsync(run);
        return run;
    }
}
