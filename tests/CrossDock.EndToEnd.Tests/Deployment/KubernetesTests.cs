using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Deployment;

[Collection(nameof(Image))]
[Trait("Category", "External")]
public class KubernetesTests(Image image)
{
    [Fact]
    public async Task The_manifests_pass_the_schemas_with_and_without_the_components()
    {
        await using PodListApi api = await PodListApi.StartAsync();
        using TempFolder folder = new();
        Image.Copy("k8s", folder.Path);
        Image.Copy("tests/CrossDock.EndToEnd.Tests/Deployment/schema", folder.Path);
        string checker = folder["tests/CrossDock.EndToEnd.Tests/Deployment/schema"];
        (await ChildProcess.RunAsync("npm", "ci", "--prefix", checker, "--no-audit", "--no-fund")).Expect(0);
        Task<ProcessResult> CheckAsync(string objects) =>
            ChildProcess.RunAsync("node", Path.Combine(checker, "check.js"), folder.Write("objects.json", objects));

        JsonNode[] plain = await RenderAsync(api, folder["k8s"]);
        folder.Write(
            "k8s/kustomization.yaml",
            File.ReadAllText(folder["k8s/kustomization.yaml"]).Replace("# - components/", "  - components/")
        );
        JsonNode[] full = await RenderAsync(api, folder["k8s"]);

        string all = JsonSerializer.Serialize(plain.Concat(full));
        Assert.Contains($"{2 * plain.Length + 1} objects", (await CheckAsync(all)).Expect(0).Output);
        Assert.Contains(
            "replicas",
            (await CheckAsync(all.Replace("\"replicas\":3", "\"replicas\":\"three\""))).Expect(1).Error
        );

        // Those schemas let an unknown field pass; the client library's models do not.
        string documents = string.Join("\n---\n", plain.Concat(full).Select(each => each.ToJsonString()));
        Assert.Equal(plain.Length + full.Length, k8s.KubernetesYaml.LoadAllFromString(documents, strict: true).Count);
        Assert.ThrowsAny<YamlDotNet.Core.YamlException>(() =>
            k8s.KubernetesYaml.LoadAllFromString(documents.Replace("readinessProbe", "readynessProbe"), strict: true)
        );
        Assert.DoesNotContain(full, each => (string)each["kind"] == "Secret");
        Assert.All(Directory.GetFiles(folder["k8s/components"], "*", SearchOption.AllDirectories), file =>
            Assert.Single(Yaml.Documents(File.ReadAllText(file)))
        );
        Assert.Equal(
            ["node", "pbm"],
            Find(full, "StatefulSet")["spec"]
                ["template"]["spec"]["containers"]
                .Items()
                .Select(each => (string)each["name"])
        );
        Assert.Equal(
            """[{"apiGroups":[""],"resources":["pods"],"verbs":["list"]}]""",
            Find(plain, "Role")["rules"].ToJsonString()
        );
    }

    [Fact]
    public async Task Three_pods_that_start_at_once_form_exactly_one_cluster_and_a_replacement_joins_it()
    {
        await using PodListApi api = await PodListApi.StartAsync();
        JsonNode set = Find(await RenderAsync(api, Repository.PathOf("k8s")), "StatefulSet")["spec"];
        JsonNode template = set["template"];
        string live = Probe(template, "livenessProbe");
        string ready = Probe(template, "readinessProbe");
        using Containers containers = new(image);
        string[] pods = [.. Enumerable.Range(0, (int)set["replicas"]).Select(containers.Address)];

        ChildProcess[] nodes = [.. pods.Select(pod => Start(containers, api, template, pod))];
        foreach (string pod in pods)
        {
            await containers.UntilAsync(
                async () => await containers.ProbeAsync(pod, live) == HttpStatusCode.OK,
                $"{pod} to be live"
            );
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await containers.ProbeAsync(pod, ready));
        }

        // All three learn of each other in the same moment, which is when two might each found a cluster.
        api.Pods = [.. pods.Select(pod => Pod(template, pod))];
        await containers.OneClusterAsync(pods);
        await containers.UntilAsync(
            async () => await containers.ProbeAsync(pods[0], ready) == HttpStatusCode.OK,
            "a member to be ready"
        );
        await containers.AssertGuardedAsync(pods[2]);

        await nodes[0].SignalAsync("TERM");
        HttpStatusCode? leaving = null;
        await containers.UntilAsync(
            async () => (leaving = await containers.ProbeAsync(pods[0], ready)) != HttpStatusCode.OK,
            "the pod to be unready"
        );
        Assert.Equal(HttpStatusCode.ServiceUnavailable, leaving);
        (await nodes[0].ExitAsync()).Expect(0);

        // A pod comes back under another address.
        pods[0] = containers.Address(pods.Length);
        api.Pods = [.. pods.Select(pod => Pod(template, pod))];
        Start(containers, api, template, pods[0]);
        await containers.OneClusterAsync(pods);
        await containers.CallAsync(
            pods[0],
            "solve",
            "examples/paper-04.json",
            "--generations",
            "2",
            "--out",
            containers.Folder["out"]
        );
        (await Tool.RunAsync("check", "examples/paper-04.json", containers.Folder["out/front.json"])).Expect(0);
    }

    /// <summary>
    /// Some builds of kubectl ask a server for its version first, so it is given the stand-in and never a real one.
    /// </summary>
    private static async Task<JsonNode[]> RenderAsync(PodListApi api, string folder)
    {
        using ChildProcess kubectl = new("kubectl", ["kustomize", folder], environment: api.Environment);
        return Yaml.Documents((await kubectl.ExitAsync()).Expect(0).Output);
    }

    private static JsonNode Find(JsonNode[] objects, string kind) =>
        objects.Single(each => (string)each["kind"] == kind && (string)each["metadata"]["name"] == "crossdock");

    private static string Probe(JsonNode template, string name)
    {
        JsonNode container = template["spec"]["containers"].Named("node");
        JsonNode probe = container[name]["httpGet"];
        return $"{container["ports"].Named((string)probe["port"])["containerPort"]}{probe["path"]}";
    }

    private static JsonNode Pod(JsonNode template, string address)
    {
        JsonNode pod = template.DeepClone();
        pod["status"] = JsonSerializer.SerializeToNode(
            new
            {
                phase = "Running",
                podIP = address,
                containerStatuses = new[] { new { name = "node", state = new { running = new { } } } },
            }
        );
        return pod;
    }

    private ChildProcess Start(Containers containers, PodListApi api, JsonNode template, string address)
    {
        JsonNode container = template["spec"]["containers"].Named("node");
        JsonNode volume = template["spec"]
            ["volumes"]
            .Items()
            .Single(each => (string)each["secret"]?["secretName"] == "crossdock");
        string mount = (string)container["volumeMounts"].Named((string)volume["name"])["mountPath"];
        Dictionary<string, string> environment = api.Environment;
        foreach (JsonNode variable in container["env"].Items())
        {
            string value =
                (string)variable["valueFrom"]?["fieldRef"]["fieldPath"] == "status.podIP"
                    ? address
                    : (string)variable["value"];
            environment[(string)variable["name"]] =
                Path.GetDirectoryName(value) == mount ? containers.Secret(Path.GetFileName(value)) : value;
        }

        return containers.Start(address, [.. image.Entrypoint, .. container["args"].Texts()], environment);
    }
}
