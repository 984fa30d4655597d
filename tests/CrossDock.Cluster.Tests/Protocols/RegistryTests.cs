using Akka.Actor;

namespace CrossDock.Cluster.Tests;

public sealed class RegistryTests : ProtocolTest, IAsyncLifetime
{
    private readonly TestStore store = new();
    private readonly ProbeHost host;
    private Documents documents;

    public RegistryTests()
        : base("akka.persistence.snapshot-store.plugin = akka.persistence.snapshot-store.inmem") => host = new(this);

    private RunStore Documents => new(documents, new(), TimeSpan.Zero);

    public async Task InitializeAsync()
    {
        documents = new(store.Database, await store.TakenByAsync("test"));
        StartRegistry();
    }

    [Fact]
    public void A_running_run_is_woken_every_second_and_the_next_starts_when_it_has_ended()
    {
        RunRecord first = Submit("first", generations: 1);
        Assert.Equal(RunState.Queued, Submit("second", generations: 2).State);
        Pass(0.25);
        Drain(host.Coordinator);
        Pass(3);
        Assert.Equal([1, 1, 1], Drain(host.Coordinator).Cast<Wake>().Select(wake => wake.Stint.Generations));

        Subject.Tell(Ended(first));

        Assert.Equal(2, host.Coordinator.ExpectMsg<Wake>().Stint.Generations);
        host.Coordinator.ExpectMsg<Dismiss>();

        // A dismissal may be lost.
        Subject.Tell(Ended(first));
        host.Coordinator.ExpectMsg<Dismiss>();
    }

    [Fact]
    public void A_successor_knows_all_that_was_answered_and_passes_a_stop_on()
    {
        string[] ids = ["a", "b", "c", "d", "e", "f", "g"];
        Array.ForEach(ids, id => Submit(id));
        Ask(new StopRun("a"));
        Subject.Tell(new HandOff());
        ExpectTerminated(Subject);

        StartRegistry();

        Assert.Equal(ids, Ask(new ListRuns(100)).Runs.Select(run => run.Id).Order());
        Drain(host.Coordinator);
        Assert.True(PassUntil<Wake>(host.Coordinator).Stop);
    }

    [Fact]
    public async Task A_run_is_deleted_only_once_it_has_ended_and_its_documents_go_with_it()
    {
        await Documents.PutInputAsync("run", [1]);
        RunRecord run = Submit("run");
        Assert.Equal(Refusal.Conflict, Ask(new DeleteRun("run")).Refusal);

        Subject.Tell(Ended(run));
        Ask(new DeleteRun("run"));

        Assert.Equal(Refusal.NotFound, Ask(new GetRun("run")).Refusal);
        await AwaitAssertAsync(async () => Assert.Empty(await Documents.RunsAsync(before: DateTime.MaxValue)));
    }

    public Task DisposeAsync()
    {
        documents.Dispose();
        store.Dispose();
        return Task.CompletedTask;
    }

    private static RunEnded Ended(RunRecord run) =>
        new(run.Key, Answer.Of(new RunEnd(SolveProgress.None, false, null)));

    private void StartRegistry()
    {
        RunBook book = new(mostRunning: 1, mostQueued: 10, "this", () => new(Heap: 900, Nodes: 1));
        Start(() => new RegistryActor(host, Documents, book, _ => { }));
    }

    private RunRecord Submit(string id, int generations = 1)
    {
        RunRecord run = new(id, "day", DateTimeOffset.UtcNow, Runs.Small(generations), new(1, generations, null), id);
        return Ask(new SubmitRun(Answer.Of(run))).Runs[0];
    }

    private RegistryReply Ask(IMessage request)
    {
        Subject.Tell(request, TestActor);
        return ExpectMsg<Answer>().Read<RegistryReply>();
    }
}
