using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// A loaded island. It says which epoch may start, and hands what an epoch gives to its <see cref="Exchange"/> with
/// other islands and to the coordinator.
/// </summary>
internal sealed class ActiveIsland
{
    /// <summary>
    /// In a repeatable run the coordinator must hold reports until their turn, so no island gets further ahead.
    /// </summary>
    public const int MostEpochsAhead = 64;

    private readonly int number;
    private readonly NodeCounters counters;
    private readonly Action<EpochReport> send;
    private readonly Outbox outbox;
    private readonly Reporter reporter;
    private Orders orders;

    // Its budget is spent. That stays so, even if a new coordinator sets the clock back.
    private bool retired;

    public ActiveIsland(
        RunKey run,
        int number,
        IRunHost host,
        ITimeProvider clock,
        RunSearch search,
        IslandCheckpoint start,
        Orders orders
    )
    {
        void Post(int island, IMessage message) => host.ToIsland(run, island, message);
        this.number = number;
        this.orders = orders;
        counters = host.Counters;
        send = report => host.ToCoordinator(run, report);
        outbox = new(start.Reports, start.Letters, clock);
        Outbox? kept = host.Checkpoints is null ? null : outbox;
        reporter = new(orders.Stint, search.Settings.ArchiveSize, kept, clock, send);
        Epoch = start.Epoch;
        IsFinished = start.Finished;
        Runner = new(search, orders.Stint, number, start.State, clock);
        Exchange = orders.Stint.IsRepeatable
            ? new RepeatableExchange(number, orders.Islands, search, kept, clock, Post)
            : new TimedExchange(number, search, host.Workers, clock, Post);
    }

    public EpochRunner Runner { get; }

    public Exchange Exchange { get; }

    /// <summary>The last that has ended.</summary>
    public int Epoch { get; private set; }

    public bool IsFinished { get; private set; }

    public bool HasBudget => Runner.Allows(Epoch + 1);

    /// <inheritdoc cref="IslandPulse.Forgotten"/>
    public int Forgotten => (outbox.OldestReport ?? reporter.Unsent?.FirstEpoch) - 1 ?? Epoch;

    public void Follow(Orders latest)
    {
        orders = latest;
        Runner.Follow(latest);
        Exchange.Resize(latest.Islands);
        outbox.Forget(latest);
        outbox.Overdue(latest).ForEach(send);
    }

    /// <summary>Sends what the passing of time has made due.</summary>
    public void Advance()
    {
        Exchange.Advance();
        reporter.Advance(orders.Islands);
    }

    /// <summary>Only between epochs.</summary>
    public void FinishIfDone()
    {
        retired |= !HasBudget;
        IsFinished |= orders.Stop || (retired && (!Exchange.Retire() || Epoch == 0));
    }

    /// <summary>Null while the next epoch has to wait, and once there is none.</summary>
    public EpochStart? TryStart()
    {
        bool isFarAhead = orders.Stint.IsRepeatable && Epoch >= orders.Merged + MostEpochsAhead;
        return IsFinished || outbox.IsFull || isFarAhead ? null
            : retired ? Exchange.TryClose(Epoch + 1)
            : Exchange.TryStart(Epoch + 1);
    }

    public void End(EpochStart start, EpochRun run)
    {
        Epoch++;
        IsFinished = start.IsClosing;
        if (!IsFinished)
        {
            Exchange.End(start, run);
        }

        EpochReport report = new(
            number,
            Epoch,
            Runner.Algorithm,
            run.Result.Generation,
            [.. run.Result.Discoveries],
            run.Result.BestAttempt,
            run.Result.Evaluations,
            run.Result.Emigrants.Count * Exchange.Targets.Count,
            run.Result.ImmigrantsKept,
            run.Result.Focus ?? ""
        );
        reporter.Add(report);
        counters.Epochs.Add(1);
        counters.Evaluations.Add(report.Evaluations);
        counters.MigrantsSent.Add(report.MigrantsSent);
        counters.MigrantsKept.Add(report.MigrantsKept);
    }

    /// <summary>All but the search's own state, which is too large to copy on the actor's thread.</summary>
    public IslandCheckpoint Checkpoint()
    {
        reporter.Flush(isLast: IsFinished);
        return new(orders.Stint.Number, Epoch, IsFinished, [], outbox.Reports, outbox.Letters);
    }
}
