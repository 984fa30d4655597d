using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Rules;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class RestsTests
{
    [Theory]
    [InlineData(270, 0)]
    [InlineData(270.01, 1)]
    [InlineData(540, 1)]
    [InlineData(600, 2)]
    public void A_rest_is_due_only_past_the_limit(double driving, int rests) =>
        Assert.Equal(rests, new Rests(270, 45).Within(default, driving));

    /// <summary>
    /// The supplier closes early and the customer opens late, so the truck stands for an hour and a half in any case.
    /// </summary>
    [Fact]
    public void A_wait_serves_as_the_rest()
    {
        Instance day = Line
            .OneOrder.WithSite("S", site => site with { Close = 10 })
            .WithSite("C", site => site with { Open = 120 })
            .WithTrucks(truck => truck with { BreakAfter = 40, BreakTime = 45 });
        SearchContext context = Contexts.Built(day, Objective.Makespan, seed: 6).Annealed();
        Assert.Equal(150, context.Evaluation[Objective.Makespan]);
        Assert.Equal([30], Assert.Single(context.Tours()).Stops.SelectMany(stop => stop.Breaks));
    }
}
