using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Collection(nameof(OneNode))]
public sealed class ClientCommandTests(OneNode fixture)
{
    private static readonly string Paper = Repository.Example("paper-04");

    private readonly TestNode node = fixture.Node;

    [Fact]
    public async Task Solve_writes_the_same_plans_with_and_without_a_cluster_also_from_a_start()
    {
        using TempFolder folder = new();
        string PlansIn(string name) =>
            JsonElement.Parse(File.ReadAllText(folder[$"{name}/front.json"])).GetProperty("plans").GetRawText();
        (await Tool.RunAsync("solve", Paper, "--generations", "3", "--out", folder["start"])).Expect(0);
        string[] call =
        [
            "solve",
            Paper,
            "--generations",
            "13",
            "--seed",
            "5",
            "--topology",
            "full",
            "--start-from",
            folder["start/front.json"],
        ];

        (await Tool.RunAsync([.. call, "--out", folder["here"]])).Expect(0);
        (await node.ToolAsync([.. call, "--out", folder["there"]])).Expect(0);

        Assert.Equal(PlansIn("here"), PlansIn("there"));
    }

    [Fact]
    public async Task A_detached_run_is_watched_resumed_fetched_and_deleted()
    {
        using TempFolder folder = new();
        string id = (await node.ToolAsync("solve", Paper, "--generations", "7", "--detach")).Expect(0).Output.Trim();

        JsonElement first = (await node.ToolAsync("runs", "watch", id, "--json")).Expect(0).Json;
        (await node.ToolAsync("runs", "resume", id, "--generations", "6")).Expect(0);
        JsonElement second = await node.DoneAsync(id);

        Assert.Equal(
            (7, 13),
            (first.GetProperty("generation").GetInt32(), second.GetProperty("generation").GetInt32())
        );
        Assert.All(first.GetProperty("best").EnumerateObject(), best =>
            Assert.True(second.GetProperty("best").GetProperty(best.Name).GetDouble() <= best.Value.GetDouble())
        );
        Assert.All((await node.ToolAsync("islands", id, "--json")).Expect(0).Json.EnumerateArray(), island =>
            Assert.Equal(node.Name, island.GetProperty("node").GetString())
        );
        Assert.Contains(id, (await node.ToolAsync("runs", "list")).Expect(0).Output, StringComparison.Ordinal);
        string front = (await node.ToolAsync("runs", "front", id, "--json")).Expect(0).Output;
        (await Tool.RunAsync("check", Paper, folder.Write("front.json", front))).Expect(0);
        (await node.ToolAsync("runs", "delete", id)).Expect(0);
        Assert.Contains(
            $"there is no run {id}",
            (await node.ToolAsync("runs", "show", id)).Expect(2).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Ctrl_C_stops_the_run_on_the_cluster_and_keeps_its_front()
    {
        using TempFolder folder = new();
        using ChildProcess solve = Tool.Start([
            "solve",
            Paper,
            "--time-limit",
            "600",
            "--out",
            folder.Path,
            "--cluster",
            node.Url,
        ]);
        await solve.PrintedAsync(", cost ");

        await solve.SignalAsync("INT");

        (await solve.ExitAsync()).Expect(0);
        Assert.True(File.Exists(folder["front.json"]));
        Assert.Equal("stopped", (await node.GetAsync("/api/runs?limit=1"))[0].GetProperty("state").GetString());
    }

    [Fact]
    public async Task A_cluster_that_is_not_there_is_exit_code_3() =>
        Assert.Contains(
            "no node answers",
            (await Tool.RunAsync("runs", "list", "--cluster", $"http://127.0.0.1:{TestNode.FreePort()}"))
                .Expect(3)
                .Error
        );

    [Fact]
    public async Task Options_that_a_cluster_cannot_honour_are_refused()
    {
        string error = (await node.ToolAsync("solve", Paper, "--detach", "--workers", "2", "--out", "x"))
            .Expect(2)
            .Error;

        Assert.All(["--workers", "--out"], option => Assert.Contains(option, error, StringComparison.Ordinal));
    }
}
