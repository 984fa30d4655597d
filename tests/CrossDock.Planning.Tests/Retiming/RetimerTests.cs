using System.Text;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

/// <summary>On a line, at a kilometre a minute, so that every value can be worked out by hand.</summary>
public class RetimerTests
{
    private const double NoRoad = double.PositiveInfinity;
    private const string Headings = "truck,to,action,product,quantity\n";
    private const string OneTruck = "T,S,load,A,4\nT,S,load,B,5\nT,007,unload,A,4\nT,Far,unload,B,5";

    private static readonly Instance Day = new(
        "line",
        [new("A") { Weight = 100 }, new("B")],
        [Line.Dock("Dock", 0), Line.Supplier("S", -10), Line.Customer("007", 20), Line.Customer("Far", 50)],
        [new("S", "A", 4), new("S", "B", 5)],
        [new("007", "A", 4), new("Far", "B", 5)],
        [new("T", 10), new("Van", 5) { Count = 2 }]
    );

    public static TheoryData<string, string, string> BrokenRules =>
        new()
        {
            {
                "",
                "T,S,load,A,4\nT,S,load,B,5\nVan#1,007,unload,A,4\nT,Far,unload,B,5",
                "row 4: Van#1 unloads 4 of \"A\", but carries none; row 2 loads that on T"
            },
            {
                "",
                "T,007,unload,A,4\nT,S,load,A,4\nT,S,load,B,5\nT,Far,unload,B,5",
                "row 3: T loads \"A\", and still has 4"
            },
            { "", OneTruck.Replace("T,", "Van#2,"), "row 3: Van#2 has 9 on board after this, above its capacity of 5" },
            { "", "T,S,load,A,4\nT,007,unload,A,4", "\"Far\" gets 0 of \"B\", but ordered 5" },
            { "", OneTruck.Replace("Far", "007"), "row 5: \"007\" has not ordered \"B\"" },
            { "", OneTruck.Replace("B,5", "B,6"), "row 3: trucks load 6 of \"B\" at \"S\", which supplies 5" },
            { "", OneTruck.Replace("Far", "Dock"), "row 5: \"Dock\" is left with 5 of \"B\" that no truck takes on" },
            { "", $"{OneTruck}\nT,007,,,", "row 6: T handles nothing at \"007\"" },
            {
                "",
                "T,Dock,load,A,4\nT,007,unload,A,4\nT,S,load,A,4\nT,S,load,B,5\nT,Dock,unload,A,4\nT,Far,unload,B,5",
                "row 2: T waits at \"Dock\" for goods"
            },
            { "weight", OneTruck, "row 2: T has 400 kg on board after this, above its maxWeight of 300" },
            { "skill", OneTruck, "row 5: \"Far\" needs a truck with \"tail lift\", which T lacks" },
            { "hours", OneTruck, "row 5: T would finish at \"Far\" at 1:10, 10 minutes after it closes at 1:00" },
            { "shift", OneTruck, "row 5: T would be done at 2:00, 20 minutes after its shift ends at 1:40" },
            { "duty", OneTruck, "row 5: T would be on duty from 0:00 to 2:00, 30 minutes more than its maxDuty of 90" },
            {
                "whole",
                $"{OneTruck.Replace("B,5", "B,2")}\nVan#1,S,load,B,3\nVan#1,Far,unload,B,3",
                "row 7: \"B\" may not be split"
            },
            {
                "storage",
                $"{OneTruck.Replace("Far", "Dock")}\nVan#1,Dock,load,B,5\nVan#1,Far,unload,B,5",
                "row 5: T finds no room for its goods at \"Dock\""
            },
            { "road", OneTruck, "row 5: T has no road that it may take from \"007\" to \"Far\"" },
        };

