using CrossDock.Testing;

namespace CrossDock.Model.Tests;

public class InstanceRulesTests
{
    private const double NoRoad = double.PositiveInfinity;

    private static readonly Instance Good = Line.OneOrder;

    private static readonly Dictionary<string, Instance> Cases = new()
    {
        ["name: is empty"] = Good with { Name = " " },
        ["trucks[0].id: \"T\\u001b[2J\\u0000\" holds a control character"] = Good with
        {
            Trucks = [new("T\e[2J\0", 10)],
        },
        ["products[1].id: duplicate id \"A\"; each id may be used once (the first is at products[0])"] = Good with
        {
            Products = [new("A"), new("A")],
        },
        ["products[0].size: is 0; must be above 0"] = Good with { Products = [new("A") { Size = 0 }] },
        ["products[0].loadTime: is NaN"] = Good with { Products = [new("A") { LoadTime = double.NaN }] },
        ["sites: has no dock"] = Good with { Sites = [.. Good.Sites.Skip(1)] },
        ["sites[1].x: is Infinity"] = Good.WithSite("S", site => site with { X = double.PositiveInfinity }),
        ["sites[1].y: \"S\" has x but no y"] = Good.WithSite("S", site => site with { Y = null }),
        ["sites[1]: \"S\" has no position"] = Good.WithSite("S", site => site with { X = null, Y = null }),
        ["sites[0].lat: \"Dock\" has lat, lon while other sites"] = Good.WithSite("Dock", site =>
            new("Dock", site.Kind) { Lat = 1, Lon = 1 }
        ),
        ["sites[1]: \"S\" has both"] = Good.WithSite("S", site => site with { Lat = 1, Lon = 1 }),
        ["sites[1].doors: is 0"] = Good.WithSite("S", site => site with { Doors = 0 }),
        ["sites[2].close: is 5, before open at 6"] = Good.WithSite("C", site => site with { Open = 6, Close = 5 }),
        ["sites[2].storage: is 4, but only a dock"] = Good.WithSite("C", site => site with { Storage = 4 }),
        ["sites[1].openCost: is 4, but only a dock"] = Good.WithSite("S", site => site with { OpenCost = 4 }),
        ["demand[0]: \"C\" both supplies and demands \"A\""] = Good with { Supply = [new("C", "A", 10)] },
        ["sites[2].hours: the windows 6:00-12:00 and 11:00-15:00 overlap"] = Good.WithSite("C", site =>
            site with
            {
                Hours = [new(660, 900), new(360, 720)],
            }
        ),
        ["sites[2].hours: is given beside open"] = Good.WithSite("C", site =>
            site with
            {
                Open = 5,
                Hours = [new(360, 720)],
            }
        ),
        ["sites[2].hours: the windows 9:00-15:00 and 14:00-18:00 overlap"] = (
            Good with
            {
                Start = new(2027, 3, 15, 3, 0, 0),
            }
        ).WithSite("C", site => site with { Hours = [new(360, 720), new(660, 900)] }),
        ["sites[2].hours: the window 22:00-6:00 ends before"] = Good.WithSite("C", site =>
            site with
            {
                Hours = [new(1320, 360)],
            }
        ),
        ["trucks[0].breakAfter: is 270, but breakTime is missing"] = Good.WithTrucks(truck =>
            truck with
            {
                BreakAfter = 270,
            }
        ),
        ["trucks[0].skills: \"a, b\" holds a comma"] = Good.WithTrucks(truck => truck with { Skills = ["a, b"] }),
        ["rules.detour: is 0"] = Good with { Rules = new() { Detour = 0 } },
        ["supply[0].quantity: is -1; must be from 0"] = Good with { Supply = [new("S", "A", -1)] },
        ["supply: has 2,000,000,000 units"] = Good with
        {
            Supply = [new("S", "A", Limits.Units), new("Dock", "A", Limits.Units)],
        },
        ["demand[0].product: unknown product \"a\" (did you mean \"A\"?)"] = Good with { Demand = [new("C", "a", 10)] },
        ["demand[1]: duplicate row"] = Good with { Demand = [new("C", "A", 5), new("C", "A", 5)] },
        ["demand: asks for nothing"] = Good with { Demand = [] },
        ["demand: fills the largest truck 100,001 times"] = Good with { Demand = [new("C", "A", 1_000_001)] },
        ["trucks[0].count: is 2000000000; must be from 1 to 20,000"] = Good.WithTrucks(truck =>
            truck with
            {
                Count = 2_000_000_000,
            }
        ),
        ["trucks: has 20,001 trucks in all"] = Good with
        {
            Trucks = [new("T", 10) { Count = Limits.Trucks }, new("U", 10)],
        },
        ["trucks[0].id: duplicate name \"T#2\""] = Good with { Trucks = [new("T#2", 10), new("T", 10) { Count = 2 }] },
        ["trucks[0].home: \"S\" is a supplier; must be a dock"] = Good.WithTrucks(truck => truck with { Home = "S" }),
        ["trucks[0].until: is 1, before from at 2"] = Good.WithTrucks(truck => truck with { From = 2, Until = 1 }),
        ["distances[1]: needs 3 values, one for each site, and has 2"] = Good with
        {
            Distances =
            [
                [0, 1, 1],
                [1, 0],
                [1, 1, 0],
            ],
        },
        ["times: needs 3 rows"] = Good with
        {
            Times =
            [
                [0, 1, 1],
                [1, 0, 1],
            ],
        },
        ["times[2][1]: is -1"] = Good with
        {
            Times =
            [
                [0, 1, 1],
                [1, 0, 1],
                [1, -1, 0],
            ],
        },
        ["sites: has more than 12,000 rows"] = Good with
        {
            Sites = [.. Enumerable.Repeat(Good.Sites[0], Limits.Sites + 1)],
        },
    };

