using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly WorkedDock day = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_names_the_stops_at_risk_with_their_clock_times()
    {
        string output = (await SimulateAsync(day.Instance with { Start = new(2027, 3, 15, 6, 0, 0) }, day.Front))
            .Expect(0)
            .Output;

        Assert.StartsWith("On 1,000 random days with a spread of 0.1, plan 1 has 9", output);
        Assert.Matches(@"% +Lorry +Corner shop \(C\) +08:40 +08:41 +unload A", output);
    }

    [Fact]
    public async Task Its_options_are_those_of_the_library()
    {
        JsonElement result = (
            await SimulateAsync(day.Instance, day.Front, "--spread", "0.3", "--days", "50", "--seed", "7", "--json")
        )
            .Expect(0)
            .Json;

        Reliability expected = new Simulation
        {
            Spread = 0.3,
            Days = 50,
            Seed = 7,
        }.Run(day.Instance, day.Front.Plans[0]);
        Assert.Equal(expected.StopsInTime, result.GetProperty("stopsInTime").GetDouble());
        Assert.Equal("C", result.GetProperty("stops")[0].GetProperty("site").GetString());
    }

    [Fact]
    public async Task A_day_without_a_spread_is_told_how_to_give_one() =>
        Assert.Contains(
            "try --spread 0.1",
            (await SimulateAsync(day.Instance with { Rules = new() }, day.Front)).Expect(0).Error
        );

    [Fact]
    public async Task A_spread_in_per_cent_is_a_bad_call() =>
        Assert.Contains(
            "such as 0.1",
            (await SimulateAsync(day.Instance, day.Front, "--spread", "10")).Expect(2).Error
        );

    [Fact]
    public async Task A_front_for_another_day_is_not_simulated() =>
        Assert.Contains(
            "not a valid front",
            (await SimulateAsync(day.Instance, new WorkedDay().Front)).Expect(1).Error
        );

    private Task<ProcessResult> SimulateAsync(Instance instance, Front front, params string[] options)
    {
        folder.Write("day.json", stream => InstanceJson.Write(instance, stream));
        folder.Write("front.json", stream => FrontJson.Write(front, stream));
        return Tool.RunInAsync(folder.Path, ["simulate", "day.json", "front.json", .. options]);
    }
}