    [Theory]
    [InlineData(OneTruck, 120, 4)]
    [InlineData("Van#1,S,load,A,4\nVan#2,S,load,B,5\nVan#1,007,unload,A,4\nVan#2,Far,unload,B,5\nT,Dock,,,", 180, 6)]
    [InlineData("T,S,load,A,4\nT,007,unload,A,4\nT,S,load,B,5\nT,Far,unload,B,5", 180, 6)]
    [InlineData(
        " t ,s,LOAD,a,1\nT,S,Load,B,5.0\nT,S,load,A,3\n,,,,9\nT,7,unload,A,4\nT,7,unload,B,0\nT,Far,unload,B,5",
        120,
        4
    )]
    public void Rows_become_a_plan_with_the_drives_home_and_through_the_dock(string rows, double cost, int legs)
    {
        Plan plan = Valid(Day, new Retimer(Day).Retime(Sheet(rows)));

        Assert.Equal((cost, legs), (plan.Values[Objective.Cost], (int)plan.Values[Objective.Legs]));
    }

    [Theory]
    [MemberData(nameof(BrokenRules))]
    public void A_broken_rule_names_the_row_and_the_cause(string limit, string rows, string expected)
    {
        Instance day = limit switch
        {
            "weight" => Day.WithTrucks(truck => truck with { MaxWeight = 300 }),
            "skill" => Day.WithSite("Far", site => site with { Needs = ["tail lift"] }),
            "hours" => Day.WithSite("Far", site => site with { Close = 60 }),
            "shift" => Day.WithTrucks(truck => truck with { Until = 100 }),
            "duty" => Day.WithTrucks(truck => truck with { MaxDuty = 90 }),
            "whole" => Day with { Demand = [Day.Demand[0], Day.Demand[1] with { Split = false }] },
            "storage" => Day.WithSite("Dock", site => site with { Storage = 4, StopTime = 5 }),
            "road" => Day with
            {
                Distances =
                [
                    [0, 10, 20, NoRoad],
                    [10, 0, 30, 60],
                    [20, 30, 0, NoRoad],
                    [50, 60, 30, 0],
                ],
            },
            _ => Day,
        };

        Retimed retimed = new Retimer(day).Retime(Sheet(rows));

        Assert.Null(retimed.Front);
        Assert.Contains(expected, string.Join('\n', retimed.Faults));
    }

