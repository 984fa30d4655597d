using System.Text;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class ProgressFileTests
{
    private static readonly Instance Day = Line.OneOrder with
    {
        Trucks = [new("Semi", 9) { Count = 3 }, new("007", 9)],
    };
    private static readonly TruckProgress[] Expected = [new("Semi#2") { Delay = 90 }, new("007") { Out = true }];

    [Theory]
    [InlineData("truck,delay,out\nSemi#2,90,\n007,,yes\n")]
    [InlineData("At ten\r\n\r\nOut;Truck;Delay (h);Note\r\n;Semi#2;1,5;flat tyre\r\nx;007;0\r\n")]
    [InlineData("truck,delay,out,Remarks\nSemi#2,90,,queue\n007,,yes\n")]
    [InlineData("Vehicle,Delay,Out\nSEMI#2,90,\n007,,yes\n")]
    [InlineData("truck\tdelay\tout\nSemi#2\t1:30\t-\n007\t\tTRUE")]
    [InlineData("""[{"truck": "Semi#2", "delay": 90, "out": null}, {"out": true, "truck": "007"}]""")]
    public void It_reads_rows_as_people_write_them(string text) => Assert.Equal(Expected, Progress(text));

    [Theory]
    [InlineData("11/01/2027 4:15", null)]
    [InlineData("01/11/2027 4:15", null)]
    [InlineData("2027-01-11T04:15+01:00", null)]
    [InlineData("2027-01-11T04:15Z", "is in UTC")]
    [InlineData("46398.177", "is over a week after")]
    [InlineData("2027-11-01 4:15", "is over a week after")]
    public void A_date_is_read_as_near_to_the_day(string eta, string? fault)
    {
        Instance monday = Day with { Start = new(2027, 1, 11), Trailers = [new("X", "Dock", 200, 30)] };
        IReadOnlyList<TruckProgress> Read() =>
            ProgressFile.Read(new MemoryStream(Encoding.UTF8.GetBytes($"Trailer,ETA\nX,{eta}")), "late", monday);
        if (fault is null)
        {
            Assert.Equal(255, Assert.Single(Read()).Arrive);
        }
        else
        {
            AssertFaults(Read, $"late, row 2, column B (ETA): {fault}");
        }
    }

    [Fact]
    public void It_reads_a_workbook()
    {
        OutputTable sheet = new(
            "Late",
            [new("truck"), new("delay"), new("out")],
            [
                ["Semi#2", 90, null],
                ["007", null, "yes"],
            ]
        );
        Assert.Equal(
            Expected,
            ProgressFile.Read(new MemoryStream(Bytes(file => WorkbookWriter.Write(file, [sheet]))), "late.xlsx", Day)
        );
    }

    [Theory]
    [InlineData(
        "truck,delay\nSmi#2,5",
        "late, row 2, column A (truck): unknown truck \"Smi#2\" (did you mean \"Semi#2\"?)"
    )]
    [InlineData("truck,delay\n007,5\n007,6", "late, row 3, column A (truck): \"007\" is also in row 2")]
    [InlineData("truck,delay\n007,-5", "late, row 2, column B (delay): is -5")]
    [InlineData("truck,delay\n007,soon", "late, row 2, column B (delay): is \"soon\"")]
    [InlineData("truck,delay\n007,1,5", "late, row 2, column C: has a value under no heading")]
    [InlineData("truck,dealy\n007,5", "late, row 1, column B: \"dealy\" is not known (did you mean \"delay\"?)")]
    [InlineData("007,5", "late: needs a row with the headings")]
    [InlineData("""[{"truck": "007", "out": "maybe"}]""", "late, row 1, out: is \"maybe\"")]
    [InlineData("""[{"delay": 5}]""", "late, row 1")]
    [InlineData("""{"truck": "007"}""", "late: must be a list of rows")]
    public void A_fault_names_its_place(string text, string fault) => AssertFaults(() => Progress(text), fault);

    [Theory]
    [InlineData("23:00", 60)]
    [InlineData("1:30 AM", 210)]
    [InlineData("25:30", 210)]
    [InlineData("2027-03-16T01:30", 210)]
    [InlineData("90min", 90)]
    [InlineData("23", 60)]
    [InlineData("2300", 60)]
    [InlineData("0130", 210)]
    [InlineData("3", null)]
    [InlineData("90", null)]
    [InlineData("600", null)]
    [InlineData("1075", null)]
    [InlineData("10.30", null)]
    [InlineData("2027-03-15 21:00", null)]
    [InlineData("NaN", null)]
    public void A_time_counts_from_the_start_of_the_plan(string text, int? minutes)
    {
        double Time() => PlanTime.Read(text, Day with { Start = new(2027, 3, 15, 22, 0, 0) }, "now");
        if (minutes is null)
        {
            AssertFaults(() => Time(), $"now: is \"{text}\"; must be a clock time");
        }
        else
        {
            Assert.Equal(minutes.Value, Time());
        }
    }

    [Fact]
    public void A_cancelled_line_of_an_order_keeps_its_supply()
    {
        Instance day = ReadCsv(
            ("orders", "id,from,to,quantity,cancelled\nA,Mühle,007,2,yes\nB,Dock,007,1\nB,Dock,007,4,yes\n")
        ).Instance;
        Assert.Equal(
            [(2, 0), (5, 1)],
            day.Supply.Zip(day.Demand, (supply, demand) => (supply.Quantity, demand.Quantity))
        );
    }

    [Fact]
    public void Breakdowns_actual_times_and_trailers_are_rows_of_one_file_with_clock_times()
    {
        string dock = Day.Sites[0].Id;
        Instance day = Day with { Start = new DateTime(2027, 3, 1, 4, 0, 0), Trailers = [new("X", dock, 360, 20)] };
        IReadOnlyList<TruckProgress> Read(string rows) =>
            ProgressFile.Read(
                new MemoryStream(Encoding.UTF8.GetBytes($"truck,broken,site,left,trailer,arrive\n{rows}")),
                "late.csv",
                day
            );

        Assert.Equal(
            [
                new("007") { Broken = true },
                new("007") { Site = dock, Left = 340 },
                new() { Trailer = "X", Arrive = 375 },
            ],
            Read($"007,yes,,,,\n007,,{dock},9:40,,\n,,,,X,10:15")
        );
        Assert.Contains("or a clock time", Assert.Throws<BadInputException>(() => Read(",,,,X,1015")).Message);
        Assert.Contains("which stop", Assert.Throws<BadInputException>(() => Read("007,,,9:40,,")).Message);
        Assert.Contains("unknown trailer", Assert.Throws<BadInputException>(() => Read(",,,,Y,9:40")).Message);
    }

    private static IReadOnlyList<TruckProgress> Progress(string text) =>
        ProgressFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "late", Day);
}
