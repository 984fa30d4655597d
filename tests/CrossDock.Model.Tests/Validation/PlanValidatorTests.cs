using CrossDock.Testing;

namespace CrossDock.Model.Tests;

public class PlanValidatorTests
{
    // A unit takes 0.1 minutes to load and 0.2 to unload, so ten take 1 and 2.
    private static readonly Instance Day = Line.OneOrder with
    {
        Products =
        [
            new("A")
            {
                LoadTime = 0.1,
                UnloadTime = 0.2,
                TransferTime = 5,
                TransferCost = 0.5,
            },
        ],
        Trucks = [new("T", 10) { Count = 2 }],
    };

    private static readonly Stop[] Direct = [Pass("Dock", 0), Load("S", 10), Unload("C", 31), Pass("Dock", 63)];

    private static readonly Stop[] ByDock =
    [
        Pass("Dock", 0),
        Load("S", 10),
        Unload("Dock", 21),
        Load("Dock", 28) with
        {
            Arrive = 23,
        },
        Unload("C", 59),
        Pass("Dock", 91),
    ];

    private static readonly Instance Resting = Day.WithTrucks(truck => truck with { BreakAfter = 50, BreakTime = 5 });

    private static readonly Dictionary<string, (Instance Instance, Tour[] Tours, string Fault)> Cases = new()
    {
        ["starts away from home"] = (Day, One(Direct[1..]), "rule 1: the truck must start at its home dock"),
        ["ends away from home"] = (Day, One(Direct[..^1]), "rule 1: the truck must end at its home dock"),
        ["before the shift"] = (
            Day.WithTrucks(truck => truck with { From = 0.002 }),
            One(Direct),
            "rule 1: the truck starts at 0"
        ),
        ["after the shift"] = (
            Day.WithTrucks(truck => truck with { Until = 62.998 }),
            One(Direct),
            "rule 1: the truck finishes at 63"
        ),
        ["ends loaded"] = (
            Wanting(0),
            One(Pass("Dock", 0), Load("S", 10), Pass("Dock", 21)),
            "rule 1: the truck must end empty"
        ),
        ["unused truck listed"] = (Day, [.. One(Direct), new("T#2", [])], "rule 1: has fewer than two stops"),
        ["truck listed twice"] = (
            Day,
            [.. One(Direct), .. One(Pass("Dock", 70), Pass("Dock", 70))],
            "rule 1: is listed twice"
        ),
        ["idle at a supplier"] = (
            Day,
            [.. One(Direct), new("T#2", [Pass("Dock", 0), Pass("S", 10), Pass("Dock", 20)])],
            "rule 2: handles nothing"
        ),
        ["site repeated"] = (
            Day,
            One(Direct[0], Load("S", 10, 5), Load("S", 10.5, 5), Direct[2], Direct[3]),
            "rule 2: two stops in a row"
        ),
        ["loads and unloads"] = (
            Stocked(10),
            One(
                Direct[0],
                Direct[1],
                Unload("Dock", 21) with
                {
                    Load = [new("A", 10)],
                    Depart = 24,
                },
                Unload("C", 54),
                Pass("Dock", 86)
            ),
            "rule 2: both loads and unloads"
        ),
        ["unloads at a supplier"] = (
            Stocked(10) with
            {
                Demand = [],
            },
            One(Load("Dock", 0), Unload("S", 11), Pass("Dock", 23)),
            "rule 2: unloads \"A\", for which"
        ),
        ["loads at a customer"] = (
            Day,
            One(Pass("Dock", 0), Load("C", 30), Pass("Dock", 61), Unload("C", 91), Pass("Dock", 123)),
            "rule 2: loads \"A\", which the site does not supply"
        ),
        ["product listed twice"] = (
            Day,
            One(Direct[0], Direct[1] with { Load = [new("A", 5), new("A", 5)] }, Direct[2], Direct[3]),
            "twice"
        ),
        ["customer to supplier"] = (
            Day,
            One(
                Direct[0],
                Load("S", 10, 5),
                Unload("C", 30.5, 5),
                Load("S", 51.5, 5),
                Unload("C", 72, 5),
                Pass("Dock", 103)
            ),
            "rule 3: no leg may run from a customer"
        ),
        ["direct forbidden"] = (Day with { Rules = new() { Direct = false } }, One(Direct), "rules.direct is false"),
        ["arrives too soon"] = (Day, One([.. Direct[..3], Pass("Dock", 62.998)]), "rule 4: arrive is 62.998"),
        ["starts before arriving"] = (Day, One([.. Direct[..3], new("Dock", 63, 62, 62)]), "rule 4: start is 62"),
        ["stop time left out"] = (
            Day.WithSite("C", site => site with { StopTime = 3 }),
            One(Direct),
            "rule 4: depart is 33"
        ),
        ["before opening"] = (
            Day.WithSite("S", site => site with { Open = 10.5 }),
            One(Direct),
            "rule 5: handling starts at 10"
        ),
        ["after closing"] = (
            Day.WithSite("C", site => site with { Close = 32 }),
            One(Direct),
            "rule 5: handling ends at 33"
        ),
        ["two at one door"] = (
            Day.WithSite("C", site => site with { Doors = 2 }),
            TwoHalves(0.4),
            "site \"S\": rule 5: serves 2 trucks"
        ),
        ["over capacity"] = (
            Day with
            {
                Products = [Day.Products[0] with { Size = 1.01 }],
            },
            One(Direct),
            "rule 6: the load is 10.1"
        ),
        ["not on board"] = (
            Day,
            One(Pass("Dock", 0), Unload("C", 30), Pass("Dock", 62)),
            "rule 6: unloads 10 of \"A\", but the truck carries 0"
        ),
        ["demand short"] = (Wanting(11), One(Direct), "rule 7: receives 10 of \"A\", but its demand is 11"),
        ["demand exceeded"] = (Wanting(9), One(Direct), "rule 7: receives 10 of \"A\", but its demand is 9"),
        ["no such demand"] = (Day with { Demand = [] }, One(Direct), "for which the site has no demand"),
        ["supply exceeded"] = (Day with { Supply = [new("S", "A", 9)] }, One(Direct), "rule 7: gives 10"),
        ["not ready"] = (
            Day with
            {
                Products = [Day.Products[0] with { TransferTime = 5.01 }],
            },
            One(ByDock),
            "rule 8: loads 10 more"
        ),
        ["left at the dock"] = (Wanting(0), One(ByDock[..3]), "rule 8: ends with 10 more"),
        ["storage exceeded"] = (
            Day.WithSite("Dock", site => site with { Storage = 9 }),
            One(ByDock),
            "rule 9: holds 10 at 21"
        ),
        ["stock takes storage"] = (
            Stocked(1).WithSite("Dock", site => site with { Storage = 10 }),
            One(ByDock),
            "rule 9: holds 11"
        ),
        ["long duty"] = (
            Day.WithTrucks(truck => truck with { MaxDuty = 62 }),
            One(Direct),
            "rule 1: the truck is on duty for 63"
        ),
        ["no road"] = (
            Day with
            {
                Times =
                [
                    [0, 10, 30],
                    [10, 0, double.PositiveInfinity],
                    [30, 20, 0],
                ],
            },
            One(Direct),
            "rule 4: no road"
        ),
        ["slow site"] = (
            Day.WithSite("C", site => site with { Handling = 2 }),
            One(Direct),
            "the handling of 4 minutes ends at 35"
        ),
        ["across two windows"] = (
            Day.WithSite("C", site => site with { Hours = [new(32, 90), new(0, 32)] }),
            One(Direct),
            "the site closes at 32"
        ),
        ["overweight"] = (
            Day.WithTrucks(truck => truck with { MaxWeight = 99 }) with
            {
                Products = [Day.Products[0] with { Weight = 10 }],
            },
            One(Direct),
            "rule 6: the load weighs 100 kg"
        ),
        ["supply not ready"] = (
            Day with
            {
                Supply = [new("S", "A", 10) { Ready = 11 }],
            },
            One(Direct),
            "before it is ready at 11"
        ),
        ["stock not ready"] = (
            Day with
            {
                Supply = [new("Dock", "A", 10) { Ready = 1 }],
            },
            One(Load("Dock", 0), Unload("C", 31), Pass("Dock", 63)),
            "rule 8: loads 10 more"
        ),
        ["split"] = (
            Day with
            {
                Demand = [new("C", "A", 10) { Split = false }],
            },
            TwoHalves(1),
            "rule 7: receives \"A\" in 2 stops"
        ),
        ["part of an unsplit order"] = (
            Day with
            {
                Demand = [new("C", "A", 11) { Split = false, DropCost = 1 }],
            },
            One(Direct),
            "only in part"
        ),
        ["loads what the dock demands"] = (
            Day with
            {
                Demand = [.. Day.Demand, new("Dock", "A", 10)],
            },
            One(ByDock),
            "loads \"A\", which the site demands"
        ),
        ["site's skill"] = (
            Day.WithSite("C", site => site with { Needs = ["lift"] }),
            One(Direct),
            "rule 10: \"C\" needs the skill"
        ),
        ["product's skill"] = (
            Day with
            {
                Products = [Day.Products[0] with { Needs = ["cold"] }],
            },
            One(Direct),
            "rule 10: \"A\" needs the skill \"cold\""
        ),
        ["no rest"] = (Resting, One(Direct), "rule 11: the truck has driven 60 minutes"),
        ["rest too late"] = (Resting, Rested(54), "rule 11: the truck has driven 51 minutes"),
        ["rest before the leg"] = (Resting, Rested(32), "rule 11: its breaks must lie within the leg"),
        ["rest without a rule"] = (
            Day,
            One([.. Direct[..3], Direct[3] with { Breaks = [40] }]),
            "rule 11: has breaks, but the truck has no"
        ),
        ["unknown truck"] = (Day, [new("T", Direct)], "no such truck (did you mean \"T#1\"?)"),
        ["unknown site"] = (Day, One([.. Direct[..3], Pass("Dok", 63)]), "no such site (did you mean \"Dock\"?)"),
        ["unknown product"] = (
            Day,
            One(Direct[0], Direct[1] with { Load = [new("a", 10)] }, Direct[2], Direct[3]),
            "no product \"a\""
        ),
        ["time not a number"] = (Day, One([.. Direct[..3], Pass("Dock", double.NaN)]), "must be finite"),
        ["negative quantity"] = (
            Day,
            One([Pass("Dock", 0) with { Load = [new("A", int.MinValue)] }, .. Direct[1..]]),
            "must be at least 1"
        ),
    };

