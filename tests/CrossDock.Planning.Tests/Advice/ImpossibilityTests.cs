using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

/// <summary>Each proof is shown just past its limit, and not at the limit, where a plan exists.</summary>
public class ImpossibilityTests
{
    private static readonly Instance Day = Line.OneOrder;

    [Fact]
    public void Demand_above_supply() =>
        Proves(Day with { Demand = [new("C", "A", 11)] }, Day, "product \"A\"", "11 is above the supply of 10");

    [Fact]
    public void A_unit_that_fits_no_truck()
    {
        Instance Sized(double size) => Day with { Products = [new("A") { Size = size }] };
        Proves(Sized(10.5), Sized(10), "product \"A\"", "fits no truck");
    }

    [Fact]
    public void Stock_above_storage()
    {
        Instance Stored(double storage) =>
            (Day with { Supply = [new("Dock", "A", 10)] }).WithSite("Dock", dock => dock with { Storage = storage });
        Proves(Stored(9), Stored(10), "dock \"Dock\"", "stock of 10 exceeds its storage of 9");
    }

    [Fact]
    public void A_customer_that_closes_before_any_truck_arrives() =>
        Proves(
            Closing(Day, "C", 29),
            Closing(Day, "C", 30),
            "customer \"C\"",
            "closes at minute 29 (0:29), before any truck can arrive"
        );

    [Fact]
    public void A_customer_that_closes_before_its_goods_can_be_fetched()
    {
        Instance late = Day.WithSite("S", supplier => supplier with { Open = 100 });
        Proves(
            Closing(late, "C", 119),
            Closing(late, "C", 120),
            "customer \"C\"",
            "before minute 120 (2:00), but it closes at minute 119"
        );
    }

    [Fact]
    public void The_way_through_the_dock_where_direct_legs_are_forbidden()
    {
        Instance viaDock = Day with { Rules = new() { Direct = false } };
        Proves(Closing(viaDock, "C", 49), Closing(viaDock, "C", 50), "customer \"C\"", "before minute 50");
    }

    [Fact]
    public void A_door_that_cannot_load_that_much_within_its_hours()
    {
        Instance slow = Day.WithTrucks(truck => truck with { Count = 2 }) with
        {
            Products = [new("A") { LoadTime = 6 }],
        };
        Instance twoDoors = slow.WithSite("S", supplier => supplier with { Doors = 2 });
        Proves(Closing(slow, "S", 69), Closing(slow, "S", 70), "supplier \"S\"", "its one door cannot load that much");
        Proves(Closing(twoDoors, "S", 39), Closing(twoDoors, "S", 40), "supplier \"S\"", "its 2 doors");
    }

    [Fact]
    public void Suppliers_that_together_cannot_load_enough()
    {
        Instance Both(double close) =>
            Day.WithTrucks(truck => truck with { Count = 2 }) with
            {
                Products = [new("A") { LoadTime = 1 }],
                Sites = [.. Closing(Day, "S", close).Sites, Line.Supplier("S2", 10) with { Close = close }],
                Supply = [new("S", "A", 10), new("S2", "A", 10)],
            };
        Proves(Both(14), Both(15), "product \"A\"", "at most 8 can be loaded");
    }

    [Fact]
    public void A_customer_too_far_for_any_shift() =>
        Proves(Shift(Day, 59), Shift(Day, 60), "customer \"C\"", "be home within its shift");

    [Fact]
    public void Shifts_that_add_up_to_less_than_the_work()
    {
        Instance threeTrips = Day with { Supply = [new("S", "A", 30)], Demand = [new("C", "A", 30)] };
        Proves(Shift(threeTrips, 179), Shift(threeTrips, 180), "trucks", "take at least 180");
    }

    [Fact]
    public void A_slow_direct_road_proves_nothing_when_a_detour_is_quick()
    {
        Instance detour = Day with
        {
            Times =
            [
                [0, 5, 500],
                [5, 0, 5],
                [5, 500, 0],
            ],
        };
        Proves(Closing(detour, "C", 9), Closing(detour, "C", 10), "customer \"C\"", "minute 10");
    }

