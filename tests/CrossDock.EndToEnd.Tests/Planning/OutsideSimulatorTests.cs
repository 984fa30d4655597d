using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Solving;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A simulator that shares no code with CrossDock gives the same shares, within sampling noise.</summary>
[Trait("Category", "External")]
[Trait("Needs", "TestData")]
public sealed class OutsideSimulatorTests : IDisposable
{
    private const double Spread = 0.2;
    private const int Days = 2000;

    private const string Script = """
        import json, sys
        sys.path.insert(0, sys.argv[1])
        from simulate import simulate
        day, front = (json.load(open(path, encoding="utf-8-sig")) for path in sys.argv[2:4])
        print(*simulate(day, front["plans"][0], float(sys.argv[4]), int(sys.argv[5])))
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public Task Tight_plans_fare_the_same() => Assert.AllAsync(Enumerable.Range(1, 12), seed =>
        {
            (Instance day, IReadOnlyList<Tour> tours) = RandomInstances.TightAllRules(seed);
            return AgreeAsync(day, new(1, new PlanValidator(new(day)).Assess(tours).Values, tours));
        });

    [Theory]
    [InlineData(DispatchRules.None)]
    [InlineData(DispatchRules.All & ~DispatchRules.Spread)]
    internal async Task Solved_days_fare_the_same(DispatchRules rules)
    {
        Instance day = new DispatchFamily { Orders = 60, With = rules }.Generate(seed: 1);
        Front front = await FrontAsync(
            day,
            new()
            {
                Objectives = [Objective.Cost],
                Generations = 3,
                Partial = true,
                DueTimesFirst = true,
            }
        );

        await AgreeAsync(day, front.Plans[0]);
    }

    private async Task AgreeAsync(Instance day, Plan plan)
    {
        string dayFile = folder.Write("day.json", stream => InstanceJson.Write(day, stream));
        string frontFile = folder.Write("front.json", stream =>
            FrontJson.Write(new(day.Name, [Objective.Cost], [plan]), stream)
        );
        ProcessResult result = await ChildProcess.RunAsync(
            "python3",
            "-B",
            "-c",
            Script,
            Repository.TestData("tools"),
            dayFile,
            frontFile,
            Spread.ToString(CultureInfo.InvariantCulture),
            Days.ToString(CultureInfo.InvariantCulture)
        );
        double[] theirs =
        [
            .. result
                .Expect(0)
                .Output.Split(' ')
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture) / 100),
        ];

        Reliability ours = new Simulation { Spread = Spread, Days = 10 * Days }.Run(
            InstanceFile.Read(dayFile).Instance,
            plan
        );

        // A day's share varies most if its stops all fail together. This allows three such deviations.
        static double Noise(double share) => 3 * Math.Sqrt(share * (1 - share) / Days) + 0.001;
        Assert.Equal(theirs[0], ours.StopsInTime, Noise(ours.StopsInTime));
        Assert.Equal(theirs[1], ours.DutiesInTime, Noise(ours.DutiesInTime));
    }
}
