using System.Net;
using System.Text.Json;
using CrossDock.Testing;
using Npgsql;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>One cluster's life on PostgreSQL, with a proxy in front of the store and of every node.</summary>
[Trait("Category", "External")]
public sealed class OutageTests(ITestOutputHelper output) : IDisposable
{
    // A node opens each connection with its own address, and only the one to be cut off goes by this name.
    private const string LonerHost = "localhost";

    private readonly List<TcpProxy> nodeProxies = [];
    private TcpProxy storeProxy;
    private TestCluster cluster;
    private Drill drill;

    [Fact]
    public async Task A_store_outage_and_a_partition_change_no_plan()
    {
        using TestDatabase database = new();
        NpgsqlConnectionStringBuilder store = database.Address;
        storeProxy = new(TestNode.FreePort(), store.Host, store.Port);
        store.Host = "127.0.0.1";
        store.Port = storeProxy.Port;
        store.Password ??= "not-for-the-log";
        cluster = new([
            .. new[] { "127.0.0.1", "127.0.0.1", LonerHost }.Select(host => BehindProxy(host, store.ToString())),
        ]);
        try
        {
            drill = await Drill.Shared;

            // All three make the tables at once.
            await cluster.StartAsync();
            await StoreOutageAsync();
            await PartitionAsync();
            await Wait.UntilAsync(
                () => database.Query<long>("SELECT min(sequence_number) FROM journal")[0] > 1,
                "the journal to be pruned"
            );
            Assert.DoesNotContain(store.Password, cluster.Logs, StringComparison.Ordinal);
        }
        catch
        {
            output.WriteLine(cluster.Logs);
            throw;
        }
        finally
        {
            cluster.Dispose();
        }
    }

    public void Dispose()
    {
        storeProxy?.Dispose();
        nodeProxies.ForEach(proxy => proxy.Dispose());
    }

    private TestNode BehindProxy(string host, string store)
    {
        int bound = TestNode.FreePort();
        TestNode node = new(store, [.. Drill.NodeArguments, "--bind-host", "127.0.0.1", "--bind-port", $"{bound}"])
        {
            Host = host,
        };
        nodeProxies.Add(new(node.Port, "127.0.0.1", bound));
        return node;
    }

    private async Task StoreOutageAsync()
    {
        TestNode node = cluster.Nodes[0];
        (string id, JsonElement run) = await Drill.UnderWayAsync(node);
        storeProxy.Refuse();
        await Wait.UntilAsync(
            async () => await node.StatusAsync("/health/ready") == HttpStatusCode.ServiceUnavailable,
            "the node to turn unready"
        );

        // Nothing is acknowledged that is not stored: neither a new run nor the end of this one.
        HttpRequestException refused = await Assert.ThrowsAsync<HttpRequestException>(() => Drill.SubmitAsync(node));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        await Wait.UntilAsync(
            async () => await cluster.MetricAsync("store_failures_total") >= 40,
            "checkpoints to fail for a while"
        );
        Assert.Equal("running", (await node.GetAsync($"/api/runs/{id}")).GetProperty("state").GetString());

        storeProxy.Restore();
        System.Diagnostics.Stopwatch back = System.Diagnostics.Stopwatch.StartNew();
        await cluster.ReadyAsync();
        output.WriteLine($"recovery: store back until all nodes are ready: {back.Elapsed.TotalSeconds:0.0} s");
        await drill.FinishAsync("store outage, once the nodes are ready", node, id, output, run);
        Assert.Equal(1, (await node.GetAsync("/api/runs")).GetArrayLength());
    }

    private async Task PartitionAsync()
    {
        TestNode majority = cluster.Nodes[0];
        TestNode loner = cluster.Nodes[2];
        (string id, JsonElement run) = await Drill.UnderWayAsync(majority);
        Assert.Contains(loner.Name, Drill.NodesOf(run));
        nodeProxies.ForEach(proxy =>
            proxy.Swallows = greeting =>
                proxy.Port == loner.Port || greeting.Contains(LonerHost, StringComparison.Ordinal)
        );

        await drill.FinishAsync("partition", majority, id, output, run);
        Assert.Contains(
            "lost touch with the majority",
            (await loner.Process.ExitAsync()).Expect(3).Error,
            StringComparison.Ordinal
        );
        await majority.ReadyAsync(members: 2);
    }
}
