using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Study.Tests;

public class BaselineScopeTests
{
    private static readonly SearchSettings Paper = SearchSettings.For(Algorithm.PaperNsga2);

    [Fact]
    public void Each_rule_and_setting_that_the_paper_lacks_is_refused_by_name()
    {
        SearchSettings settings = Paper with
        {
            Partial = true,
            DueTimesFirst = true,
            Requirements = [new(Objective.Cost, 1)],
        };
        string refusals = string.Concat(
            Enumerable
                .Range(1, 40)
                .Select(seed =>
                    Assert
                        .Throws<BadInputException>(() =>
                            new Solver(RandomLaws.Add(RandomInstances.AllRules(seed), seed), settings)
                        )
                        .Message
                )
        );
        Assert.All(
            [
                "maxWeight",
                "needs",
                "hours",
                "handling",
                "ready",
                "returns",
                "demand at a dock",
                "split",
                "dropCost",
                "maxDuty",
                "costPerHour",
                "breakAfter",
                "oneWay",
                "no road",
                "backhaul",
                "partial",
                "require",
                "dueTimesFirst",
                "maxWork",
                "maxDrive",
                "handlingRests",
                "breakWindow",
                "rearLoaded",
                " end",
                "notBefore",
                "trailers",
                "class",
            ],
            rule => Assert.Contains(rule, refusals)
        );
    }

    [Fact]
    public void Due_times_do_not_come_first_by_default()
    {
        Instance day = Line.OneOrder with { Demand = [new("C", "A", 10) { Due = 5 }] };
        Assert.False(new Solver(day, Paper.WithDefaultDueTimes(day)).Settings.DueTimesFirst);
        Assert.True(new SearchSettings().WithDefaultDueTimes(day).DueTimesFirst);
    }
}
