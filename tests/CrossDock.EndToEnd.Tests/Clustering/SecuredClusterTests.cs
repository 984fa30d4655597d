using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using CrossDock.Testing;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests;

[Trait("Category", "External")]
public sealed class SecuredClusterTests(ITestOutputHelper output)
{
    private const string Token = "correct-horse-battery";

    [Fact]
    public async Task Strangers_are_refused_and_busy_workers_cost_no_membership()
    {
        using TempFolder folder = new();
        string[] ours = TestAuthority.Issue(folder, "ours");
        string[] theirs = TestAuthority.Issue(folder, "theirs");
        string[] busy = [.. ours, "--workers", $"{2 * Environment.ProcessorCount}"];
        using TestCluster cluster = new(
            new TestNode(folder["runs.db"], busy) { Token = Token },
            new TestNode(folder["runs.db"], busy) { Token = Token }
        );
        TestNode first = cluster.Nodes[0];

        // The stranger trusts our authority too, so it is our side that must refuse.
        await File.AppendAllTextAsync(theirs[^1], "\n" + await File.ReadAllTextAsync(ours[^1]));
        using TestNode stranger = new(folder["other.db"], [.. theirs, "--seed-node", first.Name]);
        using TestNode plain = new(folder["other.db"], "--seed-node", first.Name);
        try
        {
            await cluster.StartAsync();
            await RefuseWrongTokensAsync(first);
            stranger.Start();
            plain.Start();

            // A refusal during the caller's handshake stops the caller. After a later one, it tries again.
            await first.Process.PrintedAsync("Refused the certificate");
            await Wait.UntilAsync(
                () => Regex.IsMatch(stranger.Log, "Couldn't join seed nodes|could not complete a TLS handshake"),
                "the stranger to be turned away"
            );

            await plain.Process.PrintedAsync("Couldn't join seed nodes");
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await plain.StatusAsync("/health/ready"));
            Assert.Equal(HttpStatusCode.OK, await plain.StatusAsync("/health/live"));
            await plain.KillAsync();
            Assert.DoesNotContain("Welcome from", stranger.Log + plain.Log, StringComparison.Ordinal);

            // Four workers to a core, for longer than the failure detector waits.
            string id = await first.SubmitAsync(
                Repository.Example("retail-120"),
                $"timeLimit=12&islands={4 * Environment.ProcessorCount}"
            );
            JsonElement run = await cluster.Nodes[1].DoneAsync(id);
            Assert.Equal(2, Drill.NodesOf(run).Distinct().Count());
            await cluster.ReadyAsync();
            Assert.DoesNotContain("UNREACHABLE", cluster.Logs, StringComparison.Ordinal);
            Assert.DoesNotContain(Token, cluster.Logs, StringComparison.Ordinal);
        }
        catch
        {
            output.WriteLine(cluster.Logs + stranger.Log + plain.Log);
            throw;
        }
    }

    private static async Task RefuseWrongTokensAsync(TestNode node)
    {
        Assert.Contains(
            "refused the token",
            (await Tool.RunAsync("runs", "list", "--cluster", node.Url, "--token", "wrong")).Expect(3).Error
        );
        Assert.Equal(
            2,
            (await node.ToolAsync("cluster", "show", "--json")).Expect(0).Json.GetProperty("members").GetArrayLength()
        );

        using HttpClient anonymous = new() { BaseAddress = new(node.Url) };
        Assert.Equal(HttpStatusCode.Unauthorized, (await anonymous.GetAsync("/api/runs")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await anonymous.GetAsync("/API/cluster")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await anonymous.GetAsync("/health/ready")).StatusCode);
    }
}
