using CrossDock.Testing;

namespace CrossDock.Model.Tests;

/// <summary>Drivers' hours, slots, classes, rear loading and trailers, each just kept and just broken.</summary>
public class LawfulPlanTests
{
    /// <summary>Ten minutes to load and ten to unload, 30 km apart.</summary>
    private static readonly Instance Day = new(
        "day",
        [
            new("A")
            {
                LoadTime = 10,
                UnloadTime = 10,
                TransferTime = 5,
            },
        ],
        [Line.Dock("Dock", 0) with { Doors = 1 }, Line.Customer("C", 30), Line.Dock("Far", 60)],
        [new("Dock", "A", 1)],
        [new("C", "A", 1)],
        [new("T", 10) { BreakAfter = 270, BreakTime = 10 }]
    );

    private static readonly Instance Inbound = Day with
    {
        Supply = [new("Dock", "A", 1) { Trailer = "X" }],
        Trailers = [new("X", "Dock", 10, 20), new("Y", "Dock", 10, 20)],
    };

    [Theory]
    [InlineData(80, 0, "")]
    [InlineData(79, 0, "maxWork is 79")]
    [InlineData(40, 10, "")]
    [InlineData(40, 9, "maxWork is 40")]
    public void Driving_and_handling_are_work_until_a_rest(double most, double wait, string fault) =>
        Expect(fault, Day.WithTrucks(truck => truck with { MaxWork = most }), Trip(wait: wait));

    [Theory]
    [InlineData(60, "")]
    [InlineData(59, "maxDrive of 59")]
    public void No_rest_renews_the_days_driving(double most, string fault) =>
        Expect(fault, Day.WithTrucks(truck => truck with { MaxDrive = most }), Trip(wait: 10));

    [Theory]
    [InlineData(true, null, "")]
    [InlineData(false, null, "breakAfter is 30")]
    [InlineData(true, 60.0, "maxWork is 60")]
    public void Handling_may_be_a_rest_from_driving_but_not_from_work(bool rests, double? work, string fault) =>
        Expect(
            fault,
            Day.WithTrucks(truck => truck with { BreakAfter = 30, HandlingRests = rests, MaxWork = work }),
            Trip()
        );

    [Theory]
    [InlineData(20, 40, "")]
    [InlineData(20, 39, "breakWindow")]
    [InlineData(50, 70, "")]
    [InlineData(51, 70, "breakWindow")]
    [InlineData(51, 100, "")]
    public void A_duty_that_spans_the_window_begins_a_rest_in_it(double from, double until, string fault) =>
        Expect(fault, Day.WithTrucks(truck => truck with { BreakWindow = new(from, until) }), Trip(wait: 20));

    [Theory]
    [InlineData(40, "")]
    [InlineData(41, "notBefore is 41")]
    public void An_order_is_not_unloaded_before_its_slot(double slot, string fault) =>
        Expect(fault, Day with { Demand = [new("C", "A", 1) { NotBefore = slot }] }, Trip());

    [Theory]
    [InlineData("Far", "")]
    [InlineData("Dock", "must end at the dock \"Far\"")]
    public void A_truck_ends_where_it_is_told_to(string last, string fault) =>
        Expect(fault, Day.WithTrucks(truck => truck with { End = "Far" }), Trip(last: last));

    [Theory]
    [InlineData("food", null, false, "AB", "")]
    [InlineData("food", "food", false, "AB", "")]
    [InlineData("food", "paint", false, "AB", "on board together")]
    [InlineData(null, null, true, "AB", "from behind \"B\"")]
    [InlineData(null, null, true, "BA", "")]
    public void Goods_ride_by_class_and_come_off_a_rear_door_last_first(
        string? first,
        string? second,
        bool rear,
        string loaded,
        string fault
    )
    {
        Instance day = Day.WithTrucks(truck => truck with { RearLoaded = rear }) with
        {
            Products = [new("A") { Class = first }, new("B") { Class = second }],
            Sites = [Line.Dock("Dock", 0), Line.Customer("C", 0), Line.Customer("D", 0)],
            Supply = [new("Dock", "A", 1), new("Dock", "B", 1)],
            Demand = [new("C", "A", 1), new("D", "B", 1)],
        };
        Expect(
            fault,
            day,
            new(
                "T",
                [
                    .. loaded.Select(product => new Stop("Dock", 0, 0, 0) { Load = [new($"{product}", 1)] }),
                    new("C", 0, 0, 0) { Unload = [new("A", 1)] },
                    new("D", 0, 0, 0) { Unload = [new("B", 1)] },
                    new("Dock", 0, 0, 0),
                ]
            )
        );
    }

