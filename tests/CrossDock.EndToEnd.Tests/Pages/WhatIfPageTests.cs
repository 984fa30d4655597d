using CrossDock.Files;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class WhatIfPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task A_planner_asks_what_if_and_finds_the_answer_after_a_reload()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        InstanceFile.Write(ComparisonTests.FarDay with { Units = new() { Currency = "£" } }, folder["far.json"]);
        InstanceFile.Write(
            ComparisonTests.FarDay.WithTrucks(truck => truck with { Capacity = 20 }),
            folder["large.xlsx"]
        );
        await node.ReadyAsync();
        string run = await node.SubmitAsync(folder["far.json"], "generations=1");
        await node.DoneAsync(run);
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#{run}"));
        ILocator Field(string name) => page[$".what-if [name={name}]"].Last;
        ILocator Variant(string name) => page.Tab.GetByRole(AriaRole.Group, new() { Name = name, Exact = true });

        await page.OpenTabAsync("What if");
        await page.ClickAsync("+ Trucks");
        await Field("truck").SelectOptionAsync("T");
        await Field("count").FillAsync("4");
        await Field("sign").SelectOptionAsync("-1");
        await page.ClickAsync("Compare");
        await page.ShowsAsync(".what-if .notice", "Row 1, trucks: the day has only 3 like 'T'");
        await Field("count").FillAsync("2");
        await page.ClickAsync("+ Doors");
        await Field("site").SelectOptionAsync("C");
        await Field("doors").FillAsync("2");
        await page.ClickAsync("+ A further dock");
        await Field("id").FillAsync("<img src=x>");
        await Field("at").SelectOptionAsync("S");
        await Field("truck").SelectOptionAsync("T");
        await Field("count").FillAsync("1");
        await page.ClickAsync("+ Files");
        await Field("variant1").SetInputFilesAsync(folder["large.xlsx"]);
        await Field("timeLimit").FillAsync("0.9");
        await page.AssertFitsAsync();
        await page.ClickAsync("Compare");
        await Expect(page[".comparison tbody tr"]).ToHaveCountAsync(5);

        await page.Tab.ReloadAsync();
        await page.ShowsAsync(".comparison .badge", "done");
        await Expect(page[".comparison td"])
            .ToHaveTextAsync([
                "the day as it is",
                "£440.00",
                "",
                "2",
                "3:40",
                "2 fewer T",
                "no plan",
                "",
                "",
                "",
                "1 door more at C",
                "£440.00",
                "none",
                "2",
                "3:40",
                "dock <img src=x> at S with 1 truck",
                "£40.00",
                "−£400.00",
                "1",
                "0:40",
                "large.xlsx",
                "£220.00",
                "−£220.00",
                "1",
                "3:40",
            ]);
        await Expect(Variant("large.xlsx")).ToContainTextAsync("searches of one day differed by nothing");
        ILocator dock = Variant("dock <img src=x> at S with 1 truck");
        await page.AssertFitsAsync();
        IPage report = await page.Tab.RunAndWaitForPopupAsync(() => dock.GetByText("Open its plans").ClickAsync());
        await Expect(report.Locator("h1")).ToContainTextAsync("far: dock <img src=x>");
        await Expect(page["img"]).ToHaveCountAsync(0);
        Assert.All(page.Complaints, complaint => Assert.Matches("^Failed to load resource: .* 400 ", complaint));
    }
}
