using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class SpreaderTests
{
    /// <summary>Each load is a round trip of an hour, and a truck costs something to use.</summary>
    [Theory]
    [InlineData(120, 2)]
    [InlineData(60, 4)]
    public void The_trips_of_one_truck_go_to_as_many_as_the_horizon_calls_for(double horizon, int trucks)
    {
        Instance instance = Line.OneOrder with
        {
            Supply = [new("Dock", "A", 40)],
            Demand = [new("C", "A", 40)],
            Trucks = [new("T", 10) { Count = 6, FixedCost = 5 }],
        };
        Workbench bench = Benches.Built(instance, Objective.Cost);
        Assert.Equal(1, bench.Evaluate()[Objective.Trucks]);

        Outcome outcome = Spread(bench, horizon);

        Assert.Equal((trucks, horizon), (outcome[Objective.Trucks], outcome[Objective.Makespan]));
    }

    [Fact]
    public void A_spread_plan_keeps_its_trips_and_every_rule() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        Instance instance = RandomInstances.Plain(seed);
        Workbench bench = Benches.Built(instance, Objective.Cost, seed);
        int parcels = bench.Draft.Trips.Index.ParcelCount;

        Assert.Equal(0, Spread(bench, horizon: 1).Violation);
        Assert.Equal(parcels, bench.Draft.Trips.Index.ParcelCount);
    });

    private static Outcome Spread(Workbench bench, double horizon)
    {
        bench.Evaluate();
        byte[] packed = bench.Pack();
        bench.Aim(bench.Pricing.Goal with { Horizon = horizon, OvertimePrice = 1 });
        DraftCodec.Unpack(packed, bench.Draft);
        new Spreader(bench.Draft).Spread();
        return bench.Evaluate();
    }
}
