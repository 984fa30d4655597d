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
        await Expect(page["[name=dueTimesFirst]"]).Not.ToBeCheckedAsync();
        await page["[name=require]"].FillAsync("makespan<=10:00, trucks<=1");
        await page["[name=generations]"].FillAsync("2");
        await page["[name=instance]"].SetInputFilesAsync(Repository.PathOf("tests", "cases", "days", "breaks.json"));
        await page["button.primary"].ClickAsync();

        await page.ShowsAsync("main", "at most 10 h. The nearest reached is 11 h 30 min");
    }
}
