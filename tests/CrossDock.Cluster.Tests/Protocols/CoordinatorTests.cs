using Akka.Actor;

namespace CrossDock.Cluster.Tests;

public sealed class CoordinatorTests : ProtocolTest
{
    private static readonly Stint Stint = new(1, 100, null);

    private readonly ProbeHost host;

    public CoordinatorTests()
    {
        host = new(this) { Search = Runs.Scripted(Runs.Small(100) with { Islands = 1 }, null) };
        Start(() => new CoordinatorActor(new("run", 1, 0, Islands: 1), host));
    }

    [Fact]
    public void Orders_are_repeated_by_the_clock_and_a_stop_goes_out_at_once_and_stays()
    {
        Load();
        Pass(3);
        Assert.Equal([1, 2, 3], Drain(host.Islands).Cast<Orders>().Select(orders => orders.Seconds));

        Subject.Tell(new Wake(Stint, Stop: true));
        Assert.True(host.Islands.ExpectMsg<Orders>().Stop);
        Subject.Tell(new Wake(Stint, Stop: false));
        Assert.True(PassUntil<Orders>(host.Islands).Stop);
    }

    [Fact]
    public void Reports_count_as_stored_only_once_a_write_has_succeeded()
    {
        Load();
        Subject.Tell(Report(1));
        PassUntil<StoreCall>(host.Store).Fail();
        StoreCall again = PassUntil<StoreCall>(host.Store);
        Assert.All(Drain(host.Islands).Cast<Orders>(), orders =>
            Assert.Equal((1, 0), (orders.Received, orders.Stored))
        );

        again.Succeed();

        Assert.Equal(1, PassUntil<Orders>(host.Islands, orders => orders.Stored > 0).Stored);
    }

    [Fact]
    public void A_hand_off_during_a_write_stores_what_came_since_before_it_stops()
    {
        Load();
        Subject.Tell(Report(1));
        StoreCall first = PassUntil<StoreCall>(host.Store);
        Subject.Tell(Report(2));
        Subject.Tell(new HandOff());
        first.Succeed();

        StoreCall last = host.Store.ExpectMsg<StoreCall>();
        Assert.Equal(2, RunCheckpoint.For(Stint, 1, last.Checkpoint).Islands[0].Epoch);
        Assert.True(Settle());
        last.Succeed();
        ExpectTerminated(Subject);
    }

    [Fact]
    public void The_end_is_announced_only_once_it_is_stored_and_then_at_every_wake()
    {
        Load();
        Subject.Tell(Report(1));
        Subject.Tell(new IslandPulse(0, "node", Stored: 1, Forgotten: 0, LastEpoch: 1, Answers: 0));
        host.Store.ExpectMsg<StoreCall>().Fail();
        StoreCall again = PassUntil<StoreCall>(host.Store);
        Assert.Empty(Drain(host.Registry));

        again.Succeed();
        RunEnd end = host.Registry.ExpectMsg<RunEnd>(each => each.Error is null);
        Subject.Tell(new Wake(Stint, Stop: false));
        host.Registry.ExpectMsg(end);

        Subject.Tell(new Dismiss());
        Fish<Dismiss>(host.Islands);
        ExpectTerminated(Subject);
    }

    [Fact]
    public void It_loads_again_if_an_island_has_forgotten_a_report_that_it_lacks()
    {
        Load();
        Subject.Tell(new IslandPulse(0, "node", Stored: 5, Forgotten: 3, LastEpoch: -1, Answers: 0));

        RunCheckpoint later = new(1, 0, [], null, [IslandTally.None with { Epoch = 3 }], []);
        Assert.Equal(3, Load(later.ToBytes()).Received);
    }

    [Fact]
    public void It_stops_after_a_minute_without_a_wake()
    {
        Load();
        Pass(59);
        Assert.True(Settle());
        Pass(1);
        ExpectTerminated(Subject);
    }

    protected override void AfterAll()
    {
        base.AfterAll();
        host.Dispose();
    }

    private static EpochReport Report(int epoch) => new(0, epoch, "", epoch, [], null, 1, 0, 0);

    private Orders Load(byte[] stored = null)
    {
        Subject.Tell(new Wake(Stint, Stop: false));
        host.Store.ExpectMsg<StoreCall>().Succeed(stored);
        return host.Islands.ExpectMsg<Orders>();
    }
}
