using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>
/// An instance whose messages pass the frame limit, on two nodes and then in this process. From the third generation
/// on, each island needs the other's migrants.
/// </summary>
internal static class LargeRun
{
    public static async Task RunAsync(TempFolder folder, string instanceFile, int generations)
    {
        Front front;
        using (TestCluster cluster = TestCluster.Of(2, folder["runs.db"], "--workers", "1"))
        {
            await cluster.StartAsync();
            string id = await cluster
                .Nodes[0]
                .SubmitAsync(instanceFile, $"generations={generations}&islands=2&population=4&migrationInterval=1");
            JsonElement run = await cluster.Nodes[1].DoneAsync(id, TimeSpan.FromHours(1));
            front = FrontJson.Read(
                new MemoryStream(await cluster.Nodes[1].Http.GetByteArrayAsync($"/api/runs/{id}/front")),
                "front.json"
            );
            double epochs = await cluster.MetricAsync("epochs_total");
            Console.WriteLine(
                "two nodes: "
                    + $"{front.Plans.Count} plans after {generations} generations in {run.GetProperty("seconds")} s"
            );
            Console.WriteLine(
                "per island and epoch: "
                    + $"{await cluster.MetricAsync("message_bytes_total") / epochs / 1000:0} kB of messages, "
                    + $"{await cluster.MetricAsync("checkpoint_bytes_total") / epochs / 1000:0} kB of checkpoints, "
                    + $"{1000 * await cluster.MetricAsync("coordinator_seconds_total") / epochs:0.0} "
                    + "ms of the coordinator"
            );
            Console.WriteLine($"resident per node: {await cluster.MetricAsync("resident_bytes") / 2e6:0} MB");
            Console.WriteLine(
                $"a node was unreachable: {cluster.Logs.Contains("UNREACHABLE", StringComparison.Ordinal)}"
            );
        }

        Instance instance = InstanceFile.Read(instanceFile).Instance;
        SearchSettings settings = new()
        {
            Generations = generations,
            Islands = 2,
            Population = 4,
            Migration = new() { Interval = 1 },
        };
        Front alone = (await LocalSolver.SolveAsync(instance, settings)).Front;
        Console.WriteLine($"faults: {new PlanValidator(new(instance)).Check(front).Count}");
        Console.WriteLine($"same plans as in one process: {Plans(front).SequenceEqual(Plans(alone))}");
    }

    private static byte[] Plans(Front front)
    {
        using MemoryStream json = new();
        FrontJson.Write(new(front.Instance, front.Objectives, front.Plans), json);
        return json.ToArray();
    }
}
