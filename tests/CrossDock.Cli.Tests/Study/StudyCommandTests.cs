using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_study_writes_a_row_a_run_and_gives_the_papers_verdicts()
    {
        JsonElement result = (
            await Tool.RunAsync(
                Study(
                    "examples/paper-05.json",
                    "--runs",
                    "2",
                    "--generations",
                    "2",
                    "--seed",
                    "7",
                    "--keep-fronts",
                    "--json"
                )
            )
        )
            .Expect(0)
            .Json;

        string[][] rows = Rows();
        Assert.Equal(
            ["instance", "algorithm", "seed", "nps", "mid", "sm", "wm", "hypervolume", "seconds"],
            rows[0][..9]
        );
        Assert.Equal(
            from instance in new[] { "paper-04", "paper-05" }
            from algorithm in new[] { "paper-nsga2", "paper-mopso" }
            from seed in new[] { "7", "8" }
            select new[] { instance, algorithm, seed },
            rows.Skip(1).Select(row => row[..3])
        );
        Assert.Equal(4, result.GetProperty("findings").GetArrayLength());
        Assert.All(result.GetProperty("files").EnumerateArray(), file => Assert.True(File.Exists(file.GetString())));
        string[] fronts = Directory.GetFiles(folder.Path, "*.front.json", SearchOption.AllDirectories);
        Assert.Equal(8, fronts.Length);
        (
            await Tool.RunAsync("check", "examples/paper-04.json", fronts.First(front => front.Contains("paper-04")))
        ).Expect(0);
    }

    [Fact]
    public async Task An_interrupted_study_goes_on_without_repeating_a_run()
    {
        string[] call = Study(
            "--algorithms",
            "quick=paper-nsga2:generations=1,slow=paper-nsga2:time-limit=1000",
            "--runs",
            "1"
        );
        using (ChildProcess first = Tool.Start(call))
        {
            await first.PrintedAsync("Run 2 of 2");
            Assert.Contains("another study", (await Tool.RunAsync(call)).Expect(2).Error);
            await first.SignalAsync("INT");
            Assert.Contains("Stopped after 1 of 2 runs", (await first.ExitAsync()).Expect(0).Output);
        }

        string seconds = Rows().Skip(1).Single()[8];
        ProcessResult second = (
            await Tool.RunAsync(
                Study("--algorithms", "quick=paper-nsga2:generations=1,slow=paper-nsga2:generations=2", "--runs", "1")
            )
        ).Expect(0);

        Assert.DoesNotContain("Run 1 of 2", second.Error);
        Assert.Equal([("quick", "1"), ("slow", "2")], Rows().Skip(1).Select(row => (row[1], row[10])));
        Assert.Equal(seconds, Rows()[1][8]);
    }

    [Fact]
    public async Task Runs_of_other_settings_or_another_instance_are_not_mixed_in()
    {
        string[] options = ["--algorithms", "paper-nsga2", "--runs", "1", "--generations", "1", "--out", folder.Path];
        string edited = folder.Write(
            "edited.json",
            File.ReadAllText(Repository.Example("paper-04")).Replace("\"capacity\": 61", "\"capacity\": 62")
        );
        (await Tool.RunAsync(["study", "examples/paper-04.json", .. options])).Expect(0);
        string before = File.ReadAllText(folder["runs.csv"]);

        Assert.Contains(
            "population 100, not 9",
            (await Tool.RunAsync(["study", "examples/paper-04.json", "--population", "9", .. options])).Expect(2).Error
        );
        Assert.Contains(
            "another instance named 'paper-04'",
            (await Tool.RunAsync(["study", edited, .. options])).Expect(2).Error
        );
        File.WriteAllText(
            Directory.GetFiles(folder.Path, "seed1.json", SearchOption.AllDirectories).Single(),
            "{\"format\": "
        );
        Assert.Contains(
            "is damaged",
            (await Tool.RunAsync(["study", "examples/paper-04.json", .. options])).Expect(2).Error
        );
        Assert.Equal(before, File.ReadAllText(folder["runs.csv"]));
    }

    [Fact]
    public async Task A_cluster_gives_the_same_figures_and_is_left_without_the_runs()
    {
        using TestNode node = new TestNode(folder["runs.db"]).Start();
        string[] call =
        [
            "study",
            "examples/paper-04.json",
            "--algorithms",
            "paper-mopso,hybrid:islands=2",
            "--generations",
            "2",
            "--runs",
            "1",
        ];
        (await Tool.RunAsync([.. call, "--out", folder.Path])).Expect(0);
        await node.ReadyAsync();

        (await node.ToolAsync([.. call, "--out", folder["far"]])).Expect(0);

        Assert.Equal(
            Rows().Select(row => row[..8]),
            File.ReadLines(folder["far/runs.csv"]).Select(line => line.Split(',')[..8])
        );
        Assert.Equal(0, (await node.GetAsync("/api/runs")).GetArrayLength());
    }

    [Theory]
    [InlineData("--token x", "needs --cluster")]
    [InlineData("--algorithms hybird", "give one of hybrid,")]
    [InlineData("--algorithms hybrid,", "give one of hybrid,")]
    [InlineData("--algorithms hybrid,hybrid", "is there twice")]
    [InlineData("--algorithms hybrid:seed=2", "give OPTION=VALUE with one of time-limit,")]
    [InlineData("--algorithms hybrid:islands=many", "'many' is not accepted")]
    [InlineData("--algorithms hybrid:islands=0", "must be from 1")]
    [InlineData("--algorithms nsga2:inertia=0.5", "only MOPSO has it")]
    [InlineData("--algorithms nsga2 --inertia 0.5", "only MOPSO has it")]
    [InlineData("--population 10000", "paper-04: population")]
    [InlineData("examples/paper-04.json", "2 instances are named 'paper-04'")]
    public async Task A_bad_call_is_refused_before_any_run(string arguments, string message)
    {
        Assert.Contains(message, (await Tool.RunAsync(Study(arguments.Split(' ')))).Expect(2).Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    private string[] Study(params string[] more) => ["study", "examples/paper-04.json", .. more, "--out", folder.Path];

    private string[][] Rows() => [.. File.ReadLines(folder["runs.csv"]).Select(line => line.Split(','))];
}
