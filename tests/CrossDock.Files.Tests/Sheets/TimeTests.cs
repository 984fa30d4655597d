using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class TimeTests
{
    [Theory]
    [InlineData("2027-03-15T16:30:00.000")]
    [InlineData("2027/3/15 16:30")]
    [InlineData("15.03.27 16:30")]
    [InlineData("15/03/2027 1630")]
    [InlineData("03/15/2027 4:30 PM")]
    [InlineData("15-Mar-27 16:30")]
    [InlineData("\"Monday, March 15, 2027 4:30 pm\"")]
    [InlineData("20270315 1630")]
    [InlineData("15th March 2027 4.30pm")]
    [InlineData("\"Mo, 15. März 2027 16:30 Uhr\"")]
    [InlineData("15-mrt-2027 16:30")]
    [InlineData("15MAR2027 16:30")]
    [InlineData("Mar 15th 2027 16:30")]
    [InlineData("2027年3月15日 16:30")]
    public void A_date_is_read_in_any_usual_form(string due)
    {
        InstanceReading reading = WithOrders("due", due);
        Assert.Equal((new DateTime(2027, 3, 15), 990), (reading.Instance.Start, reading.Instance.Demand[0].Due));
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("due", "03/01/2027 6:30 AM", null)]
    [InlineData("due", "03/01/2027 6:30", "03/02/2027 6:30")]
    [InlineData("due", "01/03/2027 6:30 AM", "02/03/2027 6:30 AM")]
    [InlineData("due", "03/01/2027 6:30", "03/13/2027 6:30")]
    [InlineData("due (mm/dd/yyyy)", "03/01/2027 6:30", null)]
    [InlineData("due (d/m/y)", "01/03/2027 6:30 AM", null)]
    public void The_order_of_day_and_month_is_shown_or_stated(string heading, string first, string? second) =>
        Assert.Equal(new(2027, 3, 1), WithOrders(heading, first, second ?? first).Instance.Start);

    [Theory]
    [InlineData("41.8,-87.7", 3)]
    [InlineData("-33.9,151.2", 1)]
    [InlineData("-23.5,-46.6", 1)]
    public void Or_else_it_is_that_of_the_country(string position, int month) =>
        Assert.Equal(
            month,
            ReadCsv(
                ("sites", $"id,kind,lat,lon\nDock,dock,{position}\n007,customer,{position}"),
                ("orders", "id,from,to,quantity,due\nA,Dock,007,1,03/01/2027 6:30")
            ).Instance.Start?.Month
        );

    [Theory]
    [InlineData("Due date,Due time", "2027-03-15,16:30", 990, null)]
    [InlineData("Due time,Due date", "930,15.03.2027", 570, null)]
    [InlineData("Delivery date,Deliver by", "2027-03-15,2027-03-15 16:30", 990, null)]
    [InlineData("due", "2027-03-15", 1440, null)]
    [InlineData("due", "2027-03-15T16:30+01:00", 990, null)]
    [InlineData("ready,due", "22:00,5:00", 1740, "next day")]
    [InlineData("ready,due", "9:00,5:00", 1020, null)]
    [InlineData("ready,due", "09:00,05:00", 1740, "next day")]
    [InlineData("ready,due", "8 AM,6", 1080, null)]
    [InlineData("ready,due", "9,5", 1020, null)]
    [InlineData("ready (h),due （h）", "22,5", 1740, "next day")]
    [InlineData("notBefore,due", "22:00,2:00", 1560, null)]
    [InlineData("due", "0:00", 1440, null)]
    [InlineData("due", "600", 600, null)]
    [InlineData("ready,due", "420,1020", 1020, null)]
    [InlineData("ready,due", "15,450", 450, null)]
    [InlineData("ready,due", "800,1630", 990, null)]
    [InlineData("ready,due", "7.5,16.25", 975, null)]
    [InlineData("ready,due", "7.3,16.25", 985, null)]
    [InlineData("ready,due", "7:30,16", 960, null)]
    [InlineData("ready,due", "0.25,0.6875", 990, null)]
    [InlineData("due (min)", "1200", 1200, null)]
    [InlineData("due (min)", "12", 12, null)]
    [InlineData("due (hhmm)", "730", 450, null)]
    [InlineData("due (hh:mm)", "7.30", 450, null)]
    public void A_time_is_read_as_its_neighbours_show(string headings, string cells, double due, string? warning)
    {
        InstanceReading reading = WithOrders(headings, cells);
        Assert.Equal(due, reading.Instance.Demand[0].Due);
        Assert.Equal(
            warning is null ? [] : [true],
            reading.Warnings.Select(fault => fault.Cause.Contains(warning ?? ""))
        );
    }

    [Theory]
    [InlineData("due", "03/01/2027 6:30", "may be 3 January 2027 or 1 March 2027")]
    [InlineData("due", "1200", "may be minutes, with 1200 for 20:00, or clock times")]
    [InlineData("due", "46461.5", "or a spreadsheet's dates")]
    [InlineData("due", "7.25", "may be minutes, hours, or clock times")]
    [InlineData("ready,due", "7.30,16.75", "may be minutes, hours, or clock times")]
    [InlineData("ready,due", "420,16", "may be minutes, hours, or clock times")]
    [InlineData("ready", "15", "may be minutes, hours, or clock times")]
    public void One_that_they_leave_open_is_refused_with_its_readings(string headings, string cells, string cause) =>
        Assert.Contains(cause, Faults(() => WithOrders(headings, cells))[0]);

    [Fact]
    public void A_drivers_limit_of_a_few_is_in_hours() =>
        Assert.True(
            ReadCsv(("trucks", "id,capacity,maxDuty,breakAfter,breakTime\nT,33,11,4.5,0.75")).Instance.Trucks
                is [{ MaxDuty: 660, BreakAfter: 270, BreakTime: 45 }]
        );

    [Fact]
    public void A_number_among_times_with_leading_zeros_must_be_one_too() =>
        AssertFaults(
            () => WithOrders("due", "0730", "1275"),
            "orders.csv, row 3, column E (due): is \"1275\"; must be a clock time such as 0730"
        );

    [Theory]
    [InlineData("7:00-12:00, 13:00-19:00", 420, 720, 780, 1140)]
    [InlineData("13:00 – 19:00 / 7:00 – 12:00", 420, 720, 780, 1140)]
    [InlineData("0700-1200; 1300-0000", 420, 720, 780, 1440)]
    [InlineData("7 AM to 5:30 PM", 420, 1050)]
    [InlineData("9-5", 540, 1020)]
    [InlineData("9:00-5:30", 540, 1050)]
    [InlineData("9-5 pm", 540, 1020)]
    [InlineData("1-5", 780, 1020)]
    [InlineData("12:30-4:30", 750, 990)]
    [InlineData("1:30 to 5:30 p.m.", 810, 1050)]
    [InlineData("8-12, 1-5", 480, 720, 780, 1020)]
    [InlineData("8-1, 2-6", 480, 780, 840, 1080)]
    [InlineData("8.30-12.30, 1.30-17.00", 510, 750, 810, 1020)]
    [InlineData("8:00-12:00, 01:00-05:00", 60, 300, 480, 720)]
    [InlineData("8-noon, 2:00-6:00", 480, 720, 840, 1080)]
    [InlineData("1-5 AM", 60, 300)]
    [InlineData("6:00-2:00", 360, 1560)]
    [InlineData("22:00-2:00, 3:00-6:00", 1320, 1560, 1620, 1800)]
    [InlineData("24/7")]
    public void Hours_are_windows_in_order(string hours, params int[] ends) =>
        Assert.Equal(
            ends.Chunk(2).Select(window => new Window(window[0], window[1])),
            WithHours(hours).Instance.Sites[2].Hours
        );

    [Theory]
    [InlineData("7:00-13:00, 12:00-19:00", "the windows 7:00-13:00 and 12:00-19:00 overlap")]
    [InlineData("mornings", "is \"mornings\"; must be one or more windows")]
    public void Wrong_hours_are_refused_by_their_cell(string hours, string cause) =>
        AssertFaults(() => WithHours(hours), $"sites.csv, row 4, column E (hours): {cause}");

    [Fact]
    public void Clock_times_count_from_a_start_in_the_evening()
    {
        Instance night = ReadCsv(
            ("rules", "name,value\nstart,2027-03-15 20:00"),
            ("trucks", "id,capacity,from,until\nEarly,33,3:00,11:00\nLate,33,18:00,2:00"),
            ("orders", "id,from,to,quantity,ready,due\nA,Mühle,007,1,2027-03-10,2027-03-16 6:00")
        ).Instance;

        Assert.Equal([(420, 900), (0, 360)], night.Trucks.Select(truck => (truck.From, truck.Until.Value)));
        Assert.Equal((0, 600), (night.Supply[0].Ready, night.Demand[0].Due));
    }

    [Fact]
    public void A_due_date_before_the_start_is_refused() =>
        AssertFaults(
            () =>
                ReadCsv(
                    ("rules", "name,value\nstart,2027-03-15"),
                    ("orders", "id,from,to,quantity,due\nA,Mühle,007,1,2027-03-14 6:00")
                ),
            "orders.csv, row 2, column E (due): lies before the start of the plan, 15 March 2027"
        );

    private static InstanceReading WithHours(string hours) =>
        ReadCsv(("sites", $"id,kind,x,y,hours\nDock,dock,0,0\nMühle,supplier,3,4\n007,customer,12,4,\"{hours}\""));
}
