using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class TimetableTests
{
    /// <summary>The two share no code, and a random walk reaches plans that a good search never would.</summary>
    [Fact]
    public void The_timetable_and_the_validator_agree_on_every_plan()
    {
        (int valid, int invalid) = (0, 0);
        foreach ((int seed, Instance instance) in Contexts.Days(150))
        {
            PlanValidator validator = new(new(instance));
            SearchContext context = Contexts.Built(instance, Objective.Makespan, seed), other = Contexts.Empty(instance, Objective.Cost);
            foreach (Move _ in context.Walk(25))
            {
                context.Solution.Commit();
                Outcome outcome = other.Replay(context.Pack());
                PlanAssessment assessment = validator.Assess(other.Tours(), partial: true);
                if (outcome.Warp == 0)
                {
                    Assert.Empty(assessment.Faults);
                    Assert.All(Objectives.All, objective => Assert.Equal(assessment.Values[objective], outcome[objective], 1e-4));
                }

                (valid, invalid) = (valid + (outcome.Warp == 0 ? 1 : 0), invalid + (assessment.Faults.Count > 0 ? 1 : 0));
            }
        }

        Assert.True(valid > 500 && invalid > 100, $"The walk met {valid} valid and {invalid} invalid plans.");
    }

    [Fact]
    public void A_truck_leaves_late_rather_than_wait_for_a_site_to_open()
    {
        Instance instance = Line.OneOrder.WithSite("C", site => site with { Open = 500 });
        SearchContext context = Contexts.Built(instance, Objective.Cost, seed: 6);
        IReadOnlyList<Stop> stops = Assert.Single(context.Expanded(context.Pack())).Stops;
        Assert.Equal([470, 480, 500, 530], stops.Select(stop => stop.Arrive));
        Assert.All(stops, stop => Assert.Equal(stop.Arrive, stop.Start));
    }

    /// <summary>The truck must leave early, waits at the customer until 500, and has 30 minutes to drive home from there.</summary>
    [Theory]
    [InlineData(25, 545, false)]
    [InlineData(25, 544, true)]
    [InlineData(55, 530, false)]
    [InlineData(55, 529, true)]
    public void The_estimate_sees_the_end_of_a_shift_with_rests_and_a_wait(double breakAfter, double until, bool isTooShort)
    {
        Instance instance = Line.OneOrder
            .WithSite("S", site => site with { Close = 15 })
            .WithSite("C", site => site with { Open = 500 })
            .WithTrucks(truck => truck with { BreakAfter = breakAfter, BreakTime = 15, Until = until });
        SearchContext context = Contexts.Built(instance, Objective.Cost, seed: 6);
        context.LearnFromTimetable();
        Assert.Equal(isTooShort, context.Evaluate().Warp > 0);
        Assert.Equal(isTooShort, context.Solution.Fleet.Days.Any(day => day.Strain > 0));
    }

    [Fact]
    public void Goods_that_one_truck_brings_and_takes_on_stay_on_board()
    {
        Instance instance = Line.OneOrder with
        {
            Products = [new("A") { TransferTime = 60, TransferCost = 5 }],
            Rules = new() { Direct = false },
        };
        SearchContext context = Contexts.Built(instance, Objective.Makespan);
        Outcome outcome = context.Evaluate();
        Assert.Equal((80, 80), (outcome[Objective.Cost], outcome[Objective.Makespan]));
        IReadOnlyList<Stop> stops = Assert.Single(context.Expanded(context.Pack())).Stops;
        Assert.Equal(["Dock", "S", "Dock", "C", "Dock"], stops.Select(stop => stop.Site));
        Assert.Empty(stops[2].Unload);
    }
}
