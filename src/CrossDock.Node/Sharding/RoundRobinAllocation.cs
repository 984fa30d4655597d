using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace CrossDock.Cluster;

/// <summary>
/// Deals the numbered shards out to the nodes in turn, each node getting a turn for each of its workers. So every run
/// is spread in proportion to the workers, whatever ran before; counting shards, as Akka's own strategy does, would
/// count the idle ones too.
/// </summary>
/// <param name="nodeOf">The node of a region, and its workers.</param>
internal sealed class RoundRobinAllocation(
    Func<IActorRef, (Address Address, int Workers)> nodeOf,
    Func<bool> allReachable
) : IShardAllocationStrategy
{
    private IActorRef[] known = [];
    private IActorRef[] leaving = [];

    public static RoundRobinAllocation On(Akka.Cluster.Cluster cluster) =>
        new(
            region =>
            {
                Address address = region.Path.Address.HasLocalScope ? cluster.SelfAddress : region.Path.Address;
                return (
                    address,
                    cluster.State.Members.FirstOrDefault(member => member.Address == address)?.Workers() ?? 1
                );
            },
            () => cluster.State.Unreachable.Count == 0
        );

    public Task<IActorRef> AllocateShard(
        IActorRef requester,
        string shardId,
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations
    )
    {
        // Akka leaves the regions that are shutting down out of this call, but not out of Rebalance.
        leaving = [.. known.Except(currentShardAllocations.Keys)];
        return Task.FromResult(Home(shardId, Turns(currentShardAllocations.Keys)));
    }

    public Task<IImmutableSet<string>> Rebalance(
        IImmutableDictionary<IActorRef, IImmutableList<string>> currentShardAllocations,
        IImmutableSet<string> rebalanceInProgress
    )
    {
        // A hand-off needs every node's consent, so it would only hold the shard up while one cannot be reached.
        known = [.. currentShardAllocations.Keys];
        IActorRef[] turns = Turns(known);
        IEnumerable<string> astray =
            !allReachable() || known.Intersect(leaving).Any()
                ? []
                : currentShardAllocations.SelectMany(region =>
                    region.Value.Where(shard => !Home(shard, turns).Equals(region.Key))
                );
        return Task.FromResult<IImmutableSet<string>>(astray.Except(rebalanceInProgress).ToImmutableHashSet());
    }

    private static IActorRef Home(string shard, IActorRef[] turns) => turns[Entities.ShardNumber(shard) % turns.Length];

    /// <summary>
    /// One round. A node's turns are evenly spaced in it, so a run that takes only part of a round is spread fairly
    /// too.
    /// </summary>
    private IActorRef[] Turns(IEnumerable<IActorRef> regions)
    {
        return
        [
            .. from region in regions.OrderBy(each => nodeOf(each).Address, Address.Comparer)
            let workers = nodeOf(region).Workers
            from turn in Enumerable.Range(0, workers)
            orderby (turn + 0.5) / workers
            select region,
        ];
    }
}
