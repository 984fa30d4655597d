using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

/// <summary>The papers for the drivers, the dock and the office.</summary>
public sealed class DispatchSheetTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_order_has_a_row_with_its_trucks_its_times_and_why_it_is_late_or_unserved()
    {
        Write(new());

        Assert.Equal(
            [
                "plan,order,from,to,name,quantity,kg,status,picked up by,picked up,via,"
                    + "truck,delivered,due,minutes late,unserved,reason,note,"
                    + "not before,class,trailer,% in time,arrivals",
                "1,A,S,C,Corner shop,4,400,late,Van,06:40,\"West, East\",Local,15:10,14:20,50,,"
                    + "\"Local leaves East with it at 13:35, "
                    + "and waits at Corner shop until 15:00\",Ring twice,,,,,Local at 14:15: 4",
                "1,B,S,D,,2,100,on time,Van,06:40,\"West, East\",Local,15:50,16:00,,,,,,,,,Local at 15:40: 2",
                "1,K,West,East,,3,0,on time,Trunk,07:30,,Trunk,13:25,,,,,,,,,,Trunk at 13:15: 3",
                "1,R,C,East,,1,20,on time,Local,15:20,,Local,17:00,,,,,,,,,,Local at 16:50: 1",
                "1,X,S,Far,,2,0,unserved,,,,,,,,2,leaving it costs less than driving it,,,,,,",
            ],
            Lines("order-status.csv")
        );
    }

    [Theory]
    [InlineData(30, "Corner shop opens at 07:00")]
    [InlineData(300, "it can be loaded at S from 06:00, and the drive takes 370 min")]
    public void An_order_that_the_hours_or_the_distance_make_late_says_so(double due, string reason)
    {
        WorkedNetwork day = new();
        Instance instance = day.Instance with
        {
            Demand = [.. day.Instance.Demand.Select(row => row with { Due = due })],
        };
        TracedPlan plan = TracedPlan.Of(new(instance), day.Front.Plans[0]);

        Assert.Equal(reason, plan.Orders[0].Reason(plan.Calendar));
    }

    [Fact]
    public void The_trip_sheets_have_weights_dates_addresses_windows_and_rests_after_the_released_columns()
    {
        Write(new());

        string[] lines = Lines("trip-sheets.csv");
        Assert.Contains(
            "1,Trunk,1,1,West,East,07:30,13:15,13:15,13:25,1,unload,A,4,300,0,400,0,2027-03-15,,,,,12:00–12:45,,,,",
            lines
        );
        Assert.Contains(
            "1,Local,1,1,East,C,13:35,14:15,15:00,15:10,1,unload,A,4,40,1,400,100,2027-03-15,Corner shop,1 Mill Lane,"
                + "\"07:00–14:00, 15:00–18:00\",14:20,14:15–15:00,\"Low bridge, Ring twice\",,,",
            lines
        );
    }

    [Fact]
    public void A_truck_is_loaded_with_its_last_drop_first()
    {
        Write(new());

        Assert.Equal(
            [
                "1,Local,1,East,1,13:25,1,B,2,100,2,D,",
                "1,Local,1,East,1,13:25,2,A,4,400,1,C,Corner shop",
                "1,Local,1,C,1,15:10,1,R,1,20,3,East,",
            ],
            Lines("loading-order.csv")[^3..]
        );
        Assert.Contains(
            "Local, trip 1 · door 1 · 13:25–13:35 1. "
                + "2 D 2 × B 1 unit · 100 kg 2. 1 Corner shop C 4 × A 4 units · 400 kg",
            Printed()
        );
    }

    [Fact]
    public void Goods_that_stay_on_board_head_the_docks_loading_order()
    {
        WorkedDay day = new();
        ReportFolder.Write(day.Instance, day.Front, folder.Path);

        Assert.Contains(
            "T#1, trip 2 · door 1 · 01:32–01:37 On board already: 8 × A for stop 3 1. 3 C 5 × B 10 units",
            Printed()
        );
    }

    [Fact]
    public void The_printed_sheets_have_the_date_the_stops_and_the_rests_in_their_place()
    {
        Write(new());

        string printed = Printed();
        Assert.Contains(
            "Trip sheet Trunk Monday 15 March 2027 Start 07:20 Finish 13:25 at East Duty 6 h 5 min",
            printed
        );
        Assert.Contains("Rest 12:00–12:45 45 min, on the way to East 1 13:15–13:25 after 300 km East", printed);
        Assert.Contains(
            "Rest 14:15–15:00 45 min, at Corner shop 1 14:15–15:10 after 40 km Corner shop C 1 Mill Lane "
                + "Open 07:00–14:00 , 15:00–18:00 Low bridge Wait until 15:00 ▼ Unload 4 units · 400 kg "
                + "4 × A 400 kg late, due 14:20 Ring twice 1 100 kg",
            printed
        );
        Assert.Contains("Door 1 13:15 13:15–13:25 Trunk West ▼ Unload 8 units · 500 kg", printed);
        Assert.Matches(
            "Unserved and late orders .* X Far 2 of 2 unserved leaving "
                + "it .* A Corner shop .* 50 min late .* Trip sheet Van",
            printed
        );
    }

    [Fact]
    public void A_rest_between_two_stops_at_a_dock_is_taken_there()
    {
        WorkedNetwork day = new();
        ReportFolder.Write(day.Instance, day.RestAtTheDock, folder.Path);

        Assert.Contains("06:35 West Start 0 Rest 06:35–07:20 45 min, at West 07:20–07:30 West", Printed());
        Assert.EndsWith(",06:35–07:20,,,,", Lines("trip-sheets.csv").First(line => line.Contains("Trunk")));
    }

    [Fact]
    public void Past_midnight_times_carry_their_date()
    {
        Write(new() { Start = new(2027, 3, 31, 18, 0, 0) });

        Assert.StartsWith(
            "1,K,West,East,,3,0,on time,Trunk,2027-03-31 19:30,,Trunk,2027-04-01 01:25,",
            Lines("order-status.csv")[3]
        );
        Assert.Contains("Start Wed 31 Mar 19:20 Finish Thu 1 Apr 01:25", Printed());
        Assert.Contains("Open Wed 31 Mar 19:00–02:00 , 03:00–06:00", Printed());
    }

    [Theory]
    [InlineData(1500, 1700, 1600, "02:40")]
    [InlineData(100, 300, 1600, "2027-03-16 02:40")]
    [InlineData(100, 300, 1e10, "Day 6944445 10:40")]
    public void A_plan_within_one_date_names_only_other_days(double first, double last, double minutes, string text) =>
        Assert.Equal(text, new Calendar(new(2027, 3, 15), first, last).At(minutes).ToString());

    [Fact]
    public void A_plan_with_no_truck_has_only_the_offices_sheet()
    {
        WorkedNetwork day = new();
        ReportFolder.Write(day.Instance, day.Idle, folder.Path);

        Assert.Contains(
            "This plan uses no truck. For the office Unserved and late orders Monday 15 March 2027 Unserved 5",
            Printed()
        );
        Assert.Single(Lines("trip-sheets.csv"));
        Assert.All(Lines("order-status.csv")[1..], line =>
            Assert.EndsWith(",no driver,,,,,,", line.Replace("Ring twice", ""))
        );
    }

    [Fact]
    public void Names_addresses_and_notes_stay_text()
    {
        const string Hostile = "=1+1</td><img src=x>";
        Write(new() { Text = Hostile });

        Assert.All(["report.html", "trip-sheets.html"], page =>
            Assert.DoesNotContain("<img src=x", File.ReadAllText(folder[page]))
        );
        Assert.Contains($"{Hostile} C {Hostile} Open 07:00–14:00 , 15:00–18:00 {Hostile}", Printed());
        Assert.All(["trip-sheets.csv", "order-status.csv", "loading-order.csv"], file =>
        {
            Assert.Contains($",'{Hostile}", File.ReadAllText(folder[file]));
            Assert.DoesNotMatch(",\"?=", File.ReadAllText(folder[file]));
        });
    }

    private void Write(WorkedNetwork day) => ReportFolder.Write(day.Instance, day.Front, folder.Path);

    private string[] Lines(string name) => File.ReadAllLines(folder[name]);

    private string Printed() => folder.Printed();
}
