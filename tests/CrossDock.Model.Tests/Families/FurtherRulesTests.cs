using CrossDock.Testing;

namespace CrossDock.Model.Tests;

public class FurtherRulesTests
{
    private static readonly (DispatchRules Rule, Func<Instance, bool> IsIn)[] Rules =
    [
        (DispatchRules.Law, day => day.Trucks.Any(truck => truck.MaxWork is not null)),
        (DispatchRules.Trailers, day => day.Supply.Any(row => row.Trailer is not null)),
        (DispatchRules.Slots, day => day.Demand.Any(row => row.NotBefore > 0)),
        (DispatchRules.Classes, day => day.Products.Any(product => product.Class is not null)),
        (DispatchRules.Rear, day => day.Trucks.Any(truck => truck.RearLoaded)),
        (DispatchRules.Spread, day => day.Rules.Spread > 0),
    ];

    [Fact]
    public void A_dispatch_day_has_just_the_rules_that_are_asked_for()
    {
        foreach (DispatchRules wanted in Enum.GetValues<DispatchRules>())
        {
            Instance day = new DispatchFamily
            {
                Orders = 200,
                Docks = 2,
                With = wanted,
            }.Generate(1);
            Assert.All(Rules, each => Assert.Equal(wanted.HasFlag(each.Rule), each.IsIn(day)));
        }
    }

    [Fact]
    public void Random_days_are_well_formed_and_have_each_rule_now_and_then()
    {
        Instance[] days =
        [
            .. Enumerable.Range(0, 200).Select(seed => RandomLaws.Add(RandomInstances.AllRules(seed), seed)),
        ];
        Func<Instance, bool>[] rules =
        [
            .. Rules.Select(each => each.IsIn),
            day => day.Trucks.Any(truck => truck.MaxDrive is not null),
            day => day.Trucks.Any(truck => truck.HandlingRests),
            day => day.Trucks.Any(truck => truck.BreakWindow is not null),
            day => day.Trucks.Any(truck => truck.End is not null),
        ];
        Assert.All(days, day => Assert.Empty(InstanceRules.Faults(day, partial: false)));
        Assert.All(rules, rule => Assert.InRange(days.Count(rule), 50, 120));
    }
}
