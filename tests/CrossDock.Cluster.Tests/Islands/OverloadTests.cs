using CrossDock.Search;

namespace CrossDock.Cluster.Tests;

/// <summary>Akka.Remote queues without limit, so each sender has to hold back by itself when nobody answers.</summary>
public sealed class OverloadTests
{
    private static readonly Stint Timed = new(1, null, 3600);

    private readonly ManualClock clock = new();

    [Fact]
    public void Epochs_that_end_while_a_report_is_overdue_become_one_report_of_bounded_size()
    {
        // A report from a checkpoint is overdue at once.
        Outbox outbox = new([Report(1)], [], clock);
        List<EpochReport> sent = [];
        Reporter reporter = new(Timed, archiveSize: 5, outbox, clock, sent.Add);
        for (int epoch = 2; epoch <= 1000; epoch++)
        {
            reporter.Add(Report(epoch));
            reporter.Advance(islands: 1);
        }

        Assert.Empty(sent);

        Assert.Empty(outbox.Overdue(Orders(received: 1)));
        reporter.Advance(islands: 1);

        EpochReport joined = Assert.Single(sent);
        Assert.Equal(
            (2, 1000, 999, 5),
            (joined.FirstEpoch, joined.Epoch, (int)joined.Evaluations, joined.Discoveries.Length)
        );
        Assert.Contains(joined.Discoveries, plan => plan.Values[0] == 2);
    }

    [Theory]
    [InlineData(null, 100)]
    [InlineData(3600.0, 1)]
    public void Only_against_the_clock_do_reports_go_by_time(double? timeLimit, int reports)
    {
        List<EpochReport> sent = [];
        Reporter reporter = new(new(1, 100, timeLimit), archiveSize: 5, outbox: null, clock, sent.Add);
        reporter.Add(Report(1));
        reporter.Flush(isLast: false);
        for (int epoch = 2; epoch <= 100; epoch++)
        {
            reporter.Add(Report(epoch));
            reporter.Advance(islands: 1_000_000);
        }

        Assert.Equal(reports, sent.Count);
    }

    [Fact]
    public void A_joined_report_counts_once_whether_it_is_early_stored_or_repeated()
    {
        RunLedger ledger = new(Runs.Small(null), Timed, RunCheckpoint.For(Timed, 1, null));
        IslandCheckpoint stored = new(
            1,
            9,
            false,
            [],
            [Report(4) with { Earlier = 3 }, Report(9) with { Earlier = 4 }],
            []
        );
        EpochReport[] reports = IslandCheckpoint.For(Timed, stored.ToBytes()).Reports;

        ledger.Add(reports[1]);
        Assert.Equal(0, ledger.Received(0));

        Array.ForEach([.. reports, .. reports], ledger.Add);
        Assert.Equal((9, 2), (ledger.Received(0), (int)ledger.Islands[0].Evaluations));
    }

    [Fact]
    public void Orders_thin_out_while_answers_lag_and_come_back_with_them()
    {
        RollCall roll = new();
        int Calls(int from, int seconds, int lag) =>
            Enumerable
                .Range(from, seconds)
                .Count(now =>
                {
                    roll.Add(new(0, "", 0, 0, -1, Answers: Math.Max(0, now - lag)));
                    return roll.TryCall(0, now, isUrgent: false);
                });

        Assert.InRange(Calls(0, 1000, lag: 100), 100, 130);
        Assert.Equal(1000, Calls(1000, 1000, lag: 1));
    }

    [Theory]
    [InlineData(true, 1000)]
    [InlineData(false, 15)]
    public void A_neighbour_that_confirms_nothing_gets_migrants_ever_more_rarely(bool isHeard, int letters)
    {
        using WorkerPool workers = new(1);
        RunSearch search = Runs.Scripted(Runs.Small(null), null);
        TimedExchange sender = null;
        int sent = 0;
        TimedExchange receiver = new(1, search, workers, clock, (_, receipt) =>
            (isHeard ? sender : null)?.Add(receipt)
        );
        sender = new(0, search, workers, clock, (_, letter) =>
        {
            sent++;
            receiver.Add(letter);
        });
        sender.Resize(3);

        for (int epoch = 1; epoch <= 1000; epoch++)
        {
            sender.End(sender.TryStart(epoch), new(new(epoch, [], [], null, 1, 0), TimeSpan.Zero, 0));
        }

        Assert.Equal(letters, sent);
    }

    [Fact]
    public void Late_orders_do_not_set_an_islands_clock_back_but_a_new_coordinators_do()
    {
        EpochRunner runner = new(Runs.Scripted(Runs.Small(null), null), Timed, 1, [], clock);
        runner.Follow(Orders(0) with { Seconds = 3600 });
        runner.Follow(Orders(0) with { Seconds = 10 });
        Assert.False(runner.Allows(2));

        runner.Follow(Orders(0) with { Seconds = 10, Life = 2 });
        Assert.True(runner.Allows(2));
    }

    private static EpochReport Report(int epoch) =>
        new(0, epoch, "", epoch, [new Candidate([epoch, 2000 - epoch, 0], 0, 0, [])], null, 1, 0, 0);

    private static Orders Orders(int received) => new(Timed, false, 0, 1, received, received, 0, 0, [], 1);
}
