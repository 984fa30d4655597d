using CrossDock.Files;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public sealed class DefaultIslandsTests
{
    [Theory]
    [InlineData("--workers 6 --time-limit 60", 6)]
    [InlineData("--workers 1 --time-limit 60", 4)]
    [InlineData("--workers 6 --time-limit 60 --islands 4", 4)]
    [InlineData("--workers 6", 4)]
    public async Task Only_a_timed_run_without_a_count_fills_the_machine(string options, int expected)
    {
        using TempFolder folder = new();
        string[] brief = ["--generations", "1", "--population", "2", "--out", folder.Path];

        (await Tool.RunAsync(["solve", Repository.Example("paper-01"), .. brief, .. options.Split(' ')])).Expect(0);

        Assert.Equal(expected, FrontJson.Read(folder["front.json"]).Settings.Islands);
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task A_timed_run_gives_each_node_an_island_for_each_of_its_workers()
    {
        using TempFolder folder = new();
        using TestNode small = new(folder["runs.db"], "--workers", "1"), large = new(folder["runs.db"], "--workers", "5");
        await Task.WhenAll(small.Start().ReadyAsync(2), large.Start().ReadyAsync(2));

        ProcessResult sent = await small.ToolAsync("solve", Repository.Example("paper-01"), "--time-limit", "600", "--detach");

        await small.RunAsync(
            sent.Expect(0).Output.Trim(),
            run => Drill.NodesOf(run) is { Length: 6 } nodes && nodes.Count(node => node == large.Name) == 5,
            "five of six islands to be on the large node");
    }
}
