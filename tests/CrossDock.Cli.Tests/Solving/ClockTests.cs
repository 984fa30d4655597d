using System.Text.RegularExpressions;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

/// <summary>From six in the morning, the fast truck is done at 6:30, and the cheap one at 7:00.</summary>
public sealed class ClockTests : IDisposable
{
    private static readonly Instance Day = Line.OneOrder with
    {
        Start = new(2027, 3, 15, 6, 0, 0),
        Trucks = [new("Slow", 10), new("Fast", 10) { Speed = 120, CostPerDistance = 2 }],
    };

    private readonly TempFolder folder = new();

    public ClockTests() => InstanceFile.Write(Day, folder["day.json"]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_limit_is_a_time_of_day_also_on_a_front_that_does_not_say_when_its_day_starts()
    {
        string output = (await SolveAsync("--limit", "makespan<=6:45")).Expect(0).Output;
        Assert.Contains("With makespan at most 6:45: 1 plan", output);
        Assert.Matches(@"recommended .* 6:30\s", output);

        string front = File.ReadAllText(folder["run/front.json"]);
        Assert.Equal(new TimeOnly(6, 0), FrontJson.Read(folder["run/front.json"]).StartTime);
        folder.Write("run/front.json", Regex.Replace(front, "\"startTime\".*", ""));
        (await Tool.RunInAsync(folder.Path, "choose", "run/front.json", "--limit", "makespan<=6:29")).Expect(1);
    }

    [Fact]
    public async Task So_is_a_requirement()
    {
        (await SolveAsync("--require", "makespan<=6:45")).Expect(0);

        Front front = FrontJson.Read(folder["run/front.json"]);
        Assert.Equal(45, Assert.Single(front.Settings.Requirements).Most);
        Assert.Equal("Fast", Assert.Single(front.Plans).Trucks.Single().Truck);
    }

    private Task<ProcessResult> SolveAsync(params string[] options) =>
        Tool.RunInAsync(
            folder.Path,
            ["solve", "day.json", "--generations", "3", "--islands", "2", "--out", "run", .. options]
        );
}
