using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class TimetableEditorTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Order = "<img src=x>";

    /// <summary>The cheapest plan is one trip of Own, for 100.</summary>
    private static readonly Instance Day = new(
        "two shops",
        [new(Order), new("B")],
        [Line.Dock("Dock", 0), Line.Customer("Near", 20), Line.Customer("Far", 50)],
        [new("Dock", Order, 2), new("Dock", "B", 5)],
        [new("Near", Order, 2), new("Far", "B", 5)],
        [new("Own", 10), new("Hired", 10) { CostPerDistance = 3 }, new("Van", 3) { CostPerDistance = 2 }]
    );

    [Fact]
    public async Task A_planner_moves_orders_and_trips_undoes_and_releases()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        string id = await SolveAsync(node, folder);
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#{id}"));
        ILocator Button(string name) => page.Tab.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
        ILocator Truck(string name) => page.Tab.GetByRole(AriaRole.Group, new() { Name = name, Exact = true });
        Task CostsAsync(string text) => page.ShowsAsync(".editor .values", $"Cost{text}");

        await Button("Edit the timetable").ClickAsync();
        await CostsAsync("100as planned");
        await Button($"Move 2 of {Order} for Near").DragToAsync(Truck("Van"));
        await CostsAsync("180+80");
        await Expect(Truck("Van")).ToContainTextAsync($"00:20 Near2 × {Order}");

        await Button("Move 5 of B for Far").PressAsync("Enter");
        await page.Tab.Keyboard.TypeAsync("V");
        await page.Tab.Keyboard.PressAsync("Enter");
        await page.ShowsAsync(".editor .notice.bad", "Van has 5 on board after this, above its capacity of 3");
        await Expect(Truck("Van")).ToBeFocusedAsync();
        await Expect(Truck("Van").Locator(".broken")).ToHaveCountAsync(1);
        await Expect(Button("Release as version 2")).ToBeDisabledAsync();
        await page.Tab.Keyboard.PressAsync("Control+z");
        await CostsAsync("180+80");
        await page.Tab.Keyboard.PressAsync("Control+z");
        await CostsAsync("100as planned");

        await Button("Move trip 1").ClickAsync();
        await Truck("Hired").GetByText("Move here").ClickAsync();
        await CostsAsync("300+200");
        await Button("Close").ClickAsync();
        await Button("Edit the timetable").ClickAsync();
        await CostsAsync("300+200");

        await Button("Release as version 2").ClickAsync();
        await page.ShowsAsync(".day-head .badge", "version 2");
        Assert.Equal("Hired", Assert.Single((await node.PlanOfAsync(id, 2)).Trucks).Truck);
        Assert.Empty(page.Complaints);
    }

    [Fact]
    public async Task In_a_re_planned_day_only_what_has_yet_to_be_loaded_can_be_moved()
    {
        using TempFolder folder = new();
        using TestNode node = new TestNode(folder["runs.db"], "--workers", "1").Start();
        string morning = await SolveAsync(node, folder);
        const string News = """
            {"now": "0:10", "generations": 2, "orders": [{"id": "N", "from": "Dock", "to": "Near", "quantity": 1}]}
            """;
        using HttpResponseMessage answer = await node.Http.PostAsync(
            $"/api/runs/{morning}/replan",
            new StringContent(News)
        );
        string id = JsonElement.Parse(await answer.Content.ReadAsStringAsync()).GetProperty("id").GetString();
        await node.DoneAsync(id);
        await using WatchedPage page = await chromium.OpenAsync(new($"{node.Url}/#{id}"));
        ILocator Button(string name) => page.Tab.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
        ILocator Truck(string name) => page.Tab.GetByRole(AriaRole.Group, new() { Name = name, Exact = true });

        await Button("Edit the timetable").ClickAsync();
        await Expect(Truck("Own")).ToContainTextAsync("00:00 Dock ✓");
        await Expect(Truck("Own")).ToContainTextAsync("5 × B · on board");
        await Expect(Button("Move 5 of B for Far")).ToHaveCountAsync(0);
        await Button("Move 1 of N for Near").DragToAsync(Truck("Hired"));

        await Expect(Truck("Hired")).ToContainTextAsync("00:30 Near1 × N");
        await page.ShowsAsync(".editor .values", "Cost220");
        Assert.Empty(page.Complaints);
    }

    private static async Task<string> SolveAsync(TestNode node, TempFolder folder)
    {
        InstanceFile.Write(Day, folder["day.json"]);
        await node.ReadyAsync();
        string id = await node.SubmitAsync(folder["day.json"], "generations=2&islands=1&objectives=cost");
        await node.DoneAsync(id);
        return id;
    }
}
