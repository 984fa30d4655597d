using ClosedXML.Excel;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

/// <summary>Cancelled orders, diverted legs, breakdowns and overruns on the papers.</summary>
public sealed class ReplanSheetTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Instance day = WorkedReplan.Instance;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cancelled_order_says_so_whether_its_row_is_kept_or_removed(bool isKept)
    {
        Write(isKept ? day with { Demand = [.. day.Demand, new("F", "X", 0)] } : day);

        Assert.Equal(
            "1,X,D,F,Far shop,0,,cancelled,,,,,,,,,5 had been ordered,,,,,,",
            Assert.Single(Lines("order-status.csv"), line => line.StartsWith("1,X,", StringComparison.Ordinal))
        );
        Assert.Contains("Unserved 2 Late 0 Orders in all 4", folder.Printed());
    }

    [Fact]
    public void A_cancelled_order_outlives_its_site_its_product_and_the_plan_that_had_it()
    {
        Front front = WorkedReplan.Front;
        Replanned earlier = front.Replanned with { Cancelled = [new("Gone", "Y", 3)] };
        Replanned first = front.Replanned.Remembering(day, earlier);
        Replanned second = new Replanned(40, front.Plans[0], []).Remembering(day, first);
        using MemoryStream file = new();
        FrontJson.Write(front with { Replanned = second }, file);
        ReportFolder.Write(day, FrontJson.Read(new MemoryStream(file.ToArray()), "front.json"), folder.Path);

        Assert.Equal(
            ["1,Y,,Gone,,0,", "1,X,D,F,Far shop,0,"],
            Lines("order-status.csv")
                .Where(line => line.Contains(",cancelled,"))
                .Select(line => line.Split(",cancelled")[0])
        );
    }

    [Fact]
    public void A_turn_back_is_a_leg_with_its_distance_and_its_cost()
    {
        Write(day);
        OrderBook book = new(day);
        TracedPlan plan = ReportFiles.Trace(book, WorkedReplan.Front, null);

        Assert.Equal((3, 60), (plan.Tours[0].Legs, plan.Tours[0].Distance));
        Assert.Equal(new(100, 6, 0, 0, 0, 0, 0), new PlanCosts(book.Index, plan).Exact);
        Assert.StartsWith("1,Turner,1,1,D,D,06:10,06:50,06:50,07:00,2,unload,X,5,40,", Lines("trip-sheets.csv")[2]);
        Assert.EndsWith(",turns back on the way to Far shop", Lines("trip-sheets.csv")[2]);
        Assert.Contains("Diverted: turns back on the way to Far shop 1 06:50–07:00 after 40 km", folder.Printed());
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.95, false)]
    public void A_diverted_truck_comes_by_the_nearer_end_of_its_leg(double share, bool turnsBack)
    {
        InstanceIndex index = new(day);
        Stop stop = new("N", 0, 0, 0) { Diverted = new("F", share) };

        Assert.Equal(turnsBack, Detour.Of(index, day.Trucks[0], index.Site("D"), stop).TurnsBack);
    }

    [Fact]
    public void A_truck_that_has_broken_down_is_sent_nowhere()
    {
        Write(day);

        string sheet = SheetOf("Wreck");
        Assert.Contains("March 2027 Wreck has broken down with 4 × B on board Start", sheet);
        Assert.Contains("Still on board: 4 × B", sheet);
        Assert.EndsWith("Broken down. There are no more stops today. Driver Vehicle Signature ", sheet);
        Assert.DoesNotContain("no change", sheet);
        Assert.Single(Lines("trip-sheets.csv"), line => line.Contains(",Wreck,"));
        Assert.Contains(Lines("changes.csv"), line => line.Contains(",Wreck,broken down,"));
    }

    [Fact]
    public void Overruns_head_the_offices_sheet_and_that_trucks()
    {
        Write(day);

        const string Both =
            "March 2027 Turner is done at Corner shop 5 minutes after it closes "
            + "Turner is on duty 5 minutes too long";
        Assert.Contains($"Changes by truck Monday 15 {Both}", folder.Printed());
        Assert.Contains(Both, SheetOf("Turner"));
        Assert.DoesNotContain("too long", SheetOf("Steady"));
        Assert.Contains("no change", SheetOf("Steady"));
        Assert.Equal(2, Lines("changes.csv").Count(line => line.Contains(",Turner,overrun,")));
        using XLWorkbook workbook = new(folder["trip-sheets.xlsx"]);
        IXLCell alert = workbook.Worksheet("Trucks").Row(2).LastCellUsed().CellLeft();
        Assert.EndsWith("5 minutes too long", alert.GetString());
    }

    [Fact]
    public void Each_change_has_its_reason()
    {
        Write(day);

        Assert.Contains("no longer: unload 5 of X at Far shop (order cancelled)", SheetOf("Turner"));
        Assert.Contains("makes no more stops (broken down)", SheetOf("Wreck"));
        Assert.Contains("1,Turner,new,unload,C,A,5,0,-120,new order", Lines("changes.csv"));
    }

    [Fact]
    public void An_unserved_return_names_its_shop()
    {
        Write(day);

        Assert.Contains("R Depot D Return from North shop N", folder.Printed());
        Assert.Contains(Lines("order-status.csv"), line => line.StartsWith("1,R,N,D,", StringComparison.Ordinal));
    }

    [Fact]
    public void A_split_order_has_each_trucks_arrival_and_quantity()
    {
        WorkedDay split = new();
        ReportFolder.Write(split.Instance, split.Front, folder.Path);

        Assert.EndsWith(",T#2 at 02:10: 10; T#1 at 02:17: 8; T#2 at 04:12: 12", Lines("order-status.csv")[1]);
    }

    private void Write(Instance instance) => ReportFolder.Write(instance, WorkedReplan.Front, folder.Path);

    private string[] Lines(string name) => [.. File.ReadLines(folder[name]).Select(line => line.Replace("\"", ""))];

    private string SheetOf(string truck) =>
        folder
            .Printed()
            .Split("Trip sheet ")
            .Single(sheet => sheet.StartsWith(truck, StringComparison.Ordinal))
            .Split("Door schedule")[0];
}
