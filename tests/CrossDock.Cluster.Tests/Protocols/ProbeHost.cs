using Akka.Actor;
using Akka.TestKit;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster.Tests;

/// <summary>A call to the store, which lasts until the test ends it.</summary>
/// <param name="Checkpoint">Null for a load.</param>
internal sealed record StoreCall(byte[] Checkpoint)
{
    public TaskCompletionSource<byte[]> Result { get; } = new();

    public void Succeed(byte[] loaded = null) => Result.SetResult(loaded);

    public void Fail() => Result.SetException(new StoreException("down"));
}

/// <summary>A host at which everyone whom an actor talks to is a probe.</summary>
internal sealed class ProbeHost(TestKitBase kit) : IRunHost, ICheckpoints, IDisposable
{
    public RunSearch Search { get; set; }

    public TestProbe Islands { get; } = kit.CreateTestProbe();

    public TestProbe Coordinator { get; } = kit.CreateTestProbe();

    public TestProbe Registry { get; } = kit.CreateTestProbe();

    public TestProbe Store { get; } = kit.CreateTestProbe();

    public string Node => "test";

    public WorkerPool Workers { get; } = new(1);

    public NodeCounters Counters { get; } = new();

    public ICheckpoints Checkpoints => this;

    public TimeSpan Interval => TimeSpan.FromSeconds(5);

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint) => Task.FromResult(Search);

    public void Close(RunKey run) { }

    public void ToIsland(RunKey run, int island, IMessage message) => Islands.Tell(message);

    public void ToCoordinator(RunKey run, IMessage message) => Coordinator.Tell(message);

    public void Reply(IActorRef asker, IMessage message) => asker.Tell(message);

    public Func<object, object> NewReceiver() => message => message;

    public void FrontChanged(double seconds, IReadOnlyList<Candidate> members) { }

    public void Progressed(RunKey run, Func<SolveProgress> progress) { }

    public Task PublishAsync(RunKey run, Front front) => Task.CompletedTask;

    public Task ConcludeAsync(RunKey run, Conclusion conclusion) => Task.CompletedTask;

    public void Announce(RunKey run, RunEnd end) => Registry.Tell(end);

    public Task<byte[]> LoadAsync(RunKey run, int? island) => CallStore(null);

    public Task SaveAsync(RunKey run, int? island, long version, byte[] checkpoint) => CallStore(checkpoint);

    public void Dispose() => Workers.Dispose();

    private Task<byte[]> CallStore(byte[] checkpoint)
    {
        StoreCall call = new(checkpoint);
        Store.Tell(call);
        return call.Result.Task;
    }
}
