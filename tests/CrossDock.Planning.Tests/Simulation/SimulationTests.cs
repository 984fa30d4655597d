using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Testing.Line;

namespace CrossDock.Planning.Tests;

public sealed class SimulationTests
{
    private static readonly Simulation Often = new() { Spread = 0.1, Days = 20_000 };

    /// <summary>One drive of 100 minutes, with goods that the dock has in stock.</summary>
    private static readonly Instance OneDrive = new(
        "drive",
        [new("A")],
        [Dock("Dock", 0), Customer("C", 100)],
        [new("Dock", "A", 1)],
        [new("C", "A", 1)],
        [new("T", 1)]
    );

    private static readonly Plan There = PlanOf(
        new Tour("T", [Loads(0), Unloads("C", 100), new("Dock", 200, 200, 200)])
    );

    // The drive's logarithm has a deviation of 0.1 × √(1 + 1/9), so the due times lie 0, 1 and 2 deviations later.
    [Theory]
    [InlineData(100, 0.5)]
    [InlineData(111.117, 0.8413)]
    [InlineData(123.469, 0.9772)]
    public void A_drive_is_in_time_as_often_as_the_normal_distribution_says(double due, double chance)
    {
        Reliability result = Often.Run(OneDrive with { Demand = [new("C", "A", 1) { Due = due }] }, There);

        Assert.Equal([null, due], result.Stops.Select(stop => stop.Deadline));
        Assert.Equal(chance, result.Stops[1].Chance, 0.01);
        Assert.Equal((1 + chance) / 2, result.StopsInTime, 0.01);
        Assert.Equal(result.Stops[1].Chance, result.DaysInTime);
        Assert.Equal(chance < Reliability.Safe ? 1 : 0, result.StopsAtRisk().Count);
    }

    [Fact]
    public void A_duty_must_keep_the_earlier_of_its_two_limits()
    {
        Reliability result = Often.Run(OneDrive.WithTrucks(truck => truck with { MaxDuty = 200, Until = 400 }), There);

        Assert.Equal(200, Assert.Single(result.DutiesAtRisk()).Deadline);
        Assert.Equal(0.5, result.DutiesInTime, 0.03);
    }

    [Fact]
    public void A_truck_does_not_unload_before_its_slot_even_if_it_is_early()
    {
        Instance day = OneDrive.WithTrucks(truck => truck with { Until = 400 }) with
        {
            Demand = [new("C", "A", 1) { NotBefore = 300 }],
        };
        Plan plan = PlanOf(
            new Tour("T", [Loads(0), Unloads("C", 300) with { Arrive = 100 }, new("Dock", 400, 400, 400)])
        );

        Assert.Equal(0.5, Often.Run(day, plan).DutiesInTime, 0.01);
    }

    [Fact]
    public void A_truck_that_is_late_finds_the_door_taken_by_a_trailer()
    {
        Instance day = OneDrive.WithSite("Dock", dock => dock with { Doors = 1 }) with
        {
            Supply = [new("C", "A", 1)],
            Demand = [new("Dock", "A", 1) { Due = 300 }],
            Trailers = [new("In", "Dock", 200, 200)],
        };
        Tour tour = new("T", [new("Dock", 0, 0, 0), Loads(100) with { Site = "C" }, Unloads("Dock", 200)]);

        Assert.Equal(0.5, Often.Run(day, PlanOf(tour) with { Trailers = [new("In", 200)] }).Stops[1].Chance, 0.03);
    }

    [Fact]
    public void Stops_that_wait_for_each_other_at_one_moment_are_all_judged()
    {
        Instance day = OneDrive with
        {
            Supply = [new("C", "A", 2)],
            Demand = [],
            Trucks = [new("T", 2) { Count = 2, Until = 1 }],
        };
        Stop[] fetch = [new("Dock", 0, 0, 0), Loads(100) with { Site = "C" }];
        Plan plan = PlanOf(
            new Tour("T#1", [.. fetch, Loads(200), Unloads("Dock", 200)]),
            new Tour("T#2", [.. fetch, Unloads("Dock", 200)])
        );

        Assert.Equal(
            0,
            new Simulation { Days = 3 }
                .Run(day, plan)
                .DutiesInTime
        );
    }

    [Fact]
    public void The_seed_decides_the_days()
    {
        Instance day = OneDrive with
        {
            Demand = [new("C", "A", 1) { Due = 100 }],
            Rules = new() { Spread = 0.1 },
        };
        double Chance(int seed) =>
            new Simulation { Seed = seed, Days = 20_000 }
                .Run(day, There)
                .DaysInTime;

        Assert.Equal(Chance(1), Chance(1));
        Assert.NotEqual(Chance(1), Chance(2));
    }

    [Theory]
    [InlineData(-0.1, 10, "spread")]
    [InlineData(10, 10, "spread")]
    [InlineData(double.NaN, 10, "spread")]
    [InlineData(0.1, 0, "days")]
    [InlineData(0.1, Simulation.MostDays + 1, "days")]
    public void Settings_out_of_range_are_refused(double spread, int days, string place)
    {
        Simulation simulation = new() { Spread = spread, Days = days };

        Assert.Equal(place, Assert.Throws<BadInputException>(() => simulation.Run(OneDrive, There)).Faults[0].Place);
    }

    private static Stop Loads(double at) => new("Dock", at, at, at) { Load = [new("A", 1)] };

    private static Stop Unloads(string site, double at) => new(site, at, at, at) { Unload = [new("A", 1)] };

    private static Plan PlanOf(params Tour[] tours) => new(1, new Dictionary<Objective, double>(), tours);
}
