using System.Globalization;
using System.Net;
using System.Text.Json;
using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.EndToEnd.Tests.DayCalls;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A day's versions under rivals and kills, on both databases.</summary>
[Trait("Category", "External")]
public sealed class DayStoreTests : IDisposable
{
    private readonly TempFolder folder = new();
    private TestDatabase database;

    private static int Kills =>
        int.Parse(Environment.GetEnvironmentVariable("CROSSDOCK_TEST_KILLS") ?? "1", CultureInfo.InvariantCulture);

    public void Dispose()
    {
        database?.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task Of_many_who_change_a_day_at_once_on_two_nodes_exactly_one_does(string kind)
    {
        const int Rounds = 10;
        using TestCluster cluster = TestCluster.Of(2, Store(kind), "--workers", "1");
        await cluster.StartAsync();
        TestNode[] rivals = [.. cluster.Nodes, .. cluster.Nodes, .. cluster.Nodes];
        string id = await rivals[0].PlanAsync(TwoShops);

        // Nobody has looked at the day yet, so they also race to make version 1.
        foreach (JsonElement seen in await Task.WhenAll(rivals.Select(node => node.GetAsync($"/api/days/{id}"))))
        {
            Assert.Single(seen.List("versions"));
        }

        List<string> winners = [];
        for (int from = 1; from <= Rounds; from++)
        {
            string edit = await rivals[0].MoveAsync(id, from, "East", TruckOf(from + 1));
            string[] outcomes = await Task.WhenAll(
                rivals.Select(
                    async (node, rival) =>
                    {
                        try
                        {
                            await node.ChangeAsync(id, from, $"edit?why=rival{rival}", edit);
                            return $"rival{rival}";
                        }
                        catch (HttpRequestException refused) when (refused.StatusCode == HttpStatusCode.Conflict)
                        {
                            Assert.Contains($"version {from + 1} has been released", refused.Message);
                            return null;
                        }
                    }
                )
            );
            winners.Add(Assert.Single(outcomes, winner => winner is not null));
        }

        JsonElement day = await rivals[1].GetAsync($"/api/days/{id}");
        Assert.Equal(winners, day.List("versions").Skip(1).Select(version => version.Text("why")));
        await AssertWholeAsync(rivals[1], id, Rounds + 1);
    }

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public async Task A_node_that_is_killed_while_it_writes_versions_leaves_each_whole_or_absent(string kind)
    {
        using TestNode node = new TestNode(Store(kind), "--workers", "1").Start();
        await node.ReadyAsync();
        string id = await node.PlanAsync(TwoShops);
        int released = 1;
        string edit = "";

        async Task EditUntilKilledAsync()
        {
            while (true)
            {
                edit = await node.MoveAsync(id, released, "East", TruckOf(released + 1));
                released = (await node.ChangeAsync(id, released, "edit", edit, $"from {released}")).Whole("released");
            }
        }

        for (int kill = 0; kill < Kills; kill++)
        {
            int enough = released + 5;
            Task editing = EditUntilKilledAsync();
            await Wait.UntilAsync(() => released >= enough || editing.IsCompleted, "some versions");
            await node.KillAsync();
            Assert.Null((await Assert.ThrowsAsync<HttpRequestException>(() => editing)).StatusCode);
            await node.Start().ReadyAsync();

            JsonElement day = await node.GetAsync($"/api/days/{id}");
            Assert.InRange(day.Whole("released"), released, released + 1);
            await AssertWholeAsync(node, id, day.Whole("released"));

            // Whether or not the request that was cut off got through, its repeat leaves one version of it.
            edit = await node.MoveAsync(id, released, "East", TruckOf(released + 1));
            day = await node.ChangeAsync(id, released, "edit", edit, $"from {released}");
            Assert.Equal(++released, day.List("versions").Length);
        }
    }

    /// <summary>The edits give East to each in turn.</summary>
    private static string TruckOf(int version) => version % 2 == 0 ? "Hired" : "Own";

    private static async Task AssertWholeAsync(TestNode node, string id, int count)
    {
        JsonElement[] versions = (await node.GetAsync($"/api/days/{id}")).List("versions");
        Assert.Equal(Enumerable.Range(1, count), versions.Select(version => version.Whole("number")));
        foreach (JsonElement version in versions)
        {
            Plan plan = await node.PlanOfAsync(id, version.Whole("number"));
            Assert.Equal(TruckOf(version.Whole("number")), plan.TruckFor("East"));
            Assert.Equal(version.GetProperty("values").Whole("cost"), plan.Values[Objective.Cost]);
        }
    }

    private string Store(string kind) => kind == "SQLite" ? folder["runs.db"] : (database = new()).Address.ToString();
}
