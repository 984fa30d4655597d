using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace CrossDock.Cluster;

/// <summary>
/// Brings this node into the one cluster that holds the store's lease, or founds it, and then keeps the lease.
/// While nodes of another release hold it, this one stands by. A node that has lost its place there stops.
/// </summary>
/// <remarks>Seeking → Joining → Enrolling → Holding, and a founder goes straight to Holding.</remarks>
internal sealed class LeaseKeeper(Lease lease, IPeers peers, Action<LeaseStatus> show) : UntypedActor, IWithTimers
{
    /// <summary>
    /// A lease that nobody renews for this long may be taken, and peers that are silent for this long have no cluster.
    /// </summary>
    public static readonly TimeSpan Lapse = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestJoining = TimeSpan.FromSeconds(60);

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly ILoggingAdapter log = Context.GetLogger();
    private readonly ITimeProvider clock = Context.System.Scheduler;
    private readonly HashSet<string> everSeen = [];
    private TimeSpan pause = LookInterval;
    private TimeSpan enteredAt;
    private Sighting? seen;
    private string[] asked = [];
    private string? obstacle;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Enter(SeekingAsync);
        Self.Tell(new Look());
    }

    protected override void OnReceive(object message)
    {
        if (message is Release)
        {
            // If the store does not take this, the lease lapses by itself.
            Become(OnReceive);
            _ = lease
                .ReleaseAsync()
                .PipeTo(Sender, success: () => Akka.Done.Instance, failure: _ => Akka.Done.Instance);
        }
    }

    /// <summary>Each state is one look at the store, which is repeated after a pause.</summary>
    private void Enter(Func<Task> state)
    {
        enteredAt = clock.Time();
        Become(message =>
        {
            if (message is Look)
            {
                RunTask(() => LookAsync(state));
            }
            else
            {
                OnReceive(message);
            }
        });
    }

    private async Task LookAsync(Func<Task> state)
    {
        try
        {
            await state();
        }
        catch (StoreException error)
        {
            // The holder cannot renew during an outage either, so that time does not count against it.
            seen = null;
            Show(new(error.Message));
        }
        catch (Exception error)
        {
            log.Error(error, "The store's lease could not be kept");
            Stop("met an error that its log describes,");
            _ = CoordinatedShutdown.Get(Context.System).Run(CoordinatedShutdown.UnknownReason.Instance);
        }

        Timers.StartSingleTimer(nameof(Look), new Look(), pause);
    }

    private async Task SeekingAsync()
    {
        if (cluster.SelfMember.Status != MemberStatus.Removed)
        {
            Enter(JoiningAsync);
            await JoiningAsync();
            return;
        }

        LeaseState now = await lease.ReadAsync();
        if (seen is null || (seen.Lease.Term, seen.Lease.Renewals) != (now.Term, now.Renewals))
        {
            seen = new(now, clock.Time(), IsRenewal: seen is not null);
        }

        bool lapsed = now.Members is [] || clock.Since(seen.At) > Lapse;
        string[] strangers = Array.FindAll(now.Members, member => !NodeIdentity.IsOfThisRelease(member));
        if (!lapsed && strangers.Length > 0)
        {
            string[] nodes = NodesOf(strangers);
            Show(
                new($"it stands by until the nodes of another release have stopped: {string.Join(", ", nodes)}")
                {
                    Predecessors = nodes,
                }
            );
        }
        else if (await AskAroundAsync(now, lapsed, isAlive: seen.IsRenewal && !lapsed) is { } reason)
        {
            Show(new(reason));
        }
        else if (await lease.TakeAsync(now))
        {
            log.Info("Took the store's lease for term {Term}", now.Term + 1);
            cluster.Join(cluster.SelfAddress);
            Hold(now.Term + 1);
        }
    }

    /// <summary>Asks whoever may have a cluster to take this node in. Gives the reason not to found one yet.</summary>
    private async Task<string?> AskAroundAsync(LeaseState now, bool lapsed, bool isAlive)
    {
        // Peers matter even beside a free lease: if they have a cluster, this node has been given the wrong store.
        Address address = cluster.SelfAddress;
        string self = NodeOptions.NameOf(address);
        PeerList found = await peers.FindAsync(Context.System, storeIsNew: now.Term == 0);
        string[] others = [.. found.Nodes.Except([self])];
        string[] holders = NodesOf(now.Members);
        string[] nodes = [.. holders.Union(isAlive ? [] : others).Except([self]).Order(StringComparer.Ordinal)];
        if (nodes.Length > 0 && !nodes.SequenceEqual(asked))
        {
            asked = nodes;
            cluster.JoinSeedNodes(nodes.Select(node => Address.Parse($"{address.Protocol}://{address.System}@{node}")));
        }

        string holder = $"the cluster of {string.Join(", ", holders)}";
        bool peersMayAnswer = others.Length > 0 && clock.Since(enteredAt) < Lapse;
        return now.Format > StoreSchema.Format ? "a later release has taken the store over, and this one cannot read it"
            : isAlive ? $"the store's lease is held by {holder}, which has not answered"
            : found.Objection is { } objection ? objection
            : !lapsed ? $"it waits to see whether {holder} still renews the store's lease"
            : peersMayAnswer ? $"it asks {string.Join(", ", others)} for a cluster before it founds one"
            : null;
    }

    private Task JoiningAsync()
    {
        if (cluster.SelfMember.Status == MemberStatus.Up)
        {
            Enter(EnrollingAsync);
            return EnrollingAsync();
        }

        Show(new("its cluster has not yet agreed to take it in"));
        if (clock.Since(enteredAt) > LongestJoining)
        {
            GiveUp("was not taken in by its cluster");
        }

        return Task.CompletedTask;
    }

    private async Task EnrollingAsync()
    {
        const string Foreign =
            "joined a cluster that does not hold the lease of its store (all nodes must share one store)";
        LeaseState now = await lease.ReadAsync();
        if (Fellows().Intersect(now.Members).Any() && await lease.EnrolAsync(now.Term))
        {
            Hold(now.Term);
        }
        else if (clock.Since(enteredAt) > 2 * Lapse)
        {
            GiveUp(Foreign);
        }
        else
        {
            Show(new($"it {Foreign}"));
        }
    }

    private void Hold(long term)
    {
        Show(new(Obstacle: null));
        everSeen.UnionWith(Fellows());
        pause = RenewalInterval;
        Enter(() => HoldingAsync(term));
    }

    /// <summary>Renews the lease, and takes the members that the cluster has removed out of it.</summary>
    private async Task HoldingAsync(long term)
    {
        if (!await lease.RenewAsync())
        {
            Show(new("it has lost its place in the store's lease"));
            bool isSameTerm = (await lease.ReadAsync()).Term == term;
            Become(OnReceive);
            if (cluster.SelfMember.Status is MemberStatus.Up or MemberStatus.Joining)
            {
                GiveUp(isSameTerm ? Membership.InMinority : "lost the store's lease to another cluster");
            }

            return;
        }

        // A member that this node has never seen may be one that has just joined.
        Show(new(Obstacle: null));
        LeaseState now = await lease.ReadAsync();
        string[] present = Fellows();
        everSeen.UnionWith(present);
        foreach (string removed in now.Members.Where(everSeen.Contains).Except(present))
        {
            await (cluster.SelfMember.Status == MemberStatus.Up ? lease.EvictAsync(removed) : Task.CompletedTask);
        }
    }

    private static string[] NodesOf(string[] members) => [.. members.Select(NodeIdentity.NodeOf).Distinct()];

    private string[] Fellows() => [.. cluster.State.Members.Select(member => NodeIdentity.Of(member.UniqueAddress))];

    private void Show(LeaseStatus status)
    {
        if (status.Obstacle is { } reason && reason != obstacle)
        {
            log.Info("This node is not ready: {Reason}", reason);
        }

        obstacle = status.Obstacle;
        show(status);
    }

    private void GiveUp(string mishap)
    {
        Stop(mishap);
        cluster.Down(cluster.SelfAddress);
    }

    private void Stop(string mishap)
    {
        Become(OnReceive);
        show(new($"it {mishap} and is stopping") { Mishap = mishap });
    }

    /// <summary>Gives up this node's place in the lease. It is answered when that is done.</summary>
    public sealed record Release;

    private sealed record Look;

    /// <param name="At">When the lease was first seen so.</param>
    /// <param name="IsRenewal">Whether it was seen otherwise before.</param>
    private sealed record Sighting(LeaseState Lease, TimeSpan At, bool IsRenewal);
}
