using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Pbm;
using CrossDock.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace CrossDock.Cli.Tests;

/// <summary>The palette's own commands. What ties them to Petabridge.Cmd is left to deploy/pbm-smoke.sh.</summary>
public class PaletteTests
{
    [Fact]
    public void Every_operator_command_has_a_verb()
    {
        IEnumerable<string> commands = RunsCommand
            .Create()
            .Subcommands.Select(command => command.Name == "list" ? "runs" : command.Name)
            .Concat(
                ClusterCommand.Create().Subcommands.Select(command => command.Name == "show" ? "members" : command.Name)
            )
            .Append(IslandsCommand.Create().Name);

        Assert.Empty(commands.Except(Verb.All.Select(verb => verb.Name)));
    }

    [Fact]
    public async Task Every_command_answers_on_a_real_node()
    {
        using TempFolder folder = new();
        NodeOptions node = new()
        {
            Store = StoreAddress.Parse(folder["runs.db"]),
            Port = TestNode.FreePort(),
            Workers = 1,
        };
        await StoreSchema.PrepareAsync(node.Store, default);
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddCrossDockNode(node);
        using IHost host = builder.Build();
        await host.StartAsync();
        Operator cluster = host.Services.GetRequiredService<Operator>();
        HashSet<string> used = [];
        async Task<string> AskAsync(string name, params string[] arguments)
        {
            used.Add(name);
            List<string> lines = [];
            string error = await Verb
                .All.Single(verb => verb.Name == name)
                .AnswerAsync(
                    cluster,
                    flag => arguments.SkipWhile(argument => argument != flag.Switch).ElementAtOrDefault(1),
                    lines.Add,
                    default
                );
            return error is null ? string.Join('\n', lines) : $"error: {error}";
        }

        try
        {
            await Wait.UntilAsync(
                async () =>
                    (await AskAsync("members")).Contains($"\n127.0.0.1:{node.Port} | Up", StringComparison.Ordinal),
                "the node to be Up"
            );
            Instance instance = InstanceFile.Read(Repository.Example("paper-04")).Instance with { Name = "four" };
            SearchSettings settings = SearchSettings.For(Algorithm.PaperNsga2) with { Generations = 2 };
            string id = (await cluster.SubmitAsync(new(instance, settings, null), null, default)).Id;

            Assert.Contains($"{id} (four): done, 100%, generation 2", await AskAsync("watch", "-r", id));
            Assert.Contains($"\n{id} | four | done", await AskAsync("runs"));
            Assert.DoesNotContain(id, await AskAsync("runs", "-n", "0"));
            Assert.Contains("\nBest of ", await AskAsync("show", "-r", id));
            Assert.Contains(" | recommended", await AskAsync("front", "-r", id));
            Assert.Contains("\n0 | paper-nsga2", await AskAsync("islands", "-r", id));
            Assert.StartsWith(
                $"nps {(await AskAsync("front", "-r", id)).Split('\n').Length} | mid",
                await AskAsync("metrics", "-r", id)
            );
            Assert.StartsWith("error: -t: '1,5' is not accepted", await AskAsync("resume", "-r", id, "-t", "1,5"));
            Assert.DoesNotContain("done", await AskAsync("resume", "-r", id, "-g", "1000000"));
            Assert.Contains("stopped", await AskAsync("stop", "-r", id));
            Assert.Equal($"Deleted {id}.", await AskAsync("delete", "-r", id));
            Assert.DoesNotContain(id, await AskAsync("runs"));
            Assert.Matches(@"^error: \P{Cc}*no run\P{Cc}*\z", await AskAsync("show", "-r", "\e[2J"));
            Assert.Equal(Verb.All.Select(verb => verb.Name).Order(), used.Order());
        }
        finally
        {
            await host.StopAsync();
        }
    }
}
