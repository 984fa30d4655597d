using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Playwright;
using static CrossDock.EndToEnd.Tests.DayCalls;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>One plan of record, as planners meet it in a browser.</summary>
[Trait("Category", "External")]
public sealed class DayPageTests(Chromium chromium, OneNode one) : IClassFixture<Chromium>, IClassFixture<OneNode>
{
    private readonly TestNode node = one.Node;

    [Fact]
    public async Task An_edit_outlasts_a_reload_and_a_restart_and_a_re_plan_starts_from_it()
    {
        string id = await node.PlanAsync(TwoShops);
        await using WatchedPage page = await OpenAsync(id);
        await using WatchedPage colleague = await OpenAsync(id);

        await page.MoveAsync("5 of B for East", "Hired");
        await page.Tab.ReloadAsync();
        await page.ShowsAsync(".draft", "You have 1 move not yet released. Sheets and re-plans use version 1.");
        await page.ClickAsync("Go on editing");
        await page.ShowsAsync(".editor .values", "Cost340+200");
        await page.ClickAsync("Release as version 2");
        await colleague.ShowsAsync(".day-head", "Moved 5 of B for East from Own to Hired");
        await colleague.ShowsAsync(".calls", "Hirednew: load 5 of B at Dock; unload 5 of B at East shop");
        IPage sheets = await page.Tab.RunAndWaitForPopupAsync(() => page.ClickAsync("Print the sheets"));
        await Expect(sheets.Locator(".driver", new() { HasText = "Hired" })).ToContainTextAsync("version 2");

        await node.KillAsync();
        await page.ShowsAsync("main > .notice", "The node does not answer");
        await node.Start().ReadyAsync();
        await page.Tab.ReloadAsync();
        await page.ShowsAsync(".day-head .badge", "version 2");
        await Expect(page[".draft"]).ToBeHiddenAsync();
        await page.OpenReplanAsync("0610");
        await page.ReportAsync("Delay or breakdown", ("truck", "Hired"), ("delay", "30"));
        await page.ClickAsync("Re-plan");

        await colleague.ShowsAsync(".calls", "Re-planned at 6:10 from version 2");
        await colleague.ShowsAsync(".calls", "Hiredstops up to 30 minutes later (30 minutes' delay)");
        Assert.Equal("Hired", (await node.PlanOfAsync(id, 3)).TruckFor("East"));
        await colleague.AssertFitsAsync();
        Assert.All(colleague.Complaints, each => Assert.Matches("^Failed to load resource: (net::ERR_|.* 503 )", each));
    }

    [Fact]
    public async Task The_plan_that_was_chosen_is_re_planned_and_the_planner_can_compare_and_go_back()
    {
        string id = await node.PlanAsync(TwoShops, "generations=3&islands=1&objectives=makespan,cost");
        await using WatchedPage page = await OpenAsync(id);
        page.Tab.Dialog += async (_, question) => await question.AcceptAsync();

        await page.OpenTabAsync("Other plans");
        await page.ShowsAsync(".release", "makespan 08:20, cost 140The drivers hold it, as version 1.");
        await page[".pick:has-text('Fastest')"].ClickAsync();
        await page.AssertFitsAsync();
        await page.ClickAsync("Release this plan");
        await page.ShowsAsync(".plan .figures", "Done at07:40");
        await page.ReloadAfterRestartAsync(node);
        await page.OpenReplanAsync("6:10");
        await page.ClickAsync("Re-plan");
        await page.ShowsAsync(".calls", "Version 3 changes no truck's day");
        await page["#orders input"].FillAsync("west");
        await Expect(page["#orders [data-title=Truck]"]).ToHaveTextAsync(["Van"]);
        await page.Tab.GetByLabel("Trucks on the map").SelectOptionAsync("Van");
        await page.ShowsAsync(".stops", "Van stops at");

        await page.OpenTabAsync("Versions");
        await page.Tab.GetByLabel("First version").SelectOptionAsync("1");
        await page.ShowsAsync(".differences", "Makespan08:2007:40−40 minCost140180+40");
        await page.ShowsAsync(".differences .calls", "Vannew: load 2 of A at Dock");
        await page.AssertFitsAsync();
        await page.ClickAsync("Go back to version 1");
        await page.ShowsAsync(".day-head .badge", "version 1");
        await page.ShowsAsync(".differences .calls", "Against version 3.");
        await page.OpenTabAsync("Plan");
        await page.ShowsAsync(".calls", "Against version 3, which it replaced.");
        Assert.Empty(page.Complaints);
    }

    [Fact]
    public async Task Whoever_comes_second_is_told_and_loses_nothing()
    {
        string id = await node.PlanAsync(TwoShops);
        await using WatchedPage editor = await OpenAsync(id);
        await using WatchedPage dispatcher = await OpenAsync(id);
        await editor.MoveAsync("5 of B for East", "Hired");
        await editor.Tab.GetByLabel("Why", new() { Exact = true }).FillAsync("<b>Own is short of hours</b>");
        await dispatcher.OpenReplanAsync("6:10");
        await dispatcher.ReportAsync("Delay or breakdown", ("truck", "Van"), ("delay", "20"));

        await node.ChangeAsync(id, 1, "edit?why=West+wants+a+van", await node.MoveAsync(id, 1, "West", "Van"));
        await editor.ShowsAsync(".editor [role=alert]", "Version 2 was released meanwhile: West wants a van.");
        await editor.ClickAsync("Make my moves on version 2");
        await editor.ClickAsync("Release as version 3");
        await editor.ShowsAsync(".day-head", "<b>Own is short of hours</b>");
        await dispatcher.ClickAsync("Re-plan");
        await dispatcher.ShowsAsync(".replan", "version 3 has been released in place of version 1 (<b>Own is short");
        await dispatcher.ShowsAsync(".replan", "All that you typed is still here. Check it against version 3");
        await dispatcher.ClickAsync("Re-plan");

        await editor.ShowsAsync(".day-head", "At 6:10: Van 20 minutes late");
        Plan plan = await node.PlanOfAsync(id, 4);
        Assert.Equal(("Van", "Hired"), (plan.TruckFor("West"), plan.TruckFor("East")));
    }

    [Fact]
    public async Task The_line_for_now_moves_and_the_editor_warns_that_the_day_is_under_way()
    {
        string id = await node.PlanAsync(TwoShops);
        await using WatchedPage page = await OpenAsync(id);
        Task LineAtAsync(int minutes) =>
            page.Tab.WaitForFunctionAsync(
                """
                minutes => echarts.getInstanceByDom(document.querySelector(".plan .chart") ?? document.body)
                  ?.getOption()?.series[1].markLine.data[0]?.xAxis === 60000 * minutes
                """,
                minutes,
                new() { PollingInterval = 50 }
            );

        await page.Tab.Clock.InstallAsync(new() { TimeString = "2027-03-15T06:30:00" });
        await page.Tab.ReloadAsync();
        await LineAtAsync(390);
        await page.Tab.Clock.FastForwardAsync("20:00");
        await LineAtAsync(410);

        await page.ClickAsync("Edit the timetable");
        await Expect(page.Tab.GetByText("The day is under way")).ToBeVisibleAsync();
    }

    private async Task<WatchedPage> OpenAsync(string id)
    {
        WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#{id}"));
        await page.ShowsAsync(".remarks", "All 2 orders are planned in time.");
        return page;
    }
}
