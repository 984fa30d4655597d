using System.Text;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class CsvTests
{
    private static readonly string Clean = ReadCsv().Instance.Text();

    [Fact]
    public void An_order_is_a_product_with_its_supply_and_demand()
    {
        Instance instance = ReadCsv(
            ("orders", "id,from,to,quantity,due,load time\n0042,Mühle,007,3,7:30,2\n")
        ).Instance;

        Assert.Equal([new("0042") { LoadTime = 2 }], instance.Products);
        Assert.Equal([new("Mühle", "0042", 3)], instance.Supply);
        Assert.Equal([new("007", "0042", 3) { Due = 450 }], instance.Demand);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_changes_nothing(string name, bool marked)
    {
        Encoding encoding = TextDecoder.Named(name);
        InstanceReading reading = ReadCsv(text =>
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]
        );

        Assert.Equal(Clean, reading.Instance.Text());
        Assert.Equal(
            name == "windows-1252",
            reading.Warnings.Any(warning => warning.Cause.Contains("which gives \"Mühle\""))
        );
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        using TempFolder folder = new();
        foreach ((string list, string text) in new[] { ("sites", Sites), ("trucks", Trucks), ("orders", Orders) })
        {
            File.WriteAllBytes(
                folder[$"Monday - {list}.CSV"],
                TextDecoder.Named("1250").GetBytes(text.Replace("Mühle", "Łódź"))
            );
        }

        Assert.Equal("Łódź", InstanceFile.Read(folder.Path, "windows-1250").Instance.Sites[1].Id);
    }

    [Theory]
    [InlineData("id;kind;x;y\r\nDock;dock;0;0\r\nMühle;supplier;-3,5;4\r\n007;customer;1.200,25;4")]
    [InlineData("id\tkind\tx\ty\rDock\tdock\t0\t0\rMühle\tsupplier\t−3,5\t4\r007\tcustomer\t1\u00a0200,25\t4\r")]
    [InlineData("sep=|\nid|kind|x|y\nDock|dock|0|0\nMühle|supplier|-3.5|4\n=\"007\"|customer|1'200.25|4\n")]
    [InlineData(
        "\n\nSites; Monday, week 3\n,,,\n Y (km) ,ID, Kind ,X [km],\n0,Dock,DOCK,0,\n\n"
            + "4, \"Mühle\" ,Supplier , -3.5,\n,,,\n4,007,customer,\"1,200.25\"\n"
    )]
    [InlineData("id,kind,x,y\nDock,dock,0,0\nid,kind,x,y\nMühle,supplier,-35E-1,4.\n007,customer,+1200.25,4\n\u001a")]
    public void The_dialect_changes_nothing(string sites)
    {
        InstanceReading reading = ReadCsv(("sites", sites));
        Assert.Equal(Clean, reading.Instance.Text());
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("due", "7:30", 450)]
    [InlineData("due", "07:30:30", 450.5)]
    [InlineData("due", "7:30 PM", 1170)]
    [InlineData("due", "7\u202fp.m.", 1140)]
    [InlineData("due", "12:15 am", 15)]
    [InlineData("due", "12:15 PM", 735)]
    [InlineData("due", "25:30", 1530)]
    [InlineData("Due (h)", "7.5", 450)]
    [InlineData("Due (h)", "7:30", 450)]
    public void A_time_is_minutes_or_a_clock_time(string heading, string due, double minutes) =>
        Assert.Equal(
            minutes,
            ReadCsv(("orders", $"id,from,to,quantity,{heading}\nO1,Mühle,007,1,{due}\n")).Instance.Demand[0].Due
        );

    [Theory]
    [InlineData("id;capacity;speed\nT;1.250;62,5", 1250)]
    [InlineData("id;capacity;speed\nT;1.250;62.5", 1.25)]
    [InlineData("id;capacity;speed\nT;1,250;62,5", 1.25)]
    [InlineData("id,capacity\nT,1.250", 1.25)]
    [InlineData("id,capacity\nT,\"1,250\"", 1250)]
    [InlineData("id;capacity\nT;0,250", 0.25)]
    [InlineData("id;capacity\nT;1.250.000", 1_250_000)]
    public void Other_numbers_settle_which_mark_is_the_decimal_one(string trucks, double capacity) =>
        Assert.Equal(capacity, ReadCsv(("trucks", trucks)).Instance.Trucks[0].Capacity);

    [Theory]
    [InlineData(
        "trucks",
        "id;capacity\nT;1.250",
        "trucks.csv, row 2, column B (capacity): \"1.250\" is ambiguous: 1250 or 1.25"
    )]
    [InlineData(
        "trucks",
        "id;capacity\nT;1,250\nU;1.5\nV;2,5",
        "trucks.csv, row 2, column B (capacity): \"1,250\" is ambiguous"
    )]
    [InlineData(
        "trucks",
        "id;capacity;maxWeight\nT;9,5;24,000",
        "trucks.csv, row 2, column C (maxWeight): \"24,000\" is ambiguous"
    )]
    [InlineData("trucks", "id,capacity\nT,12,5", "trucks.csv, row 2, column C: has 3 cells under 2 headings")]
    [InlineData(
        "trucks",
        "id,capacity,Capacity (m3)\nT,12,5",
        "trucks.csv, row 1, column C: \"Capacity (m3)\" is a second column for capacity"
    )]
    [InlineData("trucks", "id,capacty\nT,12\nU,12", "trucks.csv, row 1: has no column capacity (is it \"capacty\"?)")]
    [InlineData(
        "trucks",
        "id,capacity,note\nT,12,\"open\nU,12,\n",
        "trucks.csv, row 2: has a quote that is not closed"
    )]
    [InlineData(
        "trucks",
        "id,capacity\n\n\nT,NaN",
        "trucks.csv, row 4, column B (capacity): is \"NaN\"; must be a number"
    )]
    [InlineData("trucks", "T,12", "trucks.csv: has no row of headings; it needs the headings id and capacity")]
    [InlineData("trucks", null, "the upload: has no file trucks.csv")]
    [InlineData("orders", null, "the upload: has no file orders.csv")]
    [InlineData("orders", "id,from,to,quantity\n", "orders.csv: asks for nothing")]
    [InlineData(
        "orders",
        "id,from,to,quantity,stop time,loadTime\nO,Mühle,007,1,,1:30",
        "orders.csv, row 2, column F (loadTime): \"1:30\" is ambiguous"
    )]
    [InlineData(
        "rules",
        "name,value\ndirekt,no",
        "rules.csv, row 2, column A (name): unknown rule \"direkt\" (did you mean \"direct\"?)"
    )]
    [InlineData(
        "rules",
        "name,value\ndirect,maybe",
        "rules.csv, row 2, column B (value): is \"maybe\"; must be true or false"
    )]
    [InlineData(
        "times",
        ",Dock,Mühle,7\nDock,0,1,2\nMühle,1,0,2\n007,1,2,0",
        "times.csv, row 1, column D: has no column for the site \"007\" (is it \"7\"?)"
    )]
    [InlineData(
        "times",
        ",Dock,Mühle,007\nDock,0,1,2\nMühle,1,0\n007,1,2,0",
        "times.csv, row 3, column D (\"Mühle\" to \"007\"): is empty"
    )]
    [InlineData(
        "times",
        ",Dock,Mühle,007\nDock,0,1,2\n007,1,-2,0\nMühle,1,0,2",
        "times.csv, row 3, column C (\"007\" to \"Mühle\"): is -2"
    )]
    public void One_mistake_gives_one_fault_with_its_cell(string list, string? content, string fault) =>
        AssertFaults(() => ReadCsv((list, content)), fault);

    [Fact]
    public void The_faults_of_an_order_list_come_at_once_and_once_each() =>
        AssertFaults(
            () =>
                ReadCsv(
                    ("orders", "id,from,to,quantity,due\nA,Muhle,7,1\nB,Mühle,007,-2\nB,Dock,007,two,soon\n,Mühle,,1")
                ),
            "orders.csv, row 4, column D (quantity): is \"two\"; must be a number",
            "orders.csv, row 4, column E (due): is \"soon\"; must be minutes from midnight, or a clock time",
            "orders.csv, row 5, column A (id): is empty",
            "orders.csv, row 5, column C (to): is empty",
            "orders.csv, row 4, column A (id): duplicate id \"B\"",
            "orders.csv, row 3, column D (quantity): is -2",
            "orders.csv, row 2, column B (from): unknown site \"Muhle\" (did you mean \"Mühle\"?)",
            "orders.csv, row 2, column C (to): unknown site \"7\" (did you mean \"007\"?)"
        );

    [Fact]
    public void What_is_passed_over_is_named_in_a_warning() =>
        Assert.Equal(
            [
                "distanses.csv: is not used (did you mean \"distances\"?)",
                "trucks.csv, row 1, column C: the column \"Driver\" is not used",
                "trucks.csv, row 1, column D: the column \"fixd cost\" is not used (did you mean \"fixedCost\"?)",
            ],
            ReadCsv(("trucks", "id,capacity,Driver,fixd cost\nT,33,Kim,4"), ("distanses", "x"))
                .Warnings.Select(warning => warning.ToString().Split(';')[0])
        );

    [Fact]
    public void A_matrix_may_be_in_any_order_hold_other_sites_and_replace_positions()
    {
        InstanceReading reading = ReadCsv(
            ("sites", "id,kind\nDock,dock\nMühle,supplier\n007,customer"),
            ("distances", "Road km\n;007;Old;Dock;Mühle\nMühle;1,5;9;2,5;-\n007;;9;3,5;4,5\nDock;5,5;9;0;6,125")
        );

        Assert.Equal(
            [
                [0, 6.125, 5.5],
                [2.5, 0, 1.5],
                [3.5, 4.5, 0],
            ],
            reading.Instance.Distances
        );
        Assert.Contains("\"Old\" names no site", Assert.Single(reading.Warnings).Cause);
    }

    [Fact]
    public void A_row_that_starts_with_a_hash_is_no_comment() =>
        Assert.Equal(
            ["#1", "#2"],
            ReadCsv(("orders", "id,from,to,quantity\n#1,Mühle,007,1\n#2,Mühle,007,1"))
                .Instance.Products.Select(order => order.Id)
        );

    [Theory]
    [InlineData("A,10\nB,12\nTotal,22", 2)]
    [InlineData("A,10\nB,12\nTotal,12", 3)]
    public void A_row_called_total_is_left_out_only_if_it_adds_up(string rows, int trucks)
    {
        InstanceReading reading = ReadCsv(("trucks", "id,capacity\n" + rows));
        Assert.Equal((trucks, 3 - trucks), (reading.Instance.Trucks.Count, reading.Warnings.Count));
    }

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_by_its_line() =>
        AssertFaults(
            () =>
                ReadCsv(
                    text => [.. Encoding.UTF8.GetBytes(text), .. text.Contains("Zoë") ? [0xE9] : Array.Empty<byte>()],
                    ("trucks", "id\nZoë\nÉ\n")
                ),
            "trucks.csv, line 4: has a byte that is not UTF-8"
        );

    [Fact]
    public void Orders_add_to_the_full_lists() =>
        Assert.Equal(
            ["O1", "Bulk"],
            ReadCsv(
                ("products", "id\nBulk"),
                ("supply", "site,product,quantity\nDock,Bulk,5"),
                ("demand", "site,product,quantity\n007,Bulk,5")
            )
                .Instance.Demand.Select(row => row.Product)
        );
}
