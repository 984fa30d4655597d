using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace CrossDock.Cluster;

/// <summary>
/// Shard n lives on node n modulo the number of nodes. So the islands of every run differ by at most one from node to node,
/// whatever ran before; counting shards, as Akka's own strategy does, would count the idle ones too.
/// </summary>
internal sealed class RoundRobinAllocation(ActorSystem system) : IShardAllocationStrategy
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);

    public Task<IActorRef> AllocateShard(
        IActorRef requester, string shardId, IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations) =>
        Task.FromResult(Home(shardId, InOrder(currentShardAllocations.Keys)));

    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations, IImmutableSet<string> rebalanceInProgress)
    {
        // A hand-off needs every node's consent, so it would only hold the shard up while one cannot be reached.
        IActorRef[] regions = InOrder(currentShardAllocations.Keys);
        IEnumerable<string> astray = cluster.State.Unreachable.Count > 0
            ? []
            : currentShardAllocations.SelectMany(region => region.Value.Where(shard => !Home(shard, regions).Equals(region.Key)));
        return Task.FromResult<IImmutableSet<string>>(astray.Except(rebalanceInProgress).ToImmutableHashSet());
    }

    private static IActorRef Home(string shard, IActorRef[] regions) => regions[Entities.ShardNumber(shard) % regions.Length];

    private IActorRef[] InOrder(IEnumerable<IActorRef> regions) =>
        [.. regions.OrderBy(region => region.Path.Address.HasLocalScope ? cluster.SelfAddress : region.Path.Address, Address.Comparer)];
}
