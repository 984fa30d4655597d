using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Solving;
using static CrossDock.Model.Objective;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// The days in <c>tests/cases/days</c>: each turns on one rule, and its best values can be worked out on paper.
/// </summary>
public sealed class DayCaseTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("hourly-cost", Cost, 66)]
    [InlineData("trunk", Cost, 420)]
    [InlineData("hub-to-hub", Cost, 760)]
    [InlineData("backhaul", Cost, 220)]
    [InlineData("returns", Cost, 100)]
    [InlineData("overweight", Cost, 200)]
    [InlineData("chilled", Cost, 260)]
    [InlineData("unsplit", Cost, 300)]
    [InlineData("no-road", Cost, 35)]
    [InlineData("on-the-way", Cost, 240)]
    [InlineData("daily-driving", Cost, 900)]
    [InlineData("keep-apart", Cost, 400)]
    [InlineData("rear-door", Cost, 50)]
    [InlineData("other-depot", Cost, 100)]
    [InlineData("breaks", Makespan, 690)]
    [InlineData("work-break", Makespan, 445)]
    [InlineData("handling-is-a-break", Makespan, 660)]
    [InlineData("lunch-window", Makespan, 230)]
    [InlineData("two-trailers", Makespan, 260)]
    [InlineData("lunch", Makespan, 160)]
    public Task The_optimum_is_found(string name, Objective objective, double optimum) =>
        Assert.AllAsync(OwnAlgorithms, async algorithm =>
            Assert.Equal(
                optimum,
                (await FrontAsync(Day(name), Brief(algorithm) with { Objectives = [objective] })).Best(objective),
                0.001
            )
        );

    [Fact]
    public async Task A_second_truck_that_starts_late_removes_all_waiting() =>
        Assert.Contains(
            (await FrontAsync(Day("second-truck"), Brief() with { Objectives = [Cost, Waiting] })).Plans,
            plan => plan.Point([Cost, Waiting]) is [44, 0]
        );

    [Fact]
    public async Task An_order_that_costs_more_to_serve_than_to_drop_is_dropped()
    {
        Plan plan = Assert.Single((await FrontAsync(Day("not-worth-it"), Brief() with { Objectives = [Cost] })).Plans);
        Assert.Equal([100, 2], plan.Point([Cost, Unserved]));
        Assert.StartsWith("not worth its dropCost", Assert.Single(plan.Unserved).Reason);
    }

    [Fact]
    public async Task With_no_objectives_no_plan_is_late()
    {
        Assert.DoesNotContain("warning", (await SolveAsync("late-for-nothing")).Expect(0).Error);
        Front front = Written("late-for-nothing");
        Assert.Equal(160, front.Best(Cost));
        Assert.All(front.Plans, plan => Assert.Equal(0, plan.Values[Tardiness]));
    }

    [Fact]
    public async Task An_order_does_not_come_before_its_booked_slot()
    {
        (await SolveAsync("slot")).Expect(0);
        Assert.Contains(Written("slot").Plans, plan => plan.Point([Makespan, Cost, Tardiness]) is [330, 80, 0]);
    }

    [Fact]
    public async Task One_impossible_order_stops_the_day_unless_the_plan_may_be_partial()
    {
        Assert.Contains("--partial", (await SolveAsync("one-shop-too-early")).Expect(1).Output);
        ProcessResult result = (await SolveAsync("one-shop-too-early", "--objectives", "cost", "--partial")).Expect(0);
        Assert.Contains("3 of B for C2: closes at 0:15; the earliest arrival is 0:40", result.Output);
        Assert.Equal([60, 3], Assert.Single(Written("one-shop-too-early").Plans).Point([Cost, Unserved]));
    }

    [Fact]
    public async Task A_skill_that_no_truck_has_is_a_reason_in_a_partial_plan()
    {
        Instance day = Day("chilled").WithTrucks(truck => truck with { Skills = [] });
        Front front = await FrontAsync(day, Brief() with { Partial = true });
        Assert.All(front.Plans, plan => Assert.Equal("no truck has: chilled", Assert.Single(plan.Unserved).Reason));
    }

    [Fact]
    public async Task A_requirement_steers_the_search_away_from_the_cheapest_plan()
    {
        Front front = await FrontAsync(
            Day("second-truck"),
            Brief() with
            {
                Objectives = [Cost],
                Requirements = [new(Waiting, 0)],
            }
        );
        Assert.Equal([44, 0], Assert.Single(front.Plans).Point([Cost, Waiting]));
    }

    [Fact]
    public async Task A_requirement_out_of_reach_gives_the_nearest_value()
    {
        ProcessResult result = (await SolveAsync("breaks", "--require", "makespan<=10:00")).Expect(1);
        Assert.Contains("with makespan at most 10:00", result.Output);
        Assert.Contains("The nearest makespan reached is 11:30", result.Output);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_generated_dispatch_day_is_served_on_time(int docks)
    {
        Instance day = new DispatchFamily { Orders = 40, Docks = docks }.Generate(1);
        Assert.Equal(0, (await FrontAsync(day, Brief().WithDefaultDueTimes(day))).Best(Tardiness));
    }

    private static string PathOf(string name) => Repository.PathOf("tests", "cases", "days", $"{name}.json");

    private static Instance Day(string name) => InstanceFile.Read(PathOf(name)).Instance;

    private Task<ProcessResult> SolveAsync(string name, params string[] options) =>
        Tool.RunAsync([
            "solve",
            PathOf(name),
            "--generations",
            "4",
            "--islands",
            "2",
            "--out",
            folder.Path,
            .. options,
        ]);

    private Front Written(string name)
    {
        Front front = FrontJson.Read(folder["front.json"]);
        Assert.Empty(new PlanValidator(new(Day(name))).Check(front));
        return front;
    }
}
