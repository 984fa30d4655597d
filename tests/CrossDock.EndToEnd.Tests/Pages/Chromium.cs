using Microsoft.Playwright;

namespace CrossDock.EndToEnd.Tests;

/// <summary>The Chromium on PATH, shared by the tests of one class and started when the first needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const int Laptop = 1366;
    public const int Phone = 390;

    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>A tab with no storage, and no WebGL.</summary>
    public async Task<WatchedPage> OpenAsync(Uri address, int width = Laptop)
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Locate(),
                Args =
                [
                    "--disable-gpu",
                    "--disable-3d-apis",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
            }
        );
        WatchedPage page = new(
            await browser.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = width, Height = 850 },
                }
            )
        );
        await page.Tab.GotoAsync(address.AbsoluteUri);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }

    private static string Locate() =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("These tests need chromium on PATH.");
}
