using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Playwright;
using static CrossDock.EndToEnd.Tests.DayCalls;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>What a day brings, reported on the page. Each outcome is read after a restart and a reload.</summary>
[Trait("Category", "External")]
public sealed class ReplanPageTests(Chromium chromium, OneNode one) : IClassFixture<Chromium>, IClassFixture<OneNode>
{
    /// <summary>From 6:00, T loads A until 6:10, is at C at 6:40 and home at 7:10. U costs twice as much.</summary>
    private static readonly Instance OneShop = new(
        "one shop",
        [new("A")],
        [Line.Dock("Dock", 0) with { StopTime = 10, Name = "Depot" }, Line.Customer("C", 30)],
        [new("Dock", "A", 4)],
        [new("C", "A", 4)],
        [new("T", 10), new("U", 10) { CostPerDistance = 2 }]
    )
    {
        Start = TwoShops.Start,
    };

    private readonly TestNode node = one.Node;

    [Fact]
    public async Task The_truck_of_a_cancelled_order_drives_back_and_only_what_is_to_come_can_be_cancelled()
    {
        await using WatchedPage page = await OpenAsync(OneShop);

        await page.OpenReplanAsync("6:45");
        await page.ClickAsync("+ Cancelled order");
        await Expect(page["[name=order] option"]).ToHaveTextAsync(["Choose…"]);
        await page[".replan [name=now]"].FillAsync("0630");
        await page["[name=order]"].SelectOptionAsync("A for C");
        await ReplanAsync(page, 2);

        await page.ShowsAsync(".calls", "new: unload 4 of A at Depot (order cancelled)");
        await page.ShowsAsync(".plan .figures", "Distance40 km");
        await page.ClickAsync("List all");
        await Expect(page["#orders [data-title=Status]"]).ToHaveTextAsync("cancelled");
        await page.OpenReplanAsync("6:31");
        await page.ClickAsync("+ Cancelled order");
        await Expect(page["[name=order] option"]).ToHaveTextAsync(["Choose…"]);
    }

    [Fact]
    public async Task A_limit_that_a_delay_passes_is_said_at_the_top_and_a_required_one_can_be_raised()
    {
        await using WatchedPage page = await OpenAsync(
            OneShop.WithTrucks(truck => truck with { MaxDuty = 80 }),
            "&require=makespan<=7:15"
        );

        await page.OpenReplanAsync("6:20");
        await Expect(page[".replan [name=require]"]).ToHaveValueAsync("makespan<=7:15");
        await page.ReportAsync("Delay or breakdown", ("truck", "T"), ("delay", "15"));
        await ReplanAsync(page, 2);
        await page.ShowsAsync(".plan > :first-child", "Version 2 passes 1 limitT is on duty 5 minutes too long");
        await page.ShowsAsync(".plan > .notice.bad", "Makespan is 07:25, and had to be at most 07:15.");
        await page.AssertFitsAsync();

        await page.OpenReplanAsync("6:21");
        await page[".replan [name=require]"].FillAsync("makespan<=8:00");
        await ReplanAsync(page, 3);
        await page.ShowsAsync(".plan .figures", "Done at07:25required: at most 08:00");
        await Expect(page[".plan > .notice.bad"]).ToHaveCountAsync(0);
        await page.ClickAsync("Edit the timetable");
        await page.ShowsAsync(".editor .values", "Makespan07:25as planned; at most 08:00");
    }

    [Fact]
    public async Task The_goods_of_a_truck_that_breaks_down_at_the_dock_go_to_another()
    {
        await using WatchedPage page = await OpenAsync(OneShop);

        await page.OpenReplanAsync("6:05");
        await page.ReportAsync("Delay or breakdown", ("truck", "T"), ("state", "has broken down"));
        await ReplanAsync(page, 2);

        await page.ShowsAsync("#alerts", "T has broken down");
        await page.ShowsAsync(".calls", "Unew: load 4 of A at Depot; unload 4 of A at C (T: broken down)");
    }

