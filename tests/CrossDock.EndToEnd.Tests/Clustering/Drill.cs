using System.Diagnostics;
using System.Text.Json;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// One repeatable run, its plans as a single process finds them, and a way to put it through a failure on a cluster.
/// </summary>
internal sealed class Drill(int generations, string plans)
{
    public const int Islands = 4;

    /// <summary>
    /// Several seconds of one core: long enough to be caught in the middle. A pace measured beside other tests is no
    /// guide.
    /// </summary>
    private const int Generations = 120;

    private static readonly Lazy<Task<Drill>> Prepared = new(() => PrepareAsync(Generations));
    private static readonly Lazy<Task<Drill>> PreparedBrief = new(() => PrepareAsync(Generations / 3));

    public static string InstanceFile { get; } = Repository.Example("paper-04");

    /// <summary>
    /// Nodes of one worker that store a checkpoint every second, so that a failure in a short run has one to fall back
    /// on.
    /// </summary>
    public static string[] NodeArguments { get; } = ["--workers", "1", "--checkpoint-interval", "1"];

    public static Task<Drill> Shared => Prepared.Value;

    /// <summary>For tests that make many runs, and so need not catch each one late in its course.</summary>
    public static Task<Drill> Brief => PreparedBrief.Value;

    public string Settings => SettingsFor(generations);

    public static string[] NodesOf(JsonElement run) =>
        [
            .. run.GetProperty("islands")
                .EnumerateArray()
                .Select(island => island.GetProperty("node").GetString())
                .Where(node => node != ""),
        ];

    public static Task<string> SubmitAsync(TestNode node) => node.SubmitAsync(InstanceFile, SettingsFor(Generations));

    /// <summary>Submits the run, and waits until it is past its first checkpoints.</summary>
    public static async Task<(string Id, JsonElement Run)> UnderWayAsync(TestNode node)
    {
        string id = await SubmitAsync(node);
        return (
            id,
            await node.RunAsync(
                id,
                run => run.GetProperty("progress").GetDouble() >= 0.1 && run.GetProperty("seconds").GetDouble() >= 1.2,
                "the run to get under way"
            )
        );
    }

    /// <summary>
    /// Waits for the run's end, compares its plans, and reports the longest time in which it reached no new generation.
    /// </summary>
    public async Task FinishAsync(
        string scenario,
        TestNode node,
        string id,
        ITestOutputHelper output,
        JsonElement? before = null
    )
    {
        int highest = before?.GetProperty("generation").GetInt32() ?? 0;
        TimeSpan longest = TimeSpan.Zero;
        Stopwatch stalled = Stopwatch.StartNew();
        await node.RunAsync(
            id,
            run =>
            {
                if (run.GetProperty("generation").GetInt32() is var generation && generation > highest)
                {
                    highest = generation;
                    longest = stalled.Elapsed > longest ? stalled.Elapsed : longest;
                    stalled.Restart();
                }

                return run.GetProperty("state").GetString() == "done";
            },
            $"the run to end: {scenario}"
        );
        output.WriteLine($"recovery: {scenario}: {longest.TotalSeconds:0.0} s");
        AssertSamePlans(await node.GetAsync($"/api/runs/{id}/front"));
    }

    public void AssertSamePlans(JsonElement front) => Assert.Equal(plans, PlansOf(front));

    private static string SettingsFor(int generations) =>
        $"generations={generations}&seed=7&islands={Islands}&population=4&migrationInterval=1";

    private static string PlansOf(JsonElement front) => front.GetProperty("plans").GetRawText();

    private static async Task<Drill> PrepareAsync(int generations)
    {
        Instance instance = Files.InstanceFile.Read(InstanceFile).Instance;
        SearchSettings settings = new()
        {
            Seed = 7,
            Islands = Islands,
            Population = 4,
            Migration = new() { Interval = 1 },
        };
        using MemoryStream json = new();
        FrontJson.Write(
            (await LocalSolver.SolveAsync(instance, settings with { Generations = generations })).Front,
            json
        );
        return new(generations, PlansOf(JsonElement.Parse(json.ToArray())));
    }
}
