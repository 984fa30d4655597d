using System.Net;
using System.Text.RegularExpressions;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class DashboardPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string State = ".run-head .badge";

    /// <summary>Either shop can be served in time, but not both, and no simple proof says so.</summary>
    private static readonly Instance TwoShopsOneTruck = new(
        "two shops",
        [new("<img src=x>"), new("B")],
        [
            Line.Dock("Dock", 0),
            Line.Customer("West", -50) with
            {
                Close = 60,
            },
            Line.Customer("East", 50) with
            {
                Close = 60,
            },
        ],
        [new("Dock", "<img src=x>", 2), new("Dock", "B", 5)],
        [new("West", "<img src=x>", 2), new("East", "B", 5)],
        [new("T", 10)]
    );

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_planner_with_the_token_goes_from_upload_to_download_across_a_restart()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1")
        {
            Token = "a-token-for-this-test-only",
        }.Start();
        Task<ProcessResult> converting = Tool.RunAsync("convert", Repository.Example("paper-04"), folder["day.xlsx"]);
        await node.ReadyAsync();
        (await converting).Expect(0);
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url));

        await SignInAsync(page, "not-the-token");
        await page.ShowsAsync(".notice", "refused that token");
        await SignInAsync(page, node.Token);
        await page["[name=timeLimit]"].FillAsync("3600");
        await SubmitAsync(page, folder["day.xlsx"]);
        await page.ShowsAsync(State, "planning");
        Assert.NotEmpty(await page.PointsAsync("Cost against makespan"));
        string id = page.Tab.Url.Split('#')[1];
        await page.OpenTabAsync("See the search");
        await page.ShowsAsync(".members", $"{node.Name}Up");
        await page.ShowsAsync(".islands", "MOPSO");
        await page.ShowsAsync(".islands", node.Name);
        await page.AssertDrawnAsync();
        await ClickAsync(page, "Stop");
        await page.ShowsAsync(State, "stopped");

        await node.KillAsync();
        await page.ShowsAsync("main > .notice", "The node does not answer");
        node.Start();
        await Expect(page[".light"]).ToHaveTextAsync("Live");
        await ClickAsync(page, "Resume…");
        await page[".run-head [name=timeLimit]"].FillAsync("1");
        await ClickAsync(page, "Carry on");
        await page.ShowsAsync(State, "done");

        await page.OpenTabAsync("Open its day");
        Front front = FrontJson.Read(await DownloadAsync(page, "front.json"));
        Assert.Empty(new PlanValidator(new(InstanceFile.Read(folder["day.xlsx"]).Instance)).Check(front));
        Plan plan = Assert.Single(front.Plans);
        Assert.StartsWith(
            $"{plan.Id},{plan.Trucks[0].Truck},",
            File.ReadLines(await DownloadAsync(page, "trip-sheets.csv")).ElementAt(1)
        );

        await using WatchedPage report = new(
            await page.Tab.RunAndWaitForPopupAsync(() => ClickAsync(page, "Open the report"))
        );
        await report.ShowsAsync("#plan h2", $"Plan {plan.Id} in detail");
        await report.AssertDrawnAsync();
        Assert.Empty(report.Complaints);

        // A tab that the page opens has no token. A duplicate has a copy, and is signed out with it.
        Assert.Equal(0, await report.Tab.EvaluateAsync<int>("sessionStorage.length"));
        await using WatchedPage duplicate = new(
            await page.Tab.RunAndWaitForPopupAsync(() => page.Tab.EvaluateAsync("void open(location)"))
        );
        await duplicate.ShowsAsync(State, "version 1");
        await page.ClickAsync("Edit the timetable");
        await page[".editor .grip"].First.ClickAsync();
        await page[".editor .here:visible"].First.ClickAsync();
        await page.ShowsAsync(".editor [role=status]", "Moved trip");
        await page.ClickAsync("Close");
        await page.ShowsAsync(".draft", "1 move not yet released");
        page.Tab.Dialog += async (_, question) => await question.AcceptAsync();
        await ClickAsync(page, "Sign out");
        await duplicate.ShowsAsync("main", "This node needs a token");
        Assert.DoesNotContain(node.Token, await duplicate.Tab.EvaluateAsync<string>("JSON.stringify(sessionStorage)"));
        Assert.DoesNotContain(id, await page.Tab.EvaluateAsync<string>("JSON.stringify(localStorage)"));
        await Wait.UntilAsync(() => report.Tab.IsClosed, "the report to be closed");

        // The wrong token and the dead node are the only things to complain of.
        Assert.All(page.Complaints, complaint =>
            Assert.Matches("^Failed to load resource: (net::ERR_|.* (401|503) )", complaint)
        );
        Assert.All(page.Requests, address => Assert.Matches($"^(blob:)?{Regex.Escape(node.Url)}/", address));
        Assert.DoesNotContain(page.Requests, address => address.Contains(node.Token, StringComparison.Ordinal));
        node.Http.DefaultRequestHeaders.Authorization = null;
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            await node.StatusAsync($"/api/days/{id}/versions/1/files/report.html")
        );
    }

    [Fact]
    public async Task On_a_phone_bad_input_is_explained_and_hostile_names_stay_text()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        string[] sheets =
        [
            folder.Write("sites.csv", "id,kind,x,y\nDock,dock,0,0\nS,supplier,-30,0\n<img src=x>,customer,40,0\n"),
            folder.Write("trucks.csv", "id,capacity\nT,20\n"),
            folder.Write("orders.csv", "id,from,to,quantity,colour\nA,S,<img src=y>,30,red\n"),
        ];
        string hostile = folder.Write("hostile.json", stream => InstanceJson.Write(WorkedDay.Hostile.Instance, stream));
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url), Chromium.Phone);

        await page["[name=generations]"].FillAsync("2");
        await SubmitAsync(page, sheets);
        await page.ShowsAsync("form .notice", "<img src=y>");

        // After a refusal the form sends the files again, to offer a mapping. Saving one would break that off.
        await Expect(page[".mapper"]).ToContainTextAsync("Columns");
        folder.Write("orders.csv", "id,from,to,quantity,colour\nA,S,<img src=x>,30,red\n");
        await ClickAsync(page, "Start the run");
        await page.ShowsAsync("form .notice", "orders.csv has changed since it was chosen");
        await SubmitAsync(page, sheets);
        await page.ShowsAsync(State, "version 1");
        await page.Tab.ReloadAsync();
        await page[".remarks a"].ClickAsync();
        await page.ShowsAsync(".stage .notice.warn:visible", "colour");

        await page["a.new"].ClickAsync();
        await page["[value=makespan]"].UncheckAsync();
        await page["[value=legs]"].UncheckAsync();
        await SubmitAsync(page, hostile);
        await Expect(page[".run-head h2"]).ToHaveTextAsync($"{WorkedDay.Hostile.Name}version 1");
        await page["#orders input"].WaitForAsync();
        await Expect(page["img"]).ToHaveCountAsync(0);
        await page.AssertDrawnAsync();
        await using (
            WatchedPage printable = new(
                await page.Tab.RunAndWaitForPopupAsync(() => ClickAsync(page, "Print the sheets"))
            )
        )
        {
            await Expect(printable[".hint"]).ToHaveCSSAsync("text-align", "center");
        }

        page.Tab.Dialog += async (_, question) => await question.AcceptAsync();
        await ClickAsync(page, "Delete the day");
        await Expect(page[".runs a"]).ToHaveCountAsync(1);
        Assert.All(page.Complaints, complaint => Assert.Matches("^Failed to load resource: .* (400|404) ", complaint));

        using HttpResponseMessage shell = await node.Http.GetAsync("/");
        string policy = Assert.Single(shell.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Fact]
    public async Task A_day_without_a_plan_gets_its_proof_or_the_orders_left_over_and_what_to_try()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url));

        await page["[name=generations]"].FillAsync("2");
        await SubmitAsync(page, Saved(Line.OneOrder.WithSite("C", site => site with { Close = 20 })));
        await page.ShowsAsync("form .notice", "customer \"C\": closes at minute 20");
        await page.ShowsAsync("form", "plans what can be served");

        await SubmitAsync(page, Saved(TwoShopsOneTruck));
        await page.ShowsAsync(State, "no plan");
        await page.ShowsAsync(".runs .badge", "no plan");
        await page.ShowsAsync(".outcome", "One may still exist.The best attempt left 1 order over");
        await Expect(page[".outcome tbody td"].Nth(3)).ToHaveTextAsync(new Regex("^it would fit if .* closed at"));
        await page.ShowsAsync(
            ".outcome",
            "or ease these limits. “Serve the most if not all fits” plans what can be served"
        );
        await Expect(page[".day-head .controls button"]).ToHaveCountAsync(0);
        await page.AssertDrawnAsync();
        await page.OpenTabAsync("Operator");
        await page.ShowsAsync(".run-head:not(.day-head) .badge", "no plan");

        // Each shop needs a shift of its own length, and that is one limit.
        Site[] shops =
        [
            .. Enumerable
                .Range(0, 50)
                .Select(shop => Line.Customer($"C{shop}", (70 + shop) * (shop % 2 == 0 ? 1 : -1))),
        ];
        Instance crowded = new(
            "crowded",
            [.. shops.Select(shop => new Product(shop.Id))],
            [Line.Dock("Dock", 0), .. shops],
            [.. shops.Select(shop => new Supply("Dock", shop.Id, 1))],
            [.. shops.Select(shop => new Demand(shop.Id, shop.Id, 1))],
            [new("T", 50) { Until = 260 }]
        );
        await page.Tab.GotoAsync($"{node.Url}/#{await node.PlanAsync(crowded)}");
        await Expect(page[".outcome li"]).ToContainTextAsync(["the shift of \"T\" ("]);
    }

    [Fact]
    public async Task A_partial_run_names_the_orders_that_it_leaves_out_and_why()
    {
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        await node.ReadyAsync();
        await using WatchedPage page = await chromium.OpenAsync(new(node.Url), Chromium.Phone);

        await page["[name=generations]"].FillAsync("2");
        await page["[name=partial]"].CheckAsync();
        await SubmitAsync(page, Saved(TwoShopsOneTruck.WithSite("West", site => site with { Close = 40 })));
        await page.ShowsAsync("#shortfall", "Version 1 leaves 1 order unserved");
        await Expect(page["#shortfall tbody td"])
            .ToContainTextAsync(["<img src=x>", "West", "unserved", "closes at 0:40; the earliest arrival is 0:50"]);
        await Expect(page["img"]).ToHaveCountAsync(0);
        await page.AssertDrawnAsync();
        Assert.Contains("unserved", File.ReadLines(await DownloadAsync(page, "order-status.csv")).ElementAt(1));
    }

    private static Task ClickAsync(WatchedPage page, string button) =>
        page.Tab.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private static async Task SignInAsync(WatchedPage page, string token)
    {
        await page.Tab.GetByLabel("Token").FillAsync(token);
        await ClickAsync(page, "Sign in");
    }

    private static async Task SubmitAsync(WatchedPage page, params string[] files)
    {
        await page["[name=instance]"].SetInputFilesAsync(files);
        await ClickAsync(page, "Start the run");
    }

    private string Saved(Instance instance) =>
        folder.Write($"{instance.Name}.json", stream => InstanceJson.Write(instance, stream));

    private async Task<string> DownloadAsync(WatchedPage page, string name)
    {
        IDownload download = await page.Tab.RunAndWaitForDownloadAsync(() => ClickAsync(page, name));
        await download.SaveAsAsync(folder[download.SuggestedFilename]);
        return folder[download.SuggestedFilename];
    }
}
