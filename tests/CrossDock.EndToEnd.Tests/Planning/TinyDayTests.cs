using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Solving;
using static CrossDock.Testing.Line;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Days whose optimum is worked out here, with and without one limit. All sites lie on one road.</summary>
public class TinyDayTests
{
    public static TheoryData<Algorithm> BothKinds => [Algorithm.Nsga2, Algorithm.Mopso];

    [Theory]
    [MemberData(nameof(BothKinds))]
    public async Task One_door_makes_the_nearer_customer_wait(Algorithm algorithm)
    {
        Instance day = new(
            "door",
            [new("A") { LoadTime = 1 }],
            [Dock("Dock", 0), Customer("Far", 30), Customer("Near", -28)],
            [new("Dock", "A", 20)],
            [new("Near", "A", 10), new("Far", "A", 10)],
            [new("T", 10) { Count = 2 }]
        );

        // Side by side: 10 minutes of loading and 60 of driving.
        await ExpectAsync(70, Objective.Makespan, day, algorithm);

        // In turn: loading ends at 20, and the last truck then drives 56 minutes, or 60 if the order is wrong.
        await ExpectAsync(76, Objective.Makespan, day.WithSite("Dock", dock => dock with { Doors = 1 }), algorithm);
    }

    [Theory]
    [MemberData(nameof(BothKinds))]
    public async Task Small_storage_sends_half_the_goods_direct(Algorithm algorithm)
    {
        // The cheap night truck has time to fetch but not to deliver, so what it brings waits at the dock for the van.
        Instance day = new(
            "storage",
            [new("A")],
            [Dock("Dock", 0), Supplier("S", -100), Customer("C", 10)],
            [new("S", "A", 20)],
            [new("C", "A", 20)],
            [new("Night", 20) { Until = 200 }, new("Van", 10) { From = 300, CostPerDistance = 3 }]
        );
        await ExpectAsync(200 + 3 * (20 + 20), Objective.Cost, day, algorithm);
        await ExpectAsync(
            200 + 3 * (20 + 220),
            Objective.Cost,
            day.WithSite("Dock", dock => dock with { Storage = 10 }),
            algorithm
        );
    }

    [Theory]
    [MemberData(nameof(BothKinds))]
    public async Task A_short_shift_splits_one_trip_between_two_trucks(Algorithm algorithm)
    {
        Instance day = new(
            "shift",
            [new("A")],
            [Dock("Dock", 0), Customer("C1", 30) with { StopTime = 10 }, Customer("C2", 40) with { StopTime = 10 }],
            [new("Dock", "A", 20)],
            [new("C1", "A", 10), new("C2", "A", 10)],
            [new("T", 20) { Count = 2 }]
        );

        // One trip of 80 km takes 100 minutes; the two apart take 70 and 90.
        await ExpectAsync(80, Objective.Cost, day, algorithm);
        await ExpectAsync(60 + 80, Objective.Cost, day.WithTrucks(truck => truck with { Until = 90 }), algorithm);
    }

    [Theory]
    [MemberData(nameof(BothKinds))]
    public async Task An_opening_cost_closes_the_nearer_dock(Algorithm algorithm)
    {
        Instance Day(double openCost) =>
            new(
                "docks",
                [new("A")],
                [Dock("Far", 0), Dock("Near", 100) with { OpenCost = openCost }, Supplier("S", 90), Customer("C", 95)],
                [new("S", "A", 10)],
                [new("C", "A", 10)],
                [new("FarTruck", 10) { Home = "Far" }, new("NearTruck", 10) { Home = "Near" }]
            );
        await ExpectAsync(20 + 160, Objective.Cost, Day(160), algorithm);
        await ExpectAsync(190, Objective.Cost, Day(180), algorithm);
    }

    [Theory]
    [MemberData(nameof(BothKinds))]
    public async Task A_truck_leaves_late_rather_than_wait_for_a_customer_to_open(Algorithm algorithm)
    {
        Instance day = OneOrder.WithSite("C", customer => customer with { Open = 500 });
        Plan plan = Assert.Single(
            (await FrontAsync(day, Brief(algorithm) with { Objectives = [Objective.Cost, Objective.Waiting] })).Plans
        );
        Assert.Equal(0, plan.Values[Objective.Waiting], 0.001);
        Assert.Equal(470, plan.Trucks[0].Stops[0].Depart, 0.001);
    }

    private static async Task ExpectAsync(double optimum, Objective objective, Instance day, Algorithm algorithm) =>
        Assert.Equal(
            optimum,
            (await FrontAsync(day, Brief(algorithm, generations: 6) with { Objectives = [objective] })).Best(objective),
            0.001
        );
}
