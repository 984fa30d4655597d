using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using CrossDock.Testing;
using k8s;
using k8s.Autorest;
using k8s.Models;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>The manifests and the runbook's commands on a real control plane, with real nodes behind a stand-in for the kubelet.</summary>
[Trait("Category", "External")]
[Trait("Needs", "Kubernetes")]
public sealed class ControlPlaneTests(ITestOutputHelper output) : IAsyncLifetime, IDisposable
{
    private const string Nodes = "statefulset/crossdock";

    private readonly ControlPlane plane = new();
    private readonly TestDatabase database = new();
    private readonly TempFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<string> accepted = [];
    private Kubelet kubelet;

    /// <summary>A checkout of release 0.1.0 in which the tool has been built.</summary>
    private static string Release => Environment.GetEnvironmentVariable("CROSSDOCK_TEST_RELEASE")
        ?? throw new InvalidOperationException("Set CROSSDOCK_TEST_RELEASE.");

    [Fact]
    public async Task Pods_pass_the_restricted_level_may_only_list_pods_and_each_component_applies()
    {
        Task UntilAsync(string field, string expected, params string[] objects) => Wait.UntilAsync(
            async () => await plane.KubectlAsync(["get", .. objects, $"--output=jsonpath={{{field}}}"]) == expected,
            $"{field} of {objects[0]}");
        async Task<bool> MayAsync(string verb, string kind) =>
            (await plane.TryKubectlAsync("auth", "can-i", verb, kind, "--as=system:serviceaccount:crossdock:crossdock")).ExitCode == 0;

        await plane.ApplyAsync(Repository.Root, text => text);
        await UntilAsync(".items[*].metadata.name", "crossdock-0 crossdock-1 crossdock-2 postgres-0", "pods");
        Assert.Contains("violates PodSecurity \"restricted", (await plane.TryKubectlAsync("run", "lax", "--image=lax")).Expect(1).Error);
        Assert.Equal(
            (true, false, false), (await MayAsync("list", "pods"), await MayAsync("delete", "pods"), await MayAsync("get", "secrets")));

        await plane.ApplyAsync(Repository.Root, text => text.Replace("# - components/autoscaler", "  - components/autoscaler"));
        Assert.Equal(
            "3 3", await plane.KubectlAsync("get", Nodes, "hpa/crossdock", "--output=jsonpath={..spec['replicas','minReplicas']}"));

        await plane.ApplyAsync(Repository.Root, text => text.Replace("# - components/", "  - components/"));
        await UntilAsync(".status.observedGeneration", "2", Nodes);
        await plane.KubectlAsync("delete", "pods", "--selector=app=crossdock");
        await UntilAsync(".items[*].spec.containers[1].name", "pbm pbm pbm", "pods", "--selector=app=crossdock");
    }

    [Fact]
    public Task Scaling_restarts_evictions_and_forced_deletes_lose_no_run_and_change_no_plan() => WithLogsAsync(async () =>
    {
        // One pod that never comes up does not hold back the cold start.
        await InstallAsync(Repository.Root, "next", crashLooping: "crossdock-2");
        await MembersAsync(2);
        await UnderRunsAsync("scale to 1", () => ScaleAsync(1));
        kubelet.CrashLooping = null;
        await UnderRunsAsync("scale to 4", () => ScaleAsync(4));
        await UnderRunsAsync("eviction", async () =>
        {
            await Wait.UntilAsync(() => EvictAsync("crossdock-0"), "the budget to allow an eviction");
            Assert.False(await EvictAsync("crossdock-1"));
            await ReplacedAsync(4);
        });
        await UnderRunsAsync("forced delete", async () =>
        {
            await plane.KubectlAsync("delete", "pod", "crossdock-1", "--force", "--grace-period=0");
            await ReplacedAsync(4);
        });
        await UnderRunsAsync("scale to 2", () => ScaleAsync(2));
        await UnderRunsAsync("rolling restart", async () =>
        {
            await plane.KubectlAsync("rollout", "restart", Nodes);
            await RolledOutAsync(2);
        });

        Assert.Equal(accepted.Order(), (await CallAsync("runs")).EnumerateArray().Select(run => run.GetProperty("id").GetString()).Order());
    });

    [Fact]
    [Trait("Needs", "Release")]
    public Task The_documented_upgrade_keeps_the_cluster_and_its_runs() => WithLogsAsync(async () =>
    {
        await InstallAsync(Release, "0.1.0");
        await MembersAsync(3);
        string id = await SubmitAsync("timeLimit=600&islands=1");
        await Wait.UntilAsync(async () => (await CallAsync($"runs/{id}")).GetProperty("generation").GetInt32() > 0, "a first front");
        await CallAsync($"runs/{id}/stop", HttpMethod.Post);
        double Cost(JsonElement run) => run.GetProperty("best").GetProperty("cost").GetDouble();
        double before = Cost(await StateAsync(id, "stopped"));

        await plane.ApplyAsync(Repository.Root, WithTag("next"));
        await RolledOutAsync(3);

        await CallAsync($"runs/{id}/resume?generations=1", HttpMethod.Post);
        Assert.InRange(Cost(await StateAsync(id, "done")), 0, before);
        Assert.Equal(3, database.Query<string>("SELECT id FROM crossdock_member").Count(id => kubelet.Ready.Contains(id.Split(':')[0])));
        Assert.DoesNotContain("JOINING itself (with roles [lease", kubelet.Logs, StringComparison.Ordinal);
    });

    public Task InitializeAsync() => plane.StartAsync();

    public async Task DisposeAsync() => await (kubelet?.DisposeAsync() ?? default);

