using ClosedXML.Excel;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

/// <summary>Trailers, stowage, slots, drivers' hours, risks, costs and units on the papers.</summary>
public sealed class DockMorningTests : IDisposable
{
    private static readonly DisplayUnits Imperial = new()
    {
        Distance = DistanceUnit.Miles,
        Weight = WeightUnit.Pounds,
        Currency = "£",
    };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_door_schedule_has_the_trailer_and_says_which_truck_takes_each_pallet_on()
    {
        Write(new());

        Assert.Equal(
            [
                "1,Dock,1,00:05,00:30,In,00:00,unload,5,5 × A,500,,,trailer,Lorry at 00:35: "
                    + "4 × A; stays at the dock: 1 × A",
                "1,Dock,1,00:35,00:45,Lorry,00:35,load,4,4 × A,400,,C,truck,",
                "1,Dock,1,00:50,01:00,Van,00:50,unload,2,2 × B,100,S,,truck,Lorry at 01:05: 2 × B",
            ],
            Lines("door-schedule.csv")[1..4].Select(line => line.Replace("\"", ""))
        );
        Assert.Contains(
            "In trailer ▼ Unload 5 units · 500 kg For Lorry , "
                + "door 1 at 00:35: 4 × A food Stays at the dock: 1 × A food",
            folder.Printed()
        );
    }

    [Fact]
    public void A_trailer_takes_a_door_from_the_trucks()
    {
        WorkedDock day = new();
        Instance slow = day.Instance with { Trailers = [new("In", "Dock", 0, 25), new("Late", "Dock", 0, 60)] };
        Plan plan = day.Front.Plans[0] with { Trailers = [new("In", 5), new("Late", 0)] };

        Assert.Equal(
            [("Late", 1), ("In", 2), ("Lorry", 2), ("Van", 2), ("Lorry", 2)],
            TracedPlan.Of(new(slow), plan).DockDoors.Select(use => (use.Name, use.Door))
        );
    }

    [Fact]
    public void A_trip_that_is_loaded_in_two_goes_has_one_loading_order_and_its_driver_is_told_what_is_in_the_way()
    {
        Write(new());

        Assert.Equal(
            ["1,Lorry,1,Dock,1,00:35,1,A,4,400,1,C,Corner shop", "1,Lorry,1,Dock,1,01:05,2,B,2,100,2,D,"],
            Lines("loading-order.csv")[^2..]
        );
        Assert.Contains(
            "Lorry, trip 1 · in 2 goes, each in front of the last "
                + "Go 1 · door 1 · 00:35–00:45 1. 1 Corner shop C 4 × A food 4 units · 400 kg "
                + "Go 2 · door 1 · 01:05–01:15 2. 2 D 2 × B",
            folder.Printed()
        );
        Assert.Contains(
            "Behind other goods: 4 × A food . In front: 2 units for stop 2 4 × A food 400 kg booked 02:30–02:41",
            folder.Printed()
        );
        Assert.EndsWith(",02:30,food,2", Lines("trip-sheets.csv").Single(line => line.Contains("Corner shop")));
    }

    [Fact]
    public void A_drivers_sheet_has_the_hours_against_their_limits_and_the_dock_where_the_day_ends()
    {
        Write(new());

        Assert.Contains(
            "Finish 04:00 at East Duty 3 h 25 min of 13 h Driving 1 h 40 min of 9 h "
                + "Most driving between rests 1 h 10 min of 4 h 30 min Most work between rests 1 h 30 min of 6 h",
            folder.Printed()
        );
    }

    [Fact]
    public void An_order_whose_slot_is_too_narrow_for_a_reserve_is_named_as_a_risk()
    {
        WrittenReport report = Write(new());

        Assert.Matches(
            @"At risk of being late .* at least 10\.00, or 5\.4% of its cost.* "
                + @"[45]\d(\.\d)?% Lorry Corner shop C 02:40 02:41 "
                + "▼ 4 × A food its window of 11 min is too narrow for a reserve",
            folder.Printed()
        );
        Assert.Matches(@",on time,.*,02:30,food,In,[45]\d(\.\d)?,Lorry at 01:45: 4$", Lines("order-status.csv")[1]);
        Assert.Contains("100% of its duties in time. 1 stop is at risk. Keeping its reserve", report.Reliability);
    }

    [Fact]
    public void A_day_without_a_spread_has_no_risks()
    {
        WorkedDock day = new();

        Assert.Null(ReportFolder.Write(day.Instance with { Rules = new() }, day.Front, folder.Path).Reliability);
        Assert.DoesNotContain("At risk", folder.Printed());
    }