    [Fact]
    public void A_closed_supplier_that_is_not_needed_proves_nothing() =>
        Assert.Empty(
            Impossibility.Proofs(Closing(Day with { Supply = [new("S", "A", 10), new("Dock", "A", 10)] }, "S", 1))
        );

    [Fact]
    public void Goods_that_are_ready_too_late()
    {
        Instance Ready(double at) => Closing(Day, "C", 120) with { Supply = [new("S", "A", 10) { Ready = at }] };
        Proves(Ready(101), Ready(100), "customer \"C\"", "before minute 121");
    }

    [Fact]
    public void A_stop_that_fits_no_window()
    {
        Instance Stop(double minutes) =>
            Day.WithSite("C", site => site with { StopTime = minutes, Hours = [new(0, 50), new(60, 80)] });
        Proves(Stop(21), Stop(20), "customer \"C\"", "it closes at minute 80");
    }

    [Fact]
    public void A_duty_too_short_for_the_drive_and_its_rest()
    {
        Instance Duty(double most) =>
            Day.WithTrucks(truck => truck with { MaxDuty = most, BreakAfter = 40, BreakTime = 15 });
        Proves(Duty(74), Duty(75), "customer \"C\"", "it takes a duty of 1:15 at least");
    }

    [Fact]
    public void A_long_stop_is_a_rest_from_driving_but_not_from_work()
    {
        Instance Duty(double most, double? work) =>
            Day.WithSite("C", site => site with { StopTime = 20 })
                .WithTrucks(truck =>
                    truck with
                    {
                        MaxDuty = most,
                        BreakAfter = 40,
                        BreakTime = 15,
                        HandlingRests = true,
                        MaxWork = work,
                    }
                );
        Proves(Duty(79, null), Duty(80, null), "customer \"C\"", "it takes a duty of 1:20 at least");
        Proves(Duty(94, 70), Duty(95, 70), "customer \"C\"", "it takes a duty of 1:35 at least");
        Proves(Duty(999, 19), Duty(999, 20), "customer \"C\"", "the maxWork of \"T\" is 0:19");
    }

    [Fact]
    public void A_duty_that_must_span_its_break_window()
    {
        Instance Window(double from) =>
            Closing(Day, "C", 35)
                .WithTrucks(truck =>
                    truck with
                    {
                        MaxDuty = 70,
                        BreakAfter = 99,
                        BreakTime = 15,
                        BreakWindow = new(from, 50),
                    }
                );
        Proves(Window(6), Window(4), "customer \"C\"", "it takes a duty of 1:15 at least");
    }

    [Fact]
    public void More_driving_than_a_day_allows()
    {
        Instance Driving(double most, int units) =>
            Day.WithTrucks(truck => truck with { MaxDrive = most }) with
            {
                Supply = [new("S", "A", 30)],
                Demand = [new("C", "A", units)],
            };
        Proves(Driving(59, 10), Driving(60, 10), "customer \"C\"", "the maxDrive of \"T\" is 0:59");
        Proves(Driving(179, 30), Driving(180, 30), "trucks", "the driving takes at least 180");
    }

    [Fact]
    public void A_slot_after_closing_time()
    {
        Instance Slot(double from) => Closing(Day, "C", 120) with { Demand = [new("C", "A", 10) { NotBefore = from }] };
        Proves(Slot(121), Slot(120), "customer \"C\"", "whose notBefore is minute 121");
    }

    [Fact]
    public void A_day_that_ends_at_another_dock_needs_only_the_way_there()
    {
        Instance onward = Day.WithTrucks(truck => truck with { End = "Far" }) with
        {
            Sites = [.. Day.Sites, Line.Dock("Far", 30) with { Y = 25 }],
        };
        Proves(Shift(onward, 54), Shift(onward, 55), "customer \"C\"", "takes 25 minutes");
    }

