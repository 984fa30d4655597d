using System.IO.Compression;
using System.Text.Json;
using CrossDock.Model;
using CrossDock.Testing;
using Microsoft.Data.Sqlite;

namespace CrossDock.EndToEnd.Tests.Release;

/// <summary>
/// The stores of nodes that were killed during a run. That of 0.1.0 has another run in its queue; in that of 0.2.0 the
/// node still holds the lease, and the islands' checkpoints hold their teams' rounds and patches.
/// </summary>
public sealed class ReleasedStoreTests : IDisposable
{
    private const string Done = "babe566ec5";
    private const string Stopped = "6ac80e7a81";
    private const string CutOff = "eca9d79b51";
    private const string Queued = "4ecfa3a43b";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("0.1.0", Done, CutOff, 400)]
    [InlineData("0.2.0", "b036798b62", "bfe6e88765", 60)]
    public async Task A_finished_front_stays_and_a_cut_off_run_goes_on_from_its_plans(
        string release,
        string done,
        string cutOff,
        int generations
    )
    {
        File.Copy(Released.PathOf("store.db", release), folder["runs.db"]);
        byte[] stored = StoredFront(done);
        using TestNode node = new(folder["runs.db"]);
        await node.Start().ReadyAsync();

        byte[] served = await node.Http.GetByteArrayAsync($"/api/runs/{done}/front");
        Assert.Empty(Released.Leaves(stored).Except(Released.Leaves(served)));
        JsonElement reading = await node.GetAsync($"/api/runs/{done}/reading");
        Assert.Empty(reading.List("assumptions"));
        Assert.Equal(0, reading.GetProperty("spread").GetDouble());
        Assert.Empty((await node.GetAsync("/api/depots")).EnumerateArray());

        // The points are the cut-off run's front some seconds before its last checkpoint.
        string points = File.ReadAllText(Released.PathOf("cut-off-points.json", release));
        JsonElement ended = await node.DoneAsync(cutOff);
        Assert.Equal(generations, ended.GetProperty("generation").GetInt32());
        AssertCovers(PointsOf(ended), JsonSerializer.Deserialize<double[][]>(points));
        await AssertValidAsync(node, done);
        await AssertIsDayAsync(node, done);
        await AssertIsDayAsync(node, cutOff);
        await AssertValidAsync(node, cutOff);
    }

    [Fact]
    public async Task The_runs_of_the_first_release_leave_the_queue_resume_and_delete()
    {
        File.Copy(Released.PathOf("store.db"), folder["runs.db"]);
        using TestNode node = new(folder["runs.db"]);
        await node.Start().ReadyAsync();

        JsonElement[] runs = [.. (await node.GetAsync("/api/runs")).EnumerateArray()];
        Assert.Equal([Queued, CutOff, Stopped, Done], runs.Select(run => run.GetProperty("id").GetString()));
        Assert.Equal(["stopped", "done"], runs[2..].Select(run => run.GetProperty("state").GetString()));

        await node.DoneAsync(CutOff);
        await node.DoneAsync(Queued);
        foreach (string id in new[] { Done, Stopped, CutOff, Queued })
        {
            Assert.Equal(2, (await node.GetAsync($"/api/runs/{id}/islands")).GetArrayLength());
            await AssertValidAsync(node, id);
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
        [
            .. run.GetProperty("points")
                .EnumerateArray()
                .Select(point => point.GetProperty("values").Deserialize<double[]>()),
        ];

    // The search's values and the validator's may differ in the last digits.
    private static void AssertCovers(double[][] front, double[][] found) =>
        Assert.All(found, old =>
            Assert.Contains(front, point => Pareto.Covers(point, [.. old.Select(value => value + 0.01)]))
        );

    /// <summary>Its one version is its recommended plan, from which the day can go on.</summary>
    private static async Task AssertIsDayAsync(TestNode node, string id)
    {
        Assert.Contains((await node.GetAsync("/api/days")).EnumerateArray(), day => day.Text("id") == id);
        JsonElement version = Assert.Single((await node.ReleasedAsync(id, 1)).List("versions"));
        JsonElement front = await node.GetAsync($"/api/runs/{id}/front");
        Assert.Equal(("solve", front.Whole("recommended")), (version.Text("kind"), (await node.PlanOfAsync(id, 1)).Id));
        Assert.Contains(
            "version 1",
            await node.Http.GetStringAsync($"/api/days/{id}/versions/1/files/trip-sheets.html")
        );
        await node.ChangeAsync(id, 1, "replan", """{"now": 1, "generations": 1}""");
        await node.ReleasedAsync(id, 2);
    }

    private async Task AssertValidAsync(TestNode node, string id)
    {
        string instance = folder.Write("instance.json", (await node.GetAsync($"/api/runs/{id}/instance")).GetRawText());
        string front = folder.Write("front.json", (await node.GetAsync($"/api/runs/{id}/front")).GetRawText());
        (await Tool.RunAsync("check", instance, front)).Expect(0);
    }

    private byte[] StoredFront(string id)
    {
        object packed = Query("SELECT snapshot FROM snapshot WHERE persistence_id = $name", $"run/{id}/front");
        using GZipStream unpacked = new(new MemoryStream((byte[])packed), CompressionMode.Decompress);
        using MemoryStream json = new();
        unpacked.CopyTo(json);
        return json.ToArray();
    }

    private long Documents(string id) =>
        (long)Query("SELECT count(*) FROM snapshot WHERE persistence_id LIKE $name", $"run/{id}/%");

    private object Query(string text, string name)
    {
        using SqliteConnection store = new($"Data Source={folder["runs.db"]};Pooling=false");
        store.Open();
        using SqliteCommand query = new(text, store);
        query.Parameters.AddWithValue("$name", name);
        return query.ExecuteScalar();
    }
}
