using static CrossDock.Model.Objective;

namespace CrossDock.Model.Tests;

public class CompromiseTests
{
    /// <summary>A hundred stops, so that one change is 1% of the plan.</summary>
    private static readonly Tour[] Tours = [new("T", [.. Enumerable.Repeat(new Stop("Dock", 0, 0, 0), 100)])];

    [Theory]
    [InlineData(960, 1)]
    [InlineData(940, 2)]
    public void One_per_cent_of_cost_must_gain_about_five_of_makespan(double makespan, int expected) =>
        Assert.Equal(expected, Pick([Makespan, Cost], [1000, 1000], [makespan, 1010]));

    [Fact]
    public void A_plan_of_fifteen_days_is_not_worth_a_fifth_of_the_cost() =>
        Assert.Equal(2, Pick([Makespan, Cost], [21600, 800], [1200, 1000], [900, 1500]));

    [Theory]
    [InlineData(Legs)]
    [InlineData(Trucks)]
    [InlineData(WorkTime)]
    [InlineData(Waiting)]
    [InlineData(Unserved)]
    public void What_has_its_price_in_the_cost_only_breaks_ties(Objective other)
    {
        Assert.Equal(2, Pick([other, Makespan, Cost], [0, 600, 1001], [30, 600, 1000]));
        Assert.Equal(2, Pick([other, Makespan, Cost], [30, 600, 1000], [27, 600, 1000], [27, 600, 1000]));
    }

    [Theory]
    [InlineData(10_000, 1080, 2)]
    [InlineData(10_000, 1150, 1)]
    [InlineData(5, 1010, 1)]
    public void Being_on_time_is_worth_more_the_later_the_cheap_plan_is(double late, double cost, int expected) =>
        Assert.Equal(expected, Pick([Cost, Tardiness], [1000, late], [cost, 0]));

    [Fact]
    public void Of_free_plans_the_fastest_wins() =>
        Assert.Equal(2, Pick(Objectives.Default, [700, 0, 5], [600, 0, 9], [500, 10, 9]));

    [Theory]
    [InlineData(1001, 2)]
    [InlineData(999, 1)]
    public void Driving_nothing_wins_only_if_it_is_cheapest(double dropCosts, int expected) =>
        Assert.Equal(expected, Pick([Makespan, Cost, Unserved], [0, dropCosts, 50], [600, 1000, 0]));

    [Fact]
    public void Without_cost_serving_comes_first_and_the_rest_count_alike()
    {
        Assert.Equal(2, Pick([Makespan, Legs], [500, 40], [550, 33], [700, 30]));
        Assert.Equal(2, Pick([Makespan, Waiting], [900, 0], [600, 5], [590, 200]));
        Assert.Equal(3, Pick([Makespan, Unserved], [0, 50], [300, 1], [600, 0]));
    }

    [Theory]
    [InlineData(600, 970, 30, 1)]
    [InlineData(600, 930, 30, 2)]
    [InlineData(540, 1000, 30, 1)]
    [InlineData(400, 1010, 30, 2)]
    [InlineData(600, 1000, 15, 1)]
    [InlineData(660, 850, 30, 1)]
    public void A_replan_changes_no_more_than_pays(double makespan, double cost, double legs, int expected) =>
        Assert.Equal(expected, Pick([Makespan, Cost, Legs, Changes], [600, 1000, 30, 2], [makespan, cost, legs, 7]));

    [Theory]
    [InlineData(Makespan, Cost, Legs)]
    [InlineData(Tardiness, Cost, Makespan)]
    [InlineData(Makespan, Waiting, Trucks)]
    [InlineData(Makespan, Cost, Changes)]
    public void A_far_out_plan_does_not_change_the_choice_among_the_rest(Objective a, Objective b, Objective c)
    {
        Random random = new(1);
        for (int round = 0; round < 200; round++)
        {
            double[][] points =
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(_ => new double[] { random.Next(500, 900), random.Next(500, 900), random.Next(10, 40) }),
            ];
            int chosen = Pick([a, b, c], points);
            Assert.Equal(chosen, Pick([a, b, c], [.. points, [1e12, 499, 40]]));
            Assert.Equal(chosen, Pick([a, b, c], [.. points, [499, 1e12, 40]]));
        }
    }

    private static int Pick(IReadOnlyList<Objective> objectives, params double[][] points) =>
        Compromise
            .Of(
                objectives,
                [.. points.Select((point, place) => new Plan(place + 1, objectives.Zip(point).ToDictionary(), Tours))]
            )
            .Id;
}