    public static TheoryData<string> CaseNames => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void A_plan_that_breaks_one_rule_gets_exactly_that_fault(string name)
    {
        (Instance instance, Tour[] tours, string expected) = Cases[name];
        Assert.Contains(expected, Assert.Single(Assess(instance, tours).Faults).ToString());
    }

    [Fact]
    public void All_values_are_as_worked_out_by_hand()
    {
        Instance instance = Day.WithSite("Dock", site => site with { OpenCost = 1000 }) with
        {
            Demand = [new("C", "A", 10) { Due = 58 }],
            Trucks =
            [
                new("T", 10)
                {
                    Count = 2,
                    CostPerDistance = 2,
                    CostPerLeg = 3,
                    FixedCost = 100,
                },
            ],
        };
        PlanAssessment assessment = Assess(instance, One(ByDock));

        Assert.Empty(assessment.Faults);
        Assert.Equal(
            [91, 80 * 2 + 4 * 3 + 100 + 5 + 1000, 4, 80 + 6 + 5, 1, 30, 5, 0],
            Objectives.All.Select(objective => assessment.Values[objective])
        );
    }

    [Fact]
    public void A_break_on_the_road_or_a_long_wait_is_a_rest()
    {
        Assert.Empty(Assess(Resting, Rested(53)).Faults);
        Assert.Empty(
            Assess(Resting, One(Direct[0], Direct[1], Unload("C", 36) with { Arrive = 31 }, Pass("Dock", 68))).Faults
        );
    }