    [Theory]
    [InlineData(183, "found nothing to save")]
    [InlineData(null, "is at risk.$")]
    public void A_reserve_that_costs_nothing_or_is_not_known_gets_no_price(int? without, string words)
    {
        WorkedDock day = new();
        Front front = day.Front with { Reserve = without is { } cost ? new(1, cost) : null };

        Assert.Matches(words, ReportFolder.Write(day.Instance, front, folder.Path).Reliability);
    }

    [Fact]
    public void The_costs_are_shared_by_the_stated_rule()
    {
        Write(new());

        Assert.Equal(
            [
                "1,Van,1,40,60,69,40,0,20,0,4,5,,,",
                "1,Lorry,1,100,205,105,100,0,0,0,0,5,,,",
                "1,,,,,9,,,,,,,9,,orders left unserved",
            ],
            Lines("cost-by-truck.csv")[1..]
        );

        // The lorry's 105 go to 4 units for 30 km and 2 units for 50 km.
        Assert.Equal(
            ["1,A,C,Corner shop,4,400,57.27,57.27,,,", "1,B,D,,2,100,116.73,116.73,,,", "1,A,D,,9,900,9,0,9,,unserved"],
            Lines("cost-by-order.csv")[1..]
        );
    }

    [Fact]
    public void People_get_their_own_units_and_scripts_keep_their_columns()
    {
        Write(new() { Units = Imperial });

        Assert.Contains("Distance 62 miles Capacity 10 units · 2,205 lb", folder.Printed());
        Assert.Contains("at least £10.00", folder.Printed());
        Assert.DoesNotMatch(@"\b(km|kg)\b", folder.Printed());
        Assert.Matches(",km,on board,kg,kg on board,.*,behind,miles,lb,lb on board$", Lines("trip-sheets.csv")[0]);
        Assert.Matches(",20,2,100,100,.*,12.43,220.46,220.46$", Lines("trip-sheets.csv")[1]);
        Assert.Equal("1,Van,1,24.85,60,69,40,0,20,0,4,5,,£,", Lines("cost-by-trip.csv")[1]);

        using XLWorkbook book = new(folder["trip-sheets.xlsx"]);
        Assert.Equal(
            ("miles", 12.43),
            (book.Worksheet(1).Cell("O1").GetText(), book.Worksheet(1).Cell("O2").GetDouble())
        );
        Assert.Equal(
            ("payload lb", 2204.62),
            (book.Worksheet("Trucks").Cell("K1").GetText(), book.Worksheet("Trucks").Cell("K3").GetDouble())
        );
        Assert.All(book.Worksheets, sheet =>
            Assert.DoesNotMatch(
                @"\b(km|kg)\b",
                string.Join(' ', sheet.FirstRow().CellsUsed().Select(cell => cell.GetText()))
            )
        );
    }

    [Fact]
    public void One_mile_is_singular()
    {
        Instance near = Line.OneOrder.WithSite("S", site => site with { X = 2 }) with { Units = Imperial };
        Stop[] stops =
        [
            new("Dock", 0, 0, 0),
            new("S", 2, 2, 2) { Load = [new("A", 10)] },
            new("C", 30, 30, 30) { Unload = [new("A", 10)] },
            new("Dock", 60, 60, 60),
        ];
        Plan plan = new(1, new Dictionary<Objective, double> { [Objective.Cost] = 60 }, [new("T", stops)]);

        ReportFolder.Write(near, new(near.Name, [Objective.Cost], [plan]), folder.Path);

        Assert.Contains("after 1 mile ", folder.Printed());
        Assert.Contains("after 17 miles ", folder.Printed());
    }

    [Theory]
    [InlineData("trip-sheets.csv")]
    [InlineData("trip-sheets.xlsx")]
    public void Sheets_in_miles_are_read_back_as_the_same_stops(string file)
    {
        WorkedDock day = new() { Units = Imperial };
        Write(day);
        static object Doing(TripRow row) => (row.Truck, row.To, row.Action, row.Product, row.Quantity);

        Assert.Equal(
            TripSheet.Of(day.Front.Plans[0].Trucks).Rows.Select(Doing),
            TripSheet.Read(folder[file]).Rows.Select(Doing)
        );
    }

    private WrittenReport Write(WorkedDock day) => ReportFolder.Write(day.Instance, day.Front, folder.Path);

    private string[] Lines(string name) => File.ReadAllLines(folder[name]);
}
