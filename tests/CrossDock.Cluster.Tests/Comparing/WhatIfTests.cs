using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

public class WhatIfTests
{
    private static readonly SearchSettings Quick = new()
    {
        Generations = 3,
        Islands = 1,
        DueTimesFirst = true,
    };

    /// <summary>C is 30 from the dock, which has the goods. There and back costs 60.</summary>
    private static readonly Instance Day = Line.OneOrder with { Supply = [new("Dock", "A", 10)] };

    private static readonly (string Name, Func<Instance, Instance> Tighten)[] Ways =
    [
        ("fewer trucks", day => day.WithTrucks(truck => truck with { Count = truck.Count / 2 })),
        ("one door", day => day with { Sites = [.. day.Sites.Select(site => site with { Doors = 1 })] }),
        ("a dock less", WithoutLastDock),
        ("shorter shifts", day => day.WithTrucks(truck => truck with { MaxDuty = truck.MaxDuty - 60, Until = 1200 })),
        ("smaller trucks", day => day.WithTrucks(truck => truck with { Capacity = truck.Capacity - 1 })),
        ("slower trucks", day => day.WithTrucks(truck => truck with { Speed = truck.Speed - 2 })),
        ("more rests", day => day.WithTrucks(truck => truck with { BreakAfter = 200, BreakTime = 50 })),
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_variant_that_is_only_looser_is_never_dearer(int seed)
    {
        DispatchRules rules = seed % 2 == 0 ? DispatchRules.All : DispatchRules.None;
        Instance loose = new DispatchFamily
        {
            Orders = 14,
            Docks = 2,
            With = rules,
        }.Generate(seed);
        (string name, Func<Instance, Instance> tighten) = Ways[seed % Ways.Length];
        Variant[] variants = [new("loose", loose), new(name, tighten(loose))];
        WhatIf result = await WhatIf.CompareAsync(variants, Quick with { Seed = seed });
        Assert.Empty(result.Bugs);
        Assert.True(result.Variants[1].Difference >= 0, string.Join("; ", result.Variants[1].Remarks));
        Assert.All(variants.Zip(result.Variants), each =>
            Assert.Empty(new PlanValidator(new(each.First.Instance)).Check(each.Second.Front))
        );
    }

    [Fact]
    public async Task A_plan_counts_in_a_variant_whose_trucks_have_other_names()
    {
        Instance more = Day.WithTrucks(truck => truck with { Count = 3 });
        WhatIf result = await GivenAsync((more, [Trip(more, "T#2", trips: 2)]), (Day, [Trip(Day, "T")]));
        Assert.Equal(("T#1", 60), (result.Variants[0].Plan.Trucks[0].Truck, Cost(result, 0)));
        Assert.Equal(["costs the same as 1"], result.Variants[1].Remarks);
    }

    [Fact]
    public async Task A_faster_and_dearer_plan_of_the_looser_variant_is_told_but_not_compared()
    {
        Instance faster = Day with { Trucks = [.. Day.Trucks, new("Van", 10) { Speed = 120, FixedCost = 3 }] };
        WhatIf result = await GivenAsync((faster, [Trip(faster, "Van")]), (Day, [Trip(Day, "T")]));
        Assert.Equal((60, 63), (Cost(result, 0), result.Variants[0].Alternative.Values[Objective.Cost]));
        Assert.Contains("30 minutes sooner for 5% more cost", Assert.Single(result.Variants[0].Remarks));
    }

    [Theory]
    [InlineData(0, 60)]
    [InlineData(0.1, 80)]
    public async Task A_plan_made_for_a_later_limit_does_not_count_where_it_would_need_a_reserve(
        double spread,
        double cost
    )
    {
        Truck van = new("Van", 10) { Speed = 120, FixedCost = 20 };
        Instance loose = Day with
        {
            Trucks = [.. Day.Trucks, van],
            Rules = new() { Spread = spread },
        };
        Instance tight = loose.WithTrucks(truck => truck with { Until = 60 });
        WhatIf result = await GivenAsync((loose, [Trip(loose, "T")]), (tight, [Trip(tight, "Van")]));
        Assert.Equal((60, cost), (Cost(result, 0), Cost(result, 1)));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public async Task The_noise_is_how_far_the_searches_of_one_variant_lie_apart(int tripsOnce, bool isNoise)
    {
        Instance dearer = Day.WithTrucks(truck => truck with { FixedCost = 7 });
        WhatIf result = await GivenAsync(
            (Day, [Trip(Day, "T", tripsOnce), Trip(Day, "T")]),
            (dearer, [Trip(dearer, "T")])
        );
        Assert.Equal(60 * (tripsOnce - 1), result.Variants[0].Noise);
        Assert.Equal((7, isNoise), (result.Variants[1].Difference, result.Variants[1].IsWithinNoise));
        Assert.Equal(
            isNoise,
            result.Variants[1].Remarks[0].Contains("within the search's own noise", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_variant_without_a_plan_gets_its_reasons_and_serving_less_is_no_saving()
    {
        Variant[] variants = [new("closed", Day.WithSite("C", site => site with { Close = 20 })), new("open", Day)];
        WhatIf whole = await WhatIf.CompareAsync(variants, Quick);
        Assert.StartsWith("has no plan: customer \"C\": closes at", Assert.Single(whole.Variants[0].Remarks));
        Assert.Equal((60, null), (Cost(whole, 1), whole.Variants[1].Difference));

        WhatIf partial = await WhatIf.CompareAsync(variants, Quick with { Partial = true });
        Assert.Equal((0, 60), (Cost(partial, 0), Cost(partial, 1)));
        Assert.Equal(["leaves 1 order unserved"], partial.Variants[0].Remarks);
    }

    private static double Cost(WhatIf result, int variant) => result.Variants[variant].Plan.Values[Objective.Cost];

    private static Instance WithoutLastDock(Instance day)
    {
        string dock = day.Sites.Last(site => site.Kind == SiteKind.Dock).Id;
        bool hasGoods =
            day.Supply.Any(row => row.Site == dock)
            || day.Demand.Any(row => row.Site == dock)
            || day.Trailers.Any(trailer => trailer.Site == dock);
        return day with
        {
            Sites = [.. day.Sites.Where(site => hasGoods || site.Id != dock)],
            Trucks = [.. day.Trucks.Where(truck => truck.Home != dock)],
        };
    }

    private static Front Trip(Instance day, string truck, int trips = 1)
    {
        InstanceIndex index = new(day);
        double way = index.TravelTime(index.TrucksByName[truck], "Dock", "C");
        Goods[] goods = [new("A", 10 / trips)];
        Stop At(string site, int legs) => new(site, legs * way, legs * way, legs * way);
        Stop[] stops =
        [
            .. Enumerable
                .Range(0, trips)
                .SelectMany(trip =>
                    new[] { At("Dock", 2 * trip) with { Load = goods }, At("C", 2 * trip + 1) with { Unload = goods } }
                ),
            At("Dock", 2 * trips),
        ];
        PlanAssessment assessment = new PlanValidator(index).Assess([new Tour(truck, stops)]);
        Assert.Empty(assessment.Faults);
        return new(day.Name, Objectives.Default, [new(1, assessment.Values, [new(truck, stops)])]) { Recommended = 1 };
    }

    /// <summary>A comparison whose searches find these fronts in turn, whatever they start from.</summary>
    private static Task<WhatIf> GivenAsync(params (Instance Day, Front[] Fronts)[] variants) =>
        WhatIf.CompareAsync(
            [.. variants.Select((variant, number) => new Variant($"{number + 1}", variant.Day))],
            Quick,
            (search, _) =>
            {
                Front[] fronts = variants[(search.Number - 1) % variants.Length].Fronts;
                return Task.FromResult(
                    new SolveOutcome(fronts[(search.Number - 1) / variants.Length % fronts.Length], [], 0, 0, false)
                );
            }
        );
}
