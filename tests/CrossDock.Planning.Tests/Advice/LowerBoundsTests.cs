using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

public class LowerBoundsTests
{
    [Theory]
    [InlineData(Objective.Makespan, 240)]
    [InlineData(Objective.WorkTime, 240)]
    [InlineData(Objective.Cost, 180 + 9 * 2 + 50 + 7)]
    [InlineData(Objective.Legs, 9)]
    [InlineData(Objective.Trucks, 1)]
    public void With_full_loads_and_one_truck_the_bound_is_the_optimum(Objective objective, double optimum)
    {
        // Three trips of 60 km and 3 legs, each with 10 minutes of loading and 10 of unloading.
        Instance instance = Line.OneOrder.WithSite("Dock", dock => dock with { OpenCost = 7 }) with
        {
            Products = [new("A") { LoadTime = 1, UnloadTime = 1 }],
            Supply = [new("S", "A", 30)],
            Demand = [new("C", "A", 30)],
            Trucks = [new("T", 10) { CostPerLeg = 2, FixedCost = 50 }],
        };
        Assert.Equal(optimum, new LowerBounds(new(instance)).Of(objective));
    }

    [Fact]
    public void Short_shifts_need_more_trucks_and_an_early_due_time_is_missed()
    {
        Instance instance = Line.OneOrder with
        {
            Supply = [new("S", "A", 30)],
            Demand = [new("C", "A", 30) { Due = 28 }],
            Trucks = [new("T", 10) { Count = 5, Until = 60 }],
        };
        Assert.Equal(3, new LowerBounds(new(instance)).Of(Objective.Trucks));
        Assert.Equal(30 * 2, new LowerBounds(new(instance)).Of(Objective.Tardiness));
    }

    [Fact]
    public void Returns_and_hired_trucks_save_the_empty_way_home()
    {
        Instance returns = Line.OneOrder with
        {
            Products = [new("A"), new("Cages")],
            Supply = [new("Dock", "A", 10), new("C", "Cages", 10)],
            Demand = [new("C", "A", 10), new("Dock", "Cages", 10)],
        };
        Instance hired = Line.OneOrder.WithTrucks(truck => truck with { OneWay = true, CostPerHour = 60 });
        Assert.Equal((60, 2), Bounds(returns));
        Assert.Equal((30 + 30, 2), Bounds(hired));
        Assert.Equal((0, 0), Bounds(hired with { Demand = [new("C", "A", 10) { DropCost = 0 }] }));

        static (double Cost, double Legs) Bounds(Instance day) =>
            (new LowerBounds(new(day)).Of(Objective.Cost), new LowerBounds(new(day)).Of(Objective.Legs));
    }

    [Fact]
    public void Classes_slots_and_daily_driving_raise_the_bounds()
    {
        Instance day = Line.OneOrder with
        {
            Products = [new("A") { Class = "food" }, new("B") { Class = "paint" }],
            Supply = [new("Dock", "A", 20), new("Dock", "B", 1)],
            Demand = [new("C", "A", 1) { NotBefore = 300 }, new("C", "B", 1)],
        };
        Assert.Equal(
            (4, 330),
            (new LowerBounds(new(day)).Of(Objective.Legs), new LowerBounds(new(day)).Of(Objective.Makespan))
        );
        day = day with { Demand = [new("C", "A", 20)], Trucks = [new("T", 10) { Count = 3, MaxDrive = 100 }] };
        Assert.Equal(2, new LowerBounds(new(day)).Of(Objective.Trucks));
    }

    [Fact]
    public void No_planted_plan_beats_a_bound() => Assert.All(Enumerable.Range(1, 3000), seed =>
        {
            (Instance instance, IReadOnlyList<Tour> plan) =
                seed % 3 == 0 ? RandomInstances.Tight(seed) : RandomInstances.TightAllRules(seed);
            LowerBounds bounds = new(new(instance));
            Assert.All(new PlanValidator(new(instance)).Assess(plan).Values, value =>
                Assert.InRange(bounds.Of(value.Key), 0, value.Value + 1e-5)
            );
        });

    [Fact]
    public void Past_its_budget_a_shortest_way_is_still_never_too_long()
    {
        // Each road takes 100, except from one site to the next.
        const int Sites = 6000;
        ShortestWays ways = new(
            Sites,
            (from, to) =>
                from == to ? 0
                : to == from + 1 ? 1
                : 100,
            isMetric: false
        );
        Assert.Equal(1, ways.Out(7, 8));
        Assert.Equal(2, ways.In(7, 9));
        Assert.InRange(ways.Out(7, 20), 2, 13);
        Assert.Equal(100, ways.Out(Sites - 1, 0));
    }
}
