using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Replanning;
using static CrossDock.Testing.Line;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// One road: the dock at 0, S at 10, C at 30 and D at 40. Truck T loads A and B at S from minute 10 to 15, unloads A at
/// C from 35 to 40 and B at D from 50 to 55, and is home at 95. Truck U stands by.
/// </summary>
public class WorkedDayTests
{
    internal static readonly Instance Day = new(
        "line",
        [new("A"), new("B")],
        [
            Dock("Dock", 0),
            .. new[] { Supplier("S", 10), Customer("C", 30), Customer("D", 40) }.Select(site =>
                site with
                {
                    StopTime = 5,
                }
            ),
        ],
        [new("S", "A", 4), new("S", "B", 6)],
        [new("C", "A", 4), new("D", "B", 6)],
        [new("T", 10), new("U", 10) { FixedCost = 7 }]
    );

    internal static readonly Front Morning = FrontOf(
        Day,
        new Tour(
            "T",
            [
                new("Dock", 0, 0, 0),
                new("S", 10, 10, 15) { Load = [new("A", 4), new("B", 6)] },
                new("C", 35, 35, 40) { Unload = [new("A", 4)] },
                new("D", 50, 50, 55) { Unload = [new("B", 6)] },
                new("Dock", 95, 95, 95),
            ]
        )
    );

    internal static readonly SearchSettings Cheapest = Solving.Brief(generations: 1) with
    {
        Objectives = [Objective.Cost],
        Islands = 1,
    };

    [Theory]
    [InlineData(12)]
    [InlineData(20)]
    public async Task A_delay_is_added_to_the_next_leg_whether_the_truck_is_at_a_door_or_on_the_road(double now)
    {
        Front front = await FrontAsync(Day, Morning, Late(now, 30), Cheapest);
        Assert.Equal(
            [("Dock", 0, 0), ("S", 10, 0), ("C", 65, 30), ("D", 80, 0), ("Dock", 125, 0)],
            front.Recommended().StopsOf("T").Select(stop => (stop.Site, stop.Start, stop.Delay))
        );
        Assert.Equal(
            ["stops up to 30 minutes later (30 minutes' delay)"],
            Assert.Single(Digest(Day, front).Trucks).Lines
        );

        Front later = await FrontAsync(Day, front, Late(now + 1, 5), Cheapest);
        Assert.Equal((70, 35), (later.Recommended().StopsOf("T")[2].Start, later.Recommended().StopsOf("T")[2].Delay));
    }

    [Fact]
    public async Task A_truck_on_the_road_reaches_its_stop_although_a_delivery_beyond_it_is_then_late()
    {
        Instance day = Day with { Demand = [Day.Demand[0], Day.Demand[1] with { Due = 50 }] };
        Assert.Equal(
            "Dock S C D Dock",
            Route(await FrontAsync(day, Morning, new(16), Cheapest with { DueTimesFirst = true }))
        );
        Front sooner = await FrontAsync(day, Morning, new(14), Cheapest with { DueTimesFirst = true });
        Assert.Equal("Dock S D C Dock", Route(sooner));
    }

    [Fact]
    public async Task The_goods_of_a_cancelled_order_go_back_to_the_dock()
    {
        Instance day = Day with { Demand = [Day.Demand[1]] };
        Front front = await FrontAsync(day, Morning, new(20), Cheapest);
        Assert.Equal("Dock S D Dock", Route(front));
        Assert.Equal([new("Dock", "A", 4)], front.Recommended().Returned);
        Assert.Equal(
            [
                "turns off the way to C (order cancelled)",
                "new: unload 4 of A at Dock (order cancelled)",
                "no longer: unload 4 of A at C (order cancelled)",
            ],
            Digest(day, front).Trucks[0].Lines.Take(3)
        );
        Assert.Equal([new("C", "A", 4)], Digest(day, front).Cancelled);
        Assert.Contains(
            "ends with 4 more of \"A\"",
            Assert
                .Single(
                    new PlanValidator(new(day)).Check(
                        front with
                        {
                            Plans = [front.Recommended() with { Returned = [] }],
                        }
                    )
                )
                .Cause
        );

        // Nothing is left to deliver, and then nothing is left to do.
        foreach (double now in (double[])[60, 200])
        {
            front = await FrontAsync(day, front, new(now), Cheapest);
            Assert.Equal([new("Dock", "A", 4)], front.Recommended().Returned);
        }
    }

