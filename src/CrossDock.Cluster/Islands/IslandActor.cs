using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// One island of one run. It runs epoch after epoch on the node's workers, and stores a checkpoint now and then.
/// After a crash it replays from what its <see cref="IslandStore"/> has.
/// </summary>
/// <remarks>Idle → Loading → Waiting, which goes to Computing, Saving or Reloading and back; any → Failed.</remarks>
internal sealed class IslandActor(RunKey run, int number, IRunHost host) : RunActor(run, host), IDisposable
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(5);

    private readonly IslandStore store = new(run, number, host.Checkpoints, Context.System.Scheduler);
    private readonly List<ILetter> early = [];
    private Orders? orders;
    private ActiveIsland? active;
    private bool leaving;

    // The first takes the epoch out of the workers' queue; the second ends it early once it runs.
    private CancellationTokenSource withdrawal = new();
    private CancellationTokenSource interruption = new();

    private ActiveIsland Active => active ?? throw new InvalidOperationException("The island is not loaded.");

    public void Dispose()
    {
        withdrawal.Dispose();
        interruption.Dispose();
    }

    protected override void PreStart()
    {
        base.PreStart();
        Host.Counters.Islands.Add(1);
    }

    protected override void PostStop()
    {
        CutShort();
        Host.Counters.Islands.Add(-1);
        base.PostStop();
    }

    protected override void OnReceive(object message) => Idle(message);

    protected override void Fail(string reason)
    {
        IslandFailed failure = new(number, reason);
        CutShort();
        Host.ToCoordinator(Run, failure);
        Become(Failed(failure));
    }

    private void Idle(object message)
    {
        BeforeLoading(message);
        if (message is Orders latest)
        {
            Become(Loading);
            Load(OpenSearch(latest.Stint));
        }
    }

    private void Loading(object message)
    {
        switch (message)
        {
            case Loaded loaded:
                Adopt(loaded);
                WaitForTurn();
                break;
            case NotLoaded:
                Become(Idle);
                break;
            default:
                BeforeLoading(message);
                break;
        }
    }

    /// <summary>
    /// Between two epochs: for letters, for the store or the coordinator to catch up, or for the end.
    /// </summary>
    private void Waiting(object message)
    {
        if (message is LongWaited && !Active.IsFinished && !leaving)
        {
            // A predecessor may have stored a later checkpoint after this actor loaded, and the others then forget
            // what came before it.
            Become(Reloading);
            Load(Task.FromResult(Active.Runner.Search));
        }
        else
        {
            OnceLoaded(message);
            TakeTurn();
        }
    }

    /// <summary>An epoch waits for a worker, or runs on one.</summary>
    private void Computing(object message)
    {
        if (message is EpochEnded ended)
        {
            if (ended.Run is { } done)
            {
                Active.End(ended.Start, done);
                WatchForLongWait(LongWait + done.Took);
            }

            WaitForTurn();
            return;
        }

        OnceLoaded(message);
        if (orders!.Stop || Active.Exchange.IsOvertaken)
        {
            CutShort();
        }
        else if (leaving || !Active.HasBudget)
        {
            // An island that is to end or move does not wait behind other runs' epochs to say so.
            withdrawal.Cancel();
        }
    }

    /// <summary>No epoch may run while the search's state is copied. The write that follows holds nothing up.</summary>
    private void Saving(object message)
    {
        if (message is Saved saved)
        {
            Pipe(async () => new Stored(await store.WriteAsync(saved.Checkpoint)), new NotStored());
            WaitForTurn();
        }
        else
        {
            OnceLoaded(message);
        }
    }

    private void Reloading(object message)
    {
        switch (message)
        {
            case Loaded loaded when loaded.Checkpoint.Epoch > Active.Epoch:
                Adopt(loaded);
                WaitForTurn();
                break;
            case Loaded or NotLoaded:
                WaitForTurn();
                break;
            default:
                OnceLoaded(message);
                break;
        }
    }

    private UntypedReceive Failed(IslandFailed failure) =>
        message =>
        {
            if (message is Orders)
            {
                Instructed();
                Host.ToCoordinator(Run, failure);
            }
            else if (message is HandOff or Dismiss)
            {
                Context.Stop(Self);
            }
        };

    private void BeforeLoading(object message)
    {
        switch (message)
        {
            case Orders latest:
                Obey(latest);
                break;
            case ILetter letter:
                early.Add(letter);
                break;
            case HandOff or Dismiss:
                Context.Stop(Self);
                break;
        }
    }

    private void OnceLoaded(object message)
    {
        switch (message)
        {
            case Orders latest:
                Obey(latest);
                break;
            case ILetter or LettersWanted:
                Active.Exchange.Add((IMessage)message);
                break;
            case Stored stored:
                Holds(stored.Checkpoint);
                break;
            case NotStored:
                store.WriteFailed();
                break;
            case HandOff:
                leaving = true;
                break;
            case Dismiss:
                Context.Stop(Self);
                break;
        }

        Active.Advance();
    }

    private void Obey(Orders latest)
    {
        Instructed();
        orders = latest;
        active?.Follow(latest);
        Pulse();
    }

    private void Pulse() => Host.ToCoordinator(Run, store.Pulse(Host.Node, active?.Forgotten ?? 0, orders!.Seconds));

    private void Load(Task<RunSearch> search)
    {
        Stint stint = orders!.Stint;
        Pipe(async () => new Loaded(await search, await store.LoadAsync(stint)), new NotLoaded());
    }

    private void Adopt(Loaded loaded)
    {
        store.Holds(loaded.Checkpoint);
        active = new(Run, number, Host, Context.System.Scheduler, loaded.Search, loaded.Checkpoint, orders!);
        Obey(orders!);
        early.ForEach(active.Exchange.Add);
        early.Clear();
        WatchForLongWait(FirstWait);
    }

    private void WatchForLongWait(TimeSpan first)
    {
        if (orders!.Stint.IsRepeatable && Host.Checkpoints is not null)
        {
            Timers.StartPeriodicTimer(nameof(LongWaited), new LongWaited(), first, LongWait);
        }
    }

    private void WaitForTurn()
    {
        Become(Waiting);
        Active.Advance();
        TakeTurn();
    }

    /// <summary>Stores, stops or starts an epoch, whichever is due.</summary>
    private void TakeTurn()
    {
        Active.FinishIfDone();
        bool isStored = store.Stored == (Active.Epoch, Active.IsFinished);
        if (!isStored && store.TryBeginWrite(orders!.Islands, urgent: Active.IsFinished || leaving))
        {
            Save(Active.Checkpoint());
        }
        else if (leaving && isStored)
        {
            Context.Stop(Self);
        }
        else if (!leaving && Active.TryStart() is { } start)
        {
            Compute(start);
        }
    }

    private void Save(IslandCheckpoint checkpoint)
    {
        if (Host.Checkpoints is null)
        {
            Holds(checkpoint);
            return;
        }

        Become(Saving);
        _ = Task.Run(Active.Runner.Save).PipeTo(Self, success: state => new Saved(checkpoint with { State = state }));
    }

    private void Holds(IslandCheckpoint checkpoint)
    {
        store.Holds(checkpoint);
        if (checkpoint.Finished)
        {
            Active.Runner.Release();
        }

        Pulse();
    }

    private void Compute(EpochStart start)
    {
        Become(Computing);
        withdrawal = new();
        interruption = new();
        EpochRunner runner = Active.Runner;
        CancellationToken stop = interruption.Token;

        // The closing epoch is off the workers, so that the end of this run does not wait behind other runs' epochs.
        Task<EpochRun?> epoch = start.IsClosing
            ? Task.Run<EpochRun?>(() => runner.Close(start))
            : Host.Workers.RunAsync(Run.Id, () => runner.Run(start, stop), withdrawal.Token);
        _ = epoch.PipeTo(Self, success: done => new EpochEnded(start, done));
    }

    private void CutShort()
    {
        withdrawal.Cancel();
        interruption.Cancel();
    }

    private sealed record Loaded(RunSearch Search, IslandCheckpoint Checkpoint);

    private sealed record NotLoaded;

    /// <param name="Run">Null if it never began.</param>
    private sealed record EpochEnded(EpochStart Start, EpochRun? Run);

    private sealed record LongWaited;

    private sealed record Saved(IslandCheckpoint Checkpoint);

    private sealed record Stored(IslandCheckpoint Checkpoint);

    private sealed record NotStored;
}
