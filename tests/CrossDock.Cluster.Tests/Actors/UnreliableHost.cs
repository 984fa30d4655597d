using System.Collections.Concurrent;
using Akka.Actor;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>
/// A cluster at its worst, in one process: it loses and repeats messages, fails writes, and crashes or moves actors.
/// </summary>
internal sealed class UnreliableHost(ActorSystem system, RunSearch search, int seed)
    : IRunHost,
        ICheckpoints,
        IDisposable
{
    private const int Coordinator = -1;

    private readonly Random random = new(seed);
    private readonly WireSerializer serializer = new(null, new());
    private readonly Dictionary<int, IActorRef> actors = [];
    private readonly ConcurrentDictionary<int, (long Version, byte[] Bytes)> stored = [];
    private readonly ConcurrentDictionary<int, bool> misled = [];
    private readonly TaskCompletionSource<Conclusion> concluded = new();
    private int faultsLeft = 8;

    public int Crashes { get; private set; }

    public bool BesideALargerRun { get; init; }

    public string Node => "test";

    public WorkerPool Workers { get; } = new(2);

    public NodeCounters Counters { get; } = new();

    public ICheckpoints Checkpoints => this;

    public TimeSpan Interval => TimeSpan.FromMilliseconds(10);

    public async Task<Conclusion> RunAsync()
    {
        await Wait.UntilAsync(
            () =>
            {
                ToCoordinator(
                    new("run", 1, 0, search.Settings.Islands),
                    new Wake(Stint.First(search.Settings), Stop: false)
                );
                return concluded.Task.IsCompleted;
            },
            "the run to conclude"
        );
        return await concluded.Task;
    }

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint) => Task.FromResult(search);

    public void Close(RunKey run) { }

    public bool HasLargerNeighbour(RunKey run) => BesideALargerRun;

    public void ToIsland(RunKey run, int island, IMessage message) => Deliver(run, island, message);

    public void ToCoordinator(RunKey run, IMessage message) => Deliver(run, Coordinator, message);

    public void Reply(IActorRef asker, IMessage message) => throw new NotSupportedException();

    public Func<object, object> NewReceiver() => new Reassembler(serializer, system.Scheduler).Receive;

    public void FrontChanged(double seconds, IReadOnlyList<Candidate> members) { }

    public void Progressed(RunKey run, Func<SolveProgress> progress) { }

    public Task PublishAsync(RunKey run, Front front) => throw new NotSupportedException();

    public Task ConcludeAsync(RunKey run, Conclusion conclusion) => Task.FromResult(concluded.TrySetResult(conclusion));

    public void Announce(RunKey run, RunEnd end) => concluded.TrySetResult(new(end, null, null));

    public Task<byte[]> LoadAsync(RunKey run, int? island)
    {
        // Each actor's first successor misses what was stored, as if it had loaded before its predecessor's writes
        // landed.
        bool exists = stored.TryGetValue(island ?? Coordinator, out (long Version, byte[] Bytes) checkpoint);
        return Task.FromResult(exists && misled.TryAdd(island ?? Coordinator, true) ? null : checkpoint.Bytes);
    }

    public Task SaveAsync(RunKey run, int? island, long version, byte[] checkpoint)
    {
        if (Random.Shared.Next(20) == 0)
        {
            throw new StoreException("down");
        }

        stored.AddOrUpdate(island ?? Coordinator, (version, checkpoint), (_, kept) =>
            kept.Version > version ? kept : (version, checkpoint)
        );
        return Task.CompletedTask;
    }

    public void Dispose() => Workers.Dispose();

    private void Deliver(RunKey run, int to, IMessage message)
    {
        lock (actors)
        {
            if (!actors.TryGetValue(to, out IActorRef actor) || actor is ActorRefWithCell { IsTerminated: true })
            {
                actors[to] = actor = system.ActorOf(
                    to == Coordinator
                        ? Producer.Of(() => new CoordinatorActor(run, this))
                        : Producer.Of(() => new IslandActor(run, to, this))
                );
            }

            // Faults strike only at the search's own traffic, so that they are spread over the run however slow the
            // machine is.
            int fault =
                message is EpochReport or ILetter && faultsLeft > 0 && random.Next(25) == 0 ? faultsLeft-- % 4 : -1;
            int copies = fault switch
            {
                0 => 0,
                1 => 2,
                _ => 1,
            };
            Fragment[] fragments = Fragment.Split(serializer.ToBinary(message));
            foreach (Fragment fragment in Enumerable.Range(0, copies).SelectMany(_ => fragments))
            {
                actor.Tell(fragment, ActorRefs.NoSender);
            }

            if (fault >= 2)
            {
                // The successor may start before this one has ended, as it can in a partition.
                actor.Tell(fault == 2 ? PoisonPill.Instance : new HandOff(), ActorRefs.NoSender);
                actors.Remove(to);
                Crashes++;
            }
        }
    }
}
