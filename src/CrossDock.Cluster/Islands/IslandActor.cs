using System.Diagnostics;
using Akka.Event;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// One island of one run. It runs epoch after epoch on the node's workers, sends migrants to its neighbours and discoveries to the
/// coordinator, and stores a checkpoint now and then without waiting for it. After a crash it replays from that checkpoint.
/// </summary>
internal sealed class IslandActor(RunKey run, int number, IRunHost host) : RunActor(run, host), IDisposable
{
    /// <summary>
    /// In a repeatable run the coordinator must hold reports until their turn, so no island gets further ahead than this.
    /// </summary>
    public const int MostEpochsAhead = 64;

    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(5);

    private readonly IslandStore store = new(run, number, host.Checkpoints);
    private readonly Inbox inbox = new();
    private readonly CancellationTokenSource stop = new();
    private Outbox outbox = new([], []);
    private Orders? orders;
    private EpochRunner? runner;
    private IReadOnlyList<int> sources = [];
    private IReadOnlyList<int> targets = [];
    private string? failure;
    private int epoch;
    private bool finished;
    private long waitingSince;
    private long askedAt;

    // Loading, running an epoch or being saved: the search's state is in another thread's hands.
    private bool busy;

    // An epoch that waits for a worker. The worker and the actor both try to take it out; whoever does decides whether it runs.
    private object? queued;

    public void Dispose() => stop.Dispose();

    protected override void PreStart()
    {
        base.PreStart();
        Host.Counters.Islands.Add(1);
    }

    protected override void PostStop()
    {
        stop.Cancel();
        Host.Counters.Islands.Add(-1);
        base.PostStop();
    }

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Orders latest:
                Obey(latest);
                break;
            case Migrants migrants:
                inbox.Add(migrants);
                break;
            case MigrantsWanted wanted:
                foreach (Migrants sent in outbox.Migrants.Where(sent => sent.Epoch >= wanted.Epoch))
                {
                    Host.ToIsland(Run, wanted.By, sent);
                }