    private static readonly Instance Chilled = Good.WithTrucks(truck =>
        truck with
        {
            Skills = ["chilled"],
            MaxWeight = 900,
        }
    );

    private static readonly Dictionary<string, Instance> Unservable = new()
    {
        ["products[0].needs: no truck has the skill \"chiled\" (did you mean \"chilled\"?)"] = Chilled with
        {
            Products = [new("A") { Needs = ["chiled"] }],
        },
        ["sites[1].needs: no truck has the skill \"crane\""] = Chilled.WithSite("S", site =>
            site with
            {
                Needs = ["crane"],
            }
        ),
        ["products[0].weight: one unit of \"A\" weighs 901 kg"] = Chilled with
        {
            Products = [new("A") { Weight = 901 }],
        },
        ["demand[0].split: the order of \"A\" for \"C\" may not be split, and its size of 11"] = Good with
        {
            Demand = [new("C", "A", 11) { Split = false }],
        },
        ["demand[0].split: the order of \"A\" for \"C\" may not be split, and its 1000 kg"] = Chilled with
        {
            Products = [new("A") { Weight = 100 }],
            Demand = [new("C", "A", 10) { Split = false }],
        },
        ["sites[2]: no road reaches \"C\""] = Good with
        {
            Distances =
            [
                [0, 1, NoRoad],
                [1, 0, NoRoad],
                [1, 1, 0],
            ],
        },
        ["sites[2]: no road leads from \"C\" back"] = Good with
        {
            Times =
            [
                [0, 1, 1],
                [1, 0, 1],
                [NoRoad, NoRoad, 0],
            ],
        },
    };

    public static TheoryData<string> Misfits => [.. Unservable.Keys];

    [Theory]
    [MemberData(nameof(Misfits))]
    public void A_row_that_fits_no_truck_is_a_fault_unless_its_order_may_be_left_out(string expected)
    {
        Instance instance = Unservable[expected];
        Assert.StartsWith(expected, Assert.Single(InstanceRules.Faults(instance, partial: false)).ToString());
        Assert.Empty(InstanceRules.Faults(instance, partial: true));
        Assert.Empty(
            InstanceRules.Faults(instance with { Demand = [instance.Demand[0] with { DropCost = 1 }] }, partial: false)
        );
    }

    public static TheoryData<string> Faults => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void One_mistake_gives_one_fault(string expected) =>
        Assert.StartsWith(expected, Assert.Single(InstanceRules.Faults(Cases[expected])).ToString());

    [Fact]
    public void An_instance_that_cannot_be_served_is_still_well_formed()
    {
        Assert.Empty(InstanceRules.Faults(Good with { Supply = [] }));
        Assert.Empty(InstanceRules.Faults(Good with { Products = [new("A") { Size = 1e9 }] }));
    }

    [Fact]
    public void Random_days_with_all_rules_are_good_input() =>
        Assert.All(
            Enumerable
                .Range(1, 200)
                .SelectMany(seed =>
                    new[] { RandomInstances.AllRules(seed), RandomInstances.TightAllRules(seed).Instance }
                ),
            day => Assert.Empty(InstanceRules.Faults(day, partial: false))
        );

    [Fact]
    public void Names_that_only_resemble_a_numbered_truck_are_free() =>
        Assert.Empty(
            InstanceRules.Faults(
                Good with
                {
                    Trucks = [new("T", 10) { Count = 2 }, new("T#3", 10), new("T#02", 10), new("T#", 10)],
                }
            )
        );

    [Theory]
    [InlineData("Hambrug", "Hamburg")]
    [InlineData("hamburg ", "Hamburg")]
    [InlineData("Hmbrg", null)]
    [InlineData("7", "007")]
    [InlineData("Bremen", null)]
    public void Only_a_close_name_is_suggested(string typed, string? meant) =>
        Assert.Equal(meant, new NearMiss(["Berlin", "Hamburg", "007"]).Closest(typed));
}
