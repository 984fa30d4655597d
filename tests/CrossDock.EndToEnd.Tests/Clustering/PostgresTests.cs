using System.Text.RegularExpressions;
using CrossDock.Cluster;
using CrossDock.Testing;
using Npgsql;

namespace CrossDock.EndToEnd.Tests;

/// <summary>PostgreSQL as a database administrator hands it out.</summary>
[Trait("Category", "External")]
public sealed class PostgresTests : IDisposable
{
    private const string Budget = "generations=2&population=4";

    private readonly TestDatabase database = new();

    [Fact]
    public async Task A_role_with_only_the_documented_rights_runs_a_node_once_the_tables_exist()
    {
        NpgsqlConnectionStringBuilder limited = database.NewRole();
        database.Query<int>("REVOKE CREATE ON SCHEMA public FROM PUBLIC");
        using TestNode node = new(limited.ToString());
        Assert.Contains("permission denied for schema", (await node.Start().Process.ExitAsync()).Expect(3).Error);

        await StoreSchema.PrepareAsync(StoreAddress.Parse(database.Address.ToString()), default);
        string guide = await File.ReadAllTextAsync(Repository.PathOf("docs", "operations.md"));
        database.Query<int>(Regex.Match(guide, "^GRANT [^;]* TO ", RegexOptions.Multiline).Value + limited.Username);
        await node.Start().ReadyAsync();

        // Enough changes for a snapshot of the registry, after which the journal is pruned.
        string kept = await node.SubmitAsync(Drill.InstanceFile, Budget);
        string deleted = await node.SubmitAsync(Drill.InstanceFile, Budget);
        await node.DoneAsync(kept);
        await node.DoneAsync(deleted);
        await node.SendAsync(HttpMethod.Delete, $"/api/runs/{deleted}");
        await Wait.UntilAsync(
            () =>
                database.Query<long>("SELECT min(sequence_number) FROM journal")[0] > 1
                && database.Query<int>($"SELECT 1 FROM snapshot WHERE persistence_id LIKE '%{deleted}%'") is [],
            "the journal to be pruned, and the deleted run to go"
        );
        Assert.NotEmpty((await node.GetAsync($"/api/runs/{kept}/front")).List("plans"));
        Assert.Equal(0, await node.MetricAsync("store_failures_total"));
    }

    [Fact]
    public async Task A_node_with_several_hosts_goes_on_at_the_next_when_one_is_gone()
    {
        NpgsqlConnectionStringBuilder server = database.Address;
        using TcpProxy first = new(TestNode.FreePort(), server.Host, server.Port);
        using TcpProxy second = new(TestNode.FreePort(), server.Host, server.Port);
        using TestNode node = new(UrlAt($"127.0.0.1:{first.Port},127.0.0.1:{second.Port}"));
        second.Refuse();
        await node.Start().ReadyAsync();
        string id = await node.SubmitAsync(Drill.InstanceFile, "timeLimit=5&islands=1&population=4");

        first.Refuse();
        second.Restore();

        await node.DoneAsync(id);
        Assert.NotEmpty((await node.GetAsync($"/api/runs/{id}/front")).List("plans"));
    }

    [Fact]
    public async Task A_url_with_one_host_may_ask_for_one_that_writes_too()
    {
        string url = UrlAt($"{database.Address.Host}:{database.Address.Port}");

        await StoreSchema.PrepareAsync(StoreAddress.Parse(url), default);

        Assert.Equal([0], database.Query<long>("SELECT term FROM crossdock_lease"));
    }

    public void Dispose() => database.Dispose();

    private string UrlAt(string hosts)
    {
        NpgsqlConnectionStringBuilder server = database.Address;
        string user = $"{server.Username}:{Uri.EscapeDataString(server.Password ?? "")}";
        return $"postgresql://{user}@{hosts}/{server.Database}?target_session_attrs=read-write";
    }
}