    [Fact]
    public async Task A_new_order_goes_to_a_truck_that_is_home_again_unless_that_is_out()
    {
        Instance day = Day.WithOrder("N", "Dock", "C");
        Plan plan = (await FrontAsync(day, Morning, new(120), Cheapest)).Recommended();
        Assert.Equal(
            (80 + 60, 120, 185),
            (plan.Values[Objective.Cost], plan.StopsOf("T")[5].Start, plan.Values[Objective.Makespan])
        );

        Front broken = await FrontAsync(Day, Morning, new(20) { Progress = [new("T") { Out = true }] }, Cheapest);
        Assert.Equal(80 + 60 + 7, (await FrontAsync(day, broken, new(120), Cheapest)).Best(Objective.Cost));
        Front mended = await FrontAsync(day, broken, new(120) { Progress = [new("T") { Out = false }] }, Cheapest);
        Assert.Equal(80 + 60, mended.Best(Objective.Cost));
    }

    [Fact]
    public async Task The_duty_and_the_driving_so_far_are_counted()
    {
        Instance day = Day.WithOrder("N", "Dock", "C");
        Instance tired = day.WithTrucks(truck => truck with { MaxDuty = 184 });
        Assert.NotEmpty((await FrontAsync(tired, Morning, new(120), Cheapest)).Recommended().StopsOf("U"));

        // It has driven 80 minutes when it is home, and must rest 20 minutes into the next leg, unless it has waited
        // long enough.
        Instance resting = day.WithTrucks(truck => truck with { BreakAfter = 100, BreakTime = 20 });
        Assert.Equal(96 + 65 + 20, (await FrontAsync(resting, Morning, new(96), Cheapest)).Best(Objective.Makespan));
        Assert.Equal(120 + 65, (await FrontAsync(resting, Morning, new(120), Cheapest)).Best(Objective.Makespan));
    }

    [Fact]
    public async Task A_door_that_is_taken_stays_so_until_its_stop_ends()
    {
        Instance day = Day.WithSite("S", site => site with { X = 0 }).WithOrder("N", "S", "C");
        Front morning = FrontOf(
            Day.WithSite("S", site => site with { X = 0 }),
            new Tour(
                "T",
                [
                    new("Dock", 0, 0, 0),
                    new("S", 0, 0, 5) { Load = [new("A", 4), new("B", 6)] },
                    .. Morning.Plans[0].Trucks[0].Stops.Skip(2),
                ]
            )
        );
        Front front = await FrontAsync(day, morning, new(1) { Progress = [new("T") { Out = true }] }, Cheapest);
        Assert.Equal(5, front.Recommended().StopsOf("U")[1].Start);
    }

    [Fact]
    public async Task Goods_go_back_to_a_dock_with_room_even_if_it_has_to_stay_open()
    {
        Instance full = (Day with { Demand = [Day.Demand[1]] }).WithSite("Dock", site => site with { Storage = 3 });
        Front front = await FrontAsync(
            full with
            {
                Sites = [.. full.Sites, Dock("Annex", 5)],
            },
            Morning,
            new(20),
            Cheapest
        );
        Assert.Equal([new("Annex", "A", 4)], front.Recommended().Returned);

        front = await FrontAsync(full, Morning, new(20), Cheapest);
        Assert.Equal("Dock S D Dock", Route(front));
        Assert.Equal([new("T", "A", 4) { IsBroken = false }], front.Recommended().Stranded);

        Instance closing = full.WithSite("Dock", site => site with { Storage = null, Close = 22 });
        Plan plan = (await FrontAsync(closing, Morning, new(20), Cheapest)).Recommended();
        Assert.Equal([new("T", OverrunLimit.Close, 13) { Site = "Dock" }], plan.Overruns);
    }

