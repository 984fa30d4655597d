using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

/// <summary>Property tests prove nothing if their instances are malformed or all alike.</summary>
public class RandomInstancesTests
{
    private static readonly int[] Seeds = [.. Enumerable.Range(1, 500)];

    [Fact]
    public void Every_planted_plan_is_valid_and_on_time() => Assert.All(Seeds, seed =>
        {
            (Instance instance, IReadOnlyList<Tour> plan) = RandomInstances.Tight(seed);
            Assert.Empty(InstanceRules.Faults(instance));
            PlanAssessment assessment = new PlanValidator(new(instance)).Assess(plan);
            Assert.Empty(assessment.Faults);
            Assert.Equal(0, assessment.Values[Objective.Tardiness]);
        });

    [Fact]
    public void Planted_plans_have_under_five_minutes_of_slack() => Assert.All(Seeds.Take(100), seed =>
        {
            (Instance instance, IReadOnlyList<Tour> plan) = RandomInstances.Tight(seed);
            Instance shorter = instance.WithTrucks(truck => truck with { Until = truck.Until - 5 });
            Assert.Equal(plan.Count, new PlanValidator(new(shorter)).Assess(plan).Faults.Count);
        });

    [Fact]
    public void Plain_and_mixed_instances_are_well_formed() => Assert.All(Seeds, seed =>
        {
            Assert.Empty(InstanceRules.Faults(RandomInstances.Plain(seed)));
            Assert.Empty(InstanceRules.Faults(RandomInstances.Mixed(seed)));
        });

    [Fact]
    public void A_few_plain_seeds_reach_every_corner()
    {
        Instance[] all = [.. Seeds.Take(32).Select(RandomInstances.Plain)];
        Assert.Contains(all, each => each.Distances is { } matrix && matrix[0][1] != matrix[1][0]);
        Assert.Contains(all, each => each.Times is not null);
        Assert.Contains(all, each => !each.Rules.Direct);
        Assert.Contains(all, each => each.Products.Any(product => product.Size != 1));
        Assert.Contains(all, each => each.Supply.Sum(row => row.Quantity) > each.Demand.Sum(row => row.Quantity));
        Assert.Contains(all, each => each.Supply.Any(row => row.Site == "D1"));
        Assert.Contains(all, each => each.Trucks is [{ Count: 1 }]);
        Assert.Contains(all, each => each.Demand.Count == 1);
        Assert.Contains(all, each =>
            each.Demand.Any(row =>
                row.Quantity * new InstanceIndex(each).Product(row.Product).Size
                > each.Trucks.Max(truck => truck.Capacity)
            )
        );
    }
}
