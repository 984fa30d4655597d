using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class CompareTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_sets_the_variants_side_by_side_and_says_why_one_has_no_plan()
    {
        Write("today.json", Line.OneOrder);
        Write("small.json", Line.OneOrder.WithTrucks(truck => truck with { Capacity = 5 }));
        Write("short.json", Line.OneOrder.WithTrucks(truck => truck with { Until = 50 }));
        ProcessResult result = await Tool.RunInAsync(
            folder.Path,
            "compare",
            "today.json",
            "small.json",
            "short.json",
            "--generations",
            "3"
        );
        Assert.Matches(
            @"today.json +60.00 +1 +1:00 *\nsmall.json +120.00 +\+60.00 +1 +2:00 *\nshort.json +- ",
            result.Expect(0).Output
        );
        Assert.Contains("costs 60.00 (100.0%) more than today.json", result.Output);
        Assert.Contains("has no plan: customer \"C\"", result.Output);
    }

    [Fact]
    public async Task Variants_of_a_depot_share_the_days_orders()
    {
        Instance small = Line.OneOrder.WithTrucks(truck => truck with { Capacity = 5 });
        InstanceFile.Write(Line.OneOrder, folder["depot.xlsx"]);
        InstanceFile.Write(small, folder["small.zip"]);
        string dock = small.Sites.First(site => site.Kind == SiteKind.Dock).Id;
        folder.Write("today.csv", $"Order No,Ship From,Ship To,Pallets\n1,{dock},C,8");

        ProcessResult result = await Tool.RunInAsync(
            folder.Path,
            "compare",
            "depot.xlsx",
            "--with",
            "today.csv",
            "small.zip",
            "--generations",
            "1"
        );
        Assert.Contains("(100.0%) more than depot.xlsx", result.Expect(0).Output);
        Assert.Contains("the orders are those of today.csv", result.Error);
    }

    [Fact]
    public async Task One_instance_is_no_comparison()
    {
        Write("today.json", Line.OneOrder);
        Assert.Contains(
            "from 2 to 12 instances",
            (await Tool.RunInAsync(folder.Path, "compare", "today.json")).Expect(2).Error
        );
    }

    private void Write(string name, Instance day)
    {
        using FileStream file = File.Create(folder[name]);
        InstanceJson.Write(day, file);
    }
}
