using System.Collections.Concurrent;
using CrossDock.Testing;
using Microsoft.Playwright;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A browser tab that records what it complains of and what it asks for.</summary>
public sealed class WatchedPage : IAsyncDisposable
{
    public WatchedPage(IPage tab)
    {
        Tab = tab;
        float patience = (float)Wait.Deadline.TotalMilliseconds / 2;
        tab.SetDefaultTimeout(patience);
        Assertions.SetDefaultExpectTimeout(patience);
        tab.PageError += (_, error) => Complaints.Enqueue(error);
        tab.Request += (_, request) => Requests.Enqueue(request.Url);
        tab.Console += (_, message) =>
        {
            // Chromium's advice about reading pixels is aimed at the checks below, not at the page.
            if (
                message.Type is "error" or "warning"
                && !message.Text.Contains("willReadFrequently", StringComparison.Ordinal)
            )
            {
                Complaints.Enqueue(message.Text);
            }
        };
    }

    public IPage Tab { get; }

    public ConcurrentQueue<string> Complaints { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    public ILocator this[string selector] => Tab.Locator(selector);

    /// <summary>A chart, by its description for screen readers.</summary>
    public ILocator Chart(string description) => Tab.GetByRole(AriaRole.Img, new() { Name = description }).First;

    public Task ClickAsync(string button) =>
        Tab.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task ShowsAsync(string selector, string text) => Assertions.Expect(this[selector]).ToContainTextAsync(text);

    /// <summary>The values of the points in a chart's first series.</summary>
    public async Task<double[][]> PointsAsync(string description)
    {
        await Chart(description).Locator("canvas").First.WaitForAsync();
        return await Chart(description)
            .EvaluateAsync<double[][]>(
                "chart => echarts.getInstanceByDom(chart).getOption().series[0].data.map(item => item.value)"
            );
    }

    /// <summary>Moves the mouse to a point given in a chart's own values.</summary>
    public async Task PointAtAsync(string description, params double[] point)
    {
        float[] pixel = await Chart(description)
            .EvaluateAsync<float[]>(
                "(chart, point) => echarts.getInstanceByDom(chart).convertToPixel({ seriesIndex: 0 }, point)",
                point
            );
        await Chart(description)
            .HoverAsync(
                new()
                {
                    Position = new() { X = pixel[0], Y = pixel[1] },
                }
            );
    }

    /// <summary>
    /// Waits until every chart has ink on it; then nothing may stick out sideways or read as a failed calculation.
    /// </summary>
    public async Task AssertDrawnAsync()
    {
        await Wait.UntilAsync(
            () =>
                Tab.EvaluateAsync<bool>(
                    """
                    () => [...document.querySelectorAll(".chart")].filter(each => each.checkVisibility())
                    .every(chart => {
                      const canvas = chart.querySelector("canvas");
                      const image = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                      return !!image?.data.some(byte => byte > 0);
                    })
                    """
                ),
            "every chart to be drawn"
        );
        Assert.Equal(
            0,
            await Tab.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth")
        );
        Assert.DoesNotMatch(@"NaN|undefined|\bnull\b|Infinity|∞|\[object", await this["body"].InnerTextAsync());
    }

    /// <summary>It is drawn well on a phone, and again on a laptop.</summary>
    public async Task AssertFitsAsync()
    {
        foreach (int width in (int[])[Chromium.Phone, Chromium.Laptop])
        {
            await Tab.SetViewportSizeAsync(width, Tab.ViewportSize.Height);
            await Tab.EvaluateAsync(
                "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
            );
            await AssertDrawnAsync();
        }
    }

    /// <summary>
    /// For a page in one file: it is drawn, has logged no fault, and has asked for nothing but itself.
    /// </summary>
    public async Task AssertSoundAsync()
    {
        await AssertDrawnAsync();
        Assert.Empty(Complaints);
        Assert.Single(Requests, address => !address.StartsWith("blob:", StringComparison.Ordinal));
    }

    public async ValueTask DisposeAsync() => await Tab.CloseAsync();
}
