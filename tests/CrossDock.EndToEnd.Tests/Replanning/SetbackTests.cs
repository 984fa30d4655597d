using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Replanning;
using static CrossDock.EndToEnd.Tests.WorkedDayTests;

namespace CrossDock.EndToEnd.Tests;

/// <summary>What can go wrong on the road of <see cref="WorkedDayTests"/>, and the plan that it leaves.</summary>
public class SetbackTests
{
    /// <summary>T loads A at the dock from 10 to 20, off trailer X, and delivers it from 50 to 55.</summary>
    private static readonly Instance Inbound = Day.WithSite("Dock", site =>
        site with
        {
            StopTime = 10,
            Name = "Depot",
        }
    ) with
    {
        Trailers = [new("X", "Dock", 0, 10)],
        Supply = [new("Dock", "A", 4) { Trailer = "X" }],
        Demand = [new("C", "A", 4) { Due = 60 }],
    };

    private static readonly Front InboundMorning = new(
        "line",
        [Objective.Cost],
        [
            new(
                1,
                new Dictionary<Objective, double> { [Objective.Cost] = 60 },
                [
                    new(
                        "T",
                        [
                            new("Dock", 10, 10, 20) { Load = [new("A", 4)] },
                            new("C", 50, 50, 55) { Unload = [new("A", 4)] },
                            new("Dock", 85, 85, 85),
                        ]
                    ),
                ]
            )
            {
                Trailers = [new("X", 0)],
            },
        ]
    )
    {
        Recommended = 1,
    };

    [Fact]
    public async Task A_truck_that_turns_pays_for_its_way_and_may_turn_again()
    {
        Instance day = Day with { Demand = [Day.Demand[0] with { Quantity = 0 }, Day.Demand[1] with { Quantity = 0 }] };

        Front front = await FrontAsync(day, Morning, new(25), Cheapest);
        Front later = await FrontAsync(day, front, Late(30, 4), Cheapest);
        Assert.Contains("asks for nothing", Assert.Throws<BadInputException>(() => new Solver(day, Cheapest)).Message);

        Stop back = front.Recommended().StopsOf("T")[2];
        Assert.Equal(
            ("Dock", 45, new Diversion("C", 0.5), 40),
            (back.Site, back.Arrive, back.Diverted, front.Best(Objective.Cost))
        );
        back = later.Recommended().StopsOf("T")[2];
        Assert.Equal((49, 4, new Diversion("C", 0.5)), (back.Arrive, back.Delay, back.Diverted));

        // It is back at S at 35, and the order is on again. A leg has only one turn, so the way there and back is time
        // lost.
        Plan again = (await FrontAsync(Day, front, new(30), Cheapest)).Recommended();
        Assert.Equal(
            ("C", 55, 20),
            (again.StopsOf("T")[2].Site, again.StopsOf("T")[2].Start, again.StopsOf("T")[2].Delay)
        );
    }

    [Fact]
    public async Task An_order_that_is_late_through_a_turn_names_it()
    {
        Instance day = Day.WithOrder("N", "Dock", "S") with { Trucks = [Day.Trucks[0] with { Capacity = 12 }] };
        day = day with { Demand = [day.Demand[2] with { Due = 40 }] };

        Front front = await FrontAsync(day, Morning, new(25), Cheapest);
        Front later = await FrontAsync(day, front, new(26), Cheapest);

        Assert.All([front, later], each =>
            Assert.Equal([new("S", "N", "T: turned back on the way to C")], Digest(day, each).Delayed)
        );
    }

