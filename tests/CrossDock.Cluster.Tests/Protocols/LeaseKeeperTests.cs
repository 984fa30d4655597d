using Akka.Actor;
using Akka.Cluster;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>One node on a real store. Other holders of the lease are only rows in it.</summary>
public sealed class LeaseKeeperTests : ProtocolTest
{
    private readonly TestStore store = new();
    private readonly Akka.Cluster.Cluster cluster;
    private readonly Lease own;
    private readonly string identity;
    private volatile LeaseStatus standing;

    public LeaseKeeperTests()
        : base(
            """
            akka.actor.provider = cluster
            akka.remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 }
            akka.coordinated-shutdown.run-by-actor-system-terminate = off
            akka.cluster.run-coordinated-shutdown-when-down = off
            """
        )
    {
        cluster = Akka.Cluster.Cluster.Get(Sys);
        identity = NodeIdentity.Of(cluster.SelfUniqueAddress);
        own = new(store.Database, identity);
    }

    [Theory]
    [InlineData("#17")]
    [InlineData("#17#0.2.9")]
    [InlineData("#17#99.0.0")]
    public async Task It_stands_by_for_as_long_as_another_release_renews_and_takes_over_when_that_leaves(string suffix)
    {
        string node = $"127.0.0.1:{TestNode.FreePort()}";
        Lease other = await store.TakenByAsync(node + suffix);
        StartKeeper();
        for (int renewal = 0; renewal < 5; renewal++)
        {
            Pass(5);
            Assert.Equal([node], standing.Predecessors);
            Assert.True(await other.RenewAsync());
        }

        await other.ReleaseAsync();
        Pass(0.25);

        Assert.Equal((null, 0), (standing.Obstacle, standing.Predecessors.Count));
        Assert.Equal([identity], (await own.ReadAsync()).Members);
    }

    [Fact]
    public async Task A_lease_that_nobody_renews_is_taken_after_ten_seconds()
    {
        Lease dead = await store.TakenByAsync($"127.0.0.1:{TestNode.FreePort()}#17");
        StartKeeper();
        Pass(10);
        Assert.NotNull(standing.Obstacle);

        Pass(0.25);

        Assert.Null(standing.Obstacle);
        Assert.False(await dead.RenewAsync());
    }

    [Fact]
    public async Task A_store_that_a_later_release_has_held_is_neither_taken_nor_opened()
    {
        await store.Database.ExecuteAsync(new($"INSERT INTO crossdock_store VALUES ({StoreSchema.Format + 1})"));
        StartKeeper();
        Pass(11);

        Assert.Contains("a later release", standing.Obstacle, StringComparison.Ordinal);
        Assert.Equal(0, (await own.ReadAsync()).Term);
        await Assert.ThrowsAsync<BadInputException>(store.PrepareAsync);
    }

    [Fact]
    public async Task A_founder_marks_the_store_renews_every_second_and_gives_the_lease_back()
    {
        Assert.Equal(0, (await own.ReadAsync()).Format);
        StartKeeper();
        Settle();
        LeaseState taken = await own.ReadAsync();
        Pass(3);
        Assert.Equal((StoreSchema.Format, taken.Renewals + 3), (taken.Format, (await own.ReadAsync()).Renewals));

        await Subject.Ask<Akka.Done>(new LeaseKeeper.Release());
        Pass(3);

        Assert.Empty((await own.ReadAsync()).Members);
    }

    [Fact]
    public async Task A_node_whose_lease_another_cluster_has_taken_downs_itself()
    {
        StartKeeper();
        await Wait.UntilAsync(() => cluster.SelfMember.Status == MemberStatus.Up, "the node to found its cluster");
        await store.TakenByAsync("usurper");

        Pass(1);

        Assert.Equal("lost the store's lease to another cluster", standing.Mishap);
        await Wait.UntilAsync(() => cluster.SelfMember.Status != MemberStatus.Up, "the node to be down");
    }

    protected override void AfterAll()
    {
        base.AfterAll();
        store.Dispose();
    }

    private void StartKeeper() => Start(() => new LeaseKeeper(own, new SeedNodes([], ""), now => standing = now));
}
