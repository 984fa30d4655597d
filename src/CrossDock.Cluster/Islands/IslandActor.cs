using System.Diagnostics;
using Akka.Event;

namespace CrossDock.Cluster;

/// <summary>
/// One island of one run. It runs epoch after epoch on the node's workers, and hands what they give to its <see cref="Exchange"/>
/// with other islands and to the coordinator. After a crash it replays from what its <see cref="IslandStore"/> has.
/// </summary>
internal sealed class IslandActor : RunActor, IDisposable
{
    /// <summary>
    /// In a repeatable run the coordinator must hold reports until their turn, so no island gets further ahead than this.
    /// </summary>
    public const int MostEpochsAhead = 64;

    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(5);

    private readonly int number;
    private readonly IslandStore store;
    private readonly List<IMessage> early = [];
    private Outbox outbox = new([], []);
    private Reporter? reporter;
    private Orders? orders;
    private (EpochRunner Runner, Exchange Exchange)? loaded;
    private string? failure;
    private int epoch;
    private bool retired;
    private bool finished;
    private long reloadAt;

    // Stops the epoch that is queued or running.
    private CancellationTokenSource? underWay;

    // The same while it waits for a worker. The worker and the actor both try to take it out; whoever does decides whether it runs.
    private CancellationTokenSource? queued;

    public IslandActor(RunKey run, int number, IRunHost host)
        : base(run, host) => (this.number, store) = (number, new(run, number, host.Checkpoints, this));

    public void Dispose() => underWay?.Dispose();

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

    protected override void Handle(object message)
    {
        switch (message)
        {
            case Orders latest:
                Obey(latest);
                break;
            case ILetter or LettersWanted when loaded is var (_, exchange):
                exchange.Add((IMessage)message);
                break;
            case ILetter letter when failure is null:
                early.Add(letter);
                break;
            case Dismiss:
                Context.Stop(Self);
                break;
        }
    }

