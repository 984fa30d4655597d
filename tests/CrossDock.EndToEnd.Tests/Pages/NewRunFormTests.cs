using CrossDock.Files;
using CrossDock.Testing;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class NewRunFormTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_requirement_out_of_reach_is_shown_with_the_nearest_value()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url));

        await Expect(page["[name=dueTimesFirst]"]).ToBeCheckedAsync();
        await page["[name=objectives][value=legs]"].UncheckAsync();
        await Expect(page["[name=dueTimesFirst]"]).ToBeCheckedAsync();
        await page["[name=require]"].FillAsync("makespan<=10:00, trucks<=1");
        await page["[name=instance]"].SetInputFilesAsync(Repository.PathOf("tests", "cases", "days", "breaks.json"));
        await page["[name=generations]"].FillAsync("0");
        await page["button.primary"].ClickAsync();
        await page.ShowsAsync("form .notice", "Generations: is 0");
        await page["[name=generations]"].FillAsync("2");
        await page["button.primary"].ClickAsync();

        await page.ShowsAsync("main", "at most 10:00. The nearest reached is 11:30: makespan<=11:30");
    }

    [Fact]
    public async Task A_skill_that_no_truck_has_points_to_the_partial_option()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        InstanceFile.Write(
            Line.OneOrder.WithSite("C", site => site with { Needs = ["tail lift"] }),
            folder["day.xlsx"]
        );
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url));

        await page["[name=generations]"].FillAsync("1");
        await page["[name=instance]"].SetInputFilesAsync(folder["day.xlsx"]);
        await page["button.primary"].ClickAsync();
        await page.ShowsAsync("form .notice.bad", "tail lift");
        await page.ShowsAsync("form .notice.bad + .note", "“Serve the most if not all fits” plans what can be served");

        await page["[name=partial]"].CheckAsync();
        await page["button.primary"].ClickAsync();
        await page.ShowsAsync("#shortfall", "leaves 1 order unserved");
    }
}
