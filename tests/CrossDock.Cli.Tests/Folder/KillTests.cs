using CrossDock.Files;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

/// <summary>A process is killed while it replaces the sheets of plan 1 by those of plan 2.</summary>
public sealed class KillTests
{
    private static readonly WorkedDay Day = new();
    private static readonly string[] Report = ["report", "day.json", "front.json", "--plan", "2"];

    [Theory]
    [InlineData(".crossdock-draft")]
    [InlineData("history")]
    public void A_kill_leaves_a_whole_version(string once)
    {
        using TempFolder folder = new();
        Dictionary<string, string> before = Prepare(folder);
        using (ChildProcess report = Tool.Start(Report, folder.Path))
        {
            SpinWait.SpinUntil(() => Directory.Exists(folder[once]) || report.HasExited, Wait.Deadline);
        }

        AssertWhole(folder, before);
    }

    /// <summary>strace kills it at its first such call, then at its second, until it gets through.</summary>
    [Theory]
    [Trait("Category", "External")]
    [InlineData("/^rename")]
    [InlineData("fsync")]
    [InlineData("/^(rmdir|mkdir)")]
    public async Task So_does_a_kill_at_each_system_call(string calls)
    {
        for (int call = 1; ; call++)
        {
            using TempFolder folder = new();
            Dictionary<string, string> before = Prepare(folder);
            string[] kill = ["-f", "-e", $"trace={calls}", "-e", $"inject={calls}:signal=KILL:when={call}"];
            using ChildProcess report = new("strace", [.. kill, Tool.Dotnet, Tool.Assembly, .. Report], folder.Path);
            ProcessResult result = await report.ExitAsync();
            AssertWhole(folder, before);
            if (!result.Error.Contains("killed by SIGKILL", StringComparison.Ordinal))
            {
                result.Expect(0);
                Assert.True(call > 3, $"Only {call - 1} kills.");
                return;
            }
        }
    }

    private static Dictionary<string, string> Prepare(TempFolder folder)
    {
        folder.Write("day.json", stream => InstanceJson.Write(Day.Instance, stream));
        folder.Write("front.json", stream => FrontJson.Write(Day.Front, stream));
        return ReportFolder
            .Write(Day.Instance, Day.Front, folder.Path)
            .Files.ToDictionary(Path.GetFileName, File.ReadAllText);
    }

    private static void AssertWhole(TempFolder folder, Dictionary<string, string> before)
    {
        // Before any other command, the old version is whole in one place.
        string old = Directory.Exists(folder["history/1"]) ? "history/1/" : "";
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllText(folder[old + file.Key])));

        // The planner may edit before the next command, which then finds one version and loses nothing.
        File.AppendAllText(folder["shipments.csv"], "mine");
        int plan = DrivenPlan.Read(folder["front.json"]).Plan.Value;
        Assert.All(["trip-sheets.csv", "shipments.csv", "door-schedule.csv", "order-status.csv"], name =>
            Assert.Matches($"^\"?{plan}\"?,", File.ReadAllLines(folder[name])[1])
        );
        Assert.Contains($"version {plan}", File.ReadAllText(folder["trip-sheets.html"]));
        Assert.Contains(Directory.GetFiles(folder.Path, "shipments.csv", SearchOption.AllDirectories), path =>
            File.ReadAllText(path).EndsWith("mine", StringComparison.Ordinal)
        );

        File.Delete(folder["shipments.csv"]);
        Assert.Equal(plan + 1, ReportFolder.Write(Day.Instance, Day.Front, folder.Path).Version);
        Assert.Equal([folder[".crossdock-files"]], Directory.GetFileSystemEntries(folder.Path, ".crossdock*"));
    }
}
