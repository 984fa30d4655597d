using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>
/// Days at the edge of what the rules accept. <see cref="Solver.Plans"/> throws on a plan that breaks a rule.
/// </summary>
public class ExtremeDayTests
{
    private static readonly Instance Day = Line.OneOrder with
    {
        Products = [new("A"), new("B")],
        Sites =
        [
            .. Line.OneOrder.Sites,
            Line.Customer("Far", -50.7),
            Line.Supplier("Other", -3.3),
            Line.Dock("Yard", 41.9),
        ],
        Supply = [new("S", "A", 30), new("Other", "B", 30)],
        Demand = [new("C", "A", 7), new("Far", "B", 12), new("Far", "A", 5) { Due = 60 }],
        Trucks = [new("T", 10) { Count = 2 }, new("Van", 4) { Home = "Yard" }],
    };

    private static readonly Dictionary<string, Instance> Days = new()
    {
        ["one point, no costs"] = Day.WithTrucks(truck => truck with { CostPerDistance = 0 }) with
        {
            Sites = [.. Day.Sites.Select(site => site with { X = 0 })],
        },
        ["a unit that only just fits"] = Day with { Products = [new("A") { Size = 10.0000009 }, new("B")] },
        ["tiny units"] = Day.WithTrucks(truck => truck with { Capacity = truck.Capacity * 1e-6 }) with
        {
            Products = [new("A") { Size = 1e-6 }, new("B") { Size = 1.3e-6 }],
        },
        ["a billion units"] = Day.WithTrucks(truck => truck with { Capacity = truck.Capacity * 1e7 }) with
        {
            Products = [new("A") { Size = 0.3, LoadTime = 1e-6 }, new("B") { Size = 0.7 }],
            Supply = [new("S", "A", 1_000_000_000), new("Other", "B", 1_000_000_000)],
            Demand = [.. Day.Demand.Select(row => row with { Quantity = row.Quantity * 83_333_333 })],
        },
        ["huge distances and costs"] = Day.WithTrucks(truck =>
            truck with
            {
                CostPerDistance = 1e9,
                FixedCost = 1e9,
                Speed = 47,
            }
        ) with
        {
            Sites = [.. Day.Sites.Select(site => site with { X = site.X * 1e7 })],
        },
        ["stock at two docks, and goods that nobody wants"] = Day with
        {
            Products = [.. Day.Products, new("Unwanted")],
            Supply = [new("Dock", "A", 6), new("Yard", "A", 6), new("Yard", "B", 12), new("S", "Unwanted", 5)],
        },
    };

    public static TheoryData<string> Names => [.. Days.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task It_gets_a_valid_plan(string name)
    {
        Assert.Empty(InstanceRules.Faults(Days[name]));
        Solver solver = new(
            Days[name],
            new()
            {
                Islands = 1,
                Population = 2,
                MutationRate = 1,
            }
        );
        EpochResult result = await Task.Run(() => solver.CreateIsland(0).RunEpoch(new(1, 0, 1, []), default))
            .WaitAsync(Wait.Deadline);
        Assert.NotEmpty(solver.Plans(result.Discoveries));
    }

    /// <summary>Joining the truck's summaries again for each trip that is added would take hours.</summary>
    [Fact]
    public async Task One_truck_gets_a_first_plan_for_the_most_loads_that_are_accepted()
    {
        int units = 10 * Limits.FullLoads;
        Instance day = Line.OneOrder with { Supply = [new("S", "A", units)], Demand = [new("C", "A", units)] };
        Solver solver = new(day, new() { Objectives = [Objective.Makespan] });
        IIsland island = solver.CreateIsland(0);
        EpochResult result = await Task.Run(() => island.RunEpoch(new(1, 0, 1, []), new(canceled: true)))
            .WaitAsync(Wait.Deadline);
        Assert.Equal(
            60.0 * Limits.FullLoads,
            Assert.Single(solver.Plans(result.Discoveries)).Values[Objective.Makespan]
        );
    }

    [Fact]
    public void A_front_from_another_day_is_only_a_start()
    {
        Instance other = RandomInstances.Plain(5);
        Solver first = new(other, new() { Islands = 1 });
        IReadOnlyList<Plan> plans = first.Plans(
            first.CreateIsland(0).RunEpoch(new(1, 0, 1, []), new(canceled: true)).Discoveries
        );
        Solver solver = new(Day, new() { Islands = 256 }, FrontBuilder.Build(other, first.Settings, plans, 0, []));
        Assert.NotEmpty(solver.Plans(solver.CreateIsland(255).RunEpoch(new(1, 0, 1, []), default).Discoveries));
    }
}
