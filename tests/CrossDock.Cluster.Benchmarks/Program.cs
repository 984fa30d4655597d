using System.Globalization;
using CrossDock.Cluster.Benchmarks;
using CrossDock.Testing;

static int Number(string[] rest, int usual) =>
    rest is [var text, ..] ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

using TempFolder folder = new();
string store = folder["runs.db"];
Task benchmark = args switch
{
    ["speedup", .. var rest] => Speedup.RunAsync(folder, seconds: Number(rest, 40)),
    ["scale", .. var rest] => Scale.RunAsync(
        Environment.GetEnvironmentVariable("CROSSDOCK_STORE") ?? store,
        rest is [] ? [50, 200, 800] : [.. rest.Select(n => Number([n], 0))]
    ),
    ["startup", var instance] => StartUp.RunAsync(folder, Path.GetFullPath(instance)),
    ["soak", .. var rest] => Soak.RunAsync(store, runs: Number(rest, 200)),
    ["large", var instance, .. var rest] => LargeRun.RunAsync(
        folder,
        Path.GetFullPath(instance),
        generations: Number(rest, 4)
    ),
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine(
        """
        Each benchmark listens on free loopback ports.
          speedup [SECONDS]             the same work on one one-worker node and on two
          scale [ISLANDS...]            the coordinator and store (CROSSDOCK_STORE, or SQLite) under stand-in islands
          startup INSTANCE              the time that a solve of 3 s spends outside its search
          soak [RUNS]                   memory, actors and threads over short runs in a row
          large INSTANCE [GENERATIONS]  a large instance on two nodes, against one process
        """
    );
    return 2;
}

await benchmark;
return 0;
