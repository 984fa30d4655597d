using Akka.Actor;
using Akka.Cluster;

namespace CrossDock.Cluster;

/// <summary>This node's standing in the cluster, and its way out.</summary>
internal sealed class Membership(ActorSystem system, Lease lease, IPeers peers)
{
    public const string InMinority = "lost touch with the majority of its cluster";

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);
    private volatile LeaseStatus status = new("it has not yet read the store's lease");
    private volatile bool leaving;

    public string Status =>
        leaving ? "Leaving"
        : cluster.SelfMember.Status == MemberStatus.Removed ? "not a member yet"
        : cluster.SelfMember.Status.ToString();

    /// <summary>
    /// Once the actor system has ended without a signal: why, unless an operator told the member to leave.
    /// </summary>
    public string? Mishap =>
        status.Mishap
        ?? CoordinatedShutdown.Get(system).ShutdownReason switch
        {
            CoordinatedShutdown.ClusterLeavingReason => null,
            CoordinatedShutdown.ClusterDowningReason => InMinority,

            // Akka.Remote stops the system for this, whichever side is at fault; the type is internal to it.
            { } reason when reason.GetType().Name == "TlsHandshakeFailureReason" =>
                "could not complete a TLS handshake with another node",
            _ => "met an error that its log describes,",
        };

    /// <inheritdoc cref="LeaseStatus.Predecessors"/>
    public IReadOnlyList<string> Predecessors => status.Predecessors;

    public int Workers => cluster.Workers();

    public Task Terminated => system.WhenTerminated;

    /// <summary>Why the node should get no traffic; null when it is Up and may write to the store.</summary>
    public string? Unready =>
        (Status, status.Obstacle) switch
        {
            (nameof(MemberStatus.Up), var obstacle) => obstacle,
            (var status, null) => $"this node is {status}",
            var (status, obstacle) => $"this node is {status}: {obstacle}",
        };

    /// <summary>Starts to look for the cluster.</summary>
    public void Join()
    {
        IActorRef keeper = system.ActorOf(
            Producer.Of(() => new LeaseKeeper(lease, peers, now => status = now)),
            "lease"
        );
        CoordinatedShutdown
            .Get(system)
            .AddTask(CoordinatedShutdown.PhaseBeforeActorSystemTerminate, "release-lease", () =>
                keeper.Ask<Akka.Done>(new LeaseKeeper.Release())
            );
    }

    public ClusterView View()
    {
        ClusterEvent.CurrentClusterState state = cluster.State;
        Member? oldest = state
            .Members.Where(member => member.Status == MemberStatus.Up)
            .Order(Member.AgeOrdering)
            .FirstOrDefault();
        return new(
            NodeOptions.NameOf(cluster.SelfAddress),
            state.Leader is null ? null : NodeOptions.NameOf(state.Leader),
            [
                .. state.Members.Select(member => new MemberView(
                    NodeOptions.NameOf(member.Address),
                    member.Status.ToString(),
                    !state.Unreachable.Contains(member),
                    member.Equals(oldest),
                    member.AppVersion.Version
                )),
            ]
        );
    }

    /// <summary>Hands this node's islands and coordinators to the others, leaves, and stops the actor system.</summary>
    public Task LeaveAsync()
    {
        leaving = true;
        return CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ClrExitReason.Instance);
    }
}
