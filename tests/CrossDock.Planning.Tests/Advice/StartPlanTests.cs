using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

/// <summary>Start plans join the front under the same order as the search's own.</summary>
public class StartPlanTests
{
    /// <summary>Truck n has n times the speed and the cost of truck 1, so it delivers after 30 / n minutes.</summary>
    private static readonly Instance Day = Line.OneOrder with
    {
        Demand = [new("C", "A", 10) { Due = 6 }],
        Trucks = [.. Enumerable.Range(1, 6).Select(n => new Truck($"{n}", 10) { Speed = 60 * n, CostPerDistance = n })],
    };

    [Fact]
    public void They_are_thinned_to_the_archive_size_with_the_ends_kept() =>
        Assert.Equal("6 1", Kept(new() { ArchiveSize = 2 }));

    [Fact]
    public void Only_the_most_punctual_stay_when_due_times_come_first() =>
        Assert.Equal("6 5", Kept(new() { DueTimesFirst = true }));

    [Fact]
    public void Requirements_come_before_due_times() =>
        Assert.Equal("3", Kept(new() { DueTimesFirst = true, Requirements = [new(Objective.Cost, 180)] }));

    [Fact]
    public void A_partial_plan_stays_only_if_none_serves_more()
    {
        Assert.Equal("6 5 4 3 2 1", Kept(new() { Partial = true }, Trip(7, units: 9)));
        Plan plan = Assert.Single(Plans(new() { Partial = true }, [Trip(1, units: 9), Trip(2, units: 8)]));
        Assert.Equal(1, Assert.Single(plan.Unserved).Quantity);
    }

    private static string Kept(SearchSettings settings, params Plan[] more) =>
        string.Join(
            ' ',
            Plans(settings, [.. Enumerable.Range(1, 6).Select(n => Trip(n, 10)), .. more])
                .Select(plan => plan.Trucks[0].Truck)
        );

    private static IReadOnlyList<Plan> Plans(SearchSettings settings, Plan[] start)
    {
        Instance day = Day with { Trucks = [.. Day.Trucks, new("7", 10) { Speed = 420, CostPerDistance = 0 }] };
        settings = settings with { Objectives = [Objective.Makespan, Objective.Cost] };
        return new Solver(day, settings, new("line", settings.Objectives, start)).Plans([]);
    }

    private static Plan Trip(int truck, int units)
    {
        Stop At(string site, double km) => new(site, km / truck, km / truck, km / truck);
        Stop[] stops =
        [
            At("Dock", 0),
            At("S", 10) with
            {
                Load = [new("A", units)],
            },
            At("C", 30) with
            {
                Unload = [new("A", units)],
            },
            At("Dock", 60),
        ];
        return new(truck, new Dictionary<Objective, double>(), [new($"{truck}", stops)]);
    }
}
