using System.Net;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class OneClusterTests
{
    [Fact]
    public async Task A_node_joins_the_cluster_that_its_store_names_and_one_that_cannot_says_why()
    {
        using TempFolder folder = new();
        string host =
            System.Net.Sockets.Socket.OSSupportsIPv6 && CanListenAt(IPAddress.IPv6Loopback) ? "::1" : "127.0.0.1";
        using TestNode seed = new(folder["runs.db"]) { Host = host };
        using TestNode second = new(folder["runs.db"]) { Host = host };
        string seedName = (await MembersAsync(seed.Start(), 1)).Single();
        await second.Start().ReadyAsync(2);

        // The only seed comes back, and finds the other in the store.
        seed.Arguments.AddRange(["--seed-node", seedName]);
        await seed.Process.SignalAsync("TERM");
        (await seed.Process.ExitAsync()).Expect(0);
        Assert.Equal(await MembersAsync(seed.Start(), 2), await MembersAsync(second, 2));

        // One listens where no answer reaches it, and one has another store.
        using TestNode deaf = new(folder["runs.db"], "--bind-port", $"{TestNode.FreePort()}") { Host = host };
        using TestNode astray = new(folder["other.db"], "--seed-node", seedName) { Host = host };
        deaf.Start();
        Assert.Contains(
            "all nodes must share one store",
            (await astray.Start().Process.ExitAsync()).Expect(3).Error.Split('\n')[^2]
        );
        await deaf.Process.PrintedAsync("the store's lease is held by the cluster of");
        using HttpResponseMessage readiness = await deaf.Http.GetAsync("/health/ready");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, readiness.StatusCode);
        Assert.Contains(seedName, await readiness.Content.ReadAsStringAsync());
        await seed.ReadyAsync(2);
    }

    private static bool CanListenAt(IPAddress address) =>
        Record.Exception(() =>
        {
            using System.Net.Sockets.TcpListener trial = new(address, 0);
            trial.Start();
        })
            is null;

    private static async Task<string[]> MembersAsync(TestNode node, int count)
    {
        await node.ReadyAsync(count);
        return
        [
            .. (await node.GetAsync("/api/cluster"))
                .GetProperty("members")
                .EnumerateArray()
                .Select(member => member.GetProperty("address").GetString()),
        ];
    }
}
