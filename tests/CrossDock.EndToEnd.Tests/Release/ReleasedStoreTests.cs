using System.Text.Json;
using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Data.Sqlite;

namespace CrossDock.EndToEnd.Tests.Release;

/// <summary>The store of a node that was killed near the end of a run, with another in its queue.</summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private const string Done = "babe566ec5", Stopped = "6ac80e7a81", CutOff = "eca9d79b51", Queued = "4ecfa3a43b";

    private readonly TempFolder folder = new();

    [Fact]
    public async Task Its_runs_open_go_on_resume_and_delete()
    {
        File.Copy(Released.PathOf("store.db"), folder["runs.db"]);
        using TestNode node = new(folder["runs.db"]);
        await node.Start().ReadyAsync();

        JsonElement[] runs = [.. (await node.GetAsync("/api/runs")).EnumerateArray()];
        Assert.Equal([Queued, CutOff, Stopped, Done], runs.Select(run => run.GetProperty("id").GetString()));
        Assert.Equal(["stopped", "done"], runs[2..].Select(run => run.GetProperty("state").GetString()));

        // The points are the cut-off run's front some seconds before its last checkpoint.
        double[][] found = JsonSerializer.Deserialize<double[][]>(File.ReadAllText(Released.PathOf("cut-off-points.json")));
        JsonElement ended = await node.DoneAsync(CutOff);
        Assert.Equal(400, ended.GetProperty("generation").GetInt32());
        AssertCovers(PointsOf(ended), found);

        await node.DoneAsync(Queued);
        foreach (string id in new[] { Done, Stopped, CutOff, Queued })
        {
            Assert.Equal(2, (await node.GetAsync($"/api/runs/{id}/islands")).GetArrayLength());
            string instance = folder.Write("instance.json", (await node.GetAsync($"/api/runs/{id}/instance")).GetRawText());
            string front = folder.Write("front.json", (await node.GetAsync($"/api/runs/{id}/front")).GetRawText());
            (await Tool.RunAsync("check", instance, front)).Expect(0);
        }

        await node.SendAsync(HttpMethod.Post, $"/api/runs/{Done}/resume?generations=11");
        Assert.InRange(Cheapest(await node.DoneAsync(Done)), 0, Cheapest(runs[3]));
        await node.SendAsync(HttpMethod.Delete, $"/api/runs/{Stopped}");
        await Wait.UntilAsync(() => Documents(Stopped) == 0, "the deleted run's documents to go");

        // Input, front, detail, the coordinator and two islands: older versions of each are pruned.
        Assert.Equal(6, Documents(Done));
    }

    public void Dispose() => folder.Dispose();

    private static double Cheapest(JsonElement run) => run.GetProperty("best").GetProperty("cost").GetDouble();

    private static double[][] PointsOf(JsonElement run) =>
        [.. run.GetProperty("points").EnumerateArray().Select(point => point.GetProperty("values").Deserialize<double[]>())];

    // The search's values and the validator's may differ in the last digits.
    private static void AssertCovers(double[][] front, double[][] found) => Assert.All(
        found, old => Assert.Contains(front, point => Pareto.Covers(point, [.. old.Select(value => value + 0.01)])));

    private long Documents(string id)
    {
        using SqliteConnection store = new($"Data Source={folder["runs.db"]};Pooling=false");
        store.Open();
        using SqliteCommand count = new("SELECT count(*) FROM snapshot WHERE persistence_id LIKE $name", store);
        count.Parameters.AddWithValue("$name", $"run/{id}/%");
        return (long)count.ExecuteScalar();
    }
}