    [Theory]
    [InlineData(OverrunLimit.MaxDuty)]
    [InlineData(OverrunLimit.Until)]
    [InlineData(OverrunLimit.Close)]
    public async Task A_limit_that_a_delay_leaves_no_way_to_keep_is_passed_by_the_least(OverrunLimit limit)
    {
        Instance day =
            limit == OverrunLimit.Close
                ? Day.WithSite("C", site => site with { Close = 50 })
                : Day with
                {
                    Trucks =
                    [
                        limit == OverrunLimit.Until ? new("T", 10) { Until = 105 } : new("T", 10) { MaxDuty = 105 },
                    ],
                };

        Front front = await FrontAsync(day, Morning, Late(20, 15), Cheapest);

        Assert.Equal(
            [new("T", limit, 5) { Site = limit == OverrunLimit.Close ? "C" : null }],
            front.Recommended().Overruns
        );
        Assert.False(front.Partial);
        Front next = await FrontAsync(day, front, new(30), Cheapest);
        Assert.Equal(Text(front.Recommended().Trucks), Text(next.Recommended().Trucks));
    }

    [Fact]
    public async Task A_new_order_may_pass_the_day_s_driving()
    {
        Instance day = Day.WithOrder("N", "Dock", "C") with { Trucks = [new("T", 10) { MaxDrive = 130 }] };

        Plan plan = (await FrontAsync(day, Morning, new(60), Cheapest)).Recommended();

        Assert.Equal([new("T", OverrunLimit.MaxDrive, 10)], plan.Overruns);
    }

    [Fact]
    public async Task Where_every_limit_can_be_kept_the_plan_that_passes_one_by_a_little_is_offered_too()
    {
        Instance day = Day with { Trucks = [Day.Trucks[0] with { Until = 105 }, Day.Trucks[1]] };

        Front front = await FrontAsync(day, Morning, Late(0, 15), Cheapest);

        Assert.Empty(front.Recommended().Overruns);
        Plan offer = Assert.Single(front.Plans, plan => plan.Overruns.Count > 0);
        Assert.Equal([new("T", OverrunLimit.Until, 5)], offer.Overruns);
        Assert.Equal((80, 87), (offer.Values[Objective.Cost], front.Recommended().Values[Objective.Cost]));
    }

    [Theory]
    [InlineData(300, false)]
    [InlineData(30, true)]
    public async Task What_a_long_delay_or_a_partial_run_keeps_from_its_customer_goes_back(double delay, bool partial)
    {
        Instance day = Day.WithSite("D", site => site with { Close = 60 });

        Front front = await FrontAsync(day, Morning, Late(20, delay), Cheapest with { Partial = partial });

        Plan plan = front.Recommended();
        Assert.Equal(
            [new("D", "B", 6, $"no way was found after the news of T: {delay} minutes' delay")],
            plan.Unserved
        );
        Assert.Equal([new("Dock", "B", 6)], plan.Returned);
        Assert.True(front.Partial && plan.Overruns.Count == 0);
    }

    [Theory]
    [InlineData(15, 20, 15)]
    [InlineData(200, 20, 190)]
    public async Task A_meal_break_comes_before_a_delay_that_would_push_it_out(
        double delay,
        double meal,
        double leastDelay
    )
    {
        Instance day = Day.WithTrucks(truck =>
            truck with
            {
                BreakAfter = 500,
                BreakTime = 10,
                BreakWindow = new(18, 30),
            }
        );
        Stop[] stops = Morning.Plans[0].StopsOf("T");
        Stop Later(Stop stop) =>
            stop with
            {
                Arrive = stop.Arrive + 10,
                Start = stop.Start + 10,
                Depart = stop.Depart + 10,
            };
        Front morning = FrontOf(
            day,
            new("T", [.. stops[..2], Later(stops[2]) with { Breaks = [30] }, .. stops[3..].Select(Later)])
        );

        Stop next = (await FrontAsync(day, morning, Late(20, delay), Cheapest)).Recommended().StopsOf("T")[2];

        Assert.Equal((meal, 45 + delay), (Assert.Single(next.Breaks), next.Start));
        Assert.InRange(next.Delay, leastDelay, delay);
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(25, true)]
    public async Task The_goods_of_a_truck_that_breaks_down_at_the_dock_go_to_another(double now, bool namesSite)
    {
        string site = namesSite ? "Dock" : null;
        Front front = await FrontAsync(
            Inbound,
            InboundMorning,
            new(now) { Progress = [new("T") { Broken = true, Site = site }] },
            Cheapest
        );

        Plan plan = front.Recommended();
        double off = Math.Max(now, 20) + 10;
        Assert.Equal([("Dock", 20), ("Dock", off)], plan.StopsOf("T").Select(stop => (stop.Site, stop.Depart)));
        Assert.Equal(("C", off + 40), (plan.StopsOf("U")[1].Site, plan.StopsOf("U")[1].Start));
        Assert.Equal([new("T")], plan.Stranded);
        Assert.Equal(
            ["new: unload 4 of A at Depot (broken down)", "makes no more stops (broken down)"],
            Digest(Inbound, front).Trucks[0].Lines
        );
        Assert.Contains("unload 4 of A at C (T: broken down)", Digest(Inbound, front).Trucks[1].Lines[0]);
        Assert.Equal(
            Text(plan.Trucks),
            Text((await FrontAsync(Inbound, front, new(now + 1), Cheapest)).Recommended().Trucks)
        );
    }

