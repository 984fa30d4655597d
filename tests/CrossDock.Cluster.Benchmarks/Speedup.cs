using System.Diagnostics;
using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>The same generations on one one-worker node and on two, timed from submission to done.</summary>
internal static class Speedup
{
    /// <param name="seconds">About how long the run on one node is to take.</param>
    public static async Task RunAsync(TempFolder folder, int seconds)
    {
        string instance = Repository.Example("retail-120");
        int? generations = null;
        List<(double Seconds, string Plans)> results = [];
        foreach (int nodes in new[] { 1, 2 })
        {
            using TestCluster cluster = TestCluster.Of(nodes, folder[$"{nodes}.db"], "--workers", "1");
            await cluster.StartAsync();
            TestNode node = cluster.Nodes[0];

            // A node lives for days, so the compiler's first passes are not part of the work.
            JsonElement warmUp = await node.DoneAsync(await node.SubmitAsync(instance, "timeLimit=20"));
            generations ??= warmUp.GetProperty("generation").GetInt32() * seconds / 20;

            Stopwatch clock = Stopwatch.StartNew();
            string id = await node.SubmitAsync(instance, $"generations={generations}");
            await Wait.UntilAsync(
                async () => (await node.GetAsync("/api/runs?limit=1"))[0].GetProperty("state").GetString() != "running",
                "the run to end"
            );
            results.Add(
                (
                    clock.Elapsed.TotalSeconds,
                    (await node.GetAsync($"/api/runs/{id}/front")).GetProperty("plans").GetRawText()
                )
            );
            Console.WriteLine(
                $"{nodes} node(s): {generations} generations of retail-120 in {results[^1].Seconds:0.00} s"
            );
        }

        Console.WriteLine(
            $"speed-up {results[0].Seconds / results[1].Seconds:0.00}; "
                + $"same plans: {results[0].Plans == results[1].Plans}"
        );
    }
}