    [Fact]
    public void A_hired_truck_ends_anywhere_and_duty_and_dropped_units_cost()
    {
        Instance instance = Day.WithTrucks(truck => truck with { OneWay = true, CostPerHour = 120 }) with
        {
            Demand = [new("C", "A", 13) { DropCost = 100 }],
        };
        PlanAssessment assessment = Assess(instance, One(Direct[..3]));

        Assert.Empty(assessment.Faults);
        Assert.Equal(
            (30 + 2 * 33 + 300, 3),
            (assessment.Values[Objective.Cost], assessment.Values[Objective.Unserved])
        );
    }

    [Fact]
    public void A_partial_front_must_list_exactly_what_it_leaves_out()
    {
        Assert.Empty(Check(true, new UnservedOrder("C", "A", 2, "")));
        Assert.Contains("rule 7: receives 10", Assert.Single(Check(false, new UnservedOrder("C", "A", 2, ""))).Cause);
        Assert.Contains("lists 0 of \"A\" for \"C\", but the stops leave 2", Assert.Single(Check(true)).Cause);
        Assert.Contains("no such demand", Assert.Single(Check(true, new("C", "A", 2, ""), new("S", "A", 1, ""))).Cause);

        static IReadOnlyList<Fault> Check(bool partial, params UnservedOrder[] unserved)
        {
            Plan plan = new(1, new Dictionary<Objective, double> { [Objective.Unserved] = 2 }, One(Direct))
            {
                Unserved = unserved,
            };
            return new PlanValidator(new(Wanting(12))).Check(
                new("line", [Objective.Unserved], [plan]) { Partial = partial }
            );
        }
    }

