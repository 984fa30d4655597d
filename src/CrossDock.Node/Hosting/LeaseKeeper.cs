using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace CrossDock.Cluster;

/// <summary>
/// Brings this node into the one cluster that holds the store's lease, or founds it, and then keeps the lease.
/// A node that has lost its place there stops.
/// </summary>
internal sealed class LeaseKeeper(ActorSystem system, Lease lease, IPeers peers)
{
    /// <summary>A lease that nobody renews for this long may be taken, and peers that are silent for this long have no cluster.</summary>
    private static readonly TimeSpan Lapse = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestJoining = TimeSpan.FromSeconds(60);

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);
    private readonly ILoggingAdapter log = Logging.GetLogger(system, typeof(LeaseKeeper));
    private readonly Stopwatch unrenewed = new(), asking = new(), joined = new(), up = new();
    private LeaseState? seen;
    private bool seenRenewed;
    private string[] asked = [];
    private volatile string? obstacle = "it has not yet read the store's lease";

    /// <summary>Why this node cannot write to the store; null while it can.</summary>
    public string? Obstacle => obstacle;

    /// <summary>Why this node has downed itself, if it has.</summary>
    public string? Mishap { get; private set; }

    public async Task RunAsync(CancellationToken stop)
    {
        try
        {
            await RepeatAsync(GainAsync, LookInterval, stop);
            if (Mishap is null)
            {
                HashSet<string> fellows = [];
                long term = seen!.Term;
                await RepeatAsync(() => KeepAsync(term, fellows), RenewalInterval, stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // If the store does not take this, the lease lapses by itself.
            await lease.ReleaseAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error)
        {
            log.Error(error, "The store's lease could not be kept");
            Mishap = "met an error that its log describes,";
            _ = CoordinatedShutdown.Get(system).Run(CoordinatedShutdown.UnknownReason.Instance);
        }
    }

    private async Task RepeatAsync(Func<Task<bool>> step, TimeSpan interval, CancellationToken stop)
    {
        for (; ; await Task.Delay(interval, stop))
        {
            try
            {
                if (await step())
                {
                    return;
                }
            }
            catch (StoreException error)
            {
                // The holder cannot renew during an outage either, so that time does not count against it.
                seen = null;
                Hindered(error.Message);
            }
        }
    }

    /// <summary>One step toward a place in the lease; true once there is no more to do.</summary>
    private async Task<bool> GainAsync()
    {
        LeaseState now = await lease.ReadAsync();
        if (seen is null || (seen.Term, seen.Renewals) != (now.Term, now.Renewals))
        {
            seenRenewed = seen is not null;
            unrenewed.Restart();
        }

        seen = now;
        bool lapsed = now.Members is [] || unrenewed.Elapsed > Lapse;
        switch (cluster.SelfMember.Status)
        {
            case MemberStatus.Removed:
                return await SeekAsync(now, lapsed);
            case MemberStatus.Up:
                up.Start();
                return await EnrolAsync(now, lapsed);
            default:
                joined.Start();
                Hindered("its cluster has not yet agreed to take it in");
                return joined.Elapsed > LongestJoining && GiveUp("was not taken in by its cluster");
        }
    }

    private async Task<bool> SeekAsync(LeaseState now, bool lapsed)
    {
        // Peers matter even beside a free lease: a cluster of release 0.1.0 holds none.
        string self = NodeOptions.NameOf(cluster.SelfAddress);
        PeerList found = await peers.FindAsync(system, storeIsNew: now.Term == 0);
        string[] others = [.. found.Nodes.Except([self])];
        string[] holders = [.. now.Members.Select(NodeIdentity.NodeOf).Distinct()];
        bool alive = seenRenewed && !lapsed;
        Ask([.. holders.Union(alive ? [] : others).Except([self]).Order(StringComparer.Ordinal)]);

        string? reason = alive ? $"the store's lease is held by the cluster of {string.Join(", ", holders)}, which has not answered"
            : found.Objection is { } objection ? objection
            : !lapsed ? $"it waits to see whether the cluster of {string.Join(", ", holders)} still renews the store's lease"
            : others.Length > 0 && asking.Elapsed < Lapse ? $"it asks {string.Join(", ", others)} for a cluster before it founds one"
            : null;
        if (reason is not null)
        {
            Hindered(reason);
            return false;
        }

        if (!await TakeAsync(now))
        {
            return false;
        }

        cluster.Join(cluster.SelfAddress);
        return true;
    }

    private void Ask(string[] nodes)
    {
        if (nodes.Length > 0 && !nodes.SequenceEqual(asked))
        {
            asked = nodes;
            asking.Start();
            Address self = cluster.SelfAddress;
            cluster.JoinSeedNodes(nodes.Select(node => Address.Parse($"{self.Protocol}://{self.System}@{node}")));
        }
    }

    private async Task<bool> EnrolAsync(LeaseState now, bool lapsed)
    {
        if (Fellows().Intersect(now.Members).Any())
        {
            return await lease.EnrolAsync(now.Term) && Holds();
        }

        // In a cluster that is being upgraded, the first node that knows of leases takes it for all. If an older one does know
        // and yet is not in this lease, it has another store.
        Member? first = cluster.State.Members.Where(member => member.Status == MemberStatus.Up && member.HasRole(NodeIdentity.KeepsLease))
            .Order(Member.AgeOrdering).FirstOrDefault();
        if (lapsed && cluster.SelfUniqueAddress.Equals(first?.UniqueAddress))
        {
            return await TakeAsync(now);
        }

        const string Foreign = "joined a cluster that does not hold the lease of its store (all nodes must share one store)";
        Hindered($"it {Foreign}");
        return up.Elapsed > 2 * Lapse && GiveUp(Foreign);
    }

    private async Task<bool> TakeAsync(LeaseState now)
    {
        if (!await lease.TakeAsync(now))
        {
            return false;
        }

        seen = now with { Term = now.Term + 1 };
        log.Info("Took the store's lease for term {Term}", seen.Term);
        return Holds();
    }

    /// <summary>Renews the lease, and takes the members that the cluster has removed out of it; true once it is lost.</summary>
    private async Task<bool> KeepAsync(long term, HashSet<string> everSeen)
    {
        bool holds = await lease.RenewAsync() && Holds();
        LeaseState now = await lease.ReadAsync();
        if (!holds)
        {
            obstacle = "it has lost its place in the store's lease";
            return cluster.SelfMember.Status is not (MemberStatus.Up or MemberStatus.Joining)
                || GiveUp(now.Term == term ? Membership.InMinority : "lost the store's lease to another cluster");
        }

        // A member that this node has never seen may be one that has just joined.
        string[] present = Fellows();
        everSeen.UnionWith(present);
        foreach (string removed in now.Members.Where(everSeen.Contains).Except(present))
        {
            await (cluster.SelfMember.Status == MemberStatus.Up ? lease.EvictAsync(removed) : Task.CompletedTask);
        }

        return false;
    }

    private string[] Fellows() => [.. cluster.State.Members.Select(member => NodeIdentity.Of(member.UniqueAddress))];

    private bool Holds()
    {
        obstacle = null;
        return true;
    }

    private void Hindered(string reason)
    {
        if (reason != obstacle)
        {
            obstacle = reason;
            log.Info("This node is not ready: {Reason}", reason);
        }
    }

    private bool GiveUp(string mishap)
    {
        Mishap = mishap;
        cluster.Down(cluster.SelfAddress);
        return true;
    }
}
