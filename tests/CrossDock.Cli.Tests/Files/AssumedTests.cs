using System.Text.Json.Nodes;
using CrossDock.Files;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public sealed class AssumedTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_day_in_two_paths_is_planned_and_read_again_under_its_fronts_assumptions()
    {
        string sheets = Repository.PathOf("tests", "cases", "sheets", "for-tomorrow");
        foreach (string list in new[] { "sites.csv", "trucks.csv" })
        {
            folder.Write($"depot/{list}", File.ReadAllText(Path.Combine(sheets, list)));
        }

        string[] day =
        [
            folder["depot"],
            folder.Write("4711.csv", File.ReadAllText(Path.Combine(sheets, "orders.csv"))),
        ];
        string front = folder["out/front.json"];
        string[] brief = ["--generations", "2", "--out"];
        string said = (await Tool.RunAsync(["solve", .. day, "--day", "2027-03-16", .. brief, folder["out"]]))
            .Expect(0)
            .Output;
        Assert.Contains("the plan is for 16 March 2027", said);
        Assert.Contains("roads are 1.3 times as long", said);

        (await Tool.RunAsync(["check", .. day, front])).Expect(0);
        (await Tool.RunAsync(["retime", .. day, folder["out/trip-sheets.csv"], "--out", folder["edited"]])).Expect(0);
        (
            await Tool.RunAsync(["solve", .. day, "--start-from", front, "--now", "6:00", .. brief, folder["six"]])
        ).Expect(0);
        Assert.All(["edited", "six"], name =>
            Assert.Equal(FrontJson.Read(front).Assumptions, FrontJson.Read(folder[$"{name}/front.json"]).Assumptions)
        );

        JsonObject bare = JsonNode.Parse(File.ReadAllText(front)).AsObject();
        bare.Remove("assumptions");
        (await Tool.RunAsync(["check", .. day, folder.Write("bare.json", bare.ToJsonString())])).Expect(1);
    }
}