    [Fact]
    public void A_trailer_that_comes_too_late()
    {
        Instance Coming(double at) =>
            Closing(Day, "C", 120) with
            {
                Products = [new("A") { TransferTime = 10 }],
                Trailers = [new("In", "Dock", at, 20)],
                Supply = [new("Dock", "A", 10) { Trailer = "In" }],
            };
        Proves(Coming(61), Coming(60), "customer \"C\"", "come on trailer \"In\", and are ready at 1:31");
    }

    [Fact]
    public void Trailers_that_need_more_doors_or_storage()
    {
        Instance Dock(double close, double storage, double handling = 0) =>
            (
                Day with
                {
                    Products = [new("A") { LoadTime = handling }, new("B")],
                    Trailers = [new("First", "Dock", 100, 50), new("Second", "Dock", 110, 50)],
                    Supply = [new("Dock", "A", 10) { Trailer = "First" }, new("Dock", "B", 10) { Trailer = "Second" }],
                }
            ).WithSite("Dock", dock => dock with { Doors = 1, Open = 100, Close = close, Storage = storage });
        Proves(
            Dock(199, 20),
            Dock(200, 20),
            "dock \"Dock\"",
            "its one door cannot unload the trailers within the hours: 2 of them"
        );
        Proves(Dock(209, 20, 1), Dock(210, 20, 1), "dock \"Dock\"", "the trailers take 100 and the trucks at least 10");
        Assert.Empty(Impossibility.Proofs(Dock(300, 10)));
        Assert.Contains("on trailer \"First\", exceeds", Impossibility.Proofs(Dock(300, 9), partial: true)[0].Cause);
    }

    [Fact]
    public void A_hired_truck_needs_no_time_to_get_home()
    {
        Instance hired = Day.WithTrucks(truck => truck with { OneWay = true });
        Proves(Shift(hired, 29), Shift(hired, 30), "customer \"C\"", "shift");
    }

    [Fact]
    public void Two_skills_that_no_one_truck_has()
    {
        Instance Fleet(params string[] skills) =>
            Day.WithSite("C", site => site with { Needs = ["lift"] }) with
            {
                Products = [new("A") { Needs = ["cold"] }],
                Trucks = [new("T", 10) { Skills = ["cold"] }, new("U", 10) { Skills = skills }],
            };
        Proves(Fleet("lift"), Fleet("lift", "cold"), "customer \"C\"", "has all of: cold, lift");
    }

    [Fact]
    public void An_order_that_may_be_left_out_proves_nothing()
    {
        Instance closed = Closing(Day, "C", 1);
        Assert.Empty(Impossibility.Proofs(closed, partial: true));
        Assert.Empty(Impossibility.Proofs(closed with { Demand = [new("C", "A", 99) { DropCost = 1 }] }));
    }

    [Fact]
    public void No_proof_fires_on_an_instance_that_has_a_plan() => Assert.All(Enumerable.Range(1, 3000), seed =>
        {
            Assert.Empty(Impossibility.Proofs(RandomInstances.Tight(seed).Instance));
            Assert.Empty(Impossibility.Proofs(RandomInstances.Plain(seed)));
            Assert.Empty(Impossibility.Proofs(RandomInstances.TightAllRules(seed).Instance));
        });

    private static Instance Closing(Instance instance, string site, double at) =>
        instance.WithSite(site, each => each with { Close = at });

    private static Instance Shift(Instance instance, double until) =>
        instance.WithTrucks(truck => truck with { Until = until });

    private static void Proves(Instance impossible, Instance justPossible, string place, string cause)
    {
        Fault proof = Assert.Single(Impossibility.Proofs(impossible));
        Assert.Equal(place, proof.Place);
        Assert.Contains(cause, proof.Cause);
        Assert.Empty(Impossibility.Proofs(justPossible));
    }
}