    [Fact]
    public async Task Goods_that_a_broken_truck_is_still_loading_go_back_into_the_room_that_they_leave()
    {
        Instance day = Inbound.WithSite("Dock", site => site with { Storage = 4 });

        Front front = await FrontAsync(
            day,
            InboundMorning,
            new(15) { Progress = [new("T") { Broken = true }] },
            Cheapest
        );

        Assert.Equal("C", front.Recommended().StopsOf("U")[1].Site);
    }

    [Fact]
    public async Task Goods_on_a_truck_that_breaks_down_on_the_road_are_stranded_for_the_rest_of_the_day()
    {
        Front front = await FrontAsync(
            Inbound,
            InboundMorning,
            new(25) { Progress = [new("T") { Broken = true }] },
            Cheapest
        );
        Front later = await FrontAsync(Inbound, front, new(60), Cheapest);

        Assert.All([front.Recommended(), later.Recommended()], plan =>
        {
            Assert.Equal([new("T", "A", 4)], plan.Stranded);
            Assert.Equal([new("C", "A", 4, "it is stranded on T, which has broken down")], plan.Unserved);
            Assert.Single(plan.StopsOf("T"));
        });
    }

    [Theory]
    [InlineData(40, 0, 50)]
    [InlineData(5, 1, 15)]
    public async Task A_late_trailer_holds_the_truck_that_waits_for_it(double arrive, int done, double loading)
    {
        Front front = await FrontAsync(
            Inbound,
            InboundMorning,
            new(15) { Progress = [new() { Trailer = "X", Arrive = arrive }] },
            Cheapest
        );
        Front later = await FrontAsync(Inbound, front, new(16), Cheapest with { Islands = 2 });

        Assert.Equal(done, front.Replanned.StopsDone("T"));
        Assert.All(later.Plans.Concat(front.Plans), plan =>
            Assert.Equal((arrive, loading), (plan.Trailers[0].Start, plan.Trucks[0].Stops[0].Start))
        );
        Assert.Equal(
            arrive == 40 ? [new("C", "A", "trailer X: 40 minutes' delay")] : Array.Empty<DelayedOrder>(),
            Digest(Inbound, later).Delayed
        );
    }

    [Fact]
    public async Task Goods_that_turn_out_not_to_be_ready_have_not_been_loaded()
    {
        Instance day = Day with { Supply = [Day.Supply[0] with { Ready = 40 }, Day.Supply[1]] };

        Front front = await FrontAsync(day, Morning, new(25), Cheapest);

        Assert.Equal(("S", 40), (front.Recommended().StopsOf("T")[1].Site, front.Recommended().StopsOf("T")[1].Start));
        Assert.Equal("A: ready at S only at 0:40", Digest(day, front).Trucks[0].Why);
    }

