using Akka.Actor;
using Akka.Event;
using Akka.Persistence;

namespace CrossDock.Cluster;

/// <summary>
/// The cluster's one list of runs. It stores every change before it answers, starts queued runs as room comes free,
/// and wakes each running run's coordinator every second. If the store fails it stops, and the next message brings it
/// back.
/// </summary>
/// <param name="show">Told the running and queued runs after each change, and null when the registry stops.</param>
internal sealed class RegistryActor(IRunHost host, RunStore store, RunBook book, Action<RunRecord[]?> show)
    : UntypedPersistentActor,
        IWithTimers
{
    private const int FewestEventsPerSnapshot = 5;

    private readonly Func<object, object?> receiver = host.NewReceiver();
    private readonly ILoggingAdapter log = Context.GetLogger();
    private long snapshotAt;
    private bool purging;

    public override string PersistenceId => "registry";

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.Zero, TimeSpan.FromSeconds(1));
        Timers.StartPeriodicTimer(nameof(Sweep), new Sweep(), TimeSpan.Zero, RunBook.StrayAge);
    }

    protected override void PostStop()
    {
        show(null);
        base.PostStop();
    }

    protected override void OnRecover(object message)
    {
        snapshotAt = (message as SnapshotOffer)?.Metadata.SequenceNr ?? snapshotAt;
        if ((message is SnapshotOffer offer ? offer.Snapshot : message) is byte[] stored)
        {
            book.Apply(Versioned.Read<RunChange>(Versioned.Runs, stored));
        }
    }

    protected override void OnCommand(object message)
    {
        try
        {
            Handle(receiver(message));
        }
        catch (RefusedException refused)
        {
            host.Reply(Sender, Answer.Of(new RegistryReply([], refused.Refusal, refused.Message)));
        }
    }

    private void Handle(object? message)
    {
        switch (message)
        {
            case SubmitRun submit:
                StoreAndReply(book.Submit(submit.Run.Read<RunRecord>()));
                break;
            case ListRuns list:
                host.Reply(Sender, Answer.Of(new RegistryReply(book.Newest(list.Limit))));
                break;
            case GetRun get:
                host.Reply(Sender, Answer.Of(new RegistryReply([book.Get(get.Id)])));
                break;
            case StopRun stop:
                StoreAndReply(book.Stop(stop.Id));
                break;
            case ResumeRun resume:
                StoreAndReply(book.Resume(resume));
                break;
            case DeleteRun delete:
                StoreAndReply(book.Delete(delete.Id));
                break;
            case RunProgressed progressed when book.FindRunning(progressed.Run) is { } run:
                book.Apply(RunChange.Of(run with { Progress = progressed.Progress.Read<SolveProgress>() }));
                break;
            case RunEnded ended when book.FindRunning(ended.Run) is { } run:
                Store(RunChange.Of(RunBook.End(run, ended.End.Read<RunEnd>())), () =>
                    host.ToCoordinator(ended.Run, new Dismiss())
                );
                break;
            case RunEnded repeated:
                host.ToCoordinator(repeated.Run, new Dismiss());
                break;
            case Tick:
                book.Running.ToList().ForEach(Wake);
                Proceed(() => { });
                break;
            case Sweep:
                _ = store
                    .RunsAsync(before: DateTime.UtcNow - RunBook.StrayAge)
                    .PipeTo(Self, success: runs => new Swept(runs), failure: _ => new Swept([]));
                break;
            case Swept swept:
                Array.ForEach(Array.FindAll(swept.Runs, id => !book.Knows(id)), id => _ = store.DeleteAsync(id));
                break;
            case Purged purged:
                purging = false;
                if (purged.Id is not null)
                {
                    Store(new([], [purged.Id]), () => { });
                }

                break;
            case SaveSnapshotSuccess saved:
                DeleteMessages(saved.Metadata.SequenceNr);
                break;
            case SaveSnapshotFailure or DeleteMessagesFailure:
                log.Warning("The journal could not be pruned; the next snapshot tries again");
                break;
            case HandOff:
                Context.Stop(Self);
                break;
        }
    }

    private void Wake(RunRecord run) =>
        host.ToCoordinator(run.Key, new Wake(run.Stint, run.StopAsked, run.AddedIslands));

    private void StoreAndReply(RunRecord run)
    {
        IActorRef asker = Sender;
        void Reply() => host.Reply(asker, Answer.Of(new RegistryReply([run.Deleted ? run : book.Get(run.Id)])));
        if (book.Holds(run))
        {
            Reply();
        }
        else
        {
            Store(RunChange.Of(run), Reply);
        }
    }

    private void Store(RunChange change, Action then) => Persist(Versioned.Write(Versioned.Runs, change), _ =>
        {
            book.Apply(change);
            foreach (RunRecord run in change.Put)
            {
                string state =
                    run.Deleted ? "deleted"
                    : run.IsActive && run.StopAsked ? "stopping"
                    : run.State.Name();
                log.Info("Run {Run} is {State}, with {Islands} islands", run.Id, state, run.Islands);
                if (run.State == RunState.Running)
                {
                    Wake(run);
                }
            }

            // A snapshot holds every run, so taking one for as many events as there are runs keeps the cost of an event
            // constant.
            if (LastSequenceNr - snapshotAt >= Math.Max(FewestEventsPerSnapshot, book.All.Count))
            {
                snapshotAt = LastSequenceNr;
                SaveSnapshot(Versioned.Write(Versioned.Runs, new RunChange([.. book.All], [])));
            }

            Proceed(then);
        });

    /// <summary>
    /// Starts or grows every run for which there is room, and removes the documents of a deleted one.
    /// </summary>
    private void Proceed(Action then)
    {
        if ((book.Admit() ?? book.Grow()) is { } changed)
        {
            Store(RunChange.Of(changed), then);
            return;
        }

        show([.. book.Running, .. book.Queued]);
        then();
        if (!purging && book.Deleted.FirstOrDefault() is { } deleted)
        {
            purging = true;
            _ = store
                .DeleteAsync(deleted.Id)
                .PipeTo(Self, success: () => new Purged(deleted.Id), failure: _ => new Purged(null));
        }
    }

    private sealed record Tick;

    /// <summary>Looks for documents of no run, such as the input of one whose registration was cut short.</summary>
    private sealed record Sweep;

    private sealed record Swept(string[] Runs);

    /// <param name="Id">Null if the store failed; the next tick tries again.</param>
    private sealed record Purged(string? Id);
}
