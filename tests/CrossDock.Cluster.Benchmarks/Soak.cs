using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>Short runs in a row on one node, with its size after each tenth of them.</summary>
internal static class Soak
{
    private static readonly string[] Gauges = ["resident_bytes", "heap_bytes", "actors", "threads"];

    public static async Task RunAsync(string store, int runs)
    {
        using TestNode node = new(store, "--workers", "1");
        await node.Start().ReadyAsync();
        Console.WriteLine(" runs  resident MB  heap MB  actors  threads");
        for (int run = 1; run <= runs; run++)
        {
            string settings = $"generations=1&islands=2&population=2&seed={run}";
            await node.DoneAsync(await node.SubmitAsync(Repository.Example("paper-04"), settings));
            if (run % Math.Max(1, runs / 10) == 0)
            {
                await Wait.UntilAsync(
                    async () => await node.MetricAsync("islands") + await node.MetricAsync("coordinators") == 0,
                    "the run's actors to stop"
                );
                double[] size = await Task.WhenAll(Gauges.Select(node.MetricAsync));
                Console.WriteLine(
                    $"{run, 5}  {size[0] / 1e6, 11:0}  {size[1] / 1e6, 7:0.0}  {size[2], 6}  {size[3], 7}"
                );
            }
        }

        await node.KillAsync();
        await node.Start().ReadyAsync();
        Console.WriteLine(
            $"runs listed after kill -9 and a restart: {(await node.GetAsync("/api/runs")).GetArrayLength()}"
        );
    }
}
