using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>
/// On one road: the dock at 0, the supplier at 10 and the customer at 30, so a day is 60 minutes of driving.
/// </summary>
public class DriverRulesTests
{
    [Fact]
    public void A_stop_that_would_pass_the_working_time_comes_after_a_rest()
    {
        Instance day = Line
            .OneOrder.WithSite("C", site => site with { StopTime = 40 })
            .WithTrucks(truck => truck with { MaxWork = 69, BreakTime = 5 });

        // Both spells around the stop would be 70 minutes long.
        Assert.Equal([30, 104], Fastest(day).SelectMany(stop => stop.Breaks));
    }

    [Fact]
    public void A_stop_that_is_longer_than_a_spell_is_not_made()
    {
        Instance day = Line
            .OneOrder.WithSite("C", site => site with { StopTime = 70 })
            .WithTrucks(truck => truck with { MaxWork = 69, BreakTime = 5 });

        Assert.Equal(10, Contexts.Built(day, Objective.Makespan).Annealed().Evaluation.Missing);
    }

    [Theory]
    [InlineData(20, 25, 105)] // It falls on the way to the customer.
    [InlineData(20, 60, 60)] // The day is over in time.
    [InlineData(0, 5, 61)] // To begin just after the window opens costs less than a rest.
    public void A_break_window_costs_no_more_than_it_must(double from, double until, double end)
    {
        Instance day = Line
            .OneOrder.WithTrucks(truck => truck with { BreakWindow = new(from, until), BreakTime = 45 })
            .WithSite("S", site => site with { Close = 12 });

        Assert.Equal(end, Fastest(day)[^1].Depart, 1e-6);
    }

    [Fact]
    public void A_wait_that_reaches_into_the_break_window_is_the_meal_break()
    {
        Instance day = Line
            .OneOrder.WithSite("S", site => site with { Close = 10 })
            .WithSite("C", site => site with { Open = 300 })
            .WithTrucks(truck => truck with { BreakWindow = new(270, 280), BreakTime = 45 });

        IReadOnlyList<Stop> stops = Fastest(day);

        Assert.Equal(345, stops[^1].Depart);
        Assert.Empty(stops.SelectMany(stop => stop.Breaks));
    }

    [Fact]
    public void A_rest_that_is_due_in_the_break_window_serves_for_both()
    {
        Instance day = Line
            .OneOrder.WithSite("S", site => site with { Close = 10 })
            .WithTrucks(truck => truck with { BreakAfter = 40, BreakWindow = new(35, 50), BreakTime = 45 });

        Assert.Equal([40], Fastest(day).SelectMany(stop => stop.Breaks));
    }

    private static IReadOnlyList<Stop> Fastest(Instance day)
    {
        SearchContext context = Contexts.Built(day, Objective.Makespan).Annealed();
        Assert.Empty(new PlanValidator(new(day)).Assess(context.Tours()).Faults);
        return Assert.Single(context.Tours()).Stops;
    }
}
