using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Planning.Tests;

public class ChoiceTests
{
    private static readonly Front Front = new(
        "day",
        Objectives.Default,
        [
            Plan(1, 500, 1500, 40),
            Plan(2, 560, 1030, 33),
            Plan(3, 600, 1000, 33),
            Plan(4, 900, 990, 32),
            Plan(5, 520, 1200, 36),
        ]
    );

    [Fact]
    public void The_compromise_is_the_same_in_any_units()
    {
        Plan[] inCents =
        [
            .. Front.Plans.Select(plan =>
                Plan(
                    plan.Id,
                    plan.Values[Objective.Makespan],
                    100 * plan.Values[Objective.Cost],
                    plan.Values[Objective.Legs]
                )
            ),
        ];
        Assert.Equal(3, Compromise.Of(Front.Objectives, Front.Plans).Id);
        Assert.Equal(3, Compromise.Of(Front.Objectives, inCents).Id);
        Assert.Equal(4, Compromise.Of([Objective.Cost], Front.Plans).Id);
    }

    [Fact]
    public void The_compromise_pays_a_trifle_for_a_large_gain() =>
        Assert.Equal(
            3,
            Compromise
                .Of(Front.Objectives, [Plan(1, 1000, 1000, 30), Plan(2, 900, 1002, 30), Plan(3, 500, 1020, 30)])
                .Id
        );

    [Theory]
    [InlineData("makespan<=600", 4, 3)]
    [InlineData(" Makespan ≤ 9:20 ", 3, 2)]
    [InlineData("makespan<=599.996", 4, 3)]
    [InlineData("makespan<=+4%", 2, 5)]
    public void A_limit_leaves_the_plans_that_keep_it(string limit, int within, int cheapest)
    {
        Choice choice = Choice.Of(Front, [PlanLimit.Parse(limit)], Objective.Cost);
        Assert.Equal((within, cheapest), (choice.Within.Count, choice.Plan.Id));
    }

    [Fact]
    public void Within_limits_cost_leads_unless_another_objective_is_preferred()
    {
        Assert.Equal(2, Choice.Of(Front, [PlanLimit.Parse("makespan<=590")], null).Plan.Id);
        Assert.Equal(4, Choice.Of(Front, [], Objective.Legs).Plan.Id);
    }

    [Fact]
    public void A_stored_front_keeps_its_recommended_plan() =>
        Assert.Equal(5, Choice.Of(Front with { Recommended = 5 }, [], null).Plan.Id);

    [Fact]
    public void When_no_plan_keeps_the_limits_the_nearest_is_named()
    {
        Choice choice = Choice.Of(Front, [PlanLimit.Parse("makespan<=550"), PlanLimit.Parse("cost<=1020")], null);
        Assert.Equal((false, 2), (choice.KeepsLimits, choice.Plan.Id));
    }

    [Theory]
    [InlineData("makespan")]
    [InlineData("speed<=3")]
    [InlineData("cost<=1,500")]
    [InlineData("cost<=10:00")]
    [InlineData("cost<=5%")]
    [InlineData("legs>=3")]
    public void What_is_no_limit_or_could_be_misread_is_refused(string text) => Assert.Null(PlanLimit.Parse(text));

    [Fact]
    public void A_trade_names_gains_before_their_price()
    {
        Assert.Equal(
            "40 minutes sooner for 3% more cost",
            Trade.Describe(Front.Plans[2], Front.Plans[1], Front.Objectives)
        );
        Assert.Equal(
            "1% less cost and 1 fewer leg for 300 minutes later",
            Trade.Describe(Front.Plans[2], Front.Plans[3], Front.Objectives)
        );
    }

    private static Plan Plan(int id, double makespan, double cost, double legs) =>
        new(id, Objectives.Default.Zip([makespan, cost, legs]).ToDictionary(), []);
}