    protected override void Advance()
    {
        if (orders is null || loaded is not var (runner, exchange) || failure is not null)
        {
            StopIfLeaving();
            return;
        }

        exchange.Advance();
        reporter!.Advance(orders.Islands);
        if (orders.Stop || exchange.IsOvertaken)
        {
            CutShort();
        }
        else if (Leaving || !runner.Allows(epoch + 1))
        {
            // An island that is to end or move does not wait behind other runs' epochs to say so.
            Withdraw();
        }

        if (underWay is not null || store.IsBusy)
        {
            return;
        }

        retired |= !runner.Allows(epoch + 1);
        finished |= orders.Stop || (retired && (!exchange.Retire() || epoch == 0));
        bool unsaved = store.Stored != (epoch, finished);
        if (unsaved && store.IsDue(orders.Islands, urgent: finished || Leaving))
        {
            reporter.Flush(isLast: finished);
            store.Write(new(Run.Stint, epoch, finished, [], outbox.Reports, outbox.Letters), runner.Save, Written);
        }
        else if (!unsaved && Leaving)
        {
            StopIfLeaving();
        }
        else if (!finished && !Leaving && !outbox.IsFull && !(orders.Stint.IsRepeatable && epoch >= orders.Merged + MostEpochsAhead))
        {
            StartOrWait(runner, exchange, orders.Stint);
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
        loaded?.Runner.Follow(latest);
        loaded?.Exchange.Resize(latest.Islands);
        if (loaded is null && !store.IsBusy && failure is null)
        {
            store.Load(OpenSearch(latest.Stint), latest.Stint, ownEpoch: null, Adopt);
        }

        outbox.Forget(latest);
        outbox.Overdue(latest).ForEach(report => Host.ToCoordinator(Run, report));
        Pulse();
    }

    private void Written()
    {
        if (store.Stored.Finished)
        {
            loaded?.Runner.Release();
        }

        Pulse();
    }

    private void Pulse()
    {
        int forgotten = (outbox.OldestReport ?? reporter?.Unsent?.FirstEpoch) - 1 ?? epoch;
        Host.ToCoordinator(Run, failure is null ? store.Pulse(Host.Node, forgotten, orders!.Seconds) : new IslandFailed(number, failure));
    }

    private void Adopt(RunSearch search, IslandCheckpoint checkpoint)
    {
        void Send(int island, IMessage message) => Host.ToIsland(Run, island, message);
        (epoch, finished, outbox) = (checkpoint.Epoch, checkpoint.Finished, new(checkpoint.Reports, checkpoint.Letters));
        Outbox? kept = Host.Checkpoints is null ? null : outbox;
        reporter = new(orders!.Stint, search.Settings.ArchiveSize, kept, report => Host.ToCoordinator(Run, report));
        Exchange exchange = orders.Stint.IsRepeatable
            ? new RepeatableExchange(number, orders.Islands, search, kept, Context.System.Scheduler, Send)
            : new TimedExchange(number, search, Host.Workers, Context.System.Scheduler, Send);
        loaded = (new(search, orders.Stint, number, checkpoint.State), exchange);
        Obey(orders);
        early.ForEach(exchange.Add);
        early.Clear();
    }

    private void StartOrWait(EpochRunner runner, Exchange exchange, Stint stint)
    {
        if (retired && exchange.TryClose(epoch + 1) is { } closing)
        {
            // Off the workers, so that the end of this run does not wait behind other runs' epochs.
            underWay = new();
            InBackground(() => Task.FromResult(runner.Close(closing)), run => End(runner, exchange, closing, run));
        }
        else if (!retired && exchange.TryStart(epoch + 1) is { } start)
        {
            Start(runner, exchange, start);
        }
        else if (stint.IsRepeatable && Host.Checkpoints is not null && Stopwatch.GetTimestamp() > reloadAt)
        {
            // A predecessor may have stored a later checkpoint after this actor loaded, and the others then forget what came before it.
            ReloadAfter(LongWait);
            store.Load(Task.FromResult(runner.Search), stint, epoch, Adopt);
        }
    }

    private void ReloadAfter(TimeSpan wait) => reloadAt = Stopwatch.GetTimestamp() + (long)(wait.TotalSeconds * Stopwatch.Frequency);

    private void Start(EpochRunner runner, Exchange exchange, EpochStart start)
    {
        CancellationTokenSource ticket = underWay = queued = new();
        (CancellationToken stop, Action<Action> resume) = (ticket.Token, Resumer());
        Host.Workers.Run(Run.Id, () =>
        {
            if (Interlocked.CompareExchange(ref queued, null, ticket) != ticket)
            {
                return;
            }

            try
            {
                EpochRun? run = runner.Run(start, stop);
                resume(() => End(runner, exchange, start, run));
            }
            catch (Exception error)
            {
                resume(() => Failed(error));
            }
        });
    }

    private void Withdraw() => underWay = Interlocked.Exchange(ref queued, null) is null ? underWay : null;

    private void CutShort()
    {
        Withdraw();
        underWay?.Cancel();
    }

    private void End(EpochRunner runner, Exchange exchange, EpochStart start, EpochRun? run)
    {
        underWay = null;
        if (run is not { Result: var result })
        {
            return;
        }

        epoch++;
        ReloadAfter(LongWait + run.Took);
        finished = start.IsClosing;
        if (!finished)
        {
            exchange.End(start, run);
        }

        EpochReport report = new(
            number,
            epoch,
            runner.Algorithm,
            result.Generation,
            [.. result.Discoveries],
            result.BestAttempt,
            result.Evaluations,
            result.Emigrants.Count * exchange.Targets.Count,
            result.ImmigrantsKept,
            result.Focus ?? "");
        reporter!.Add(report);
        Host.Counters.Epochs.Add(1);
        Host.Counters.Evaluations.Add(report.Evaluations);
        Host.Counters.MigrantsSent.Add(report.MigrantsSent);
        Host.Counters.MigrantsKept.Add(report.MigrantsKept);
    }
}
