using System.Text.Json;
using ClosedXML.Excel;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

public sealed class TripSheetTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_trip_sheets_have_every_leg_with_its_times_and_goods()
    {
        Write(new());

        Assert.Equal(
            """
            plan,truck,trip,leg,from,to,leave,arrive,start,finish,door,action,product,quantity,km,on board
            1,T#1,1,1,Dock,S,00:00,00:30,00:30,00:50,1,load,A,20,30,20
            1,T#1,1,2,S,Dock,00:50,01:20,01:20,01:32,1,unload,A,12,30,8
            1,T#1,2,,,Dock,,01:32,01:32,01:37,1,load,B,5,,18
            1,T#1,2,3,Dock,C,01:37,02:17,02:17,02:30,1,unload,A,8,40,0
            1,T#1,2,3,Dock,C,01:37,02:17,02:17,02:30,1,unload,B,5,,
            1,T#1,2,4,C,Dock,02:30,03:10,03:10,03:10,,,,,40,0
            1,T#2,1,1,Dock,S,00:00,00:30,00:50,01:00,1,load,A,10,30,10
            """.Split('\n'),
            Lines("trip-sheets.csv")[..8].Select(line => string.Join(',', line.Split(',')[..16]))
        );
    }

    [Fact]
    public void The_shipments_say_what_each_trip_carries_from_where_to_where()
    {
        Write(new(), plan: 2);

        Assert.Equal(
            ["2,T#1,1,A,20,S,C,00:50,02:20,", "2,T#1,3,A,10,S,C,03:40,05:10,", "2,T#1,3,B,5,Dock,C,04:15,05:10,"],
            Lines("shipments.csv")[1..]
        );
    }

    [Fact]
    public void The_door_schedule_lists_the_docks_stops_in_order_of_time()
    {
        Write(new());

        Assert.Equal(
            [
                "1,Dock,1,01:20,01:32,T#1,01:20,unload,12,12 × A,,S,C,truck,T#2 at 03:20: 12 × A",
                "1,Dock,1,01:32,01:37,T#1,01:32,load,5,5 × B,,S,C,truck,",
                "1,Dock,1,03:20,03:32,T#2,03:20,load,12,12 × A,,C,C,truck,",
            ],
            Lines("door-schedule.csv")[1..]
        );
        Assert.Equal(["plan,makespan,cost,legs", "1,304,841,9", "2,350,641,7"], Lines("front.csv"));
    }

    [Fact]
    public void A_plan_that_passes_midnight_names_the_day_of_every_time()
    {
        Write(new() { Start = 23 * 60 + 29.6 });

        // The truck arrives at 23:59.6, which must round up into the next day rather than to 24:00.
        Assert.StartsWith(
            "1,T#1,1,1,Dock,S,Day 1 23:30,Day 2 00:00,Day 2 00:00,Day 2 00:20,",
            Lines("trip-sheets.csv")[1]
        );
    }

    [Fact]
    public void The_workbook_holds_numbers_as_numbers_and_times_as_times()
    {
        Write(new() { Start = 7 * 60 });

        using XLWorkbook book = new(folder["trip-sheets.xlsx"]);
        Assert.Equal(
            [
                "Trip sheets",
                "Shipments",
                "Door schedule",
                "Trucks",
                "Front",
                "Orders",
                "Loading order",
                "Cost by truck",
                "Cost by trip",
                "Cost by order",
            ],
            book.Worksheets.Select(sheet => sheet.Name)
        );
        Assert.Equal(
            new TimeSpan(7, 30, 0),
            TimeSpan.FromDays(book.Worksheet(1).Cell("H2").Value.GetUnifiedNumber()),
            (a, b) => (a - b).Duration().TotalSeconds < 1
        );
        Assert.Equal("hh:mm", book.Worksheet(1).Cell("H2").Style.NumberFormat.Format);
        Assert.Equal(360, book.Worksheet(1).Column("O").CellsUsed().Skip(1).Sum(cell => cell.GetDouble()));
    }

    [Fact]
    public void Every_sheet_of_the_workbook_names_its_version()
    {
        Write(new());
        Write(new() { Start = 7 * 60 });

        using XLWorkbook book = new(folder["trip-sheets.xlsx"]);
        Assert.All(book.Worksheets, sheet =>
            Assert.Equal(
                ["version", "2"],
                sheet.LastColumnUsed().CellsUsed().Select(cell => cell.GetString()).Distinct()
            )
        );
    }

    [Fact]
    public void Hostile_names_stay_text_in_every_file()
    {
        WorkedDay day = WorkedDay.Hostile with { OnTheGlobe = true };
        Write(day);

        using XLWorkbook book = new(folder["trip-sheets.xlsx"]);
        IXLCell[] cells = [.. book.Worksheets.SelectMany(sheet => sheet.CellsUsed())];
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Superset(
            new HashSet<string> { day.Dock, day.Supplier, day.Customer, day.A, day.B },
            cells.Where(cell => cell.Value.IsText).Select(cell => cell.GetText()).ToHashSet()
        );
        Assert.StartsWith(
            "\"1\",\"'-2+3#1\",\"2\",\"3\",\"'=1+1\",\"'@SUM(1,2);\"\"{a|b}\"\" Köln 東京\",",
            Lines("trip-sheets.csv")[4]
        );
        Assert.All(["report.html", "trip-sheets.html"], page =>
            Assert.DoesNotMatch("<img src=x|<script>document.title|<!--", File.ReadAllText(folder[page]))
        );
    }

    [Fact]
    public void Routes_are_longitude_first_with_one_line_a_trip()
    {
        Write(new() { OnTheGlobe = true });

        JsonElement[] features =
        [
            .. JsonElement.Parse(File.ReadAllText(folder["routes.geojson"])).GetProperty("features").EnumerateArray(),
        ];
        Assert.Equal(
            [
                "[5,52]",
                "[4.7,52]",
                "[5.4,52]",
                "[[5,52],[4.7,52],[5,52]]",
                "[[5,52],[5.4,52],[5,52]]",
                "[[5,52],[4.7,52],[5.4,52],[5,52]]",
                "[[5,52],[5.4,52],[5,52]]",
            ],
            features.Select(feature => feature.GetProperty("geometry").GetProperty("coordinates").GetRawText())
        );
    }

    [Fact]
    public void Routes_of_an_earlier_run_are_removed_but_another_programs_are_not()
    {
        Write(new() { OnTheGlobe = true });
        Write(new());
        Assert.False(File.Exists(folder["routes.geojson"]));

        folder.Write("routes.geojson", """{"type":"FeatureCollection","features":[]}""");
        Write(new());
        Assert.True(File.Exists(folder["routes.geojson"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_files_are_known_before_there_is_a_plan(bool onTheGlobe)
    {
        WorkedDay day = new() { OnTheGlobe = onTheGlobe };
        Assert.Equal(
            ReportFiles.For(day.Instance, day.Front, planId: null).Select(file => file.Name),
            ReportFiles.Names(day.Instance, isReplan: false)
        );
    }

    [Fact]
    public void Edited_sheets_are_replaced_only_by_force_and_then_kept()
    {
        WorkedDay day = new();
        Write(day);
        File.AppendAllText(folder["trip-sheets.csv"], "mine");

        Assert.Contains("has been edited", Assert.Throws<BadInputException>(() => Write(day)).Message);
        WrittenReport report = ReportFolder.Write(day.Instance, day.Front, folder.Path, 2, new() { Force = true });
        Assert.EndsWith("mine", File.ReadAllText(Path.Combine(report.History, "trip-sheets.csv")));
    }

    [Fact]
    public void An_unknown_plan_is_refused_before_anything_is_written()
    {
        Assert.Contains("ids run from 1 to 2", Assert.Throws<BadInputException>(() => Write(new(), plan: 3)).Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task LibreOffice_opens_the_workbook_and_the_csv_and_runs_no_name()
    {
        Write(WorkedDay.Hostile with { Start = 7 * 60 });
        File.Copy(folder["trip-sheets.csv"], folder["from-text.csv"]);

        (
            await ChildProcess.RunAsync(
                "soffice",
                $"-env:UserInstallation={new Uri(folder["profile"])}",
                "--headless",
                "--convert-to",
                "csv:Text - txt - csv (StarCalc):9,,76",
                "--outdir",
                folder["saved"],
                folder["trip-sheets.xlsx"],
                folder["from-text.csv"]
            )
        ).Expect(0);

        Assert.StartsWith(
            $"1\t-2+3#1\t1\t1\t=1+1\t{WorkedDay.Hostile.Supplier}\t07:00\t07:30\t07:30\t07:50"
                + "\t1\tload\t</script><!--\t20\t30\t20\t",
            Lines("saved/trip-sheets.csv")[1]
        );
        Assert.Contains("'=1+1", Lines("saved/from-text.csv")[1]);
    }

    private void Write(WorkedDay day, int? plan = null) =>
        ReportFolder.Write(day.Instance, day.Front, folder.Path, plan);

    private string[] Lines(string name) => File.ReadAllLines(folder[name]);
}