                break;
            case Dismiss:
                Context.Stop(Self);
                break;
        }
    }

    protected override void Advance()
    {
        if (orders is null || runner is null || failure is not null)
        {
            StopIfLeaving();
            return;
        }

        // An island that is to stop or move does not wait behind other runs' epochs to say so.
        if ((Leaving || orders.Stop || !runner.Allows(epoch + 1)) && Interlocked.Exchange(ref queued, null) is not null)
        {
            busy = false;
        }

        if (busy)
        {
            return;
        }

        finished |= orders.Stop || !runner.Allows(epoch + 1);
        bool unsaved = store.Stored != (epoch, finished);
        if (unsaved && store.IsDue(urgent: finished || Leaving))
        {
            Checkpoint(runner);
        }
        else if (!unsaved && Leaving)
        {
            StopIfLeaving();
        }
        else if (!finished && !Leaving && !outbox.IsFull && (!orders.Stint.IsRepeatable || HasTurn(orders)))
        {
            StartEpoch(runner, inbox.Take(epoch + 1, orders.Stint.IsRepeatable));
        }
    }

    protected override void Fail(Exception error)
    {
        Log.Error(error, "Island {Island} of run {Run} failed", number, Run.Id);
        failure = $"{error.Message} ({error.GetType().Name})";
        Pulse();
    }

    private void StopIfLeaving()
    {
        if (Leaving)
        {
            Context.Stop(Self);
        }
    }

    private void Obey(Orders latest)
    {
        Instructed();
        orders = latest;
        runner?.SetClock(latest.Seconds);
        if (latest.Stop)
        {
            stop.Cancel();
        }

        if (runner is null && !busy && failure is null)
        {
            Load(OpenSearch(latest.Stint), latest.Stint);
        }

        outbox.Forget(latest);
        outbox.Overdue(latest.Received).ForEach(report => Host.ToCoordinator(Run, report));
        Pulse();
    }

    private void Pulse() => Host.ToCoordinator(
        Run, failure is not null ? new IslandFailed(number, failure) : store.Pulse(Host.Node, forgotten: outbox.OldestReport - 1 ?? epoch));

    private void Load(Task<RunSearch> search, Stint stint)
    {
        busy = true;
        InBackground(
            async () => (Search: await search, Checkpoint: await store.LoadAsync(stint)),
            loaded => Adopt(loaded.Search, stint, loaded.Checkpoint),
            storeFailed: () => busy = false);
    }

    private void Adopt(RunSearch search, Stint stint, IslandCheckpoint checkpoint)
    {
        busy = false;
        if (runner is not null && checkpoint.Epoch <= epoch)
        {
            return;
        }

        sources = search.Settings.Migration.Topology.Sources(number, search.Settings.Islands);
        targets = search.Settings.Migration.Topology.Targets(number, search.Settings.Islands);
        outbox = new(checkpoint.Reports, checkpoint.Migrants);
        store.Holds(checkpoint);
        (epoch, finished) = store.Stored;
        runner = new(search, stint, number, checkpoint.State);
        Obey(orders!);
    }

    private bool HasTurn(Orders latest)
    {
        int[] missing = [.. inbox.Missing(sources, epoch + 1)];
        bool overdue = Stopwatch.GetElapsedTime(Math.Max(waitingSince, askedAt)).TotalSeconds > 1;
        if (missing.Length > 0 && overdue && Host.Checkpoints is not null)
        {
            askedAt = Stopwatch.GetTimestamp();
            Array.ForEach(missing, source => Host.ToIsland(Run, source, new MigrantsWanted(number, epoch + 1 - Inbox.Lag)));
        }

        // A predecessor may have stored a later checkpoint after this actor loaded, and the neighbours then forget what came before it.
        if (missing.Length > 0 && Host.Checkpoints is not null && Stopwatch.GetElapsedTime(waitingSince) > LongWait)
        {
            waitingSince = Stopwatch.GetTimestamp();
            Load(Task.FromResult(runner!.Search), latest.Stint);
        }

        return missing.Length == 0 && epoch < latest.Merged + MostEpochsAhead;
    }

    private void StartEpoch(EpochRunner island, Candidate[] immigrants)
    {
        busy = true;
        (int next, CancellationToken token, Action<Action> resume) = (epoch + 1, stop.Token, Resumer());
        object ticket = queued = new();
        Host.Workers.Run(Run.Id, () =>
        {
            if (Interlocked.CompareExchange(ref queued, null, ticket) != ticket)
            {
                return;
            }

            try
            {
                EpochResult? result = island.Run(next, immigrants, token);
                resume(() => EndEpoch(island, result));
            }
            catch (Exception error)
            {
                resume(() => Failed(error));
            }
        });
    }

    private void EndEpoch(EpochRunner island, EpochResult? result)
    {
        busy = false;
        if (result is null)
        {
            return;
        }

        epoch++;
        waitingSince = Stopwatch.GetTimestamp();
        Migrants migrants = new(number, epoch, [.. result.Emigrants]);
        int sent = migrants.Plans.Length * targets.Count;
        EpochReport report = new(
            number,
            epoch,
            island.Algorithm,
            result.Generation,
            [.. result.Discoveries],
            result.BestAttempt,
            result.Evaluations,
            sent,
            result.ImmigrantsKept);
        foreach (int target in targets)
        {
            Host.ToIsland(Run, target, migrants);
        }

        Host.ToCoordinator(Run, report);
        if (Host.Checkpoints is not null)
        {
            outbox.Add(report);
            if (orders!.Stint.IsRepeatable && targets.Count > 0)
            {
                outbox.Add(migrants);
            }
        }

        Host.Counters.Epochs.Add(1);
        Host.Counters.Evaluations.Add(result.Evaluations);
        Host.Counters.MigrantsSent.Add(sent);
        Host.Counters.MigrantsKept.Add(result.ImmigrantsKept);
    }

    private void Checkpoint(EpochRunner island)
    {
        IslandCheckpoint checkpoint = new(Run.Stint, epoch, finished, [], outbox.Reports, outbox.Migrants);
        Action<Action> resume = Resumer();
        byte[] SaveState()
        {
            byte[] state = island.Save();
            resume(() => busy = false);
            return state;
        }

        if (store.BeginWrite(checkpoint, SaveState) is { } write)
        {
            busy = true;
            InBackground(write, Stored, store.WriteFailed);
        }
        else
        {
            Stored(checkpoint);
        }
    }

    private void Stored(IslandCheckpoint checkpoint)
    {
        store.Holds(checkpoint);
        Pulse();
    }
}
