using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

public sealed class ReleasedFileTests
{
    [Theory]
    [InlineData("day.json")]
    [InlineData("day.xlsx")]
    [InlineData("day-csv")]
    public void An_instance_opens_whole(string name)
    {
        InstanceReading reading = InstanceFile.Read(Released.PathOf(name));

        Assert.Empty(reading.Warnings);
        AssertKept("day.json", stream => InstanceJson.Write(reading.Instance, stream));
    }

    [Fact]
    public async Task A_front_opens_whole_and_can_be_reported_on_and_started_from()
    {
        using TempFolder folder = new();
        string day = Released.PathOf("day.json");
        string path = Released.PathOf("front.json");
        Front front = FrontJson.Read(path);
        AssertKept("front.json", stream => FrontJson.Write(front, stream));

        (await Tool.RunAsync("report", day, path, "--out", folder["report"])).Expect(0);
        (await Tool.RunAsync("solve", day, "--start-from", path, "--generations", "1", "--out", folder["next"])).Expect(
            0
        );
        IReadOnlyList<Plan> next = FrontJson.Read(folder["next/front.json"]).Plans;
        Assert.All(front.Plans, old =>
            Assert.Contains(next, plan => Pareto.Covers(plan.Point(front.Objectives), old.Point(front.Objectives)))
        );
    }

    [Fact]
    public async Task A_study_goes_on_from_its_runs_and_keeps_their_rows_and_columns()
    {
        using TempFolder folder = new();
        string study = Released.PathOf("study");
        foreach (string file in Directory.GetFiles(study, "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.GetRelativePath(study, file), File.ReadAllText(file));
        }

        File.Delete(folder["runs.csv"]);
        string[] options = ["--algorithms", "hybrid,nsga2", "--generations", "2", "--runs", "2", "--out", folder.Path];
        (await Tool.RunAsync(["study", Released.PathOf("day.json"), .. options])).Expect(0);

        // The seconds are among the cells, so a run that was made again would show.
        string[] before = File.ReadAllLines(Path.Combine(study, "runs.csv"));
        string[] after = File.ReadAllLines(folder["runs.csv"]);
        Assert.Equal(before.Length, after.Length);
        Assert.All(before.Zip(after), rows => Assert.StartsWith(rows.First + ",", rows.Second + ","));
        (await Tool.RunAsync("metrics", Path.Combine(study, "runs.csv"), "--objectives", "makespan,cost")).Expect(0);
    }

    private static void AssertKept(string name, Action<Stream> write)
    {
        using MemoryStream written = new();
        write(written);
        IEnumerable<string> before = Released.Leaves(File.ReadAllBytes(Released.PathOf(name)));
        Assert.Empty(before.Except(Released.Leaves(written.ToArray())));
    }
}
