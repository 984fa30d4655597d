using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class ReportCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly WorkedDay day = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_writes_the_chosen_plan_beside_the_front()
    {
        JsonElement result = (await ReportAsync(day.Front, "--plan", "2", "--json")).Expect(0).Json;

        Assert.Equal(2, result.GetProperty("plan").GetInt32());
        Assert.All(result.GetProperty("files").EnumerateArray(), file =>
            Assert.True(File.Exists(folder[file.GetString()]))
        );
        Assert.StartsWith("2,T#1,", File.ReadAllLines(folder["trip-sheets.csv"])[1]);
    }

    [Fact]
    public async Task The_values_it_writes_give_the_same_metrics_as_the_front()
    {
        (await ReportAsync(day.Front, "--out", "sheets")).Expect(0);

        JsonElement metrics = (await Tool.RunInAsync(folder.Path, "metrics", "sheets/front.csv", "--json"))
            .Expect(0)
            .Json;
        Assert.Equal(Math.Sqrt(46 * 46 + 200 * 200 + 2 * 2), metrics.GetProperty("wm").GetDouble(), 6);
    }

    [Fact]
    public async Task A_front_that_breaks_a_rule_gets_no_sheets()
    {
        Plan halfDone = day.Fast with { Trucks = [day.Fast.Trucks[0]] };

        Assert.Contains(
            "nothing was written",
            (await ReportAsync(day.Front with { Plans = [halfDone] }, "--out", "sheets")).Expect(1).Error
        );
        Assert.False(Directory.Exists(folder["sheets"]));
    }

    [Fact]
    public async Task An_unknown_plan_is_a_bad_call() =>
        Assert.Contains(
            "plan 7: the front has no such plan",
            (await ReportAsync(day.Front, "--plan", "7")).Expect(2).Error
        );

    private Task<ProcessResult> ReportAsync(Front front, params string[] options)
    {
        folder.Write("day.json", stream => InstanceJson.Write(day.Instance, stream));
        folder.Write("front.json", stream => FrontJson.Write(front, stream));
        return Tool.RunInAsync(folder.Path, ["report", "day.json", "front.json", .. options]);
    }
}
