using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public sealed class NameTests : IDisposable
{
    private const string Columns = """
        theirs,ours
        Tenders,orders
        Parties,sites
        Power,trucks
        Party,sites.id
        Class,sites.kind
        Tractor,trucks.id
        Spots,trucks.capacity
        GVW,trucks.maxWeight (lb)
        HOS,trucks.maxDuty (h)
        BOL,orders.id
        Out of,orders.from
        Into,orders.to
        Skids,orders.quantity
        Gross,orders.weight (lb)
        Appt,orders.due
        Keyed by,
        Outlet,customer
        Yard,dock
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_American_export_needs_only_a_columns_file(bool beside)
    {
        WriteAmericanExport();
        string columns = folder.Write(beside ? "columns.csv" : "mine.csv", Columns);
        InstanceReading reading = InstanceFile.Read(
            folder.Path,
            new ReadOptions { Columns = beside ? null : ColumnMap.Read(columns) }
        );
        Instance day = reading.Instance;

        Assert.Equal(
            (new DateTime(2027, 3, 1), 390, SiteKind.Customer),
            (day.Start, day.Demand[0].Due, day.Sites[1].Kind)
        );
        Assert.Equal(
            (1134, 19_958, 660),
            (Math.Round(day.Products[0].Weight), Math.Round(day.Trucks[0].MaxWeight.Value), day.Trucks[0].MaxDuty)
        );
        Assert.Equal(WeightUnit.Pounds, day.Units.Weight);
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void The_written_columns_say_what_was_understood_and_keep_what_was_edited()
    {
        string path = folder.Write("mine.csv", "theirs,ours\nOutlet,customer\n");
        InstanceReading plain = InstanceFile.Read(Case("export"));
        ColumnMap.Write(plain.Interpretation, path);
        InstanceReading mapped = InstanceFile.Read(Case("export"), new ReadOptions { Columns = ColumnMap.Read(path) });

        Assert.Equal(plain.Instance.Text(), mapped.Instance.Text());
        Assert.Empty(mapped.Warnings);
        Assert.Superset(
            new HashSet<string>
            {
                "Outlet,customer",
                "Vehicles,trucks",
                "Max Duty (h),trucks.maxDuty (h)",
                "Created by,",
                "Store,customer",
            },
            File.ReadLines(path).ToHashSet()
        );
    }

    [Fact]
    public void An_export_that_cannot_be_read_still_gets_guesses()
    {
        WriteAmericanExport();
        folder.Write("columns.csv", "theirs,ours\nParty,sites.id\nTenders,orders\nBOL,orders.id");
        InstanceSurvey survey = InstanceFile.Survey(folder.Path, new());
        ColumnMap.Write(survey.Interpretation, folder["columns.csv"]);

        Assert.Null(survey.Reading);
        Assert.Superset(
            new HashSet<string>
            {
                "Parties,sites",
                "Power,",
                "Spots,",
                "Gross,orders.weight",
                "Class,",
                "BOL,orders.id",
            },
            File.ReadLines(folder["columns.csv"]).ToHashSet()
        );
    }

    [Fact]
    public void Another_file_is_not_overwritten_by_columns()
    {
        string path = folder.Write("orders.csv", Orders);
        AssertFaults(() => Run(() => ColumnMap.Write(ReadCsv().Interpretation, path)), $"{path}: is no columns file");
        Assert.Equal(Orders, File.ReadAllText(path));

        static object Run(Action action)
        {
            action();
            return null;
        }
    }

    [Theory]
    [InlineData(
        "Gross,orders.wieght",
        "is \"orders.wieght\" (did you mean \"orders.weight\"?); the fields of orders are"
    )]
    [InlineData("Gross,orders.weight (st)", "has the unit \"st\"; that of weight must be kg, t or lb")]
    [InlineData("Outlet,shop", "is \"shop\"; must be a list such as orders")]
    public void A_wrong_line_of_a_columns_file_is_refused(string line, string cause) =>
        AssertFaults(
            () => ReadCsv(("columns", "theirs,ours\n" + line)),
            $"columns.csv, row 2, column B (ours): {cause}"
        );

    [Fact]
    public void Sites_may_come_in_a_sheet_for_each_kind() =>
        Assert.Equal(
            [("007", SiteKind.Customer), ("Dock", SiteKind.Dock), ("Mühle", SiteKind.Supplier)],
            ReadCsv(
                ("sites", null),
                ("Customers", "Customer,Customer No,x,y\nShop,007,1,1"),
                ("Depots", "Depot,x,y\nDock,0,0"),
                ("Vendor list 2027-03-15", "vendor_id,x,y\nMühle,2,2")
            )
                .Instance.Sites.Select(site => (site.Id, site.Kind))
        );

    [Fact]
    public void Our_own_names_come_before_common_ones()
    {
        InstanceReading reading = ReadCsv(
            ("orders", "id,from,to,Pallets,quantity,Customer,Deadline\nO1,Mühle,007,5,1200,Kim,urgent"),
            ("Shipments", "x"),
            ("Customers", "x"),
            ("distances 2", "x"),
            ("trucks", "id,capacity,Depot\nT,33,Gouda")
        );

        Assert.Equal(
            ReadCsv(("orders", "id,from,to,quantity\nO1,Mühle,007,1200")).Instance.Text(),
            reading.Instance.Text()
        );
        Assert.Equal(7, reading.Warnings.Count(warning => warning.Cause.Contains("is not used")));
    }

    [Fact]
    public void A_doubtful_name_is_taken_where_nothing_else_can_be_meant() =>
        Assert.Equal(
            [new("007", "A", 4)],
            ReadCsv(("orders", null), ("Loads", "Order #,Origin,Consignee,Cases\nA,Mühle,007,4")).Instance.Demand
        );

    [Theory]
    [InlineData("trucks", "id,capacity,Weight\nT,33,18000", "may be maxWeight, or something else")]
    [InlineData("trucks", "id,Max load\nT,9000", "may be capacity, or something else")]
    [InlineData("orders", "id,from,to,quantity,Penalty\nA,Dock,007,1,50", "may be dropCost, or something else")]
    [InlineData("sites", Sites + "W,Warehouse,1,1", "may be another dock, a supplier or a customer")]
    [InlineData("orders", "id,Out of,to,quantity\nA,Mühle,007,1", "has no column from")]
    public void Otherwise_it_is_refused(string list, string content, string cause) =>
        Assert.Contains(cause, Assert.Single(Faults(() => ReadCsv((list, content)))));

    [Theory]
    [InlineData("trucks", "RUNNING_COST_KM", "0.65", "costPerDistance")]
    [InlineData("trucks", "DRIVER_COST_HOUR", "21", "costPerHour")]
    [InlineData("trucks", "DAILY_FIXED_COST", "90", "fixedCost")]
    [InlineData("trucks", "DRIVER_AVAILABLE_FROM_MIN", "300", "from")]
    [InlineData("trucks", "Available drivers", "12000", null)]
    [InlineData("orders", "Order Date", "2027-03-15", null)]
    [InlineData("orders", "Order value", "12.50", null)]
    [InlineData("orders", "Pack size", "12", null)]
    [InlineData("orders", "Customer order code", "A17", "id")]
    public void A_guess_goes_by_the_values_too_and_is_not_used(string list, string heading, string cell, string? guess)
    {
        string content =
            list == "trucks" ? $"id,capacity,{heading}\nT,33,{cell}" : $"from,to,quantity,{heading}\nDock,007,1,{cell}";
        InstanceSurvey survey = InstanceFile.Survey(
            [($"{list}.csv", Stream(content)), ("sites.csv", Stream(Sites))],
            new()
        );
        ColumnReading column = survey.Interpretation.Sheets.Single(sheet => sheet.List == list).Columns[^1];
        Assert.Equal((null, guess, false), (column.Field, column.Guess, column.Accepted));

        static Stream Stream(string text) => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));
    }

    [Fact]
    public void A_columns_file_accepts_a_column() =>
        Assert.Equal(
            [("quantity", false), ("dropCost", true), (null, true)],
            ReadCsv(
                ("columns", "theirs,ours\nPenalty,orders.dropCost\nBy,"),
                ("orders", "id,from,to,quantity,Penalty,By\nA,Dock,007,1,5,jo")
            )
                .Interpretation.Sheets.Single(sheet => sheet.List == "orders")
                .Columns.Skip(3)
                .Select(column => (column.Field, column.Accepted))
        );

    [Theory]
    [InlineData("Vehicle Type,Registration,capacity\nVan,AB1,4\nRigid,AB2,18", "AB1,AB2")]
    [InlineData("Vehicle,Code,capacity\nVan,7,4\nVan,8,4", "7,8")]
    [InlineData("Vehicle Type,Registration,capacity\nVan,AB1,4\nHired,,18", "Van,Hired")]
    [InlineData("id,capacity,Available\nA,4,no\nB,4,yes\nC,4,", "B,C")]
    [InlineData("Reg No,capacity,Status\nA,4,VOR\nB,4,Working", "B")]
    public void A_row_for_each_vehicle_is_named_by_what_tells_them_apart(string trucks, string ids) =>
        Assert.Equal(ids, string.Join(',', ReadCsv(("trucks", trucks)).Instance.Trucks.Select(truck => truck.Id)));

    [Theory]
    [InlineData("17:00", 1020.0, null)]
    [InlineData("dock", null, "Dock")]
    public void The_end_of_a_truck_is_a_time_or_a_dock(string cell, double? until, string? dock)
    {
        Truck truck = ReadCsv(("trucks", $"id,capacity,End\nT,33,{cell}")).Instance.Trucks[0];
        Assert.Equal((until, dock), (truck.Until, truck.End));
    }

    private void WriteAmericanExport()
    {
        folder.Write("Parties.csv", "Party,Class,Latitude,Longitude\nCHI,Yard,41.8,-87.7\nS12,Outlet,42.0,-88.1\n");
        folder.Write("Power.csv", "Tractor,Spots,GVW,HOS\n53ft,26,\"44,000\",11\n");
        folder.Write(
            "Tenders 2027-03-01.csv",
            "BOL,Out of,Into,Skids,Gross,Appt,Keyed by\n1,CHI,S12,4,\"10,000\",03/01/2027 6:30 AM,jo\n"
        );
    }
}