    [Theory]
    [InlineData(Headings + "Van,S,load,A,4", "no truck \"Van\"; there are several, so say which, such as \"Van#1\"")]
    [InlineData(Headings + "T,Fat,unload,A,4", "row 2: the instance has no site \"Fat\" (did you mean \"Far\"?)")]
    [InlineData(Headings + "T,S,lift,A,4", "row 2, column C (action): is \"lift\"; it must be load or unload")]
    [InlineData(Headings + "T,S,load,A,1.5", "row 2, column E (quantity): is \"1.5\"; it must be a whole number")]
    [InlineData(Headings + "T,S,load,A,1.000", "row 2, column E (quantity)")]
    [InlineData(Headings + ",S,load,A,4", "row 2, column A (truck): is empty")]
    [InlineData("truck,to,product,quantity\nT,S,A,4", "row 1: lacks the column action")]
    [InlineData("truck,to,to,action,product,quantity\n", "row 1: has the column to twice")]
    [InlineData("", "has none of the columns")]
    public void Bad_input_is_refused_with_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => new Retimer(Day).Retime(Read(text))).Message);

    [Fact]
    public void Columns_may_come_in_any_order_under_a_title_and_with_semicolons()
    {
        TripSheet sheet = Read("Monday\r\n\r\nQuantity;remark;Product;Action;To;Truck\r\n4,0;first;A;load;S;T\r\n");

        Assert.Equal(new(4, "T", "S", TripAction.Load, "A", 4), Assert.Single(sheet.Rows));
    }

    [Theory]
    [InlineData("\"1,200\"")]
    [InlineData("1.200")]
    public void A_quantity_that_is_whole_only_as_thousands_is_read_so(string quantity) =>
        Assert.Equal(1200, Assert.Single(Sheet($"T,S,load,A,{quantity}").Rows).Quantity);

    [Fact]
    public void Orders_may_be_left_out_of_a_partial_plan_or_at_their_drop_cost()
    {
        TripSheet sheet = Sheet("T,S,load,A,4\nT,007,unload,A,4");
        Instance optional = Day with { Demand = [Day.Demand[0], Day.Demand[1] with { DropCost = 3 }] };

        Plan partial = Valid(Day, new Retimer(Day).Retime(sheet, new() { Partial = true }));

        Assert.Equal(new("Far", "B", 5, "left off the trip sheets"), Assert.Single(partial.Unserved));
        Assert.Equal(60 + 5 * 3, Valid(optional, new Retimer(optional).Retime(sheet)).Values[Objective.Cost]);
    }

    [Fact]
    public void A_truck_gives_way_at_a_door_where_first_come_would_break_a_limit()
    {
        Instance day = Day.WithSite("S", site => site with { StopTime = 30 })
            .WithSite("Far", site => site with { Close = 100 });

        Plan plan = Valid(
            day,
            new Retimer(day).Retime(Sheet("T,S,load,A,4\nT,007,unload,A,4\nVan#1,S,load,B,5\nVan#1,Far,unload,B,5"))
        );

        Assert.Equal([40, 10], plan.Trucks.Select(tour => Math.Round(tour.Stops[1].Start)));
    }

    [Fact]
    public void A_paid_driver_takes_a_later_window_and_does_not_wait()
    {
        Instance day = Day.WithTrucks(truck => truck with { CostPerHour = 60 })
            .WithSite("S", site => site with { Hours = [new(0, 30), new(500, 600)] })
            .WithSite("Far", site => site with { Open = 560 });

        Assert.Equal(120 + 120, Valid(day, new Retimer(day).Retime(Sheet(OneTruck))).Values[Objective.Cost]);
    }

    [Fact]
    public void A_moved_order_takes_its_loading_along_and_joins_the_stops_that_the_truck_makes_anyway()
    {
        Retimer retimer = new(Day);
        TripSheet two = Sheet("Van#1,S,load,A,4\nVan#1,007,unload,A,4\nT,S,load,B,5\nT,Far,unload,B,5");
        RetimeOptions options = new() { Front = retimer.Retime(two).Front };

        Retimed one = retimer.Retime(retimer.Move(two, [3], "T", options), options);

        Assert.Equal((180, 120), (one.Before[Objective.Cost], Valid(Day, one).Values[Objective.Cost]));
        Assert.Equal(["T", "Van#1"], one.ChangedTrucks);
        Assert.Throws<BadInputException>(() => retimer.Move(two, [2], "T"));
    }

    [Fact]
    public void An_untouched_truck_keeps_its_times_and_its_two_stops_at_a_dock()
    {
        Instance stocked = Day with { Supply = [new("Dock", "A", 4), new("Dock", "B", 5)] };
        Instance day = stocked.WithSite("Dock", site => site with { StopTime = 10 });
        Stop Loading(double start, string product, int units) =>
            new("Dock", start, start, start + 10) { Load = [new(product, units)] };
        Stop Drop(string site, double time, string product, int units) =>
            new(site, time, time, time) { Unload = [new(product, units)] };
        Tour late = new(
            "T",
            [Loading(60, "A", 1), Loading(70, "A", 3), Drop("007", 100, "A", 4), new("Dock", 120, 120, 120)]
        );
        Tour[] tours = [late, new("Van#1", [Loading(0, "B", 5), Drop("Far", 60, "B", 5), new("Dock", 110, 110, 110)])];
        Front front = new(
            "line",
            Objectives.Default,
            [new(1, new PlanValidator(new(day)).Assess(tours).Values, tours)]
        );

        Retimed retimed = new Retimer(day).Retime(
            TripSheet.Of([late, tours[1] with { Truck = "Van#2" }]),
            new() { Front = front }
        );

        Assert.Equal([60, 70, 100, 120], Valid(day, retimed).Trucks[0].Stops.Select(stop => stop.Start));
        Assert.Equal(["Van#2", "Van#1"], retimed.ChangedTrucks);
    }

    [Fact]
    public void An_edited_truck_saves_no_pay_by_holding_up_one_that_waits_for_its_goods()
    {
        Instance day = Day.WithTrucks(truck => truck with { CostPerHour = 60 })
            .WithSite("Far", site => site with { Open = 200 }) with
        {
            Supply = [new("S", "A", 4), new("Dock", "B", 5)],
        };
        const string Fed = "T,S,load,A,4\nT,Dock,unload,A,4\nVan#1,Dock,load,A,4\nVan#1,007,unload,A,4\n";
        Retimer retimer = new(day);
        Front before = retimer.Retime(Sheet($"{Fed}Van#2,Dock,load,B,5\nVan#2,Far,unload,B,5")).Front;

        Retimed after = retimer.Retime(Sheet($"{Fed}T,Dock,load,B,5\nT,Far,unload,B,5"), new() { Front = before });

        Assert.Equal(["T", "Van#2"], after.ChangedTrucks);
    }

    [Fact]
    public void An_edited_truck_queues_behind_an_untouched_one_unless_a_limit_needs_its_door()
    {
        const string OnVans = "Van#1,S,load,A,4\nVan#1,007,unload,A,4\nVan#2,S,load,B,5\nVan#2,Far,unload,B,5";
        Instance day = Day.WithSite("S", site => site with { StopTime = 30 });
        Front before = new Retimer(day).Retime(Sheet(OnVans)).Front;
        Tour first = before.Plans[0].Trucks.MinBy(tour => tour.Stops[1].Start);
        Tour second = before.Plans[0].Trucks.MaxBy(tour => tour.Stops[1].Start);
        Truck early = day.Trucks[0] with { Until = second.Stops[^1].Depart - 1 };
        Instance hurried = day with { Trucks = [early, day.Trucks[1]] };
        Retimed Edit(Instance of) =>
            new Retimer(of).Retime(Sheet(OnVans.Replace(second.Truck, "T")), new() { Front = before });

        Assert.Contains(first, Valid(day, Edit(day)).Trucks);
        Assert.Equal([10, 40], Valid(hurried, Edit(hurried)).Trucks.Select(tour => tour.Stops[1].Start));
    }

    [Fact]
    public void An_edited_truck_keeps_a_reserve_before_a_narrow_window()
    {
        Instance day = Day.WithTrucks(truck => truck with { CostPerHour = 6 })
            .WithSite("Far", site => site with { Open = 300, Close = 301 });
        double Wait(double spread)
        {
            Instance uncertain = day with { Rules = day.Rules with { Spread = spread } };
            Stop far = Valid(uncertain, new Retimer(uncertain).Retime(Sheet(OneTruck))).Trucks[0].Stops[3];
            return far.Start - far.Arrive;
        }

        Assert.Equal(0, Wait(spread: 0), 1e-6);
        Assert.InRange(Wait(spread: 0.2), 10, 60);
    }

    [Fact]
    public void An_edit_that_passes_a_required_limit_says_so_also_after_an_earlier_edit()
    {
        const string TwoTrucks = "Van#1,S,load,A,4\nVan#1,007,unload,A,4\nT,S,load,B,5\nT,Far,unload,B,5";
        const string TwoTrips = "T,S,load,A,4\nT,007,unload,A,4\nT,S,load,B,5\nT,Far,unload,B,5";
        Retimer retimer = new(Day);
        SearchSettings required = new() { Requirements = [new(Objective.Trucks, 1), new(Objective.Makespan, 150)] };
        Front solved = retimer.Retime(Sheet(OneTruck)).Front with { Settings = required };
        RetimeOptions edited = new() { Front = retimer.Retime(Sheet(OneTruck), new() { Front = solved }).Front };
        string Fault(string rows) => Assert.Single(retimer.Retime(Sheet(rows), edited).Faults).Cause;

        Assert.Equal("the plan would have trucks 2, but at most 1 is required", Fault(TwoTrucks));
        Assert.Equal("the plan would have makespan 3:00, but at most 2:30 is required", Fault(TwoTrips));
    }

    private static TripSheet Sheet(string rows) => Read(Headings + rows);

    private static TripSheet Read(string text) =>
        TripSheet.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "sheet.csv");

    private static Plan Valid(Instance day, Retimed retimed)
    {
        Assert.Empty(retimed.Faults);
        Assert.Empty(new PlanValidator(new(day)).Check(retimed.Front));
        return Assert.Single(retimed.Front.Plans);
    }
}
