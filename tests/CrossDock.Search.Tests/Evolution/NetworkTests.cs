using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class NetworkTests
{
    /// <summary>Only trunk trucks may call at the hub, and only vans at the customers.</summary>
    private static readonly Instance TwoEchelons = new(
        "two echelons",
        [new("A")],
        [
            Line.Dock("Hub", 0) with
            {
                Needs = ["trunk"],
            },
            Line.Dock("East", 100),
            Line.Dock("West", -100),
            .. Enumerable
                .Range(0, 12)
                .Select(n =>
                    Line.Customer($"C{n}", n % 2 == 0 ? 110 + n : -110 - n) with
                    {
                        Y = 7 * (n % 5),
                        Needs = ["van"],
                    }
                ),
        ],
        [new("Hub", "A", 48)],
        [.. Enumerable.Range(0, 12).Select(n => new Demand($"C{n}", "A", 4))],
        [
            new("Trunk", 20)
            {
                Count = 3,
                Home = "Hub",
                Skills = ["trunk"],
            },
            new("EastVan", 8)
            {
                Count = 3,
                Home = "East",
                Skills = ["van"],
            },
            new("WestVan", 8)
            {
                Count = 3,
                Home = "West",
                Skills = ["van"],
            },
        ]
    );

    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Makespan)]
    public void Trunk_trucks_only_feed_the_satellites(Objective toward) => Assert.All([1, 2, 3], seed =>
        {
            Solver solver = new(
                TwoEchelons,
                new()
                {
                    Objectives = [toward],
                    Islands = 1,
                    Seed = seed,
                }
            );

            Plan plan = Assert.Single(
                solver.Plans(solver.CreateIsland(0).RunEpoch(new(6, 0, 1, []), default).Discoveries)
            );

            Stop[] trunk =
            [
                .. plan
                    .Trucks.Where(tour => tour.Truck.StartsWith("Trunk", StringComparison.Ordinal))
                    .SelectMany(tour => tour.Stops),
            ];
            Assert.All(trunk, stop => Assert.Empty(stop.Site == "Hub" ? stop.Unload : stop.Load));
            Assert.Equal(48, trunk.SelectMany(stop => stop.Unload).Sum(goods => goods.Quantity));
        });

    [Fact]
    public void A_change_of_docks_opens_and_closes_each_and_leaves_a_valid_plan()
    {
        string[] docks = ["West", "Middle", "East"];
        Instance day = new(
            "three docks",
            [new("A")],
            [
                .. docks.Select((id, n) => Line.Dock(id, 100 * n) with { OpenCost = 50 }),
                .. Enumerable.Range(0, 9).Select(n => Line.Customer($"C{n}", 25 * n) with { Y = 10 }),
            ],
            [.. docks.Select(id => new Supply(id, "A", 9))],
            [.. Enumerable.Range(0, 9).Select(n => new Demand($"C{n}", "A", 1))],
            [.. docks.Select(id => new Truck($"From{id}", 3) { Count = 3, Home = id })]
        );
        SearchContext context = Contexts.Built(day, Objective.Cost);
        Mutation mutation = new(context);
        HashSet<(int Dock, bool IsOpen)> seen = [];
        for (int change = 0; change < 40; change++)
        {
            mutation.ChangeDocks();

            Assert.Empty(new PlanValidator(new(day)).Assess(context.Tours()).Faults);
            seen.UnionWith(docks.Select((_, dock) => (dock, context.Solution.Accounts.IsOpen(dock))));
        }

        Assert.Equal(2 * docks.Length, seen.Count);
    }
}
