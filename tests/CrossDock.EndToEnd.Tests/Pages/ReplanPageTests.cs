using CrossDock.Testing;
using Microsoft.Playwright;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class ReplanPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_planner_re_plans_a_finished_run_and_learns_whom_to_ring()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        string morning = await node.SubmitAsync(Repository.Example("dispatch-84"), "generations=5");
        await node.DoneAsync(morning);
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#{morning}"));
        Task ClickAsync(string name) => page.Tab.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();
        ILocator Field(string name) => page[$".replan [name={name}]"];

        await ClickAsync("Re-plan from now…");
        await Field("now").FillAsync("ten");
        await Field("timeLimit").FillAsync("2");
        await ClickAsync("Add a truck");
        await Field("truck").SelectOptionAsync("Reefer#1");
        await Field("out").SelectOptionAsync("true");
        await ClickAsync("Add an order");
        await Field("id").FillAsync("<b>Rush</b>");
        await Field("from").SelectOptionAsync("DC");
        await Field("to").SelectOptionAsync("0012");
        await Field("quantity").FillAsync("2");
        await Field("due").FillAsync("18:00");
        await ClickAsync("Cancel an order");
        await ClickAsync("Add a truck");
        await page[".replan .row button"].Nth(3).ClickAsync();
        await page[".replan .row button"].Nth(1).ClickAsync();
        await ClickAsync("Re-plan");
        await page.ShowsAsync(".replan .notice", "now: is \"ten\"; must be a clock time");
        await page.AssertDrawnAsync();

        await Field("now").FillAsync("5:00");
        await ClickAsync("Re-plan");
        await page.ShowsAsync(".changes", "Re-planned at 5:00");
        await page.ShowsAsync(".changes", "load 2 of <b>Rush</b> at Dock Utrecht");
        await page.ShowsAsync(".changes", "Reefer#1");
        await page.AssertDrawnAsync();
        IDownload changes = await page.Tab.RunAndWaitForDownloadAsync(() => ClickAsync("changes.csv"));
        Assert.Contains(",new,load,DC,<b>Rush</b>,2,", File.ReadAllText(await changes.PathAsync()));

        IPage report = await page.Tab.RunAndWaitForPopupAsync(() => ClickAsync("Open the report"));
        await Assertions.Expect(report.Locator("#plan")).ToContainTextAsync("load 2 of <b>Rush</b> at Dock Utrecht");
        Assert.DoesNotContain(page.Complaints, complaint => !complaint.Contains("status of 400", StringComparison.Ordinal));
    }
}
