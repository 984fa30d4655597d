using System.Text.Json;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class DepotPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Name = "North #1 <img src=x> 100%+";

    [Fact]
    public async Task A_depot_is_saved_once_and_a_morning_is_one_file_and_a_tick()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#new"));
        const string Sites = "id,kind,lat,lon\nDC,dock,52.4,-1.2\nA,customer,52.6,-1.1\n";

        await page.Tab.GetByText("New depot").ClickAsync();
        await page["[name=name]"].FillAsync(Name);
        await page["[name=instance]"]
            .SetInputFilesAsync([
                folder.Write("sites.csv", Sites),
                folder.Write("trucks.csv", "id,count,Berths,Cost per Mile\nVan,3,10,£1.05\n"),
            ]);
        await page.ClickAsync("Save the depot");
        await page.ShowsAsync("form .notice.bad", "has no column capacity");
        await page.Tab.GetByLabel("Berths in trucks", new() { Exact = true }).SelectOptionAsync("capacity");
        await page.ShowsAsync("form .notice.warn", "The files can be read");
        await page.AssertFitsAsync();
        await page.ClickAsync("Save the depot");
        await page.ShowsAsync(".run-head", "2 sites · 3 trucks");
        await page.AssertFitsAsync();

        await page.ClickAsync("Plan a day");
        await page.Tab.GetByLabel("Van#1").CheckAsync();
        await SubmitAsync("dl (7).csv", 15);
        await page.ShowsAsync("form .notice.bad", "has no column quantity");
        await page.Tab.GetByLabel("Heaps in dl (7)", new() { Exact = true }).SelectOptionAsync("quantity");
        await page.ShowsAsync("form .assumed", "1.3");
        await page.ClickAsync("Save the mapping with the depot");
        await page.ShowsAsync(".mapper", "Saved with the depot");
        await page.AssertFitsAsync();
        await page.ClickAsync("Start the run");
        await page.ShowsAsync(".run-head h2", $"{Name}, 2027-03-15version 1");
        Assert.Equal(["Van#2", "Van#3"], await TrucksAsync());
        await page.Tab.ReloadAsync();
        await page.OpenTabAsync("Input");
        await page.ShowsAsync(".assumed", "1.3");
        await page.OpenTabAsync("Plan");
        await page.ShowsAsync(".plan .figures", "Stops in time");
        await page.ShowsAsync(".stage", "£");
        await page.AssertFitsAsync();
        await page.ClickAsync("Edit the timetable");
        await page.ShowsAsync(".editor .trucks", " miles");
        await page.AssertFitsAsync();
        await page.ClickAsync("Close");
        await page.ClickAsync("Re-plan from now…");
        await page.ClickAsync("+ New order");
        await page.ShowsAsync(".replan", "Weight in all (kg)");
        await page.AssertFitsAsync();

        await page.Tab.GetByRole(AriaRole.Link, new() { Name = Name, Exact = true }).ClickAsync();
        await page.ClickAsync("Replace…");
        await page["[name=instance]"].SetInputFilesAsync(folder.Write("trucks.csv", "id,Berths\nArtic,26\n"));
        await page.AssertFitsAsync();
        await page.ClickAsync("Replace the depot");
        await page.ShowsAsync(".run-head", "2 sites · 1 truck");
        IDownload download = await page.Tab.RunAndWaitForDownloadAsync(() => page.ClickAsync("sites.csv"));
        Assert.Equal(Sites, File.ReadAllText(await download.PathAsync()));

        await page["a.new"].ClickAsync();
        await Expect(page.Tab.GetByLabel("Artic")).ToBeVisibleAsync();
        await SubmitAsync("tomorrow.csv", 16);
        await page.ShowsAsync(".run-head h2", "2027-03-16version 1");
        Assert.Equal(["Artic"], await TrucksAsync());
        await Expect(page["img"]).ToHaveCountAsync(0);
        Assert.All(page.Complaints, complaint => Assert.Matches("^Failed to load resource: .* 400 ", complaint));

        async Task SubmitAsync(string file, int day)
        {
            await page["[name=orders]"]
                .SetInputFilesAsync(folder.Write(file, $"id,from,to,Heaps,due\n1,DC,A,4,2027-03-{day} 11:00\n"));
            await page["[name=generations]"].FillAsync("1");
            await page.ClickAsync("Start the run");
        }

        async Task<string[]> TrucksAsync()
        {
            JsonElement instance = await node.GetAsync($"/api/runs/{page.Tab.Url.Split('#')[1]}/instance");
            return [.. instance.List("trucks").Select(truck => truck.Text("id"))];
        }
    }
}
