using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Configuration;

namespace CrossDock.Cluster.Tests;

public sealed class AllocationTests : IDisposable
{
    private readonly ActorSystem system = ActorSystem.Create(
        "test",
        ConfigurationFactory.ParseString("akka.loglevel = off").WithFallback(ClusterSharding.DefaultConfig())
    );

    [Theory]
    [InlineData(new[] { 2, 2, 2 }, 6, new[] { 2, 2, 2 })]
    [InlineData(new[] { 1, 8, 3 }, 12, new[] { 1, 8, 3 })]
    [InlineData(new[] { 16, 48 }, 4, new[] { 1, 3 })]
    public async Task Nodes_get_islands_in_proportion_to_their_workers(int[] workers, int islands, int[] expected)
    {
        (RoundRobinAllocation allocation, IActorRef[] regions) = Nodes(workers);
        for (int place = 0; place < RunBook.Places; place++)
        {
            ILookup<IActorRef, string> homes = await DealAsync(allocation, regions, Enumerable.Range(place, islands));
            Assert.Equal(expected, regions.Select(region => homes[region].Count()));
        }
    }

    [Fact]
    public async Task Shards_that_a_leaving_node_has_handed_over_stay_where_they_were_put()
    {
        (RoundRobinAllocation allocation, IActorRef[] regions) = Nodes([1, 1, 1]);
        Task<IImmutableSet<string>> RebalanceAsync(IActorRef[] among, ILookup<IActorRef, string> homes) =>
            allocation.Rebalance(
                among.ToImmutableDictionary(region => region, IImmutableList<string> (region) => [.. homes[region]]),
                []
            );
        Assert.Empty(await RebalanceAsync(regions, await DealAsync(allocation, regions, Enumerable.Range(0, 12))));

        ILookup<IActorRef, string> onTwo = await DealAsync(allocation, regions[..2], Enumerable.Range(0, 12));

        Assert.Empty(await RebalanceAsync(regions, onTwo));
        Assert.NotEmpty(await RebalanceAsync([.. regions[..2], Region("1-3")], onTwo));
    }

    [Fact]
    public void Shardings_state_with_every_shard_and_the_longest_host_name_fits_in_a_frame()
    {
        // The state's types are internal to Akka, and only its own serializer can say how large it is.
        Type Internal(string name) =>
            typeof(ClusterSharding).Assembly.GetType($"Akka.Cluster.Sharding.ShardCoordinator+{name}");
        string path = $"akka.ssl.tcp://{NodeOptions.SystemName}@:65535/system/sharding/runs";
        IActorRef region = Region(new('n', path.Length + 253));
        IEnumerable<string> shards = Enumerable
            .Range(0, 1024 + RunBook.Places)
            .Select(number => $"island-{number}")
            .Concat(Enumerable.Range(0, RunBook.Places + 1).Select(number => $"coordinator-{number}"));
        Type type = Internal("CoordinatorState");
        object state = shards
            .Select(shard => Activator.CreateInstance(Internal("ShardHomeAllocated"), shard, region))
            .Prepend(Activator.CreateInstance(Internal("ShardRegionRegistered"), region))
            .Aggregate(type.GetField("Empty").GetValue(null), (before, change) =>
                type.GetMethod("Updated").Invoke(before, [change])
            );

        long limit = ConfigurationFactory
            .ParseString(NodeServices.Tuning())
            .GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size")
            .Value;
        Assert.InRange(system.Serialization.Serialize(state).Length, 128_000, limit - 10_000);
    }

    public void Dispose() => system.Dispose();

    private static async Task<ILookup<IActorRef, string>> DealAsync(
        RoundRobinAllocation allocation,
        IActorRef[] regions,
        IEnumerable<int> shards
    )
    {
        ImmutableDictionary<IActorRef, IImmutableList<string>> empty = regions.ToImmutableDictionary(
            region => region,
            IImmutableList<string> (_) => []
        );
        return (
            await Task.WhenAll(
                shards
                    .Select(number => $"island-{number}")
                    .Select(async shard => (Shard: shard, Home: await allocation.AllocateShard(null, shard, empty)))
            )
        ).ToLookup(each => each.Home, each => each.Shard);
    }

    private IActorRef Region(string name) => system.ActorOf(Props.Empty, name);

    /// <summary>A region's name is its workers and its number.</summary>
    private (RoundRobinAllocation, IActorRef[]) Nodes(int[] workers)
    {
        static (Address, int) NodeOf(IActorRef region) =>
            region.Path.Name.Split('-').Select(int.Parse).ToArray() is [var count, var number]
                ? (new("akka.tcp", "test", "node", 4053 + number), count)
                : default;
        return (new(NodeOf, () => true), [.. workers.Select((count, number) => Region($"{count}-{number}"))]);
    }
}
