using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>Whom a starting node asks for a cluster, besides the members that the store's lease lists.</summary>
internal interface IPeers
{
    /// <param name="storeIsNew">Whether no cluster has yet held the lease.</param>
    Task<PeerList> FindAsync(ActorSystem system, bool storeIsNew);
}

/// <param name="Nodes">Each is <c>host:port</c>.</param>
/// <param name="Objection">Why no new cluster may be founded yet.</param>
internal sealed record PeerList(IReadOnlyList<string> Nodes, string? Objection = null);

/// <summary>
/// A new store is for the first seed to take, so that a node given the wrong store does not found a cluster of its own.
/// </summary>
internal sealed record SeedNodes(IReadOnlyList<string> Nodes, string Self) : IPeers
{
    public Task<PeerList> FindAsync(ActorSystem system, bool storeIsNew) =>
        Task.FromResult(
            new PeerList(
                Nodes,
                storeIsNew && Nodes is [var first, ..] && first != Self
                    ? $"no seed has answered, and only the first, {first}, may found a cluster on a new store"
                    : null
            )
        );
}
