using Akka.Actor;
using Akka.Cluster.Sharding;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// Hosts runs' actors on a node: they are sharded entities, their messages go as fragments, and their state goes to the
/// store.
/// </summary>
internal sealed class ClusterHost : IRunHost, IDisposable
{
    private readonly ActorSystem system;
    private readonly WireSerializer serializer;
    private readonly OpenSearches searches;
    private readonly Lazy<IActorRef> region;
    private volatile RunRecord[]? activeRuns;

    public ClusterHost(ActorSystem system, NodeOptions options, NodeCounters counters)
    {
        this.system = system;
        serializer = new((ExtendedActorSystem)system, counters);
        Counters = counters;
        Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(system);
        Node = NodeOptions.NameOf(cluster.SelfAddress);
        Workers = new(options.Workers);
        Database database = new(options.Store, counters);
        Lease = new(database, NodeIdentity.Of(cluster.SelfUniqueAddress));
        Journal = new(database, Lease);
        Documents = new(database, Lease);
        Store = new(Documents, counters, options.CheckpointInterval);
        searches = new(Store, options.Workers);
        ClusterCapacity Room() =>
            new(
                GC.GetGCMemoryInfo().TotalAvailableMemoryBytes,
                Math.Max(1, cluster.State.Members.Count),
                cluster.Workers()
            );
        region = new(() =>
            ClusterSharding
                .Get(system)
                .Start(
                    Entities.Region,
                    entity =>
                        Entities.Parse(entity) switch
                        {
                            (var run, int island) => Producer.Of(() => new IslandActor(run, island, this)),
                            (var run, null) => Producer.Of(() => new CoordinatorActor(run, this)),
                            null => Producer.Of(() =>
                                new RegistryActor(
                                    this,
                                    Store,
                                    new(options.MaxRunning, options.MaxQueued, Engine, Room),
                                    runs => activeRuns = runs
                                )
                            ),
                        },
                    ClusterShardingSettings.Create(system),
                    new Entities(),
                    RoundRobinAllocation.On(cluster),
                    new HandOff()
                )
        );
    }

    public static string Release { get; } = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    /// <summary>Differs between any two builds of the search.</summary>
    public static string Engine { get; } = $"{Release}+{typeof(Solver).Module.ModuleVersionId:N}";

    /// <summary>All actors alive in this process, Akka's own included.</summary>
    public int Actors => Count(((ExtendedActorSystem)system).Provider.RootGuardian);

    public string Node { get; }

    public WorkerPool Workers { get; }

    public NodeCounters Counters { get; }

    public Lease Lease { get; }

    public Journal Journal { get; }

    public Documents Documents { get; }

    public RunStore Store { get; }

    public ICheckpoints Checkpoints => Store;

    /// <summary>The running and queued runs while the registry lives on this node; otherwise null.</summary>
    public RunRecord[]? ActiveRuns => activeRuns;

    public void Start()
    {
        IActorRef shards = region.Value;
        Akka.Cluster.Cluster.Get(system)
            .RegisterOnMemberUp(() =>
                system.Scheduler.ScheduleTellRepeatedly(
                    TimeSpan.Zero,
                    TimeSpan.FromSeconds(1),
                    shards,
                    new ShardingEnvelope(Entities.Registry, new Nudge()),
                    ActorRefs.NoSender
                )
            );
    }

    /// <summary>
    /// Asks an entity, again and again, until it answers or <paramref name="timeout"/> runs out; then gives null.
    /// </summary>
    public async Task<Answer?> AskAsync(
        string entity,
        IMessage question,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        TaskCompletionSource<Answer> answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
        IActorRef inquiry;
        try
        {
            inquiry = system.ActorOf(
                Producer.Of(() => new Inquiry(self => Send(entity, question, self), NewReceiver(), answer))
            );
        }
        catch (InvalidOperationException)
        {
            // The node is shutting down and makes no more actors. The caller can ask another.
            return null;
        }

        try
        {
            return await answer.Task.WaitAsync(timeout, cancellation);
        }
        catch (TimeoutException)
        {
            return null;
        }
        finally
        {
            system.Stop(inquiry);
        }
    }

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint) => searches.OpenAsync(run, stint);

    public void Close(RunKey run) => searches.Close(run);

    public bool HasLargerNeighbour(RunKey run) => searches.HasLargerThan(run);

    public void ToIsland(RunKey run, int island, IMessage message) => Send(Entities.Island(run, island), message);

    public void ToCoordinator(RunKey run, IMessage message) => Send(Entities.Coordinator(run), message);

    public void Reply(IActorRef asker, IMessage message) =>
        Array.ForEach(Pack(message), fragment => asker.Tell(fragment, ActorRefs.NoSender));

    public Func<object, object?> NewReceiver() => new Reassembler(serializer, system.Scheduler).Receive;

    public void FrontChanged(double seconds, IReadOnlyList<Candidate> members)
    {
        // Watchers of a cluster ask for the front; nothing is pushed to them.
    }

    public void Progressed(RunKey run, Func<SolveProgress> progress) =>
        Send(Entities.Registry, new RunProgressed(run, Answer.Of(progress())));

    public Task PublishAsync(RunKey run, Front front) => Store.PutFrontAsync(run, front, final: false);

    public async Task ConcludeAsync(RunKey run, Conclusion conclusion)
    {
        await (conclusion.Front is { } front ? Store.PutFrontAsync(run, front, final: true) : Task.CompletedTask);
        await (conclusion.Detail is { } detail ? Store.PutDetailAsync(run, detail) : Task.CompletedTask);
    }

    public void Announce(RunKey run, RunEnd end) => Send(Entities.Registry, new RunEnded(run, Answer.Of(end)));

    public void Dispose()
    {
        Workers.Dispose();
        Documents.Dispose();
    }

    private static int Count(IActorRef actor) =>
        1 + (actor is ActorRefWithCell parent ? parent.Children.Sum(Count) : 0);

    private void Send(string entity, IMessage message, IActorRef? sender = null) =>
        Array.ForEach(Pack(message), fragment => region.Value.Tell(new ShardingEnvelope(entity, fragment), sender));

    private Fragment[] Pack(IMessage message)
    {
        byte[] bytes = serializer.ToBinary(message);
        Counters.MessageBytes.Add(bytes.Length);
        return Fragment.Split(bytes);
    }
}
