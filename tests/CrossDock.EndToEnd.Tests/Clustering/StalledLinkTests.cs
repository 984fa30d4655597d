using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class StalledLinkTests
{
    [Fact]
    public async Task A_connection_that_stalls_in_its_handshake_costs_no_node_its_membership()
    {
        using TestDatabase database = new();
        using FaultyCluster cluster = new(database, new(1));
        await cluster.Nodes[0].Start().ReadyAsync(members: 1);
        await cluster.Nodes[1].Start().ReadyAsync(members: 2);
        Func<bool> calledAgain = cluster.StallFirstCall(cluster.Nodes[1], cluster.Nodes[2]);

        cluster.Nodes[2].Start();
        await Wait.UntilAsync(
            () => calledAgain() || cluster.Nodes.Any(node => node.Process.HasExited),
            "a second connection"
        );

        await Task.WhenAll(cluster.Nodes.Select(node => node.ReadyAsync(members: 3)));
        Assert.All(cluster.Nodes, node =>
            Assert.DoesNotContain("SBR took decision", node.Log, StringComparison.Ordinal)
        );
    }
}
