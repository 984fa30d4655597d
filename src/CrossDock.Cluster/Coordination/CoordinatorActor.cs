using System.Diagnostics;
using Akka.Actor;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// One stint of one run. It keeps the clock and the archive, repeats its orders to the islands, which also brings back
/// any that died, and concludes the stint when every island has finished.
/// </summary>
/// <remarks>Idle → Loading → Searching ⇄ Storing, and from there → Leaving, or → Concluding → Ended.</remarks>
internal sealed class CoordinatorActor(RunKey run, IRunHost host) : RunActor(run, host)
{
    private readonly List<IActorRef> awaitingFront = [];
    private Wake? wake;
    private ActiveRun? active;

    private ActiveRun Active => active ?? throw new InvalidOperationException("The run is not loaded.");

    private int Islands => Run.Islands + (wake?.AddedIslands ?? 0);

    protected override void PreStart()
    {
        base.PreStart();
        Host.Counters.Coordinators.Add(1);
    }

    protected override void PostStop()
    {
        Host.Counters.Coordinators.Add(-1);
        base.PostStop();
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        long started = Stopwatch.GetTimestamp();
        bool handled = base.AroundReceive(receive, message);
        Host.Counters.CoordinatorTicks.Add(Stopwatch.GetElapsedTime(started).Ticks);
        return handled;
    }

    protected override void OnReceive(object message) => Idle(message);

    protected override void Fail(string reason) => Self.Tell(new Failed(reason));

    private void Idle(object message)
    {
        InAnyState(message);
        if (message is Wake { Stint: var stint })
        {
            Become(Loading);
            Task<RunSearch> opening = OpenSearch(stint);
            Pipe(
                async () =>
                    new Loaded(await opening, Host.Checkpoints is { } store ? await store.LoadAsync(Run, null) : null),
                new NotLoaded()
            );
        }
    }

    private void Loading(object message)
    {
        switch (message)
        {
            case Loaded(var search, var stored):
                Stint stint = wake!.Stint;
                active = new(search, stint, RunCheckpoint.For(stint, Islands, stored), Context.System.Scheduler);
                active.Ledger.GrowTo(Islands);
                SendOrders(isUrgent: true);
                SearchOn();
                break;
            case NotLoaded:
                Become(Idle);
                break;
            default:
                InAnyState(message);
                break;
        }
    }

    private void Searching(object message)
    {
        switch (message)
        {
            case CheckpointDue when Active.IsStored:
                SearchOn();
                break;
            case CheckpointDue:
                Become(Storing);
                Store();
                break;
            case IslandPulse pulse
                when Host.Checkpoints is not null && Active.Knows(pulse) && Active.Ledger.IsBehindTheStore(pulse):
                // The next wake loads the run again.
                active = null;
                Become(Idle);
                break;
            case HandOff:
                Leave();
                break;
            case IIslandMessage:
                Lead(message);
                ConcludeIfComplete();
                break;
            default:
                Lead(message);
                break;
        }
    }

    /// <summary>The search goes on, but the stint does not end before this write has.</summary>
    private void Storing(object message)
    {
        switch (message)
        {
            case Stored stored:
                Active.Stored = stored.Checkpoint;
                SearchOn();
                break;
            case NotStored:
                Store();
                break;
            case HandOff:
                Become(Leaving);
                break;
            default:
                Lead(message);
                break;
        }
    }

    /// <summary>A write is under way. Reports that come now are repeated to the successor.</summary>
    private void Leaving(object message)
    {
        switch (message)
        {
            case Stored stored:
                Active.Stored = stored.Checkpoint;
                Leave();
                break;
            case NotStored:
                Leave();
                break;
            case not (HandOff or IslandFailed or Failed):
                InAnyState(message);
                break;
        }
    }

    private void Concluding(object message)
    {
        switch (message)
        {
            case Concluded concluded:
                // It comes again after each failure of the store, during which the registry is silent too.
                Instructed();
                Pipe(() => KeepAsync(concluded), concluded);
                break;
            case RunEnd end:
                End(end);
                break;
            case Failed failed:
                End(new(SolveProgress.None, Stopped: false, failed.Reason));
                break;
            case not IslandFailed:
                InAnyState(message);
                break;
        }
    }

    private UntypedReceive Ended(RunEnd end) =>
        message =>
        {
            switch (message)
            {
                case Wake:
                    InAnyState(message);
                    Host.Announce(Run, end);
                    break;
                case PublishFront:
                    Host.Reply(Sender, Answer.Of(false));
                    break;
                case not (IslandFailed or Failed):
                    InAnyState(message);
                    break;
            }
        };

    /// <summary>What searching and storing have in common.</summary>
    private void Lead(object message)
    {
        switch (message)
        {
            case Wake latest:
                bool isNewStop = latest.Stop && !wake!.Stop;
                InAnyState(latest);
                Active.Ledger.GrowTo(Islands);
                if (isNewStop)
                {
                    SendOrders(isUrgent: true);
                }

                break;
            case EpochReport report when Active.Knows(report):
                Active.Add(report, Host.FrontChanged);
                if (Active.HasWindowMoved)
                {
                    SendOrders(isUrgent: true);
                }

                break;
            case IslandPulse pulse when Active.Knows(pulse):
                Active.Add(pulse);
                break;
            case OrdersDue:
                SendOrders(isUrgent: false);
                break;
            case Tick:
                Host.Progressed(Run, Active.Progress);
                break;
            default:
                InAnyState(message);
                break;
        }
    }

