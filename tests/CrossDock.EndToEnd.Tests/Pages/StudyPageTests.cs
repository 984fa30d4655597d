using CrossDock.Testing;
using Microsoft.Playwright;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class StudyPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Theory]
    [InlineData("makespan,cost,legs")]
    [InlineData("cost")]
    public async Task The_page_draws_the_runs_even_where_none_found_a_plan(string objectives)
    {
        using TempFolder folder = new();
        (
            await Tool.RunAsync(
                "study",
                "examples/paper-04.json",
                "examples/day-120.json",
                "--algorithms",
                "<b>bold</b>=paper-nsga2,paper-mopso",
                "--objectives",
                objectives,
                "--generations",
                "1",
                "--population",
                "4",
                "--runs",
                "1",
                "--out",
                folder.Path
            )
        ).Expect(0);
        string[][] rows = [.. File.ReadLines(folder["runs.csv"]).Select(line => line.Split(','))];

        await using WatchedPage page = await chromium.OpenAsync(new Uri(folder["study.html"]));

        await page.ShowsAsync("#results", "<b>bold</b>");
        await page.ShowsAsync("#results", "The paper's four findings");
        Assert.Equal(
            [rows[1][3], "0"],
            (await page.PointsAsync("NPS of each variant on each instance")).Select(bar => $"{bar[2]}")
        );
        await page.AssertSoundAsync();
        await page["select[aria-label=Measure]"].SelectOptionAsync("mid");
        await page.ShowsAsync("#tests", "Mann-Whitney tests of MID");
        await page["select[aria-label=Instance]"].SelectOptionAsync(new SelectOptionValue { Label = "day-120" });
        Assert.Empty(await page.PointsAsync("Median hypervolume of each variant over time"));
        Assert.Empty(page.Complaints);
    }
}
