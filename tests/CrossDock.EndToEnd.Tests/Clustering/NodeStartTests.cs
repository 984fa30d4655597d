using CrossDock.Cluster;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

public sealed class NodeStartTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task The_input_of_a_run_that_was_never_registered_is_removed_once_it_is_old()
    {
        StoreAddress store = StoreAddress.Parse(folder["runs.db"]);
        await StoreSchema.PrepareAsync(store, default);
        Database database = new(store, new());
        await database.ExecuteAsync(
            new(
                "INSERT INTO snapshot VALUES ('run/old/input', 1, @old, "
                    + "x'00', '', 4), ('run/new/input', 1, @new, x'00', '', 4)",
                ("old", DateTime.UtcNow.AddHours(-2).Ticks),
                ("new", DateTime.UtcNow.Ticks)
            )
        );
        using TestNode node = new(folder["runs.db"]);
        await node.Start().ReadyAsync();

        await Wait.UntilAsync(
            async () =>
                await database.QueryAsync(new("SELECT persistence_id FROM snapshot"), row => row.GetString(0))
                    is ["run/new/input"],
            "only the young input to be left"
        );
    }

    [Fact]
    public async Task Listening_beyond_loopback_needs_a_token_and_tls()
    {
        // The address is reserved for documentation, so the node could not listen there even if it tried.
        string error = await RefusedAsync(
            new() { ["CROSSDOCK_HOST"] = "192.0.2.1" },
            "--http",
            $"http://192.0.2.1:{TestNode.FreePort()}"
        );

        Assert.All(["--token", "--tls-cert", "--insecure"], option =>
            Assert.Contains(option, error, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Faults_in_variables_are_named_with_those_in_options()
    {
        string error = await RefusedAsync(
            new() { ["CROSSDOCK_WORKERS"] = "many", ["CROSSDOCK_SEED_NODE"] = "no-port" },
            "--tls-cert",
            "missing.crt"
        );

        Assert.All(["CROSSDOCK_WORKERS", "CROSSDOCK_SEED_NODE", "missing.crt", "--tls-key"], place =>
            Assert.Contains(place, error, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_file_that_is_not_a_store_is_left_alone()
    {
        string text = new('x', 2000);
        folder.Write("runs.db", text);

        Assert.Contains(
            "not a SQLite database",
            await RefusedAsync([], "--http", $"http://127.0.0.1:{TestNode.FreePort()}"),
            StringComparison.Ordinal
        );
        Assert.Equal(text, await File.ReadAllTextAsync(folder["runs.db"]));
    }

    public void Dispose() => folder.Dispose();

    private async Task<string> RefusedAsync(Dictionary<string, string> environment, params string[] arguments)
    {
        using ChildProcess node = Tool.Start(
            ["node", "--store", folder["runs.db"], "--port", $"{TestNode.FreePort()}", .. arguments],
            environment: environment
        );
        return (await node.ExitAsync()).Expect(2).Error;
    }
}
