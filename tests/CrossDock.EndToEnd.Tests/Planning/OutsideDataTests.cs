using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.Solving;

namespace CrossDock.EndToEnd.Tests;

/// <summary>
/// A checker that shares no code with CrossDock catches a rule that both the search and the validator misread.
/// </summary>
[Trait("Category", "External")]
[Trait("Needs", "TestData")]
public sealed class OutsideDataTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Fronts_of_every_outside_instance_pass_the_outside_checker()
    {
        string[] files = Directory.GetFiles(Repository.TestData("instances"), "*.json");
        Assert.NotEmpty(files);
        await Assert.AllAsync(files.Order().Index(), async file =>
        {
            Instance instance = InstanceFile.Read(file.Item).Instance;
            SearchSettings settings = Brief(OwnAlgorithms[file.Index % 3], generations: 2) with { ArchiveSize = 10 };
            Front front = await TryAsync(instance, settings)
                ?? await TryAsync(instance, settings with { Generations = 15 })
                ?? await FrontAsync(instance, new() { Objectives = [Objective.Cost], Generations = 200 });
            await CheckAsync(file.Item, front);
        });
    }

    [Fact]
    public async Task Fronts_of_random_days_pass_the_outside_checker()
    {
        int solved = 0;
        Instance[] days =
        [
            .. Enumerable
                .Range(1001, 20)
                .SelectMany(seed => new[] { RandomInstances.Mixed(seed), RandomInstances.Tight(seed).Instance }),
        ];
        await Assert.AllAsync(days, async day =>
        {
            Objective[] objectives = [Objective.Makespan, Objective.Cost, Objective.Tardiness, Objective.Waiting];
            if (await TryAsync(day, Brief() with { Objectives = objectives }) is { } front)
            {
                solved++;
                await CheckAsync(folder.Write("day.json", stream => InstanceJson.Write(day, stream)), front);
            }
        });
        Assert.InRange(solved, days.Length * 3 / 4, days.Length);
    }

    [Fact]
    public void No_proof_fires_and_no_bound_is_above_the_best_known_value()
    {
        string[][] targets =
        [
            .. File.ReadLines(Repository.TestData("instances", "targets.csv")).Skip(1).Select(line => line.Split(',')),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets.GroupBy(row => row[0]), rows =>
        {
            Instance instance = InstanceFile.Read(Repository.TestData("instances", $"{rows.Key}.json")).Instance;
            Assert.Empty(Impossibility.Proofs(instance));
            Dictionary<Objective, double> known = rows.ToDictionary(
                row => Objectives.Find(row[1]).Value,
                row => double.Parse(row[3], CultureInfo.InvariantCulture)
            );
            Front front = FrontBuilder.Build(
                instance,
                new() { Objectives = [.. known.Keys] },
                [new(1, known, [])],
                0,
                []
            );
            double least = instance.Demand.Any(row => row.DropCost is null) ? 1 : 0;
            Assert.All(known, best => Assert.InRange(front.Bounds.GetValueOrDefault(best.Key), least, best.Value));
        });
    }

    private async Task CheckAsync(string instanceFile, Front front)
    {
        string frontFile = folder.Write("front.json", stream => FrontJson.Write(front, stream));
        ProcessResult verdict = await ChildProcess.RunAsync(
            "python3",
            Repository.TestData("tools", "check_front.py"),
            instanceFile,
            frontFile
        );
        Assert.StartsWith($"{front.Plans.Count} valid plans", verdict.Expect(0).Output);
    }
}
