using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrossDock.Testing;
using Npgsql;

namespace CrossDock.EndToEnd.Tests.Deployment;

[Collection(nameof(Image))]
[Trait("Category", "External")]
public class ComposeTests(Image image)
{
    private static readonly string[] Nodes = ["node1", "node2", "node3", "extra"];

    [Fact]
    public async Task The_file_passes_config_publishes_only_on_loopback_and_holds_no_secret()
    {
        JsonNode compose = await ConfigAsync();

        JsonNode[] ports = [.. compose["services"].AsObject().SelectMany(service => service.Value["ports"].Items())];
        Assert.Equal(3, ports.Length);
        Assert.All(ports, port => Assert.Contains("127.0.0.1", port.ToJsonString()));
        Assert.All(Nodes, node => Assert.True((bool)compose["services"][node]["read_only"]));
        Assert.All(compose["secrets"].AsObject(), secret =>
            Assert.True(File.Exists(Path.Combine(image.Checkout, (string)secret.Value["file"])))
        );
        Assert.Matches("^[1-9]", image.Instructions("USER").Single());

        NpgsqlConnectionStringBuilder store = new(File.ReadAllText(Path.Combine(image.Secrets, "store")));
        Assert.Equal((string)compose["services"][store.Host]["environment"]["POSTGRES_USER"], store.Username);
        Assert.Equal(
            (store.Username, File.ReadAllText(Path.Combine(image.Secrets, "postgres-password"))),
            (store.Database, store.Password)
        );
        Assert.DoesNotContain(store.Password, compose.ToJsonString());
        (await ChildProcess.RunAsync(Path.Combine(image.Checkout, "deploy", "make-secrets.sh"))).Expect(0);
        Assert.Equal(store.Password, File.ReadAllText(Path.Combine(image.Secrets, "postgres-password")));
    }

    [Fact]
    public async Task Its_nodes_form_one_cluster_take_in_another_and_serve_what_Grafana_asks_for()
    {
        JsonNode services = (await ConfigAsync())["services"];
        using Containers containers = new(image);
        string[] addresses = [.. Nodes.Select((_, number) => containers.Address(number))];

        ChildProcess[] nodes = [.. Enumerable.Range(0, 3).Select(number => Start(containers, services, number))];
        await containers.OneClusterAsync(addresses[..3]);
        await containers.AssertGuardedAsync(addresses[1]);
        string[] check = services["node3"]["healthcheck"]["test"].Texts()[1..];
        await containers.UntilAsync(
            async () =>
                (await containers.Start(addresses[2], check, new Dictionary<string, string>()).ExitAsync()).ExitCode
                == 0,
            "the health check to pass"
        );
        Start(containers, services, 3);
        await containers.OneClusterAsync(addresses);

        await containers.CallAsync(
            addresses[3],
            "solve",
            "examples/paper-04.json",
            "--time-limit",
            "600",
            "--islands",
            "1",
            "--detach"
        );
        string dashboard = File.ReadAllText(Repository.PathOf("deploy", "grafana-dashboard.json"));
        string[] asked = [.. Regex.Matches(dashboard, @"crossdock_\w+").Select(name => name.Value)];
        Assert.NotEmpty(asked);
        await containers.UntilAsync(
            async () =>
            {
                string served = string.Concat(await Task.WhenAll(addresses.Select(containers.MetricsAsync)));
                return asked.All(name => Regex.IsMatch(served, $"^{name}[ {{]", RegexOptions.Multiline));
            },
            "every metric of the Grafana dashboard to have a sample"
        );
        Assert.Equal(JsonValueKind.Object, JsonElement.Parse(nodes[0].Error.Split('\n')[0]).ValueKind);
    }

    private async Task<JsonNode> ConfigAsync()
    {
        const string Config =
            "if docker compose version >/dev/null 2>&1; then docker compose config; else docker-compose config; fi";
        using ChildProcess config = new("sh", ["-c", Config], image.Checkout);
        return Yaml.Documents((await config.ExitAsync()).Expect(0).Output).Single();
    }

    private ChildProcess Start(Containers containers, JsonNode services, int number)
    {
        JsonNode service = services[Nodes[number]];
        Dictionary<string, string> mounted = service["secrets"]
            .Items()
            .ToDictionary(
                secret => $"/run/secrets/{secret["source"]}",
                secret => containers.Secret((string)secret["source"])
            );
        string Resolve(string value) =>
            mounted.GetValueOrDefault(value)
            ?? Nodes.Index().Aggregate(value, (text, node) => text.Replace(node.Item, containers.Address(node.Index)));
        Dictionary<string, string> environment = service["environment"]
            .AsObject()
            .ToDictionary(pair => pair.Key, pair => Resolve(pair.Value.ToString()));

        // In a container, hostname -i gives the container's address.
        string hostname = containers.Folder.Write(
            $"bin{number}/hostname",
            $"#!/bin/sh\necho {containers.Address(number)}\n"
        );
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(hostname, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        environment["PATH"] = $"{Path.GetDirectoryName(hostname)}:{Environment.GetEnvironmentVariable("PATH")}";
        IEnumerable<string> entrypoint = service["entrypoint"]?.Texts().Select(part => part.Replace("$$", "$"))
            ?? image.Entrypoint;
        return containers.Start(
            containers.Address(number),
            [.. entrypoint, .. service["command"].Texts()],
            environment
        );
    }
}
