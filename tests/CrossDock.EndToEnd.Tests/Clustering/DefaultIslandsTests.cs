using CrossDock.Files;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public sealed class DefaultIslandsTests
{
    [Theory]
    [InlineData("--workers 6 --time-limit 60", 6)]
    [InlineData("--workers 1 --time-limit 60", 4)]
    [InlineData("--workers 6 --time-limit 60 --islands 4", 4)]
    [InlineData("--workers 3 --time-limit 60", 6)]
    [InlineData("--workers 6", 4)]
    public async Task Only_a_timed_run_without_a_count_fills_the_machine(string options, int expected)
    {
        using TempFolder folder = new();
        string[] brief = ["--generations", "1", "--population", "2", "--out", folder.Path];

        (await Tool.RunAsync(["solve", Repository.Example("paper-01"), .. brief, .. options.Split(' ')])).Expect(0);

        Assert.Equal(expected, FrontJson.Read(folder["front.json"]).Settings.Islands);
    }

    [Theory]
    [InlineData(120, "--seed 1", 5)]
    [InlineData(500, "--migration-size 2", 3)]
    [InlineData(500, "--migration-interval 5", 5)]
    public async Task Islands_meet_more_often_on_a_large_day_unless_told_otherwise(
        int orders,
        string options,
        int expected
    )
    {
        using TempFolder folder = new();
        (await Tool.RunAsync(["generate", "retail", "--orders", $"{orders}", "--out", folder["day.json"]])).Expect(0);
        string[] brief = ["--generations", "1", "--islands", "2", "--objectives", "cost", "--out", folder["out"]];

        (await Tool.RunAsync(["solve", folder["day.json"], .. brief, .. options.Split(' ')])).Expect(0);

        Assert.Equal(expected, FrontJson.Read(Path.Combine(folder["out"], "front.json")).Settings.Migration.Interval);
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task A_timed_run_gives_a_node_that_joins_an_island_for_each_of_its_workers()
    {
        using TempFolder folder = new();
        using TestNode small = new(folder["runs.db"], "--workers", "1");
        using TestNode large = new(folder["runs.db"], "--workers", "5");
        await small.Start().ReadyAsync();

        ProcessResult sent = await small.ToolAsync(
            "solve",
            Repository.Example("paper-01"),
            "--time-limit",
            "600",
            "--detach"
        );
        string id = sent.Expect(0).Output.Trim();
        await small.RunAsync(id, run => Drill.NodesOf(run).Length == 4, "four islands to be at work");
        await large.Start().ReadyAsync(2);

        await small.RunAsync(
            id,
            run =>
                Drill.NodesOf(run) is { Length: 6 } nodes
                && nodes.Count(node => node == large.Name) == 5
                && run.GetProperty("islands")
                    .EnumerateArray()
                    .All(island => island.GetProperty("generation").GetInt32() > 10),
            "five of six islands to be at work on the large node"
        );

        // The added islands stay, also in a repeatable stint.
        await small.SendAsync(HttpMethod.Post, $"/api/runs/{id}/stop");
        (await small.ToolAsync("runs", "resume", id, "--generations", "15")).Expect(0);
        Assert.Equal(6, (await small.DoneAsync(id)).GetProperty("islands").GetArrayLength());
        Assert.Equal(
            6,
            (await small.GetAsync($"/api/runs/{id}/front")).GetProperty("settings").GetProperty("islands").GetInt32()
        );
    }
}
