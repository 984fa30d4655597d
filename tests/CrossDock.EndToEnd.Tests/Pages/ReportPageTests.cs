using System.Text;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class ReportPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Pair = "Cost against makespan";

    private readonly TempFolder folder = new();
    private readonly WorkedDay day = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_recommended_plan_is_shown_with_its_own_figures()
    {
        await using WatchedPage page = await OpenAsync(day.Instance, day.Front);

        await page.ShowsAsync("#summary h2", "Plan 1 is recommended");
        await Expect(page[".breakdown li"])
            .ToHaveTextAsync([
                "Distance driven72086%",
                "Charges per leg273.2%",
                "Trucks' fixed costs202.4%",
                "Handling at the dock242.9%",
                "Opening docks505.9%",
                "Direct1029%",
                "Through the dock1234%",
                "Past the dock, kept on board823%",
                "From the dock's stock514%",
            ]);
        await Expect(page[".stops tbody tr"].Nth(3)).ToHaveTextAsync("2C02:1702:1702:30Unload 8 × A, 5 × B0");

        // Stock counts from the start of unloading to the end of loading, and B has size 2.
        Assert.Equal(
            [
                [0, 10],
                [80, 22],
                [97, 12],
                [212, 0],
                [304, 0],
            ],
            (await page.PointsAsync("Stock at the dock")).Select(point => (double[])[point[0] / 60000, point[1]])
        );
        await page.PointAtAsync("Trucks over time", 140 * 60000, 1);
        await page.ShowsAsync(".tip:visible", "T#2: waiting, 20 min");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_click_opens_a_plan_a_slider_limits_them_and_two_can_be_compared()
    {
        await using WatchedPage page = await OpenAsync(day.Instance, day.Front);

        await page.PointAtAsync(Pair, (await page.PointsAsync(Pair)).MaxBy(point => point[0]));
        await page.Tab.Mouse.DownAsync();
        await page.Tab.Mouse.UpAsync();
        await page.ShowsAsync("#plan h2", "Plan 2 in detail");
        await page.ShowsAsync("#plan .figures", "Makespan05:50");

        await page["input[name=cost]"].PressAsync("ArrowLeft");
        await page.ShowsAsync(".limits", "1 of 2 plans within the limits");
        await page["summary"].ClickAsync();
        await Expect(page["details tbody button"]).ToHaveTextAsync(["Plan 2"]);

        double[][] before = await page.PointsAsync("three dimensions");
        await page.Chart("three dimensions").PressAsync("ArrowRight");
        Assert.NotEqual(before, await page.PointsAsync("three dimensions"));

        await page.Tab.GetByLabel("Plan to compare with").SelectOptionAsync("1");
        await page.ShowsAsync("#compare", "Cost641841+200 (+31%)");
        await Expect(page["#compare .chart"]).ToHaveCountAsync(4);
        await page.AssertSoundAsync();
    }

    [Theory]
    [InlineData(new[] { Objective.Makespan, Objective.Cost }, 2)]
    [InlineData(new[] { Objective.Makespan, Objective.Cost, Objective.Trucks, Objective.Tardiness }, 8)]
    public async Task Every_pair_of_objectives_gets_a_view(Objective[] objectives, int charts)
    {
        await using WatchedPage page = await OpenAsync(
            day.Instance,
            day.Front with
            {
                Objectives = objectives,
            },
            Chromium.Phone
        );

        await Expect(page["#trade-offs .chart"]).ToHaveCountAsync(charts);
        await Expect(page["input[type=range]"]).ToHaveCountAsync(objectives.Length);
        await page.AssertSoundAsync();
    }

    [Theory]
    [InlineData(new[] { Objective.Cost }, "cost 641", "With one objective")]
    [InlineData(
        new[] { Objective.Makespan, Objective.Cost, Objective.Legs },
        "makespan 05:50, cost 641, legs 7",
        "just this one plan"
    )]
    public async Task A_single_plan_is_shown_without_trade_offs(Objective[] objectives, string values, string reason)
    {
        await using WatchedPage page = await OpenAsync(day.Instance, new(day.Name, objectives, [day.Cheap]));

        await page.ShowsAsync("#summary h2", values);
        await page.ShowsAsync("#summary", reason);
        await Expect(page["nav a"]).ToHaveTextAsync(["Summary", "Plan", "Orders", "Search"]);
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task Sites_without_positions_are_drawn_as_a_diagram()
    {
        Instance placed = (day with { OnTheGlobe = true }).Instance;
        await using WatchedPage page = await OpenAsync(
            placed with
            {
                Sites = [.. placed.Sites.Select(site => site with { Lat = null, Lon = null })],
            },
            day.Front
        );

        await page.ShowsAsync("#plan", "A diagram, not a map");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task Hostile_names_stay_text_on_a_phone_in_a_plan_of_several_days()
    {
        WorkedDay hostile = WorkedDay.Hostile with { OnTheGlobe = true, Start = 3 * 1440 - 60 };
        await using WatchedPage page = await OpenAsync(hostile.Instance, hostile.Front, Chromium.Phone);

        await Expect(page["h1"]).ToHaveTextAsync(hostile.Name);
        await page.ShowsAsync(".stops", $"{hostile.Supplier}Day 3 23:30");
        await page.PointAtAsync("Trucks over time", (hostile.Start + 40) * 60000, 0);
        await page.ShowsAsync(".tip:visible", $"{hostile.Supplier}Goods20 × {hostile.A}");
        Assert.Equal($"{hostile.Name}: CrossDock report", await page.Tab.TitleAsync());
        await Expect(page["img"]).ToHaveCountAsync(0);
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task The_trip_sheets_print_one_truck_a_page_and_then_the_docks_lists()
    {
        WorkedDay hostile = WorkedDay.Hostile;
        ReportFolder.Write(hostile.Instance, hostile.Front, folder.Path);
        await using WatchedPage page = await chromium.OpenAsync(new(folder["trip-sheets.html"]));

        await Expect(page["h1"])
            .ToHaveTextAsync([$"{hostile.Truck}#1", $"{hostile.Truck}#2", hostile.Dock, hostile.Dock]);
        await page.ShowsAsync("section >> nth=0", $"Unload 18 units8 × {hostile.A} of 30");
        Assert.Equal(
            4,
            Encoding.Latin1.GetString(await page.Tab.PdfAsync(new() { Format = "A4" })).Split("/Type /Page\n").Length
                - 1
        );
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task Unserved_and_late_orders_come_first_and_any_order_can_be_searched_for()
    {
        WorkedNetwork network = new();
        await using WatchedPage page = await OpenAsync(network.Instance, network.Front);

        await page.ShowsAsync(
            "main > section:visible >> nth=0",
            "Plan 1 leaves 1 order unserved and brings 1 order late"
        );
        await Expect(page["#shortfall tbody tr"])
            .ToHaveTextAsync([
                "XFarunservedleaving it costs less than driving it",
                "ACorner shop (C)50 min lateLocal leaves East with it at 13:35, and waits at Corner shop until 15:00",
            ]);
        await Expect(page["#orders tbody tr"]).ToHaveCountAsync(5);
        await page["#orders input"].FillAsync("MILL van");
        await page.ShowsAsync("#orders tbody", "ASCorner shop (C)440006:40VanWest, East15:10Local14:2050 min late");
        await page.ShowsAsync("#orders", "1 of 5 orders");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task The_timetable_shows_rests_closed_hours_weights_and_dates()
    {
        WorkedNetwork network = new() { Start = new(2027, 3, 31, 18, 0, 0), Text = "<img src=x>" };
        await using WatchedPage page = await OpenAsync(network.Instance, network.RestAtTheDock);
        static double At(double minute) => (18 * 60 + minute) * 60000;

        await page.PointAtAsync("Trucks over time", At(60), 1);
        await page.ShowsAsync(".tip:visible", "Trunk: resting, 45 minWhenWed 31 Mar 18:35 – 19:20AtWest");
        await page.PointAtAsync("Trucks over time", At(380), 1);
        await page.ShowsAsync(
            ".tip:visible",
            "Trunk: resting, 45 minWhenThu 1 Apr 00:00 – 00:45LegWest → EastOn board8 of 10; 500 of 2,000 kg"
        );
        await page.PointAtAsync("Doors at suppliers and customers", At(490), 1);
        await Expect(page.Chart("Doors at suppliers").Locator(".tip"))
            .ToContainTextAsync("<img src=x> (C): closed, 1 h");

        // West's stock is ready at minute 40, and what East demands is never stock there.
        Assert.Equal(
            [
                [At(0), 0],
                [At(40), 3],
                [At(70), 8],
                [At(90), 0],
                [At(660), 0],
            ],
            await page.PointsAsync("Stock at the dock")
        );
        await page.ShowsAsync("#plan", "East: at most 5");
        await page.Tab.GetByLabel("Truck to list").SelectOptionAsync("1");
        await Expect(page[".stops tbody tr"].Nth(2)).ToHaveTextAsync("1On the roadThu 1 Apr 00:00Thu 1 Apr 00:45Rest");
        await Expect(page["img"]).ToHaveCountAsync(0);
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task Trailers_risks_hours_and_costs_are_shown_in_the_planners_units()
    {
        WorkedDock dock = new()
        {
            Units = new()
            {
                Distance = DistanceUnit.Miles,
                Weight = WeightUnit.Pounds,
                Currency = "£",
            },
        };
        Front front = dock.Front with { Assumptions = [new("spread", "0.1", "times vary by <b>10%", "give spread")] };
        await using WatchedPage page = await OpenAsync(dock.Instance, front);

        await page.ShowsAsync("#summary .assumptions", "times vary by <b>10%; give spread");
        await page.ShowsAsync("#plan", "costs at least £10.00");
        await page.ShowsAsync(
            "#plan",
            "LorryCorner shop (C)02:4002:414 × Aits window of 11 min is too narrow for a reserve"
        );
        await page.ShowsAsync("#orders", "at risk (");
        await page.ShowsAsync("#orders", "£57.27");
        await page.ShowsAsync(".hours", "Lorry00:3504:00East3 h 25 min of 13 h1 h 40 min of 9 h");
        await Expect(page[".costs tbody td:nth-child(2)"]).ToHaveTextAsync(["£183.00", "£69.00", "£105.00", "£9.00"]);
        await page.PointAtAsync("Trucks over time", 160 * 60000, 1);
        await page.ShowsAsync(".tip:visible", "% in time");
        await page.PointAtAsync("Doors at Dock", 15 * 60000, 0);
        await Expect(page.Chart("Doors at Dock").Locator(".tip")).ToContainTextAsync("In: unloading a trailer, 25 min");

        // The trailer's goods take room from the start of its unloading, and one unit is never fetched.
        Assert.Equal(
            [
                [0, 0],
                [5, 5],
                [45, 1],
                [50, 3],
                [75, 1],
                [240, 1],
            ],
            (await page.PointsAsync("Stock at the dock")).Select(point => (double[])[point[0] / 60000, point[1]])
        );
        Assert.DoesNotMatch(@"\b(km|kg)\b", await page["body"].InnerTextAsync());
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_plan_with_no_truck_lists_its_orders()
    {
        WorkedNetwork network = new();
        await using WatchedPage page = await chromium.OpenAsync(
            new(ReportFolder.Write(network.Instance, network.Idle, folder.Path).Files[0])
        );

        await page.ShowsAsync("#shortfall", "Plan 1 leaves 5 orders unserved");
        await page.ShowsAsync("#summary", "It uses no truck");
        await page.ShowsAsync(".breakdown", "Orders left unserved20100%");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_page_without_room_for_every_plan_says_which_it_has_in_full()
    {
        OrderBook book = new(day.Instance);
        string file = folder.Write("report.html", output =>
            ReportPage.Write(output, book, day.Front, day.Fast, TracedPlan.Of(book, day.Fast), 1)
        );
        await using WatchedPage page = await chromium.OpenAsync(new(file));

        await page.ShowsAsync("#summary", "1 of the 2 plans in full: 1.");
        await page["summary"].ClickAsync();
        await page["details tbody button"].Last.ClickAsync();
        await page.ShowsAsync(
            "#plan",
            "only the values of this plan. For a report that has it in full: "
                + "crossdock report INSTANCE front.json --plan 2"
        );
        await Expect(page["#orders"]).ToBeHiddenAsync();
        await page.Tab.GetByLabel("Plan to compare with").SelectOptionAsync("1");
        await page.ShowsAsync("#compare", "Only plans that this page has in full");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task The_report_that_solve_writes_for_five_thousand_orders_opens()
    {
        (await Tool.RunAsync("generate", "retail", "--orders", "5000", "--out", folder["day.json"])).Expect(0);
        (
            await Tool.RunAsync(
                "solve",
                folder["day.json"],
                "--generations",
                "1",
                "--islands",
                "2",
                "--out",
                folder.Path
            )
        ).Expect(0);
        await using WatchedPage page = await chromium.OpenAsync(new(folder["report.html"]));

        await page.ShowsAsync(".facts", "5,000 orders");
        await page.ShowsAsync("#search", "hybrid");
        Assert.NotEmpty(await page.PointsAsync("Trucks over time"));
        await page.AssertSoundAsync();

        // What keeps it quick to open: the plans are packed.
        long packed = await page["#data"]
            .EvaluateAsync<long>("data => JSON.stringify(JSON.parse(data.textContent).plans).length");
        Assert.InRange(packed, 1, new FileInfo(folder["front.json"]).Length / 4);
    }

    private async Task<WatchedPage> OpenAsync(Instance instance, Front front, int width = Chromium.Laptop)
    {
        WatchedPage page = await chromium.OpenAsync(
            new(ReportFolder.Write(instance, front, folder.Path).Files[0]),
            width
        );
        await page.Chart("Routes").Locator("canvas").WaitForAsync();
        return page;
    }
}