    private void InAnyState(object message)
    {
        switch (message)
        {
            case Wake latest:
                // An older wake may come after a newer one.
                Instructed();
                int added = Math.Max(latest.AddedIslands, wake?.AddedIslands ?? 0);
                wake = new(latest.Stint, latest.Stop || wake?.Stop == true, added);
                break;
            case IslandFailed failed:
                Conclude($"Island {failed.Island} failed: {failed.Error}");
                break;
            case Failed failed:
                Conclude(failed.Reason);
                break;
            case DescribeRun:
                Host.Reply(Sender, Answer.Of(active?.Detail(Host.Node)));
                break;
            case PublishFront:
                Publish();
                break;
            case Published published:
                published.Run.Published = (published.Changes, published.HasFront);
                awaitingFront.ForEach(asker => Host.Reply(asker, Answer.Of(published.HasFront)));
                awaitingFront.Clear();
                break;
            case NotPublished:
                awaitingFront.Clear();
                break;
            case HandOff:
                Context.Stop(Self);
                break;
            case Dismiss:
                for (int island = 0; island < Islands; island++)
                {
                    Host.ToIsland(Run, island, new Dismiss());
                }

                Context.Stop(Self);
                break;
        }
    }

    private void SearchOn()
    {
        Become(Searching);
        if (Host.Checkpoints is { } store)
        {
            Timers.StartSingleTimer(nameof(CheckpointDue), new CheckpointDue(), store.Interval);
        }

        ConcludeIfComplete();
    }

    private void SendOrders(bool isUrgent)
    {
        Timers.StartSingleTimer(nameof(OrdersDue), new OrdersDue(), RollCall.Interval(Islands));
        foreach ((int island, Orders orders) in Active.CallIslands(wake!.Stop, isUrgent))
        {
            Host.ToIsland(Run, island, orders);
        }
    }

    private void Store()
    {
        RunCheckpoint checkpoint = Active.Checkpoint();
        Pipe(
            async () =>
            {
                await Host.Checkpoints!.SaveAsync(Run, null, checkpoint.Version, checkpoint.ToBytes());
                return new Stored(checkpoint);
            },
            new NotStored()
        );
    }

    private void Leave()
    {
        Become(Leaving);
        if (Active.IsStored)
        {
            Context.Stop(Self);
        }
        else
        {
            Store();
        }
    }

    private void Publish()
    {
        if (active is not { } state || state.Published?.Changes == state.Ledger.Changes)
        {
            Host.Reply(Sender, Answer.Of(active?.Published?.HasFront ?? false));
            return;
        }

        // Whoever asks while a front is being made gets that one.
        awaitingFront.Add(Sender);
        if (awaitingFront.Count == 1)
        {
            long changes = state.Ledger.Changes;
            RunCheckpoint now = state.Checkpoint();
            Pipe(
                async () =>
                {
                    Front? front = Conclusion.FrontOf(state.Search, state.Stint, now);
                    await (front is null ? Task.CompletedTask : Host.PublishAsync(Run, front));
                    return new Published(state, changes, front is not null);
                },
                new NotPublished()
            );
        }
    }

    private void ConcludeIfComplete()
    {
        if (Active.Ledger.IsComplete)
        {
            Conclude(error: null);
        }
    }

    private void Conclude(string? error)
    {
        Become(Concluding);
        if (active is not { } state)
        {
            End(new(SolveProgress.None, Stopped: false, error));
            return;
        }

        state.Close(Host.FrontChanged);
        RunCheckpoint last = state.Checkpoint();
        SolveProgress progress = state.Progress();
        bool stopped = wake!.Stop && progress.Progress < 1;
        _ = Task.Run(() => Conclusion.Of(state.Search, state.Stint, last, progress, Host.Node, stopped, error))
            .PipeTo(Self, success: conclusion => new Concluded(conclusion, last));
    }

    private async Task<RunEnd> KeepAsync(Concluded concluded)
    {
        RunCheckpoint last = concluded.Last;
        await (Host.Checkpoints?.SaveAsync(Run, null, last.Version + 1, last.ToBytes()) ?? Task.CompletedTask);
        await Host.ConcludeAsync(Run, concluded.Conclusion);
        return concluded.Conclusion.End;
    }

    private void End(RunEnd end)
    {
        Become(Ended(end));
        Host.Announce(Run, end);
    }

    private sealed record Loaded(RunSearch Search, byte[]? Checkpoint);

    private sealed record NotLoaded;

    private sealed record OrdersDue;

    private sealed record CheckpointDue;

    private sealed record Stored(RunCheckpoint Checkpoint);

    private sealed record NotStored;

    private sealed record Published(ActiveRun Run, long Changes, bool HasFront);

    private sealed record NotPublished;

    private sealed record Concluded(Conclusion Conclusion, RunCheckpoint Last);

    private sealed record Failed(string Reason);
}
