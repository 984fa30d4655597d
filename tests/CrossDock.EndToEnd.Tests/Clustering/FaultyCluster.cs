using System.Net;
using System.Text.Json;
using CrossDock.Testing;
using Npgsql;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// Three nodes on PostgreSQL, with the first as the only seed, and the things that can go wrong with them. Each fault
/// lasts until it has had its effect. Every node has an address of its own, a proxy in front of it, and one on its way
/// to the store.
/// </summary>
internal sealed class FaultyCluster : IDisposable
{
    private readonly TestDatabase database;
    private readonly Random random;
    private readonly List<TcpProxy> nodeProxies = [];
    private readonly List<TcpProxy> storeProxies = [];

    public FaultyCluster(TestDatabase database, Random random)
    {
        this.database = database;
        this.random = random;
        Nodes = [.. Enumerable.Range(11, 3).Select(number => BehindProxies($"127.0.0.{number}"))];
        Array.ForEach(Nodes, node => node.Arguments.AddRange(["--seed-node", Nodes[0].Name]));
        Faults =
        [
            ("kill", KillAsync),
            ("stop", StopAsync),
            ("freeze", FreezeAsync),
            ("partition", PartitionAsync),
            ("kill several", KillSeveralAsync),
            ("freeze past the lease", FreezePastTheLeaseAsync),
            ("store outage", OutageAsync),
        ];
    }

    public TestNode[] Nodes { get; }

    public (string Name, Func<TestNode, Task> Strike)[] Faults { get; }

    /// <summary>Starts whichever node has ended, as a supervisor does, until all three are one cluster.</summary>
    public Task MendAsync() =>
        Wait.UntilAsync(
            async () =>
            {
                foreach (TestNode node in Nodes.Where(node => node.Process.HasExited))
                {
                    Assert.Contains((await node.Process.ExitAsync()).ExitCode, new[] { 0, 3, 128 + 9 });
                    node.Start();
                }

                return (await Task.WhenAll(Nodes.Select(node => SeesAsync(node, Nodes.Length)))).All(sees => sees);
            },
            "the cluster to be whole"
        );

    /// <summary>
    /// Leaves the first connection from one node to another without an answer. Tells whether another has followed.
    /// </summary>
    public Func<bool> StallFirstCall(TestNode caller, TestNode called)
    {
        int calls = 0;
        nodeProxies[Array.IndexOf(Nodes, called)].Stalls = greeting =>
            greeting.Contains(caller.Host, StringComparison.Ordinal) && Interlocked.Increment(ref calls) == 1;
        return () => Volatile.Read(ref calls) > 1;
    }

    public void Dispose()
    {
        Array.ForEach(Nodes, node => node.Dispose());
        nodeProxies.Concat(storeProxies).ToList().ForEach(proxy => proxy.Dispose());
    }

    private static async Task<bool> SeesAsync(TestNode node, int members)
    {
        try
        {
            JsonElement[] seen = [.. (await node.GetAsync("/api/cluster")).GetProperty("members").EnumerateArray()];
            return seen.Length == members
                && await node.StatusAsync("/health/ready") == HttpStatusCode.OK
                && seen.All(member =>
                    member.GetProperty("status").GetString() == "Up" && member.GetProperty("reachable").GetBoolean()
                );
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private static async Task StopAsync(TestNode victim)
    {
        await victim.Process.SignalAsync("TERM");
        (await victim.Process.ExitAsync()).Expect(0);
    }

    private TestNode BehindProxies(string host)
    {
        int bound = TestNode.FreePort();
        NpgsqlConnectionStringBuilder store = database.Address;
        storeProxies.Add(new(TestNode.FreePort(), store.Host, store.Port));
        store.Host = "127.0.0.1";
        store.Port = storeProxies[^1].Port;
        store.ApplicationName = host;
        string[] arguments = [.. Drill.NodeArguments, "--bind-host", "127.0.0.1", "--bind-port", $"{bound}"];
        TestNode node = new(store.ToString(), arguments) { Host = host };
        nodeProxies.Add(new(node.Port, "127.0.0.1", bound, IPAddress.Parse(host)));
        return node;
    }

    private TestNode[] Others(TestNode node) => [.. Nodes.Where(other => other != node)];

    // On a starved machine the others may lose each other too, and then end; that also takes the victim out of the
    // lease.
    private Task EvictedAsync(TestNode victim) =>
        Wait.UntilAsync(
            () =>
                Others(victim).Any(node => node.Process.HasExited)
                || database.Query<string>($"SELECT id FROM crossdock_member WHERE id LIKE '{victim.Name}#%'") is [],
            $"{victim.Name} to lose its place in the lease"
        );

    /// <summary>Half of the time the node is back before the others have missed it.</summary>
    private async Task KillAsync(TestNode victim)
    {
        await victim.KillAsync();
        await (random.Next(2) == 0 ? EvictedAsync(victim) : Task.CompletedTask);
    }

    private async Task FreezeAsync(TestNode victim)
    {
        await victim.Process.SignalAsync("STOP");
        await EvictedAsync(victim);
        await victim.Process.SignalAsync("CONT");
        (await victim.Process.ExitAsync()).Expect(3);
    }

    private async Task PartitionAsync(TestNode victim)
    {
        // A node opens each connection with its own address.
        nodeProxies.ForEach(proxy =>
            proxy.Swallows = greeting =>
                proxy.Port == victim.Port || greeting.Contains(victim.Host, StringComparison.Ordinal)
        );
        (await victim.Process.ExitAsync()).Expect(3);
        nodeProxies.ForEach(proxy => proxy.Swallows = _ => false);
    }

    /// <summary>Two or all three, which come back one after another in any order.</summary>
    private async Task KillSeveralAsync(TestNode victim)
    {
        TestNode[] victims = random.Next(2) == 0 ? Others(victim) : [.. Nodes];
        random.Shuffle(victims);
        await Task.WhenAll(victims.Select(node => node.KillAsync()));
        foreach (TestNode node in victims)
        {
            await node.Start().Process.PrintedAsync("serves");
        }
    }

    /// <summary>
    /// The majority sleeps while a new cluster takes the store, and wakes in the belief that it still has it.
    /// </summary>
    private async Task FreezePastTheLeaseAsync(TestNode victim)
    {
        await Task.WhenAll(Others(victim).Select(node => node.Process.SignalAsync("STOP")));
        await victim.KillAsync();
        await victim.Start().ReadyAsync(members: 1);
        await Task.WhenAll(Others(victim).Select(node => node.Process.SignalAsync("CONT")));
        Assert.All(await Task.WhenAll(Others(victim).Select(node => node.Process.ExitAsync())), exit => exit.Expect(3));
    }

    /// <summary>For one node or for all.</summary>
    private async Task OutageAsync(TestNode victim)
    {
        List<TcpProxy> cut = random.Next(2) == 0 ? storeProxies : [storeProxies[Array.IndexOf(Nodes, victim)]];
        double failures = await victim.MetricAsync("store_failures_total") + random.Next(5, 40);
        cut.ForEach(proxy => proxy.Refuse());
        await Wait.UntilAsync(
            async () => await victim.MetricAsync("store_failures_total") >= failures,
            "writes to fail for a while"
        );
        cut.ForEach(proxy => proxy.Restore());
    }
}
