using CrossDock.Testing;
using Microsoft.Playwright;

namespace CrossDock.EndToEnd.Tests;

/// <summary>What a planner does on a day's page.</summary>
internal static class DayPage
{
    public static Task OpenTabAsync(this WatchedPage page, string name) =>
        page.Tab.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).ClickAsync();

    /// <summary>Loads the page again from a node that has nothing but its store to go by.</summary>
    public static async Task ReloadAfterRestartAsync(this WatchedPage page, TestNode node)
    {
        string address = page.Tab.Url;
        await page.Tab.GotoAsync("about:blank");
        await node.Process.SignalAsync("TERM");
        await node.Process.ExitAsync();
        await node.Start().ReadyAsync();
        await page.Tab.GotoAsync(address);
    }

    /// <summary>Opens the editor, and drags an order to a truck.</summary>
    public static async Task MoveAsync(this WatchedPage page, string order, string truck)
    {
        await page.ClickAsync("Edit the timetable");
        await page
            .Tab.GetByRole(AriaRole.Button, new() { Name = $"Move {order}" })
            .DragToAsync(page.Tab.GetByRole(AriaRole.Group, new() { Name = truck, Exact = true }));
        await page.ShowsAsync(".editor [role=status]", $"Moved {order}");
    }

    public static async Task OpenReplanAsync(this WatchedPage page, string now)
    {
        await page.ClickAsync("Re-plan from now…");
        await page[".replan [name=now]"].FillAsync(now);
        await page[".replan [name=timeLimit]"].FillAsync("0.5");
    }

    /// <summary>Adds a row to the re-plan's form. A list takes an option's value or its text.</summary>
    public static async Task ReportAsync(
        this WatchedPage page,
        string kind,
        params (string Name, string Value)[] fields
    )
    {
        await page.ClickAsync($"+ {kind}");
        foreach ((string name, string value) in fields)
        {
            ILocator field = page[".replan .row"].Last.Locator($"[name={name}]");
            await (
                await field.EvaluateAsync<string>("field => field.localName") == "select"
                    ? field.SelectOptionAsync(value)
                    : field.FillAsync(value)
            );
        }
    }
}
