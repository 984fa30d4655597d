using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class UploadPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_refusal_shows_all_faults_first_and_uses_no_guess_until_it_is_accepted()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#new"), Chromium.Phone);
        await page["[name=instance]"]
            .SetInputFilesAsync([
                folder.Write("sites.csv", "id,kind,x,y\nDC,dock,0,0\nA,Outlet,9,0\n"),
                folder.Write("trucks.csv", "id,Berths\nVan,20\n"),
                folder.Write("orders.csv", "id,from,to,quantity,Siize\n1,DC,A,4,3\n"),
            ]);
        await page["[name=generations]"].FillAsync("1");
        await page["[name=require]"].FillAsync("soon");
        await page.ClickAsync("Start the run");

        await page.ShowsAsync(".mapper .guess:has-text('size')", "Guess: size");
        foreach (string fault in (string[])["Limits that every plan must keep", "has no column capacity", "Outlet"])
        {
            await Expect(page["form .notice.bad li"].Filter(new() { HasText = fault }).First).ToBeInViewportAsync();
        }

        await page.AssertFitsAsync();
        await page["[name=require]"].FillAsync("");
        await ChooseAsync("Kind Outlet", "dock");
        await page["[name=columns]"]
            .SetInputFilesAsync(folder.Write("mine.csv", "theirs,ours\nBerths,trucks.capacity\nOutlet,customer\n"));
        await page.ShowsAsync("form .notice.warn", "The files can be read");
        JsonElement instance = await StartAsync();
        Assert.False(instance.List("products")[0].TryGetProperty("size", out _));
        Assert.Equal("customer", instance.List("sites")[1].Text("kind"));

        await page["a.new"].ClickAsync();
        await page.ClickAsync("Accept the guess for Siize in orders");
        await Expect(page.Tab.GetByLabel("Siize in orders", new() { Exact = true })).ToHaveValueAsync("size");
        Assert.Equal(3, (await StartAsync()).List("products")[0].GetProperty("size").GetDouble());

        await page["a.new"].ClickAsync();
        await page["[name=columns]"]
            .SetInputFilesAsync(folder.Write("again.csv", "theirs,ours\nBerths,trucks.capacity\nOutlet,customer\n"));
        await page.ClickAsync("Reject the guess for Siize in orders");
        await Expect(page[".guess"]).ToHaveCountAsync(0);
        await page.ShowsAsync("form .notice.warn", "The files can be read");

        async Task ChooseAsync(string label, string choice)
        {
            await page.Tab.GetByLabel(label, new() { Exact = true }).SelectOptionAsync(choice);
            await Expect(page[".mapper"]).ToHaveAttributeAsync("aria-busy", "false");
        }

        async Task<JsonElement> StartAsync()
        {
            await page.ClickAsync("Start the run");
            await page.ShowsAsync(".run-head .badge", "version 1");
            return await node.GetAsync($"/api/runs/{page.Tab.Url.Split('#')[1]}/instance");
        }
    }

    [Fact]
    public async Task An_export_is_mapped_once_and_read_again_the_next_day()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url));
        Assert.Empty(InstanceFile.Read(await DownloadAsync("Download a template")).Warnings);

        await SubmitAsync("01");
        await page.ShowsAsync("form .notice", "The run was not started");
        (string Label, string Choice)[] choices =
        [
            ("What Power holds", "trucks"),
            ("Tractor in Power", "id"),
            ("Spots in Power", "capacity"),
            ("What Parties holds", "sites"),
            ("Party in Parties", "id"),
            ("Class in Parties", "kind"),
            ("Kind Yard", "dock"),
            ("Kind Outlet", "customer"),
            ("<img src=x> in Orders 2027-03-01", "weight"),
            ("Unit of <img src=x> in Orders 2027-03-01", "lb"),
        ];
        foreach ((string label, string choice) in choices)
        {
            await page.Tab.GetByLabel(label, new() { Exact = true }).SelectOptionAsync(choice);
            await Expect(page[".mapper"]).ToHaveAttributeAsync("aria-busy", "false");
        }

        await page.ShowsAsync("form .notice.warn", "The files can be read");
        await page.ShowsAsync(".mapper", "10000 → 4535.9237 kg");
        await Expect(page["img"]).ToHaveCountAsync(0);
        await page.AssertDrawnAsync();
        await ClickAsync("Save the mapping");
        ReadOptions saved = new() { Columns = ColumnMap.Read(await DownloadAsync("columns.csv")) };
        Assert.Equal(SiteKind.Customer, InstanceFile.Read(folder["01"], saved).Instance.Sites[1].Kind);

        await page.Tab.ReloadAsync();
        await SubmitAsync("02");
        await page.ShowsAsync(".run-head .badge", "version 1");
        Assert.Contains(
            "\"weight\": 1133.98",
            await node.Http.GetStringAsync($"/api/runs/{page.Tab.Url.Split('#')[1]}/instance")
        );
        Assert.All(page.Complaints, complaint => Assert.Matches("^Failed to load resource: .* 400 ", complaint));

        Task ClickAsync(string button) =>
            page.Tab.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

        async Task SubmitAsync(string day)
        {
            Directory.CreateDirectory(folder[day]);
            await page["[name=instance]"]
                .SetInputFilesAsync([
                    folder.Write(
                        $"{day}/Parties.csv",
                        "Party,Class,Latitude,Longitude\nCHI,Yard,41.8,-87.7\nS12,Outlet,42.0,-88.1\n"
                    ),
                    folder.Write($"{day}/Power.csv", "Tractor,Spots\n53ft,26\n"),
                    folder.Write(
                        $"{day}/Orders 2027-03-{day}.csv",
                        $"Order #,Origin,Consignee,Pallets,<img src=x>,Due\n1,CHI,S12,4,10000,03/{day}/2027 6:30 AM\n"
                    ),
                ]);
            await page["[name=generations]"].FillAsync("2");
            await ClickAsync("Start the run");
        }

        async Task<string> DownloadAsync(string button)
        {
            IDownload download = await page.Tab.RunAndWaitForDownloadAsync(() => ClickAsync(button));
            await download.SaveAsAsync(folder[download.SuggestedFilename]);
            return folder[download.SuggestedFilename];
        }
    }
}
