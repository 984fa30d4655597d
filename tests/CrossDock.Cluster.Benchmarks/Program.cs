using System.Globalization;
using CrossDock.Cluster.Benchmarks;
using CrossDock.Testing;

static int Number(string[] rest, int usual) => rest is [var text, ..] ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

using TempFolder folder = new();
string store = folder["runs.db"];
Task benchmark = args switch
{
    ["speedup", .. var rest] => Speedup.RunAsync(folder, seconds: Number(rest, 100)),
    ["coordinator", .. var rest] => CoordinatorLoad.RunAsync(store, epochs: Number(rest, 768)),
    ["soak", .. var rest] => Soak.RunAsync(store, runs: Number(rest, 200)),
    ["large", var instance, .. var rest] => LargeRun.RunAsync(folder, Path.GetFullPath(instance), generations: Number(rest, 4)),
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine("""
        Each benchmark starts real nodes on free loopback ports.
          speedup [SECONDS]             the same work on one one-worker node and on two
          coordinator [EPOCHS]          the coordinator's time and the bytes sent, per island and epoch
          soak [RUNS]                   memory, actors and threads over short runs in a row
          large INSTANCE [GENERATIONS]  a large instance on two nodes, against one process
        """);
    return 2;
}

await benchmark;
return 0;