    [Fact]
    public async Task A_truck_goes_on_from_when_it_really_left()
    {
        Instance day = Day with { Demand = [Day.Demand[0] with { Due = 45 }, Day.Demand[1]] };
        Replan Left(string site, double time) => new(52) { Progress = [new("T") { Site = site, Left = time }] };

        Front front = await FrontAsync(day, Morning, Left("S", 45), Cheapest);

        Assert.Equal([0, 45, 70, 85, 125], front.Recommended().StopsOf("T").Select(stop => stop.Depart));
        Assert.Equal([new("C", "A", "T: left S at 0:45")], Digest(day, front).Delayed);
        string Refusal(Replan replan) =>
            Assert.Throws<BadInputException>(() => new Solver(day, Cheapest.WithReplan(replan), Morning)).Message;
        Assert.Contains("after now", Refusal(Left("S", 60)));
        Assert.Contains("has no stop at", Refusal(Left("Nowhere", 45)));
    }

    [Theory]
    [InlineData(26)]
    [InlineData(41)]
    public async Task An_order_that_may_not_be_split_is_served_although_its_parts_reach_the_dock_one_by_one(double now)
    {
        Instance day = Day with
        {
            Products = [new("A") { TransferTime = 10 }, new("B")],
            Demand = [new("C", "A", 4) { Split = false }],
        };
        Stop[] Fetching(double from) =>
            [
                new("Dock", from, from, from),
                new("S", from + 10, from + 10, from + 15) { Load = [new("A", 2)] },
                new("Dock", from + 25, from + 25, from + 25) { Unload = [new("A", 2)] },
            ];
        Stop[] delivery =
        [
            new("Dock", 25, 50, 50) { Load = [new("A", 4)] },
            new("C", 80, 80, 85) { Unload = [new("A", 4)] },
            new("Dock", 115, 115, 115),
        ];
        Plan plan = new(
            1,
            new Dictionary<Objective, double>(),
            [new("T", [.. Fetching(0), .. delivery]), new("U", Fetching(15))]
        );
        Front morning = new("line", [Objective.Cost], [plan]) { Recommended = 1 };

        Assert.Empty((await FrontAsync(day, morning, Late(now, 1), Cheapest)).Recommended().Unserved);
    }

    [Fact]
    public async Task A_truck_whose_road_home_is_closed_goes_through_a_dock_that_costs()
    {
        Instance day = Day with { Sites = [.. Day.Sites, Line.Dock("Annex", 20) with { OpenCost = 9 }] };
        double Road(Site from, Site to) =>
            (from.Id, to.Id) == ("D", "Dock") ? double.PositiveInfinity : Math.Abs(from.X.Value - to.X.Value);
        day = day with { Distances = [.. day.Sites.Select(from => day.Sites.Select(to => Road(from, to)).ToArray())] };

        Plan plan = (await FrontAsync(day, Morning, new(52), Cheapest)).Recommended();

        Assert.Equal(("Annex", 89), (plan.StopsOf("T")[4].Site, plan.Values[Objective.Cost]));
    }

    [Theory]
    [InlineData(45)]
    [InlineData(52)]
    public async Task A_truck_with_no_road_home_ends_its_day_at_its_last_stop(double now)
    {
        static double Road(Site from, Site to) =>
            from.Id == "D" && to != from ? double.PositiveInfinity : Math.Abs(from.X.Value - to.X.Value);
        Instance day = Day.WithOrder("N", "Dock", "C") with
        {
            Distances = [.. Day.Sites.Select(from => Day.Sites.Select(to => Road(from, to)).ToArray())],
        };

        Front front = await FrontAsync(day, Morning, new(now), Cheapest);
        Front later = await FrontAsync(day, front, new(60), Cheapest);

        Assert.All([front.Recommended(), later.Recommended()], plan =>
        {
            Assert.Equal([new("T") { IsBroken = false }], plan.Stranded);
            Assert.Equal("D", plan.StopsOf("T")[^1].Site);
            Assert.Empty(plan.Unserved);
        });
    }

    [Fact]
    public async Task A_required_limit_that_cannot_be_kept_still_leaves_a_plan()
    {
        SearchSettings settings = Cheapest with { Requirements = [new(Objective.Makespan, 100)] };

        Plan plan = (await FrontAsync(Day, Morning, Late(20, 30), settings)).Recommended();

        Assert.Equal((125, 0), (plan.Values[Objective.Makespan], plan.Unserved.Count));
    }
}
