using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>Hosts one run's actors in this process: messages go by reference, and nothing is stored.</summary>
internal sealed class LocalHost : IRunHost, IDisposable
{
    private readonly TaskCompletionSource<RunEnd> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly RunSearch search;
    private readonly LocalSolveOptions options;
    private readonly IActorRef coordinator;
    private readonly IActorRef[] islands;
    private Conclusion? conclusion;

    public LocalHost(ActorSystem system, RunSearch search, LocalSolveOptions options)
    {
        this.search = search;
        this.options = options;
        Workers = new(options.Workers);
        coordinator = system.ActorOf(Producer.Of(() => new CoordinatorActor(Key, this)));
        islands =
        [
            .. Enumerable
                .Range(0, search.Settings.Islands)
                .Select(n => system.ActorOf(Producer.Of(() => new IslandActor(Key, n, this)))),
        ];
    }

    private RunKey Key => new("local", Stint: 1, Place: 0, search.Settings.Islands);

    public string Node => "local";

    public WorkerPool Workers { get; }

    public NodeCounters Counters { get; } = new();

    public ICheckpoints? Checkpoints => null;

    public async Task<(RunEnd End, Conclusion? Conclusion)> RunAsync(CancellationToken cancellation)
    {
        Stint stint = Stint.First(search.Settings);
        using CancellationTokenRegistration stopping = cancellation.Register(() =>
            ToCoordinator(Key, new Wake(stint, Stop: true))
        );
        ToCoordinator(Key, new Wake(stint, Stop: false));
        return (await ended.Task.ConfigureAwait(false), conclusion);
    }

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint) => Task.FromResult(search);

    public void Close(RunKey run) { }

    public void ToIsland(RunKey run, int island, IMessage message) => islands[island].Tell(message, ActorRefs.NoSender);

    public void ToCoordinator(RunKey run, IMessage message) => coordinator.Tell(message, ActorRefs.NoSender);

    public void Reply(IActorRef asker, IMessage message) => asker.Tell(message);

    public Func<object, object?> NewReceiver() => message => message;

    public void FrontChanged(double seconds, IReadOnlyList<Candidate> members) =>
        options.FrontChanged?.Invoke(new(seconds, [.. members.Select(member => member.Values)]));

    public void Progressed(RunKey run, Func<SolveProgress> progress) => options.Progress?.Report(progress());

    public Task PublishAsync(RunKey run, Front front) => Task.CompletedTask;

    public Task ConcludeAsync(RunKey run, Conclusion conclusion)
    {
        this.conclusion = conclusion;
        return Task.CompletedTask;
    }

    public void Announce(RunKey run, RunEnd end) => ended.TrySetResult(end);

    public void Dispose()
    {
        Array.ForEach([coordinator, .. islands], actor => actor.Tell(PoisonPill.Instance, ActorRefs.NoSender));
        Workers.Dispose();
    }
}
