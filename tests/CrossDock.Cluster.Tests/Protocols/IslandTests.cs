using Akka.Actor;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>The first island of a ring of three. Its third epoch needs the last island's migrants.</summary>
public sealed class IslandTests : ProtocolTest
{
    private static readonly Stint Stint = new(1, 100, null);
    private static readonly Orders Orders = new(Stint, Stop: false, 0, Islands: 3, 0, 0, 0, 0, [], Life: 1);

    private readonly ProbeHost host;

    public IslandTests()
    {
        RunSearch search = Runs.Scripted(Runs.Small(100), (_, epoch, _, _) => new(epoch, [], [], null, 1, 0));
        host = new(this) { Search = search };
        Start(() => new IslandActor(new("run", 1, 0, Islands: 3), 0, host));
    }

    [Fact]
    public void It_keeps_letters_that_come_before_it_has_loaded_and_asks_for_those_that_do_not_come()
    {
        Subject.Tell(new Migrants(From: 2, Epoch: 1, []));
        Load();

        Reported(3);
        Assert.Equal(new(By: 0, Epoch: 4), PassUntil<LettersWanted>(host.Islands));
    }

    [Fact]
    public void Unconfirmed_reports_are_repeated_after_twice_as_long_each_time()
    {
        Load();
        Reported(2);

        int[] repeatedAt =
        [
            .. Enumerable
                .Range(1, 15)
                .Where(_ =>
                {
                    Pass(1);
                    Subject.Tell(Orders);
                    return Drain(host.Coordinator).OfType<EpochReport>().Any();
                }),
        ];

        Assert.Equal([2, 6, 14], repeatedAt);
    }

    [Fact]
    public void After_a_long_wait_it_goes_on_from_a_later_checkpoint_of_its_predecessor()
    {
        Load();
        Reported(2);
        IslandCheckpoint later = new(1, Epoch: 7, Finished: false, BitConverter.GetBytes(7), [], []);

        PassUntil<StoreCall>(host.Store, call => call.Checkpoint is null).Succeed(later.ToBytes());

        Fish<IslandPulse>(host.Coordinator, pulse => pulse.Stored == 7);
        Subject.Tell(new Migrants(From: 2, Epoch: 6, []));
        Assert.Equal(8, Reported(8).Generation);
    }

    [Fact]
    public void It_says_that_it_has_finished_only_once_that_is_stored()
    {
        Load();
        Reported(2);
        Subject.Tell(Orders with { Stop = true });
        host.Store.ExpectMsg<StoreCall>().Fail();
        StoreCall again = PassUntil<StoreCall>(host.Store);
        Assert.Equal([-1], Drain(host.Coordinator).OfType<IslandPulse>().Select(pulse => pulse.LastEpoch));

        again.Succeed();

        Assert.Equal(2, Fish<IslandPulse>(host.Coordinator).LastEpoch);
    }

    [Fact]
    public async Task A_hand_off_does_not_wait_behind_another_runs_epoch()
    {
        TaskCompletionSource otherEpoch = new();
        host.Workers.Run("other", otherEpoch.Task.Wait);
        Load();
        await Wait.UntilAsync(() => host.Workers is { Busy: 1, Waiting: 1 }, "the epoch to be queued");

        Subject.Tell(new HandOff());

        await ExpectTerminatedAsync(Subject);
        otherEpoch.SetResult();
    }

    [Fact]
    public void A_hand_off_waits_eight_seconds_for_the_store()
    {
        Load();
        Reported(2);
        Subject.Tell(new HandOff());
        Assert.Equal(2, IslandCheckpoint.For(Stint, host.Store.ExpectMsg<StoreCall>().Checkpoint).Epoch);

        Pass(7);
        Assert.True(Settle());
        Pass(1);
        ExpectTerminated(Subject);
    }

    [Fact]
    public void A_failure_is_the_answer_to_all_further_orders()
    {
        host.Search = Runs.Scripted(Runs.Small(100), (_, _, _, _) => throw new InvalidOperationException("broken"));
        Load();
        IslandFailed failure = Fish<IslandFailed>(host.Coordinator);

        Subject.Tell(Orders);

        Assert.Equal([new IslandFailed(0, "broken (InvalidOperationException)")], Drain(host.Coordinator));
        Assert.StartsWith("broken", failure.Error, StringComparison.Ordinal);
    }

    protected override void AfterAll()
    {
        base.AfterAll();
        host.Dispose();
    }

    private void Load()
    {
        Subject.Tell(Orders);
        host.Store.ExpectMsg<StoreCall>().Succeed();
    }

    private EpochReport Reported(int epoch) => Fish<EpochReport>(host.Coordinator, report => report.Epoch == epoch);
}
