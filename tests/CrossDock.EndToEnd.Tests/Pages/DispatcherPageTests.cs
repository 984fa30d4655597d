using System.Text.RegularExpressions;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>The report and the sheets as they are used during a day.</summary>
[Trait("Category", "External")]
public sealed class DispatcherPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder folder = new();
    private readonly WorkedDay day = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_chosen_plan_outlasts_a_reload_but_not_a_new_report_and_links_its_sheets()
    {
        await using WatchedPage page = await OpenAsync(day.Instance, day.Front);

        await page.Tab.GetByLabel("Plan to show").SelectOptionAsync("2");
        await page["nav a[href='#orders']"].ClickAsync();
        await page.Tab.ReloadAsync();
        await page.ShowsAsync("#plan h2", "Plan 2 in detail");
        await page.ShowsAsync(".sheets", "The trip sheets beside this report are for plan 1");

        Front other = day.Front with { Objectives = [Objective.Makespan, Objective.Cost] };
        ReportFolder.Write(day.Instance, other, folder.Path);
        await page.Tab.ReloadAsync();
        await page.ShowsAsync("#plan h2", "Plan 1 in detail");
        string[] files = await page[".sheets a"].EvaluateAllAsync<string[]>("links => links.map(link => link.href)");
        Assert.All(files, file => Assert.True(File.Exists(new Uri(file).LocalPath), file));
        await page.Tab.GetByText("Sheets to print").ClickAsync();
        await page["nav a >> nth=1"].ClickAsync();
        await page.ShowsAsync("section:target h1", "T#2");
    }

    [Fact]
    public async Task A_makespan_is_a_time_of_day_and_the_best_plan_within_a_limit_is_named()
    {
        Instance late = day.Instance with { Start = new(2027, 3, 15, 9, 30, 0) };
        await using WatchedPage page = await OpenAsync(late, day.Front with { Recommended = 2 });

        await page.ShowsAsync(".pick:not(.recommended)", "Makespan14:34−46 min");
        await page.ShowsAsync(".limits", "Makespan by 15:20");
        await page["input[name=makespan]"].PressAsync("ArrowLeft");
        await page.ShowsAsync(".best", "The best of them is Plan 1: makespan 14:34, cost 841");
        await page[".best button"].ClickAsync();
        await page.ShowsAsync("#plan h2", "Plan 1 in detail");
        await page.Tab.GetByLabel("Plan to compare with").SelectOptionAsync("2");
        await page.ShowsAsync("#compare", "Makespan14:3415:20+46 min");
        Assert.Equal(
            "14:40",
            await page.Chart("Cost against makespan")
                .EvaluateAsync<string>(
                    """
                    chart => {
                      const [axis] = echarts.getInstanceByDom(chart).getOption().xAxis;
                      const { customValues, formatter } = axis.axisLabel;
                      return formatter(customValues[0]);
                    }
                    """
                )
        );
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task On_a_phone_an_exact_match_comes_first_and_a_split_order_has_each_arrival()
    {
        WorkedDay named = day with { A = "SO-10", B = "SO-1" };
        await using WatchedPage page = await OpenAsync(named.Instance, named.Front, Chromium.Phone);

        await page.ShowsAsync(
            "#orders tbody tr >> nth=0",
            "T#2 arrives 02:10 with 10 T#1 arrives 02:17 with 8 T#2 arrives 04:12 with 12"
        );
        await page["#orders input"].FillAsync("so-1");
        await Expect(page["#orders tbody td:first-child"]).ToHaveTextAsync(["SO-1", "SO-10"]);
        await AssertFitsAsync(page, "#orders .scroll");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task A_re_plan_opens_on_its_overruns_and_shows_what_is_cancelled_diverted_and_broken_down()
    {
        await using WatchedPage page = await OpenAsync(WorkedReplan.Instance, WorkedReplan.Front);

        await page.ShowsAsync("main > section >> nth=0", "Plan 1 passes 2 limits and has 1 truck broken down");
        await page.ShowsAsync("#alerts", "Turner is on duty 5 minutes too long");
        await page.ShowsAsync("#shortfall", "Depot (D), a return from North shop (N)");
        await Expect(page["#orders tr:has-text('Far shop') [data-title=Status]"]).ToHaveTextAsync("cancelled");
        await page.ShowsAsync("#plan .figures", "Distance100 km");
        await page.PointAtAsync("Trucks over time", 390 * 60000, 0);
        await page.ShowsAsync(".tip:visible", "Turner: diverted, 40 min");
        await page.ShowsAsync("#plan .legend >> nth=0", "Diverted");
        await page.ShowsAsync("#plan .legend >> nth=1", "Broken down");
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task The_sheets_fit_a_phone()
    {
        ReportFolder.Write(WorkedReplan.Instance, WorkedReplan.Front, folder.Path);
        await using WatchedPage page = await chromium.OpenAsync(new(folder["trip-sheets.html"]), Chromium.Phone);

        await AssertFitsAsync(page, "section");
        await Expect(page[".driver .place >> nth=0"]).ToHaveCSSAsync("font-size", new Regex(@"^1[5-9]"));
        await page.AssertSoundAsync();
    }

    [Fact]
    public async Task Each_door_and_each_load_has_its_name_in_the_head_that_a_continued_page_repeats()
    {
        ReportFolder.Write(WorkedReplan.Instance, WorkedReplan.Front, folder.Path);
        await using WatchedPage page = await chromium.OpenAsync(new(folder["trip-sheets.html"]));

        await Expect(page[".doors thead b"]).ToHaveTextAsync(["Door 1", "Door 2"]);
        await Expect(page[".loads thead b"]).ToContainTextAsync(["Turner, trip 1", "Turner, trip 2", "Steady, trip 1"]);
        await Expect(page[".driver thead small"]).ToContainTextAsync(["Turner", "Wreck", "Steady"]);
    }

    private static async Task AssertFitsAsync(WatchedPage page, string selector)
    {
        foreach (ILocator part in await page[selector].AllAsync())
        {
            await part.ScrollIntoViewIfNeededAsync();
            Assert.Equal(0, await part.EvaluateAsync<int>("part => part.scrollWidth - part.clientWidth"));
        }
    }

    private async Task<WatchedPage> OpenAsync(Instance instance, Front front, int width = Chromium.Laptop)
    {
        ReportFolder.Write(instance, front, folder.Path);
        WatchedPage page = await chromium.OpenAsync(new(folder["report.html"]), width);
        await page.Chart("Routes").Locator("canvas").WaitForAsync();
        return page;
    }
}
