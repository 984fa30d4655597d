using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

/// <summary>
/// Orders as exports give them: with units, slots, trailers and statuses, and without what seems obvious to their
/// writer.
/// </summary>
public class OrderTests
{
    private const string Payloads = "id,capacity,maxWeight\nT,33,9000";

    [Theory]
    [InlineData("weight,Unit", "2,t", 2000)]
    [InlineData("UOM weight,weight", "LBS,1000", 453.59237)]
    [InlineData("Gross weight,note,Weight unit", "2,x,t", 2000)]
    [InlineData("weight,Einh.", "1000,lb", 453.59237)]
    [InlineData("Weight per pallet", "300", 300)]
    public void A_unit_may_have_a_column_of_its_own(string headings, string cells, double kilograms)
    {
        InstanceReading reading = WithOrders(headings, cells);
        Assert.Equal(kilograms, reading.Instance.Products[0].Weight, 1e-9);
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("weight,UoM", "2,kg|2,sack", Trucks, "its unit must be kg, t or lb")]
    [InlineData("weight,UoM", "2,t|2,", Trucks, "its unit must be kg, t or lb")]
    [InlineData("UoM", "PAL|CS", Trucks, "counts \"pallets\" in some rows and \"cases\" in others")]
    [InlineData("Qty unit", "cases", "id,Pallets\nT,33", "counts cases, but the trucks' capacity counts pallets")]
    [InlineData("weight (st)", "2", Trucks, "is in \"st\"")]
    [InlineData(
        "Weight",
        "2000",
        "id,capacity,Payload (lb)\nT,33,44000",
        "may be in kg, t or lb, as maxWeight is in lb"
    )]
    [InlineData("weight (tons)", "2", "id,capacity,Payload (lb)\nT,33,44000", "or in tons of 2,000 lb")]
    [InlineData("note", "x", "id,capacity,Avg speed,Cost per mile\nT,33,40,1", "may be in km/h or mph")]
    [InlineData("note", "x", "id,capacity,fixedCost,Currency\nT,33,9,EUR\nU,33,9,GBP", "give them all in one currency")]
    [InlineData("trailer", "X", Trucks, "unknown trailer \"X\"")]
    public void A_unit_or_name_that_is_unclear_is_refused(string headings, string rows, string trucks, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(
                Faults(() =>
                    ReadCsv(
                        ("trucks", trucks),
                        (
                            "orders",
                            $"id,from,to,quantity,{headings}\n"
                                + string.Join('\n', rows.Split('|').Select((row, id) => $"O{id},Dock,007,1,{row}"))
                        )
                    )
                )
            )
        );

    [Theory]
    [InlineData("5.06,52.1", "4.71,52.01", "look like degrees")]
    [InlineData("132000,456000", "108000,447000", "look like metres")]
    public void So_are_positions_that_are_hardly_kilometres(string dock, string shop, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(
                Faults(() =>
                    ReadCsv(("sites", $"id,kind,x,y\nDock,dock,{dock}\nMühle,supplier,{dock}\n007,customer,{shop}"))
                )
            )
        );

    [Theory]
    [InlineData("unloadTime", 40 * 10)]
    [InlineData("Unload time per order", 40)]
    [InlineData("Service time (min)", 40)]
    [InlineData("unloadTime (h/drop)", 2400)]
    [InlineData("unloadTime (min/line)", 80)]
    public void A_time_is_for_a_unit_a_line_or_an_order(string heading, double minutes) =>
        Assert.Equal(
            minutes,
            10
                * ReadCsv(("orders", $"id,to,quantity,{heading}\nA,007,4,40\nA,007,6,40"))
                    .Instance.Products[0]
                    .UnloadTime
        );

    [Theory]
    [InlineData("Delivery window", "14:00-15:00", 900.0)]
    [InlineData("Delivery Date,Time slot", "2027-03-15,2-3 PM", 900.0)]
    [InlineData("Earliest delivery,Latest delivery", "2027-03-15 14:00,2027-03-15 15:00", 900.0)]
    [InlineData("Booked slot", "14:00", null)]
    public void A_slot_is_one_cell_or_two(string headings, string cells, double? due) =>
        Assert.Equal(
            new("007", "O0", 1) { NotBefore = 840, Due = due },
            WithOrders(headings, cells).Instance.Demand[0]
        );

    [Theory]
    [InlineData("8:00", "1:00,2:30", 780, 870)]
    [InlineData("8:00", "01:00,02:30", 60, 150)]
    [InlineData("0:30", "1:00,2:30", 60, 150)]
    public void A_slot_is_in_the_afternoon_if_the_shop_is_shut_by_night(string open, string slot, int from, int due)
    {
        Demand order = ReadCsv(
            ("sites", $"id,kind,x,y,open,close\nDock,dock,0,0\n007,customer,3,4,{open},18:00"),
            ("orders", $"id,to,quantity,notBefore,due\nA,007,1,{slot}")
        ).Instance.Demand[0];
        Assert.Equal((from, due), (order.NotBefore, order.Due));
    }

    [Fact]
    public void A_status_may_cancel() =>
        Assert.Equal([1, 0], WithOrders("Status", "Open", "Cancelled").Instance.Demand.Select(row => row.Quantity));