    [Theory]
    [InlineData(10, 45, 35, "")]
    [InlineData(9, 45, 35, "before it arrives")]
    [InlineData(10, 44, 35, "2 trucks at once")]
    [InlineData(10, 45, 34, "than is ready")]
    [InlineData(10, 181, 35, "outside the hours")]
    [InlineData(10, null, 35, "never unloaded")]
    public void A_trailer_takes_a_door_before_its_goods_are_ready(double x, int? y, double loading, string fault) =>
        Expect(
            fault,
            Inbound.WithSite("Dock", dock => dock with { Close = 200 }),
            Trip(begin: loading),
            y is null ? [new("X", x)] : [new("X", x), new("Y", y.Value)]
        );

    [Theory]
    [InlineData(45, "")]
    [InlineData(44, "storage is 1")]
    public void Its_goods_take_room_from_the_start_of_its_unloading(double y, string fault)
    {
        Instance day = Inbound.WithSite("Dock", dock => dock with { Storage = 1, Doors = 2 }) with
        {
            Products = [.. Day.Products, new("B")],
            Supply = [.. Inbound.Supply, new("Dock", "B", 1) { Trailer = "Y" }],
        };
        Expect(fault, day, Trip(begin: 35), new("X", 10), new("Y", y));
    }

    [Fact]
    public void Tours_alone_are_judged_as_if_trailers_were_unloaded_at_once()
    {
        PlanValidator validator = new(new(Inbound));
        Assert.Empty(validator.Assess([Trip(begin: 35)]).Faults);
        Assert.Single(validator.Assess([Trip(begin: 34)]).Faults);
    }

    [Fact]
    public void A_day_under_way_may_have_a_trailer_and_a_rest_still_to_come()
    {
        PlanValidator validator = new(new(Inbound.WithTrucks(truck => truck with { BreakWindow = new(40, 50) })));
        Tour[] past = [Trip(begin: 35).Until(80)];
        Assert.Empty(validator.FollowSoFar(past, [new("X", 10)]).Faults);
        Assert.Contains(
            "than is ready",
            Assert.Single(validator.FollowSoFar(past, []).Faults).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Bad_values_name_their_row_and_field()
    {
        Instance bad = Day.WithSite("Dock", dock => dock with { Close = 100 }) with
        {
            Products = [new("A") { Class = " " }, new("B"), new("D")],
            Supply = [new("Dock", "A", 1) { Trailer = "Z" }, new("Far", "B", 1) { Trailer = "X", Ready = 5 }],
            Demand = [new("C", "A", 1) { NotBefore = -1 }],
            Trucks =
            [
                new("T", 1)
                {
                    MaxWork = 360,
                    MaxDrive = -1,
                    BreakWindow = new(9, 8),
                    End = "C",
                },
            ],
            Trailers = [new("X", "Dock", 90, 20), new("X", "C", -1, -1)],
            Rules = new() { Spread = 10 },
        };
        string[] places =
        [
            "products[0].class",
            "supply[0].trailer",
            "supply[1].trailer",
            "supply[1].ready",
            "demand[0].notBefore",
            "trucks[0].maxWork",
            "trucks[0].maxDrive",
            "trucks[0].breakWindow",
            "trucks[0].end",
            "trailers[0].arrive",
            "trailers[1].id",
            "trailers[1].site",
            "trailers[1].arrive",
            "trailers[1].minutes",
            "rules.spread",
        ];
        Assert.Equivalent(places, InstanceRules.Faults(bad).Select(fault => fault.Place), strict: true);
    }

    private static Tour Trip(double begin = 0, double wait = 0, string last = "Dock") =>
        new(
            "T",
            [
                new("Dock", begin, begin, begin + 10) { Load = [new("A", 1)] },
                new("C", begin + 40, begin + 40 + wait, begin + 50 + wait) { Unload = [new("A", 1)] },
                new(last, begin + 80 + wait, begin + 80 + wait, begin + 80 + wait),
            ]
        );

    private static void Expect(string fault, Instance day, Tour tour, params TrailerSlot[] slots)
    {
        Assert.Empty(InstanceRules.Faults(day));
        Plan plan = new(1, new Dictionary<Objective, double>(), [tour]) { Trailers = slots };
        IReadOnlyList<Fault> faults = new PlanValidator(new(day)).Assess(plan, partial: false).Faults;
        Assert.Equal(fault.Length == 0 ? 0 : 1, faults.Count);
        Assert.All(faults, found => Assert.Contains(fault, found.Cause, StringComparison.Ordinal));
    }
}
