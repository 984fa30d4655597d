using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

public class UnservedReasonsTests
{
    private const double NoRoad = double.PositiveInfinity;

    private static readonly Instance Day = Line.OneOrder;

    private static readonly Instance Small = Day.WithTrucks(truck => truck with { Capacity = 6 });

    private static readonly Tour[] SixDelivered =
    [
        new(
            "T",
            [
                new("Dock", 0, 0, 0),
                new("S", 10, 10, 10) { Load = [new("A", 6)] },
                new("C", 30, 30, 30) { Unload = [new("A", 6)] },
                new("Dock", 60, 60, 60),
            ]
        ),
    ];

    private static readonly Dictionary<string, (Instance Day, Tour[] Tours)> Cases = new()
    {
        ["10: closes at 0:15; the earliest arrival is 0:30; it would fit if \"C\" closed at 0:30, not 0:15"] = (
            Day.WithSite("C", site => site with { Close = 15 }),
            []
        ),
        ["10: closes at 6:15; the earliest arrival is 6:30; it would fit if \"C\" closed at 6:30, not 6:15"] = (
            Day.WithSite("C", site => site with { Close = 15 }) with
            {
                Start = new DateTime(2027, 3, 1, 6, 0, 0),
            },
            []
        ),
        ["10: no truck has: chilled"] = (Day with { Products = [new("A") { Needs = ["chilled"] }] }, []),
        ["10: one unit weighs 9 kg, more than any truck carries; the largest maxWeight is 8"] = (
            Day.WithTrucks(truck => truck with { MaxWeight = 8 }) with
            {
                Products = [new("A") { Weight = 9 }],
            },
            []
        ),
        ["10: one unit, of size 11, fits no truck; it would fit if \"T\" had a capacity of 11, not 10"] = (
            Day with
            {
                Products = [new("A") { Size = 11 }],
            },
            []
        ),
        ["10: nobody supplies it"] = (Day with { Supply = [] }, []),
        ["10: no road reaches \"C\" from any truck's home"] = (
            Day with
            {
                Distances =
                [
                    [0, 1, NoRoad],
                    [1, 0, NoRoad],
                    [1, 1, 0],
                ],
            },
            []
        ),
        [
            "10: loading at \"S\" can start at 1:00 at the earliest and must end by 0:50; "
                + "it would fit if \"S\" closed at 1:00, not 0:50"
        ] = (
            Day.WithSite("S", site => site with { Close = 50 }) with
            {
                Supply = [new("S", "A", 10) { Ready = 60 }],
            },
            []
        ),
        [
            "10: the shift of \"T\" ends at 0:50; it would be done at 1:00; "
                + "it would fit if the shift of \"T\" ended at 1:00, not 0:50"
        ] = (Day.WithTrucks(truck => truck with { Until = 50 }), []),
        [
            "10: it takes a duty of 1:00 at least; the maxDuty of \"T\" is 0:50; "
                + "it would fit if \"T\" had a maxDuty of 1:00, not 0:50"
        ] = (Day.WithTrucks(truck => truck with { MaxDuty = 50 }), []),
        ["10: not worth its dropCost of 2 a unit"] = (Day with { Demand = [new("C", "A", 10) { DropCost = 2 }] }, []),
        ["4: too little supply: 6 for a demand of 10"] = (Day with { Supply = [new("S", "A", 6)] }, SixDelivered),
        ["4: \"T\" could still take it, so a longer search may serve it"] = (Day, SixDelivered),
        ["4: it would fit if the shift of \"T\" ended at 2:00, not 1:30, or if there were one more \"T\""] = (
            Small.WithSite("C", site => site with { Close = 600 }).WithTrucks(truck => truck with { Until = 90 }),
            SixDelivered
        ),
        ["4: it would fit if \"C\" closed at 1:30, not 0:40, or if there were one more \"T\""] = (
            Small.WithSite("C", site => site with { Close = 40 }),
            SixDelivered
        ),
        ["4: it would fit if \"T\" had a maxDrive of 2:00, not 1:30, or if there were one more \"T\""] = (
            Small.WithTrucks(truck => truck with { MaxDrive = 90 }),
            SixDelivered
        ),
        ["4: it would fit if \"T\" had a capacity of 10, not 6, or if there were one more \"T\""] = (
            Small.WithTrucks(truck => truck with { MaxDrive = 90, MaxDuty = 90 }),
            SixDelivered
        ),
        ["10: closes at 2:00; its notBefore is 2:30; it would fit if \"C\" closed at 2:30, not 2:00"] = (
            Day.WithSite("C", site => site with { Close = 120 }) with
            {
                Demand = [new("C", "A", 10) { NotBefore = 150 }],
            },
            []
        ),
    };

    public static TheoryData<string> Reasons => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Reasons))]
    public void An_order_left_out_gets_the_reason_that_applies(string expected)
    {
        UnservedOrder order = Assert.Single(new UnservedReasons(new(Cases[expected].Day)).Of(Cases[expected].Tours));
        Assert.Equal(expected, $"{order.Quantity}: {order.Reason}");
    }

    [Fact]
    public void An_order_that_some_plan_delivers_is_never_called_impossible() =>
        Assert.All(Enumerable.Range(1, 500), seed =>
        {
            Instance day = RandomInstances.TightAllRules(seed).Instance;
            Assert.All(new UnservedReasons(new(day)).Of([]), order =>
                Assert.Matches(
                    "^(no way was found|not worth|left at|it would fit|[0-9]+ of them|\".*\" could still)",
                    order.Reason
                )
            );
        });
}