    [Fact]
    public void A_door_is_free_the_moment_that_a_truck_leaves() =>
        Assert.Empty(Assess(Day.WithSite("C", site => site with { Doors = 2 }), TwoHalves(0.4995)).Faults);

    [Fact]
    public void Goods_may_stay_on_board_through_a_dock_without_storage() =>
        Assert.Empty(
            Assess(
                Day.WithSite("Dock", site => site with { Storage = 0 }) with
                {
                    Rules = new() { Direct = false },
                },
                One(Direct[0], Direct[1], Pass("Dock", 21), Unload("C", 51), Pass("Dock", 83))
            ).Faults
        );

    [Fact]
    public void Plans_planted_in_tight_instances_are_accepted() =>
        Assert.All(
            Enumerable
                .Range(1, 200)
                .SelectMany(seed => new[] { RandomInstances.Tight(seed), RandomInstances.TightAllRules(seed) }),
            planted => Assert.Empty(Assess(planted.Instance, planted.Plan).Faults)
        );

    [Fact]
    public void A_front_is_checked_for_false_values_dominance_and_repeats()
    {
        Front front = new(
            "line",
            [Objective.Makespan, Objective.Cost],
            [Valued(1, Direct, 63, 60.01), Valued(2, ByDock, 91, 80), Valued(1, Direct, 63, 60.01)]
        );

        Assert.Equal(
            [
                "plan 2: values: cost is given as 80, but the stops add up to 85",
                "plan 1: an earlier plan has the same id",
                "plan 2: is dominated by plan 1",
                "plan 1: equals plan 1",
            ],
            new PlanValidator(new(Day)).Check(front).Select(fault => fault.ToString())
        );

        static Plan Valued(int id, Stop[] stops, double makespan, double cost) =>
            new(
                id,
                new Dictionary<Objective, double> { [Objective.Makespan] = makespan, [Objective.Cost] = cost },
                One(stops)
            );
    }

    [Fact]
    public void A_front_without_plans_is_a_fault() =>
        Assert.Single(new PlanValidator(new(Day)).Check(new("line", Objectives.Default, [])));

    private static PlanAssessment Assess(Instance instance, IReadOnlyList<Tour> tours) =>
        new PlanValidator(new(instance)).Assess(tours);

    private static Instance Wanting(int units) => Day with { Demand = [new("C", "A", units)] };

    private static Instance Stocked(int units) => Day with { Supply = [.. Day.Supply, new("Dock", "A", units)] };

    private static Tour[] One(params Stop[] stops) => [new("T#1", stops)];

    private static Tour[] Rested(double at) => One([.. Direct[..3], Pass("Dock", 68) with { Breaks = [at] }]);

    private static Tour[] TwoHalves(double lag) =>
        [
            .. new[] { 0, lag }.Select(
                (at, truck) =>
                    new Tour(
                        $"T#{truck + 1}",
                        [Pass("Dock", at), Load("S", at + 10, 5), Unload("C", at + 30.5, 5), Pass("Dock", at + 61.5)]
                    )
            ),
        ];

    private static Stop Pass(string site, double at) => new(site, at, at, at);

    private static Stop Load(string site, double at, int units = 10) =>
        new(site, at, at, at + 0.1 * units) { Load = [new("A", units)] };

    private static Stop Unload(string site, double at, int units = 10) =>
        new(site, at, at, at + 0.2 * units) { Unload = [new("A", units)] };
}
