using System.Net;
using System.Text.Json;
using CrossDock.Testing;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// One cluster's life on a shared SQLite file. The steps are chained because starting nodes costs more than failing
/// them.
/// </summary>
[Trait("Category", "External")]
public sealed class NodeFailureTests(ITestOutputHelper output) : IDisposable
{
    private const int OtherRuns = 6;

    private readonly TempFolder folder = new();
    private TestCluster cluster;
    private Drill drill;

    [Fact]
    public async Task Joins_leaves_and_crashes_change_no_plan()
    {
        drill = await Drill.Shared;
        cluster = TestCluster.Of(3, folder["runs.db"], Drill.NodeArguments);
        try
        {
            await cluster.StartAsync(2);
            await JoinAsync();
            await UndisturbedAsync();
            await KillAsync("kill -9 of the coordinator's node", ofOldest: false);
            await KillAsync("kill -9 of the oldest node", ofOldest: true);
            await LeaveAsync();
            await KillAllAsync();
        }
        catch
        {
            output.WriteLine(cluster.Logs);
            throw;
        }
    }

    public void Dispose()
    {
        cluster?.Dispose();
        folder.Dispose();
    }

    private static int[] Spread(JsonElement run) =>
        [.. Drill.NodesOf(run).CountBy(node => node).Select(node => node.Value).Order()];

    private async Task JoinAsync()
    {
        // Other runs take their fair share of the workers, which keeps ours going until the new node is in.
        TestNode first = cluster.Nodes[0];
        string id = await Drill.SubmitAsync(first);
        await first.RunAsync(id, run => Spread(run) is [2, 2], "two islands on each node");
        cluster.Nodes[2].Start();
        string[] others = await Task.WhenAll(
            Enumerable
                .Range(0, OtherRuns)
                .Select(_ =>
                    first.SubmitAsync(
                        Repository.Example("paper-04"),
                        "timeLimit=600&islands=2&population=2&migrationInterval=1"
                    )
                )
        );
        JsonElement moved = await first.RunAsync(
            id,
            run => Spread(run) is [1, 1, 2],
            "islands to move to the new node"
        );
        Assert.Equal("running", moved.GetProperty("state").GetString());

        await Task.WhenAll(others.Select(other => first.SendAsync(HttpMethod.Post, $"/api/runs/{other}/stop")));
        await Task.WhenAll(
            others.Select(other =>
                first.RunAsync(
                    other,
                    run => run.GetProperty("state").GetString() == "stopped",
                    "the other runs to stop"
                )
            )
        );

        await drill.FinishAsync("none, after a join", first, id, output, moved);
        await cluster.ReadyAsync();
    }

    private async Task UndisturbedAsync()
    {
        string id = await Drill.SubmitAsync(cluster.Nodes[1]);
        await drill.FinishAsync("none, on three nodes", cluster.Nodes[2], id, output);
        JsonElement run = await cluster.Nodes[0].GetAsync($"/api/runs/{id}");
        Assert.Equal([1, 1, 2], Spread(run));
    }

    private async Task KillAsync(string scenario, bool ofOldest)
    {
        string oldest = (await cluster.Nodes[0].GetAsync("/api/cluster"))
            .GetProperty("members")
            .EnumerateArray()
            .Single(member => member.GetProperty("oldest").GetBoolean())
            .GetProperty("address")
            .GetString();
        (string id, JsonElement run) = await Drill.UnderWayAsync(cluster.Nodes[0]);
        TestNode victim = cluster.Nodes.Single(node =>
            node.Name == (ofOldest ? oldest : run.GetProperty("coordinator").GetString())
        );
        await victim.KillAsync();
        await drill.FinishAsync(scenario, cluster.Nodes.First(node => node != victim), id, output, run);
        victim.Start();
        await cluster.ReadyAsync();
    }

    private async Task LeaveAsync()
    {
        (string id, JsonElement run) = await Drill.UnderWayAsync(cluster.Nodes[0]);
        TestNode leaver = cluster.Nodes.Single(node => node.Name == run.GetProperty("coordinator").GetString());
        await leaver.Process.SignalAsync("TERM");
        Task finishing = drill.FinishAsync(
            "SIGTERM to the coordinator's node",
            cluster.Nodes.First(node => node != leaver),
            id,
            output,
            run
        );

        // It must say that it is not ready, and not merely stop answering.
        HttpStatusCode? readiness = HttpStatusCode.OK;
        await Wait.UntilAsync(
            async () => (readiness = await leaver.StatusAsync("/health/ready")) != HttpStatusCode.OK,
            "the node to turn unready"
        );
        Assert.Equal(HttpStatusCode.ServiceUnavailable, readiness);
        (await leaver.Process.ExitAsync()).Expect(0);
        await finishing;
    }

    private async Task KillAllAsync()
    {
        TestNode[] alive = [.. cluster.Nodes.Where(node => !node.Process.HasExited)];
        (string id, JsonElement run) = await Drill.UnderWayAsync(alive[0]);
        await Task.WhenAll(alive.Select(node => node.KillAsync()));
        System.Diagnostics.Stopwatch starting = System.Diagnostics.Stopwatch.StartNew();
        await cluster.StartAsync();
        output.WriteLine($"recovery: all nodes started again and ready: {starting.Elapsed.TotalSeconds:0.0} s");
        await drill.FinishAsync("kill -9 of all nodes, once they are ready again", cluster.Nodes[0], id, output, run);

        // Nothing that was acknowledged in any of the steps is lost.
        Assert.Equal(6 + OtherRuns, (await cluster.Nodes[1].GetAsync("/api/runs")).GetArrayLength());
    }
}
