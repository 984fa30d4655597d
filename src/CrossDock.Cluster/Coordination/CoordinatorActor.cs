using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>Asks a coordinator for its <see cref="RunDetail"/>.</summary>
internal sealed record DescribeRun : IMessage;

/// <summary>Asks a coordinator to put its present front in the store. It answers whether it has.</summary>
internal sealed record PublishFront : IMessage;

/// <summary>
/// One stint of one run. It keeps the clock and the archive, repeats its orders to the islands, which also brings back
/// any that died, and concludes the stint when every island has finished.
/// </summary>
internal sealed class CoordinatorActor(RunKey run, IRunHost host) : RunActor(run, host)
{
    private readonly List<IActorRef> awaitingFront = [];
    private readonly long life = Random.Shared.NextInt64(1, long.MaxValue);
    private Wake? wake;
    private ActiveRun? active;
    private string? failure;
    private RunEnd? end;
    private RunCheckpoint? stored;
    private long storedAt = Stopwatch.GetTimestamp();
    private long orderedAt;
    private int orderedEpoch;
    private (long Changes, bool HasFront)? published;
    private bool loading;
    private bool writing;
    private bool concluding;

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

    protected override void OnReceive(object message)
    {
        long started = Stopwatch.GetTimestamp();
        base.OnReceive(message);
        Host.Counters.CoordinatorTicks.Add(Stopwatch.GetElapsedTime(started).Ticks);
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Wake latest:
                Obey(latest);
                break;
            case IIslandMessage early when early.Island >= active?.Ledger.Islands.Count:
                // From an added island of which this coordinator has yet to hear. It is repeated.
                break;
            case EpochReport report when active is not null && !concluding && !Leaving:
                active.Add(report, Host.FrontChanged);
                break;
            case IslandPulse pulse
                when Host.Checkpoints is not null && !writing && !concluding && active?.Ledger.IsBehindTheStore(pulse) == true:
                // The next wake loads the run again.
                (active, loading, published) = (null, false, null);
                break;
            case IslandPulse pulse:
                active?.Ledger.Add(pulse);
                active?.RollCall.Add(pulse);
                break;
            case IslandFailed failed:
                failure ??= $"Island {failed.Island} failed: {failed.Error}";
                break;
            case Tick when active is not null && !concluding && failure is null:
                Host.Progressed(Run, active.Progress);
                break;
            case DescribeRun:
                Host.Reply(Sender, Answer.Of(active?.Detail(Host.Node)));
                break;
            case PublishFront when active is null || end is not null:
                Host.Reply(Sender, Answer.Of(false));
                break;
            case PublishFront:
                Publish(active, Sender);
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

    protected override void Advance()
    {
        if (Leaving && !writing && (active is null || concluding || stored?.Version == active.Version))
        {
            Context.Stop(Self);
        }
        else if (!concluding && !writing && !Leaving && (failure is not null || active?.Ledger.IsComplete == true))
        {
            Conclude();
        }
        else if (!concluding && active is not null)
        {
            bool windowMoved = active.Stint.IsRepeatable && active.Ledger.MergedEpoch >= orderedEpoch + (IslandActor.MostEpochsAhead / 4);
            if (windowMoved || Stopwatch.GetElapsedTime(orderedAt) > RollCall.Interval(Islands))
            {
                SendOrders(active, isUrgent: windowMoved || orderedAt == 0);
            }

            bool due = !writing && (Leaving || Stopwatch.GetElapsedTime(storedAt) > Host.Checkpoints?.Interval);
            if (due && Host.Checkpoints is { } store && stored?.Version != active.Version)
            {
                Checkpoint(store, active.Checkpoint());
            }
        }
    }

    protected override void Fail(Exception error)
    {
        Log.Error(error, "Run {Run} failed", Run.Id);
        failure ??= $"{error.Message} ({error.GetType().Name})";
        loading = writing = false;
        if (concluding && end is null)
        {
            End(Conclusion.Failed(SolveProgress.None, failure).End);
        }
    }

    private void Obey(Wake latest)
    {
        Instructed();
        orderedAt = latest.Stop && wake?.Stop != true ? 0 : orderedAt;
        wake = new(latest.Stint, latest.Stop || wake?.Stop == true, Math.Max(latest.AddedIslands, wake?.AddedIslands ?? 0));
        if (end is not null)
        {
            Host.Announce(Run, end);
        }
        else if (active is not null && !concluding)
        {
            active.Ledger.GrowTo(Islands);
        }
        else if (!loading && failure is null)
        {
            loading = true;
            Task<RunSearch> opening = OpenSearch(latest.Stint);
            InBackground(
                async () => (Search: await opening, Stored: Host.Checkpoints is { } store ? await store.LoadAsync(Run, null) : null),
                loaded =>
                {
                    stored = RunCheckpoint.For(latest.Stint, Islands, loaded.Stored);
                    active = new(loaded.Search, latest.Stint, stored);
                    active.Ledger.GrowTo(Islands);
                },
                storeFailed: () => loading = false);
        }
    }

    private void SendOrders(ActiveRun state, bool isUrgent)
    {
        RunLedger ledger = state.Ledger;
        (orderedAt, orderedEpoch) = (Stopwatch.GetTimestamp(), ledger.MergedEpoch);
        (int allStored, double now) = (ledger.AllIslandsStored, state.Seconds);
        byte[] front = state.Stint.IsRepeatable ? [] : FrontFilter.Summary(ledger.Members);
        foreach (int island in Enumerable.Range(0, ledger.Islands.Count).Where(each => state.RollCall.TryCall(each, now, isUrgent)))
        {
            Orders orders = new(
                state.Stint,
                wake!.Stop,
                now,
                ledger.Islands.Count,
                ledger.Received(island),
                Merged: ledger.Islands[island].Epoch,
                Stored: stored!.Islands.ElementAtOrDefault(island)?.Epoch ?? 0,
                allStored,
                front,
                life);
            Host.ToIsland(Run, island, orders);
        }
    }

    private void Checkpoint(ICheckpoints store, RunCheckpoint checkpoint)
    {
        writing = true;
        InBackground(
            async () =>
            {
                await store.SaveAsync(Run, null, checkpoint.Version, checkpoint.ToBytes());
                return checkpoint;
            },
            saved => (stored, storedAt, writing) = (saved, Stopwatch.GetTimestamp(), false),
            storeFailed: () => writing = false);
    }

    private void Publish(ActiveRun state, IActorRef asker)
    {
        long changes = state.Ledger.Changes;
        if (published?.Changes == changes)
        {
            Host.Reply(asker, Answer.Of(published.Value.HasFront));
            return;
        }

        // Whoever asks while a front is being made gets that one.
        awaitingFront.Add(asker);
        if (awaitingFront.Count > 1)
        {
            return;
        }

        RunCheckpoint now = state.Checkpoint();
        InBackground(
            async () =>
            {
                Front? front = Conclusion.FrontOf(state.Search, state.Stint, now);
                await (front is null ? Task.CompletedTask : Host.PublishAsync(Run, front));
                return front is not null;
            },
            hasFront =>
            {
                published = (changes, hasFront);
                awaitingFront.ForEach(waiting => Host.Reply(waiting, Answer.Of(hasFront)));
                awaitingFront.Clear();
            },
            storeFailed: awaitingFront.Clear);
    }

    private void Conclude()
    {
        concluding = true;
        if (active is not { } state)
        {
            End(Conclusion.Failed(SolveProgress.None, failure!).End);
            return;
        }

        state.Close(Host.FrontChanged);
        (RunCheckpoint last, SolveProgress progress, string? error) = (state.Checkpoint(), state.Progress(), failure);
        bool stopped = wake!.Stop && progress.Progress < 1;
        InBackground(
            () => Task.FromResult(Conclusion.Of(state.Search, state.Stint, last, progress, Host.Node, stopped, error)),
            conclusion => Keep(conclusion, last));
    }

    private void Keep(Conclusion conclusion, RunCheckpoint last)
    {
        Instructed();
        InBackground(
            async () =>
            {
                await (Host.Checkpoints?.SaveAsync(Run, null, last.Version + 1, last.ToBytes()) ?? Task.CompletedTask);
                await Host.ConcludeAsync(Run, conclusion);
                return conclusion.End;
            },
            End,
            storeFailed: () => Keep(conclusion, last));
    }

    private void End(RunEnd how)
    {
        end = how;
        Host.Announce(Run, how);
    }
}
