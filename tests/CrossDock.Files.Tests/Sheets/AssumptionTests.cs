using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class AssumptionTests
{
    private static readonly Front Unassuming = new("day", [Objective.Cost], []);

    [Theory]
    [InlineData("law", "UK", 45.0, 540.0, false)]
    [InlineData("law", "us", 30.0, 660.0, true)]
    [InlineData("breakAfter,breakTime", "480,30", 30.0, 660.0, true)]
    [InlineData("law,breakTime,maxDrive,handlingRests", "us,40,600,no", 40.0, 600.0, false)]
    [InlineData("breakAfter,breakTime,law", "270,45,none", 45.0, null, false)]
    [InlineData("breakAfter,breakTime", "240,45", 45.0, null, false)]
    public void A_law_fills_the_limits_that_are_empty(
        string headings,
        string cells,
        double rest,
        double? driving,
        bool handling
    )
    {
        Truck truck = ReadCsv(("trucks", $"id,capacity,{headings}\nT,33,{cells}")).Instance.Trucks[0];
        Assert.Equal((rest, driving, handling), (truck.BreakTime, truck.MaxDrive, truck.HandlingRests));
    }

    [Fact]
    public void An_unknown_law_is_refused() =>
        AssertFaults(
            () => ReadCsv(("trucks", "id,capacity,law\nT,33,swiss")),
            "trucks.csv, row 2, column C (law): is \"swiss\"; must be eu, us or none"
        );

    [Fact]
    public void A_plan_without_rests_or_handling_says_so() =>
        Assert.Equal(["rests", "handling"], ReadCsv().Assumptions.Select(made => made.Name));

    [Fact]
    public void What_is_stated_is_not_assumed()
    {
        InstanceReading reading = ReadCsv(
            ("sites", "id,kind,lat,lon,stopTime\nDock,dock,52,5,10\nMühle,supplier,52.1,5\n007,customer,52,5.1"),
            ("trucks", "id,capacity,law\nT,33,none"),
            ("rules", "name,value\ndetour,1\nspread,0%")
        );
        Assert.Equal(new(), reading.Instance.Rules);
        Assert.Empty(reading.Assumptions);
    }

    [Fact]
    public void Another_day_can_be_asked_for_and_its_front_remembers_it()
    {
        Instance asked = InstanceFile
            .Read(Case("sheets", "for-tomorrow"), new ReadOptions { Day = new(2027, 3, 16) })
            .Instance;
        Front front = ReadFront((Unassuming with { Assumptions = asked.Assumptions }).Text());

        Assert.Equal([0, 0, 1440], asked.Demand.Select(row => row.Due.Value));
        Assert.Equal(asked.Assumptions, front.Assumptions);
        Assert.Equal(
            asked.Text(),
            InstanceFile.Read(Case("sheets", "for-tomorrow"), new ReadOptions { Planned = front }).Instance.Text()
        );
    }

    [Fact]
    public void A_day_that_the_input_contradicts_is_refused() =>
        AssertFaults(
            () => InstanceFile.Read(Repository.Example("dispatch-84"), new ReadOptions { Day = new(2027, 3, 16) }),
            "day: is not 15 March 2027"
        );

    [Fact]
    public void The_rule_start_plans_several_days_as_one() =>
        Assert.Equal(
            [(0, 1440), (2280, 2880)],
            ReadCsv(
                ("rules", "name,value\nstart,2027-03-15"),
                (
                    "orders",
                    "id,from,to,quantity,notBefore,Delivery "
                        + "Date\nA,Dock,007,1,,2027-03-15\nB,Dock,007,1,14:00,2027-03-16"
                )
            )
                .Instance.Demand.Select(row => (row.NotBefore, row.Due.Value))
        );

    [Fact]
    public void Trailers_of_other_days_are_left_out_with_their_goods()
    {
        Instance day = ReadCsv(
            (
                "Inbound",
                "Trailer,ETA,Tip time\nOld,2027-03-14 9:00,0:30\nKept,2027-03-14 "
                    + "22:00,0:30\nNext,2027-03-16 5:00,0:30"
            ),
            ("orders", "id,to,quantity,trailer,due\nA,007,1,kept,2027-03-15 9:00\nB,007,1,Next,2027-03-16 9:00")
        ).Instance;
        Assert.Equal([new("Kept", "Dock", 0, 30)], day.Trailers);
        Assert.Equal([new("Dock", "A", 1) { Trailer = "Kept" }], day.Supply);
    }

    [Fact]
    public void For_a_front_that_records_none_the_export_is_the_example_day()
    {
        Instance day = InstanceFile.Read(Case("export"), new ReadOptions { Planned = Unassuming }).Instance;
        Assert.Equal(InstanceFile.Read(Repository.Example("dispatch-84")).Instance.Text(), day.Text());
        Assert.Null(day.Assumptions);
    }

    [Theory]
    [InlineData("overdue", 720)]
    [InlineData("in-since-yesterday", 2160)]
    [InlineData("midnight-due", 0)]
    [InlineData("hours-as-numbers", 12)]
    [InlineData("booked-slot", 900)]
    public void And_other_sheets_are_read_as_they_were_then(string name, double due)
    {
        Instance day = InstanceFile.Read(Case("sheets", name), new ReadOptions { Planned = Unassuming }).Instance;
        Assert.Equal((due, 0, new Rules()), (day.Demand[0].Due, day.Demand[0].NotBefore, day.Rules));
    }

    [Theory]
    [InlineData("sheets", "unit-column", "weight", 500)]
    [InlineData("sheets", "time-per-order", "unloadTime", 40)]
    [InlineData("workbooks", "uncalculated.xlsx", "weight", 0)]
    [InlineData("workbooks", "unit-in-the-format.xlsx", "weight", 0.8)]
    [InlineData("workbooks", "elapsed-minutes.xlsx", "stopTime", 0.03125)]
    [InlineData("workbooks", "merged-block.xlsx", "needs", 0)]
    public void So_is_what_was_misread_then_and_a_warning_says_why(string kind, string name, string field, double then)
    {
        InstanceReading reading = InstanceFile.Read(Case(kind, name), new ReadOptions { Planned = Unassuming });
        Instance day = reading.Instance;
        double value = field switch
        {
            "weight" => day.Products[0].Weight,
            "unloadTime" => day.Products[0].UnloadTime,
            "stopTime" => day.Sites[0].StopTime,
            _ => day.Products[1].Needs.Count,
        };
        Assert.Equal(then, value);
        Assert.Single(reading.Warnings, warning => warning.Cause.Contains("plan the day again"));
    }

    [Fact]
    public void They_travel_with_an_instance_only_when_asked()
    {
        Instance day = InstanceFile.Read(Case("sheets", "eu-hours")).Instance;
        Assert.Equal(
            day.Assumptions,
            Read("a.json", Bytes(stream => InstanceJson.Write(day, stream, withAssumptions: true))).Assumptions
        );
        Assert.Empty(Read("a.json", day.Text()).Assumptions);
    }
}