    [Fact]
    public async Task Stock_that_has_yet_to_come_may_count_on_the_room_that_a_later_loading_makes()
    {
        Instance day = Day.WithOrder("N", "Dock", "C")
            .WithOrder("M", "Dock", "C")
            .WithSite("Dock", site => site with { Storage = 2 });
        day = day with { Supply = [.. day.Supply.SkipLast(1), day.Supply[^1] with { Ready = 100 }] };
        Assert.Empty((await FrontAsync(day, Morning, new(20), Cheapest)).Recommended().Unserved);
    }

    [Fact]
    public void An_instance_that_contradicts_the_past_is_refused_with_the_stop()
    {
        (Instance Day, string Stop, string Cause)[] cases =
        [
            (Day with { Demand = [Day.Demand[1]] }, "3 at \"C\"", "has no demand"),
            (Day with { Demand = [Day.Demand[1]] }, "3 at \"C\"", "cannot be cancelled, so keep it on the order"),
            (
                Day with
                {
                    Demand = [Day.Demand[0] with { Quantity = 3 }],
                },
                "3 at \"C\"",
                "receives 4 of \"A\", but its demand is 3; what has been delivered cannot be cancelled"
            ),
            (
                Day with
                {
                    Supply = [new("S", "A", 4), new("S", "B", 5)],
                },
                "2 at \"S\"",
                "gives 6 of \"B\", but its supply is 5"
            ),
            (
                Day with
                {
                    Products = [new("A")],
                    Supply = [Day.Supply[0]],
                    Demand = [Day.Demand[0]],
                },
                "2 at \"S\"",
                "no product \"B\""
            ),
            (Day with { Trucks = [Day.Trucks[1]] }, "1 at \"Dock\"", "mark it out"),
            (Day.WithSite("S", site => site with { Open = 12 }), "2 at \"S\"", "before the site opens"),
        ];
        Assert.All(cases, each =>
        {
            Fault fault = Assert.Single(
                Assert
                    .Throws<BadInputException>(() => new Solver(each.Day, Cheapest.WithReplan(new(45)), Morning))
                    .Faults
            );
            Assert.Equal($"truck \"T\", stop {each.Stop}", fault.Place);
            Assert.Contains(each.Cause, fault.Cause);
        });
    }

    [Fact]
    public async Task The_file_lists_a_front_that_is_valid_without_the_objective_changes()
    {
        // In the morning U, which costs more, was given the order.
        Front dear = FrontOf(
            Day,
            new Tour(
                "U",
                [
                    .. Morning
                        .Plans[0]
                        .Trucks[0]
                        .Stops.Select(stop =>
                            stop with
                            {
                                Arrive = stop.Arrive + 10,
                                Start = stop.Start + 10,
                                Depart = stop.Depart + 10,
                            }
                        ),
                ]
            )
        );
        Front front = await FrontAsync(Day, dear, new(5), Cheapest with { Islands = 2 });
        Assert.Equal(
            [(80, 8), (87, 0)],
            front.Plans.Select(plan => (plan.Values[Objective.Cost], plan.Values[Objective.Changes]))
        );

        using MemoryStream file = new();
        FrontJson.Write(front, file);
        JsonElement written = JsonDocument.Parse(file.ToArray()).RootElement;
        Assert.Equal("[\"cost\"]", written.GetProperty("objectives").GetRawText());
        Assert.Equal(
            front.Recommended,
            Assert.Single(written.GetProperty("plans").EnumerateArray()).GetProperty("id").GetInt32()
        );
    }

    internal static Replan Late(double now, double minutes) => new(now) { Progress = [new("T") { Delay = minutes }] };

    private static string Route(Front front) =>
        string.Join(' ', front.Recommended().StopsOf("T").Select(stop => stop.Site));

    internal static ReplanDigest Digest(Instance day, Front front) =>
        ReplanDigest.Of(day, front.Replanned, front.Recommended());

    internal static Front FrontOf(Instance day, Tour tour)
    {
        PlanAssessment assessment = new PlanValidator(new(day)).Assess([tour]);
        Assert.Empty(assessment.Faults);
        return new(day.Name, [Objective.Cost], [new(1, assessment.Values, [tour])]) { Recommended = 1 };
    }
}
