using Akka.Actor;
using Akka.Configuration;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Cluster.Benchmarks;

/// <summary>
/// A run's real actors in two actor systems, with the coordinator alone in one, so all its messages cross Akka.Remote
/// as fragments. Letters between islands, which a cluster spreads over all its nodes, are weighed but go by reference.
/// </summary>
internal sealed class SplitHost : IRunHost, IDisposable
{
    /// <summary>One letter in so many is weighed.</summary>
    private const int Sample = 20;

    private readonly TaskCompletionSource<Conclusion> concluded = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private readonly RunSearch search;
    private readonly RunStore store;
    private readonly RunKey key;
    private readonly WireSerializer serializer;
    private readonly ActorSystem centre = NewSystem();
    private readonly ActorSystem fleet = NewSystem();
    private readonly IActorRef coordinator,
        remoteCoordinator;
    private readonly IActorRef[] islands,
        remoteIslands;

    public SplitHost(RunSearch search, Documents documents)
    {
        this.search = search;
        store = new(documents, Counters, TimeSpan.FromSeconds(5));
        serializer = new(null, Counters);
        key = new(Guid.NewGuid().ToString("N"), 1, 0, search.Settings.Islands);
        Workers = new(key.Islands);
        coordinator = centre.ActorOf(Producer.Of(() => new CoordinatorActor(key, this)));
        islands =
        [
            .. Enumerable
                .Range(0, key.Islands)
                .Select(n => fleet.ActorOf(Producer.Of(() => new IslandActor(key, n, this)))),
        ];
        remoteCoordinator = SeenFrom(fleet, centre, coordinator);
        remoteIslands = [.. islands.Select(island => SeenFrom(centre, fleet, island))];
    }

    public Tally MessagesIn { get; } = new();

    public Tally BytesIn { get; } = new();

    public Tally BytesOut { get; } = new();

    public Tally LetterBytes { get; } = new();

    public string Node => "benchmark";

    public WorkerPool Workers { get; }

    public NodeCounters Counters { get; } = new();

    public ICheckpoints Checkpoints => store;

    public async Task<Conclusion> RunAsync()
    {
        while (!concluded.Task.IsCompleted)
        {
            coordinator.Tell(new Wake(Stint.First(search.Settings), Stop: false));
            await Task.WhenAny(concluded.Task, Task.Delay(TimeSpan.FromSeconds(1)));
        }

        await Task.WhenAll(centre.Terminate(), fleet.Terminate());
        await store.DeleteAsync(key.Id);
        return await concluded.Task;
    }

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint) => Task.FromResult(search);

    public void Close(RunKey run) { }

    public void ToIsland(RunKey run, int island, IMessage message)
    {
        if (message is ILetter or LettersWanted)
        {
            LetterBytes.Add(Random.Shared.Next(Sample) == 0 ? Sample * serializer.ToBinary(message).Length : 0);
            islands[island].Tell(message, ActorRefs.NoSender);
        }
        else
        {
            Send(remoteIslands[island], message, BytesOut);
        }
    }

    public void ToCoordinator(RunKey run, IMessage message)
    {
        MessagesIn.Add(1);
        Send(remoteCoordinator, message, BytesIn);
    }

    public void Reply(IActorRef asker, IMessage message) => throw new NotSupportedException();

    public Func<object, object> NewReceiver() => new Reassembler(serializer, centre.Scheduler).Receive;

    public void FrontChanged(double seconds, IReadOnlyList<Candidate> members) { }

    public void Progressed(RunKey run, Func<SolveProgress> progress) => progress();

    public Task PublishAsync(RunKey run, Front front) => throw new NotSupportedException();

    public Task ConcludeAsync(RunKey run, Conclusion conclusion) => Task.FromResult(concluded.TrySetResult(conclusion));

    public void Announce(RunKey run, RunEnd end) => concluded.TrySetException(new InvalidOperationException(end.Error));

    public void Dispose()
    {
        Workers.Dispose();
        centre.Dispose();
        fleet.Dispose();
    }

    private static ActorSystem NewSystem()
    {
        Config config = $$"""
            akka {
              loglevel = off
              stdout-loglevel = off
              actor.provider = remote
              remote.dot-netty.tcp { hostname = 127.0.0.1, port = {{TestNode.FreePort()}} }
            }
            """;
        return ActorSystem.Create(
            "scale",
            BootstrapSetup
                .Create()
                .WithConfig(config)
                .And(
                    Akka.Serialization.SerializationSetup.Create(system =>
                        [
                            Akka.Serialization.SerializerDetails.Create(
                                "crossdock",
                                new WireSerializer(system, new()),
                                [typeof(IMessage)]
                            ),
                        ]
                    )
                )
        );
    }

    private static IActorRef SeenFrom(ActorSystem viewer, ActorSystem home, IActorRef actor) =>
        ((ExtendedActorSystem)viewer).Provider.ResolveActorRef(
            actor.Path.ToSerializationFormatWithAddress(((ExtendedActorSystem)home).Provider.DefaultAddress)
        );

    private void Send(IActorRef receiver, IMessage message, Tally sent)
    {
        byte[] bytes = serializer.ToBinary(message);
        sent.Add(bytes.Length);
        Array.ForEach(Fragment.Split(bytes), fragment => receiver.Tell(fragment, ActorRefs.NoSender));
    }
}