    [Fact]
    public async Task A_late_trailer_holds_the_truck_that_waits_for_it_and_moves_nobody_else_s_door()
    {
        // Y comes while X is planned at door 1. Numbered afresh, it would get that door once X is late.
        await using WatchedPage page = await OpenAsync(
            OneShop with
            {
                Products = [new("A"), new("B")],
                Trailers = [new("X", "Dock", 0, 10), new("Y", "Dock", 5, 15)],
                Supply = [new("Dock", "A", 4) { Trailer = "X" }, new("Dock", "B", 1) { Trailer = "Y" }],
            }
        );

        await page.OpenReplanAsync("6:15");
        await page.ReportAsync("Late trailer", ("trailer", "X"), ("arrive", "6:45"));
        await ReplanAsync(page, 2);

        await page.ShowsAsync(".calls", "Tstops up to 45 minutes later");
        IDownload doors = await page.Tab.RunAndWaitForDownloadAsync(() => page.ClickAsync("door-schedule.csv"));
        Assert.Contains(",Dock,2,06:05,06:20,Y,", File.ReadAllText(await doors.PathAsync()));
        await page.ClickAsync("Edit the timetable");
        await page.ShowsAsync(".editor .trailers", "unloaded 06:45–06:55 at Dock");
        await page.AssertFitsAsync();
    }

    [Fact]
    public async Task Faults_are_in_the_form_s_words_and_a_new_order_reaches_the_report_and_its_sheets()
    {
        await using WatchedPage page = await OpenAsync(OneShop);

        await page.OpenReplanAsync("ten");
        await page.ReportAsync("Last stop", ("truck", "T"), ("site", "Dock"), ("left", "soon"));
        await page.ReportAsync("New order", ("id", "<b>Rush</b>"), ("from", "C"), ("to", "C"), ("quantity", "2"));
        await page.ClickAsync("Re-plan");
        await Expect(page[".replan .notice b"]).ToHaveTextAsync(["Time now:", "Row 1 (last stop), Left at:"]);
        await page.AssertFitsAsync();
        await page[".replan [name=now]"].FillAsync("6:20");
        await page[".replan [name=left]"].FillAsync("6:18");
        await page.ClickAsync("Re-plan");
        await page.ShowsAsync(".replan .notice", "Row 2 (new order), To: is the same as from");
        await page[".replan [name=from]"].SelectOptionAsync("Dock");
        await ReplanAsync(page, 2);

        IDownload changes = await page.Tab.RunAndWaitForDownloadAsync(() => page.ClickAsync("changes.csv"));
        Assert.Equal("changes-v2.csv", changes.SuggestedFilename);
        Assert.Contains(",new,load,Dock,<b>Rush</b>,2,", File.ReadAllText(await changes.PathAsync()));
        await using WatchedPage report = new(
            await page.Tab.RunAndWaitForPopupAsync(() => page.ClickAsync("Open the report"))
        );
        await report.ShowsAsync("#plan", "load 2 of <b>Rush</b> at Depot");
        IDownload workbook = await page.Tab.RunAndWaitForDownloadAsync(() => report.ClickAsync("Workbook"));
        Assert.Equal("trip-sheets-v2.xlsx", workbook.SuggestedFilename);
        await report.ClickAsync("Sheets to print");
        await report.ShowsAsync(".driver >> nth=0", "version 2");
        await Expect(report[".hint"]).ToHaveCSSAsync("text-align", "center");
        Assert.Empty(report.Complaints);
        Assert.All(page.Complaints, complaint => Assert.Contains("status of 400", complaint));
    }

    private async Task ReplanAsync(WatchedPage page, int version)
    {
        await page.ClickAsync("Re-plan");
        await page.ShowsAsync(".day-head .badge", $"version {version}");
        await page.ReloadAfterRestartAsync(node);
    }

    private async Task<WatchedPage> OpenAsync(Instance day, string more = "") =>
        await chromium.OpenAsync(new($"{node.Url}/#{await node.PlanAsync(day, Cheapest + more)}"));
}
