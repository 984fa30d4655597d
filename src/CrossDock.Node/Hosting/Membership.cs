using Akka.Actor;
using Akka.Cluster;

namespace CrossDock.Cluster;

/// <summary>This node's standing in the cluster, and its way out.</summary>
internal sealed class Membership(ActorSystem system, RunStore store)
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);
    private readonly Lock pinging = new();
    private (Task Answer, long At) lastPing = (Task.CompletedTask, long.MinValue / 2);
    private volatile bool leaving;

    public string Status => leaving ? "Leaving"
        : cluster.SelfMember.Status == MemberStatus.Removed ? "not a member yet"
        : cluster.SelfMember.Status.ToString();

    /// <summary>Once the actor system has ended without a signal: why, unless an operator told the member to leave.</summary>
    public string? Mishap => CoordinatedShutdown.Get(system).ShutdownReason switch
    {
        CoordinatedShutdown.ClusterLeavingReason => null,
        CoordinatedShutdown.ClusterDowningReason => "lost touch with the majority of its cluster",
        _ => "could not join its cluster, or met an error that its log describes,",
    };

    public Task Terminated => system.WhenTerminated;

    public ClusterView View()
    {
        ClusterEvent.CurrentClusterState state = cluster.State;
        Member? oldest = state.Members.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering).FirstOrDefault();
        return new(
            NodeOptions.NameOf(cluster.SelfAddress),
            state.Leader is null ? null : NodeOptions.NameOf(state.Leader),
            [.. state.Members.Select(member => new MemberView(
                NodeOptions.NameOf(member.Address),
                member.Status.ToString(),
                !state.Unreachable.Contains(member),
                member.Equals(oldest),
                member.AppVersion.Version))]);
    }

    /// <summary>Why the node should get no traffic; null when it is Up and the store answers.</summary>
    public async Task<string?> UnreadyAsync()
    {
        if (Status != nameof(MemberStatus.Up))
        {
            return $"this node is {Status}";
        }

        Task ping = Ping();
        await Task.WhenAny(ping, Task.Delay(TimeSpan.FromSeconds(3)));
        return ping.IsCompletedSuccessfully ? null : "the store does not answer";
    }

    /// <summary>Hands this node's islands and coordinators to the others, leaves, and stops the actor system.</summary>
    public Task LeaveAsync()
    {
        leaving = true;
        return CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.ClrExitReason.Instance);
    }

    // The probe needs no token, so however often it is asked the store is asked at most once a second.
    private Task Ping()
    {
        lock (pinging)
        {
            if (lastPing.Answer.IsCompleted && Environment.TickCount64 - lastPing.At > 1000)
            {
                lastPing = (store.PingAsync(), Environment.TickCount64);
            }

            return lastPing.Answer;
        }
    }
}
