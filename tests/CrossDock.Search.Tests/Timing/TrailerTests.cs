using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class TrailerTests
{
    /// <summary>Two trailers come at once, each with ten units for the shop, and take half an hour.</summary>
    private static readonly Instance TwoTrailers = Line.OneOrder with
    {
        Products = [new("A"), new("B")],
        Sites = [Line.Dock("Dock", 0), Line.Customer("C", 30)],
        Trailers = [new("First", "Dock", 0, 30), new("Second", "Dock", 0, 30)],
        Supply = [new("Dock", "A", 10) { Trailer = "First" }, new("Dock", "B", 10) { Trailer = "Second" }],
        Demand = [new("C", "A", 10), new("C", "B", 10)],
        Trucks = [new("T", 20)],
    };

    [Fact]
    public void With_doors_enough_trailers_are_unloaded_as_they_come() =>
        Assert.Equal([0, 0], Fastest(TwoTrailers).Trailers.Select(slot => slot.Start));

    [Fact]
    public void A_trailer_waits_until_a_truck_has_made_room()
    {
        Instance day = TwoTrailers.WithSite("Dock", dock => dock with { Storage = 10 });

        Plan plan = Fastest(day.WithTrucks(truck => truck with { Count = 2 }));

        Assert.Equal([0, 30], plan.Trailers.Select(slot => Math.Round(slot.Start, 3)).Order());
        Assert.Equal(120, plan.Values[Objective.Makespan], 1e-3);
    }

    [Fact]
    public void A_long_trailer_goes_first_where_it_would_otherwise_miss_the_hours()
    {
        Instance day = TwoTrailers.WithSite("Dock", dock =>
            dock with
            {
                Doors = 1,
                Hours = [new(0, 60), new(100, 140)],
            }
        );
        day = day with { Trailers = [new("First", "Dock", 0, 30), new("Second", "Dock", 1, 50)] };

        Assert.Equal([100, 1], Fastest(day).Trailers.Select(slot => slot.Start));
    }

    [Fact]
    public void A_re_plan_keeps_the_trailer_that_has_started_and_moves_one_that_is_late()
    {
        Instance day = TwoTrailers.WithSite("Dock", dock => dock with { Doors = 1 });
        Plan driven = Fastest(day);
        string waiting = driven.Trailers.MaxBy(slot => slot.Start).Id;
        day = day with
        {
            Trailers = [.. day.Trailers.Select(each => each.Id == waiting ? each with { Arrive = 50 } : each)],
        };

        Plan plan = Fastest(day, new(Now: 10), new(day.Name, [Objective.Makespan], [driven]));

        Assert.Equal([0, 50], plan.Trailers.OrderBy(slot => slot.Id == waiting).Select(slot => slot.Start));
        Assert.Equal(140, plan.Values[Objective.Makespan]);
    }

    private static Plan Fastest(Instance day, Replan replan = null, Front start = null)
    {
        SearchSettings settings = new() { Objectives = [Objective.Makespan], Islands = 1 };
        Solver solver = new(day, replan is null ? settings : settings.WithReplan(replan), start);
        return solver
            .Plans(solver.CreateIsland(0).RunEpoch(new(2, 0, 1, []), default).Discoveries)
            .MinBy(plan => plan.Values[Objective.Makespan]);
    }
}