    [Fact]
    public void Classes_match_in_any_case_and_a_freight_class_is_none()
    {
        Assert.Equal(
            ["Food", "Food"],
            WithOrders("class", "Food", "FOOD").Instance.Products.Select(order => order.Class)
        );
        Assert.Null(WithOrders("Class", "70").Instance.Products[0].Class);
    }

    [Fact]
    public void Ambient_goods_need_nothing() =>
        Assert.Equal(
            ["", "chilled"],
            ReadCsv(
                ("trucks", "id,capacity,skills\nT,33,chilled"),
                ("orders", "id,to,quantity,Temp\nA,007,1,Ambient\nB,007,1,chilled")
            )
                .Instance.Products.Select(order => string.Concat(order.Needs))
        );

    [Fact]
    public void A_ditto_mark_in_its_own_cell_repeats_the_one_above() =>
        Assert.Equal(
            ["Back gate", "Back gate", "Back gate"],
            WithOrders("note", "Back gate", "\"\"\"\"", "ditto").Instance.Demand.Select(row => row.Note)
        );

    [Theory]
    [InlineData("note,due", "\",9:00")]
    [InlineData("due,note", "9:00,\"")]
    public void Two_bare_ones_do_not_swallow_the_rows_between(string headings, string cells) =>
        Assert.Contains("quote", Assert.Single(Faults(() => WithOrders(headings, cells, ",", cells))));

    [Fact]
    public void A_note_may_have_lines_and_commas() =>
        Assert.Equal(
            "Gate 2, left,\nring, wait, ask",
            WithOrders("note", "\"Gate 2, left,\nring, wait, ask\"").Instance.Demand[0].Note
        );

    [Fact]
    public void A_list_that_was_pasted_twice_is_refused() =>
        Assert.Contains(
            "every order has such a copy",
            Assert.Single(
                Faults(() =>
                    ReadCsv(
                        (
                            "orders",
                            "id,to,quantity" + string.Concat(Enumerable.Repeat("\nA,007,1\nB,007,2\nC,007,3", 2))
                        )
                    )
                )
            )
        );

    [Fact]
    public void An_order_by_weight_is_cut_to_fit_a_truck()
    {
        Instance day = ReadCsv(("trucks", Payloads), ("orders", "id,to,weight\nA,007,12800")).Instance;
        Assert.Equal((2, 6400), (day.Demand[0].Quantity, day.Products[0].Weight));
    }

    [Fact]
    public void A_capacity_in_kilograms_limits_the_weights()
    {
        Instance day = ReadCsv(
            ("trucks", "id,Capacity (kg)\nT,9000"),
            ("orders", "id,to,quantity,weight\nA,007,4,2000")
        ).Instance;
        Assert.Equal((9000, 9000, 500), (day.Trucks[0].Capacity, day.Trucks[0].MaxWeight, day.Products[0].Size));
    }

    [Fact]
    public void A_column_that_may_be_the_quantity_is_not_passed_over() =>
        AssertFaults(
            () => ReadCsv(("trucks", Payloads), ("orders", "id,to,Skids,weight\nA,007,4,800")),
            "orders.csv, row 1: has no column quantity"
        );

    [Fact]
    public void Among_several_docks_an_order_names_its_own() =>
        AssertFaults(
            () => ReadCsv(("sites", Sites + "Hub,dock,1,1"), ("orders", "id,to,quantity\nA,007,4")),
            "orders.csv, row 2: does not say which dock it is from"
        );

    [Fact]
    public void An_order_with_only_a_position_is_its_own_site() =>
        Assert.Equal(
            new("A", SiteKind.Customer)
            {
                X = -3,
                Y = 4,
                Close = 720,
            },
            ReadCsv(("orders", "id,x,y,close,demand\nA,-3,4,12:00,2")).Instance.Sites[^1]
        );

    [Fact]
    public void One_name_for_two_places_is_refused() =>
        AssertFaults(
            () => ReadCsv(("orders", "id,to,x,y,quantity\nA,Shop,3,4,2\nB,Shop,30,4,2")),
            "orders.csv, row 3, column B (to): \"Shop\" has another position in row 2"
        );

    [Theory]
    [InlineData("X,Dock,5:00,-5", "X,", "trailers.csv, row 2, column D (minutes): is -5")]
    [InlineData("X,007,5:00,30", "X,", "trailers.csv, row 2, column B (site): \"007\" is a customer")]
    [InlineData("X,Dock,5:00,30", "Y,", "orders.csv, row 2, column E (trailer): unknown trailer \"Y\"")]
    [InlineData("X,Dock,5:00,30", "X,9:00", "orders.csv, row 2, column F (ready): is given beside trailer")]
    public void A_fault_of_a_trailer_names_its_cell(string trailer, string cells, string fault) =>
        Assert.Contains(
            Faults(() =>
                ReadCsv(
                    ("trailers", $"id,site,arrive,minutes\n{trailer}"),
                    ("orders", $"id,from,to,quantity,trailer,ready\nA,Dock,007,1,{cells}")
                )
            ),
            found => found.StartsWith(fault, StringComparison.Ordinal)
        );

    [Fact]
    public void A_fleets_own_trailers_are_not_inbound() =>
        Assert.StartsWith(
            "trailers.csv: is not used",
            Assert.Single(ReadCsv(("trailers", "id,Length\nX,13.6")).Warnings).ToString()
        );
}
