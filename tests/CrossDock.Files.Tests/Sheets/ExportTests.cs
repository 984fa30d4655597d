using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

/// <summary>Units and columns as transport systems write them. Each is read right, or refused.</summary>
public class ExportTests
{
    private const string Fleet = "Vehicle,Pallets,Payload (t)\nT,18,9";

    [Theory]
    [InlineData("Weight (MT)", "6.4", 6400, 0)]
    [InlineData("Gewicht (Tonnen)", "6.4", 6400, 0)]
    [InlineData("Weight (gross)", "640", 640, 0)]
    [InlineData("Unit Weight (kg)", "100", 400, 0)]
    [InlineData("UOM,Weight", "T,2", 2000, 0)]
    [InlineData("ORDER_WEIGHT_KG", "640", 640, 0)]
    [InlineData("Service time (Stunden)", "0.5", 0, 30)]
    [InlineData("Total unload time", "40", 0, 40)]
    [InlineData("Unload time (min/pallet)", "12", 0, 48)]
    [InlineData("unloadTime", "12", 0, 48)]
    public void An_order_of_four_pallets_has_these_totals(string headings, string cells, double weight, double minutes)
    {
        Product unit = Order(headings, cells).Instance.Products[0];
        Assert.Equal((weight, minutes), (4 * unit.Weight, 4 * unit.UnloadTime));
    }

    [Theory]
    [InlineData("Weight (000 kg)", "6.4", "is in \"000 kg\"")]
    [InlineData("Weight (quintal)", "64", "is in \"quintal\"")]
    [InlineData("Weight,Unit", "640,TO", "is \"640 to\"; its unit must be")]
    [InlineData("Consignment gross kg", "640", "may be weight, or something else")]
    [InlineData("Weight", "6.4", "may be in kg, or in t")]
    [InlineData("Weight (kg/case)", "10", "is for one of the cases, but the quantity counts pallets")]
    [InlineData("Service time (ore)", "2", "is in \"ore\"")]
    [InlineData("Service time", "900", "may be in minutes or in seconds")]
    [InlineData("Service time", "0.25", "may be in minutes or in hours")]
    [InlineData("Unloading time (min)", "40", "may be for each unit, or for the whole order")]
    [InlineData("Ready,Due", "28800,61200", "may be minutes, or seconds")]
    public void A_unit_in_doubt_is_refused(string headings, string cells, string cause) =>
        Assert.Contains(cause, Assert.Single(Faults(() => Order(headings, cells))));

    [Theory]
    [InlineData("Capacity (m3)", "Volume (l)")]
    [InlineData("Capacity (t)", "Demand (kg)")]
    public void Quantities_must_be_in_the_unit_of_the_capacity(string capacity, string quantity) =>
        Assert.Contains(
            "but the trucks' capacity is in",
            Assert.Single(
                Faults(() =>
                    ReadCsv(("trucks", $"id,{capacity}\nT,9"), ("orders", $"id,from,to,{quantity}\nA,Dock,007,1200"))
                )
            )
        );

    [Fact]
    public void A_dash_in_a_row_of_units_is_no_unit() =>
        Assert.Equal(
            2,
            ReadCsv(("orders", "id,from,to,quantity,weight,loadTime\n,,,-,kg,-\nA,Dock,007,1,5,2"))
                .Instance.Products[0]
                .LoadTime
        );

    [Theory]
    [InlineData("Cost per km (pence)", "85")]
    [InlineData("Cost (€/km)", "0.85")]
    [InlineData("$/km", "0.85")]
    public void A_rate_is_in_whole_money(string heading, string cell) =>
        Assert.Equal(0.85, Trucks(heading, cell)[0].CostPerDistance, 9);

    [Theory]
    [InlineData("Status", "Available", "In Workshop", "Off road - MOT")]
    [InlineData("VOR", "N", "Y")]
    [InlineData("Out of service", "", "x")]
    public void Only_the_first_of_these_trucks_is_on_the_road(string heading, params string[] cells) =>
        Assert.Equal("T0", Assert.Single(Trucks(heading, cells)).Id);

    [Fact]
    public void A_shift_and_a_load_in_kilograms_are_read() =>
        Assert.Equal(
            new("T0", 18)
            {
                From = 360,
                Until = 960,
                MaxWeight = 9000,
            },
            Trucks("Shift,Max Load (kg)", "06:00-16:00,9000")[0]
        );

    [Fact]
    public void A_speed_beside_payloads_in_pounds_needs_its_unit() =>
        Assert.Contains(
            "may be in km/h or mph",
            Assert.Single(Faults(() => Trucks("Payload (lbs),Speed", "20000,50")))
        );

    [Fact]
    public void A_column_that_may_be_the_payload_is_not_passed_over() =>
        Assert.Contains(
            "\"Carries (kg)\" may be maxWeight",
            Assert.Single(
                Faults(() =>
                    ReadCsv(
                        ("trucks", "id,capacity,GVW (kg),Carries (kg)\nT,18,18000,9000"),
                        ("orders", "id,from,to,quantity,weight\nA,Dock,007,4,640")
                    )
                )
            )
        );

    [Fact]
    public void A_type_says_nothing_beside_from_and_to() =>
        Assert.All(WithOrders("Type", "Return", "Standard").Instance.Supply, row => Assert.Equal("Mühle", row.Site));

    [Fact]
    public void A_collection_goes_to_the_dock()
    {
        Instance day = ReadCsv(
            ("orders", "Order,Type,Customer,Pallets\nA,Delivery,007,4\nB,Collection,007,2")
        ).Instance;
        Assert.Equal(
            [("Dock", "007"), ("007", "Dock")],
            day.Supply.Zip(day.Demand, (from, to) => (from.Site, to.Site))
        );
    }

    [Theory]
    [InlineData("open,close", "1:00,5:00 PM", 780, 1020)]
    [InlineData("open,close", "6:00,10:00 PM", 360, 1320)]
    [InlineData("hours", "8 bis 17 Uhr", 480, 1020)]
    [InlineData("hours", "8a-5p", 480, 1020)]
    [InlineData("CUSTOMER_TIME_WINDOW_FROM_MIN,CUSTOMER_TIME_WINDOW_TO_MIN", "480,900", 480, 900)]
    [InlineData("open,close", "1899-12-30 08:00:00,1900-01-01 17:00", 480, 1020)]
    public void A_shop_has_these_hours(string headings, string cells, double open, double close) =>
        Assert.Equal(
            [new(open, close)],
            ReadCsv(("sites", $"id,kind,x,y,{headings}\nDock,dock,0,0\nMühle,supplier,1,1\n007,customer,2,2,{cells}"))
                .Instance.Sites[2]
                .Windows()
        );

    [Fact]
    public void Ids_that_lost_their_last_digits_are_refused() =>
        Assert.Contains(
            "has rounded",
            Faults(() =>
                ReadCsv(("orders", "id,from,to,quantity\n450001234567891000,Dock,007,4\n450001234567891000,Dock,007,2"))
            )[0]
        );

    private static InstanceReading Order(string headings, string cells) =>
        ReadCsv(("trucks", Fleet), ("orders", $"Order,From,To,Pallets,{headings}\nA,Dock,007,4,{cells}"));

    private static IReadOnlyList<Truck> Trucks(string headings, params string[] cells) =>
        ReadCsv(
            ("trucks", $"id,capacity,{headings}\n" + string.Join('\n', cells.Select((row, id) => $"T{id},18,{row}")))
        ).Instance.Trucks;
}