    public void Dispose() => Array.ForEach<IDisposable>([plane, database, folder, http], part => part.Dispose());

    private static Func<string, string> WithTag(string tag) => text => Regex.Replace(text, "newTag: .*", $"newTag: {tag}");

    private async Task WithLogsAsync(Func<Task> scenario)
    {
        try
        {
            await scenario();
        }
        catch
        {
            output.WriteLine($"{kubelet?.Running.Exception}{kubelet?.Logs}");
            throw;
        }
    }

    /// <summary>As the docs say, except that the database is the test's: PostgreSQL's pod is admitted but not run.</summary>
    private async Task InstallAsync(string checkout, string tag, string crashLooping = null)
    {
        (await ChildProcess.RunAsync(Repository.PathOf("deploy", "make-secrets.sh"), folder["secrets"])).Expect(0);
        folder.Write("secrets/store", database.Address.ToString());
        http.DefaultRequestHeaders.Authorization = new("Bearer", await File.ReadAllTextAsync(folder["secrets/token"]));
        await plane.ApplyAsync(checkout, WithTag(tag));
        await plane.KubectlAsync("create", "secret", "generic", "crossdock", $"--from-file={folder["secrets"]}");
        string AssemblyOf(string image) =>
            image == "crossdock:next" ? Tool.Assembly : Path.Combine(Release, "src/CrossDock.Cli/bin/Release/net10.0/crossdock.dll");
        kubelet = new(plane, AssemblyOf) { CrashLooping = crashLooping };
    }

    /// <summary>Keeps a run under way from before the change until after it, and compares each one's plans.</summary>
    private async Task UnderRunsAsync(string name, Func<Task> change)
    {
        Drill drill = await Drill.Brief;
        (Task changing, int earlier, Stopwatch took) = (null, accepted.Count, Stopwatch.StartNew());
        do
        {
            string id = await SubmitAsync(drill.Settings);
            changing ??= change();
            await StateAsync(id, "done");
            drill.AssertSamePlans(await CallAsync($"runs/{id}/front"));
        }
        while (!changing.IsCompleted);
        await changing;
        output.WriteLine($"drill: {name}: {accepted.Count - earlier} runs, {took.Elapsed.TotalSeconds:0} s");
    }

    private async Task ScaleAsync(int pods)
    {
        await plane.KubectlAsync("scale", Nodes, $"--replicas={pods}");
        await MembersAsync(pods);
    }

    private async Task RolledOutAsync(int pods)
    {
        await plane.KubectlAsync("rollout", "status", Nodes);
        await MembersAsync(pods);
    }

    private async Task ReplacedAsync(int pods)
    {
        await Wait.UntilAsync(() => kubelet.Ready.Length < pods, "the pod to go");
        await MembersAsync(pods);
    }

    private async Task<bool> EvictAsync(string pod)
    {
        try
        {
            await plane.Client.CoreV1.CreateNamespacedPodEvictionAsync(
                new V1Eviction { Metadata = new() { Name = pod } }.Initialize(), pod, ControlPlane.Namespace);
            return true;
        }
        catch (HttpOperationException refused) when (refused.Response.StatusCode == HttpStatusCode.TooManyRequests)
        {
            return false;
        }
    }

    /// <summary>Waits until this many pods are ready, and they are the members.</summary>
    private Task MembersAsync(int count) => Wait.UntilAsync(
        async () => (await CallAsync("cluster")).GetProperty("members").EnumerateArray()
            .Select(member => $"{member.GetProperty("address")} {member.GetProperty("status")}").Order()
            .SequenceEqual(kubelet.Ready.Select(address => $"{address}:4053 Up").Order()) && kubelet.Ready.Length == count,
        $"{count} pods to be one cluster");

    private async Task<string> SubmitAsync(string settings)
    {
        JsonElement run = await CallAsync($"runs?{settings}", HttpMethod.Post, await File.ReadAllBytesAsync(Drill.InstanceFile));
        accepted.Add(run.GetProperty("id").GetString());
        return accepted[^1];
    }

    private async Task<JsonElement> StateAsync(string id, string state)
    {
        JsonElement run = default;
        await Wait.UntilAsync(
            async () => (run = await CallAsync($"runs/{id}")).GetProperty("state").GetString() is not ("queued" or "running"),
            $"run {id} to end");
        Assert.True(run.GetProperty("state").GetString() == state, $"{run}");
        return run;
    }

    /// <summary>Calls the API as a client of the Service does: at any ready pod, and again if that one is on its way out.</summary>
    private async Task<JsonElement> CallAsync(string path, HttpMethod method = null, byte[] body = null)
    {
        (string key, string answer) = (Guid.NewGuid().ToString("N"), null);
        async Task<bool> AnsweredAsync(string pod)
        {
            using HttpRequestMessage request = new(method ?? HttpMethod.Get, $"http://{pod}:8080/api/{path}");
            request.Headers.Add("Idempotency-Key", key);
            request.Content = body is null ? null : new ByteArrayContent(body);
            try
            {
                using HttpResponseMessage response = await http.SendAsync(request);
                answer = await response.Content.ReadAsStringAsync();
                Assert.True(response.IsSuccessStatusCode || response.StatusCode == HttpStatusCode.ServiceUnavailable, answer);
                return response.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        }

        await Wait.UntilAsync(
            async () => kubelet.Running.IsCompleted
                ? throw new InvalidOperationException("The kubelet has failed.")
                : kubelet.Ready is [_, ..] pods && await AnsweredAsync(pods[Random.Shared.Next(pods.Length)]),
            $"a pod to answer {path}");
        return JsonElement.Parse(answer);
    }
}
