using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;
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
        SearchContext context = Contexts.Built(instance, Objective.Cost);
        Assert.Equal(1, context.Evaluate()[Objective.Trucks]);

        Outcome outcome = Spread(context, horizon);

        Assert.Equal((trucks, horizon), (outcome[Objective.Trucks], outcome[Objective.Makespan]));
    }

    [Fact]
    public void A_spread_plan_keeps_its_trips_and_every_rule() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        Instance instance = RandomInstances.Plain(seed);
        SearchContext context = Contexts.Built(instance, Objective.Cost, seed);
        int parcels = context.Solution.Trips.Index.ParcelCount;

        Assert.Equal(0, Spread(context, horizon: 1).Warp);
        Assert.Equal(parcels, context.Solution.Trips.Index.ParcelCount);
    });

    [Fact]
    public void Trading_trips_halves_the_time_that_the_trucks_of_a_large_day_stand_idle()
    {
        Instance retail = new RetailFamily { Orders = 1000 }.Generate(seed: 1);
        SearchContext context = Contexts.Built(retail with { Trucks = [retail.Trucks[0] with { Count = 50 }] }, Objective.Cost);
        double Idle(long work) => Spread(context, horizon: 1, work)[Objective.Makespan]
            - context.Tours().Average(tour => tour.Stops.Zip(tour.Stops.Skip(1), (left, next) => next.Arrive - left.Start).Sum());

        Assert.InRange(Idle(work: 5_000_000), 0, Idle(work: 0) / 2);
    }

    private static Outcome Spread(SearchContext context, double horizon, long work = 100_000)
    {
        context.Evaluate();
        byte[] packed = context.Pack();
        context.Aim(context.Prices.Goal with { Horizon = horizon, IsRelaxed = true });
        SolutionCodec.Unpack(packed, context.Solution);
        new Spreader(context.Solution, new(), context.Rng).Spread(work, default);
        return context.Replay(context.Pack());
    }
}
