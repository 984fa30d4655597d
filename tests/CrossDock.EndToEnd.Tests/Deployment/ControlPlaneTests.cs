using System.Diagnostics;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using CrossDock.Cluster;
using CrossDock.Testing;
using k8s;
using k8s.Autorest;
using k8s.Models;
using Xunit.Abstractions;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>
/// The manifests and the runbook's commands on a real control plane, with real nodes behind a stand-in for the kubelet.
/// </summary>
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

    // A node of 0.2.0 that is shutting down may answer 500.
    private bool lastReleaseAnswers;

    /// <summary>A checkout of the last release in which the tool has been built.</summary>
    private static string Release =>
        Environment.GetEnvironmentVariable("CROSSDOCK_TEST_RELEASE")
        ?? throw new InvalidOperationException("Set CROSSDOCK_TEST_RELEASE.");

    private static string LastAssembly => Path.Combine(Release, "src/CrossDock.Cli/bin/Release/net10.0/crossdock.dll");

    [Fact]
    public async Task Pods_pass_the_restricted_level_may_only_list_pods_and_each_component_applies()
    {
        Task UntilAsync(string field, string expected, params string[] objects) =>
            Wait.UntilAsync(
                async () => await plane.KubectlAsync(["get", .. objects, $"--output=jsonpath={{{field}}}"]) == expected,
                $"{field} of {objects[0]}"
            );
        async Task<bool> MayAsync(string verb, string kind) =>
            (
                await plane.TryKubectlAsync(
                    "auth",
                    "can-i",
                    verb,
                    kind,
                    "--as=system:serviceaccount:crossdock:crossdock"
                )
            ).ExitCode == 0;

        await plane.ApplyAsync(Repository.Root, text => text);
        await UntilAsync(".items[*].metadata.name", "crossdock-0 crossdock-1 crossdock-2 postgres-0", "pods");
        Assert.Contains(
            "violates PodSecurity \"restricted",
            (await plane.TryKubectlAsync("run", "lax", "--image=lax")).Expect(1).Error
        );
        Assert.Equal(
            (true, false, false),
            (await MayAsync("list", "pods"), await MayAsync("delete", "pods"), await MayAsync("get", "secrets"))
        );

        await plane.ApplyAsync(Repository.Root, text =>
            text.Replace("# - components/autoscaler", "  - components/autoscaler")
        );
        Assert.Equal(
            "3 3",
            await plane.KubectlAsync(
                "get",
                Nodes,
                "hpa/crossdock",
                "--output=jsonpath={..spec['replicas','minReplicas']}"
            )
        );

        await plane.ApplyAsync(Repository.Root, text => text.Replace("# - components/", "  - components/"));
        await UntilAsync(".status.observedGeneration", "2", Nodes);
        await plane.KubectlAsync("delete", "pods", "--selector=app=crossdock");
        await UntilAsync(".items[*].spec.containers[1].name", "pbm pbm pbm", "pods", "--selector=app=crossdock");
    }

    [Fact]
    public Task Scaling_restarts_evictions_and_forced_deletes_lose_no_run_and_change_no_plan() =>
        WithLogsAsync(async () =>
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

            await AssertNoRunIsLostAsync();
        });

    [Fact]
    [Trait("Needs", "Release")]
    public Task Runs_go_on_and_are_taken_throughout_the_documented_upgrade() =>
        WithLogsAsync(async () =>
        {
            const string Brief = "generations=6&islands=4&population=4&migrationInterval=1";
            static double Cost(JsonElement run) => run.GetProperty("best").GetProperty("cost").GetDouble();
            await InstallAsync(Release, "last");
            await MembersAsync(3);
            string ended = await SubmitAsync(Brief);
            double before = Cost(await StateAsync(ended, "done"));
            string[] lasting =
            [
                await SubmitAsync("generations=1000000&islands=4&population=4&migrationInterval=1"),
                await SubmitAsync("timeLimit=3600&islands=2&population=4"),
            ];

            // The rollout is held after its first pod, so that each pod is asked while both releases run.
            string[] old = kubelet.Ready;
            await HoldRolloutAsync(2);
            lastReleaseAnswers = true;
            await plane.ApplyAsync(Repository.Root, WithTag("next"));
            await Wait.UntilAsync(() => kubelet.Ready.Except(old).Any(), "a pod of the new release to be ready");
            foreach (string pod in kubelet.Ready)
            {
                await StateAsync(await SubmitAsync(Brief, pod), "done");
                Assert.NotEqual(ClusterHost.Release, Assert.Single(await ReleasesAsync(pod)));
            }

            await AdvanceAsync(lasting);
            await HoldRolloutAsync(0);
            for (Task rollout = RolledOutAsync(3); !rollout.IsCompletedSuccessfully; )
            {
                await (rollout.IsCompleted ? rollout : StateAsync(await SubmitAsync(Brief), "done"));
                Assert.InRange((await ReleasesAsync()).Length, 0, 1);
            }

            lastReleaseAnswers = false;
            Assert.Equal([ClusterHost.Release], await ReleasesAsync());
            await AdvanceAsync(lasting);
            foreach (string id in lasting)
            {
                await CallAsync($"runs/{id}/stop", HttpMethod.Post);
                await StateAsync(id, "stopped");
                Assert.NotEmpty((await CallAsync($"runs/{id}/front")).List("plans"));
            }

            await CallAsync($"runs/{ended}/resume?generations=1", HttpMethod.Post);
            Assert.InRange(Cost(await StateAsync(ended, "done")), 0, before);
            await AssertNoRunIsLostAsync();
            output.WriteLine($"drill: upgrade: {accepted.Count} runs");

            ProcessResult back = await ChildProcess.RunAsync(
                Tool.Dotnet,
                [
                    LastAssembly,
                    "node",
                    "--store",
                    $"{database.Address}",
                    "--port",
                    $"{TestNode.FreePort()}",
                    "--http",
                    $"http://127.0.0.1:{TestNode.FreePort()}",
                ]
            );
            Assert.Contains("from a later release", back.Expect(2).Error, StringComparison.Ordinal);
        });

    public Task InitializeAsync() => plane.StartAsync();

    public async Task DisposeAsync() => await (kubelet?.DisposeAsync() ?? default);

    public void Dispose() => Array.ForEach<IDisposable>([plane, database, folder, http], part => part.Dispose());

    private static Func<string, string> WithTag(string tag) =>
        text => Regex.Replace(text, "newTag: .*", $"newTag: {tag}");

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

    /// <summary>
    /// As the docs say, except that the database is the test's: PostgreSQL's pod is admitted but not run.
    /// </summary>
    private async Task InstallAsync(string checkout, string tag, string crashLooping = null)
    {
        (await ChildProcess.RunAsync(Repository.PathOf("deploy", "make-secrets.sh"), folder["secrets"])).Expect(0);
        folder.Write("secrets/store", database.Address.ToString());
        http.DefaultRequestHeaders.Authorization = new("Bearer", await File.ReadAllTextAsync(folder["secrets/token"]));
        await plane.ApplyAsync(checkout, WithTag(tag));
        await plane.KubectlAsync("create", "secret", "generic", "crossdock", $"--from-file={folder["secrets"]}");
        string AssemblyOf(string image) => image == "crossdock:next" ? Tool.Assembly : LastAssembly;
        kubelet = new(plane, AssemblyOf) { CrashLooping = crashLooping };
    }

    /// <summary>Keeps a run under way from before the change until after it, and compares each one's plans.</summary>
    private async Task UnderRunsAsync(string name, Func<Task> change)
    {
        Drill drill = await Drill.Brief;
        Task changing = null;
        int earlier = accepted.Count;
        Stopwatch took = Stopwatch.StartNew();
        do
        {
            string id = await SubmitAsync(drill.Settings);
            changing ??= change();
            await StateAsync(id, "done");
            drill.AssertSamePlans(await CallAsync($"runs/{id}/front"));
        } while (!changing.IsCompleted);
        await changing;
        output.WriteLine($"drill: {name}: {accepted.Count - earlier} runs, {took.Elapsed.TotalSeconds:0} s");
    }

    private async Task AssertNoRunIsLostAsync() =>
        Assert.Equal(
            accepted.Order(),
            (await CallAsync("runs")).EnumerateArray().Select(run => run.GetProperty("id").GetString()).Order()
        );

    /// <summary>Waits until every island of these runs has got further than it is now.</summary>
    private async Task AdvanceAsync(string[] runs)
    {
        foreach (string id in runs)
        {
            int[] first = [];
            await Wait.UntilAsync(
                async () =>
                {
                    JsonElement run = await CallAsync($"runs/{id}");
                    Assert.True(run.GetProperty("state").GetString() == "running", $"{run}");
                    int[] now = [.. run.List("islands").Select(island => island.GetProperty("generation").GetInt32())];
                    first = first is [] ? now : first;
                    return now is not [] && now.Zip(first).All(island => island.First > island.Second + 3);
                },
                $"each island of run {id} to go on"
            );
        }
    }

    private async Task<string[]> ReleasesAsync(string pod = null) =>
        [
            .. (await CallAsync("cluster", at: pod))
                .List("members")
                .Select(member => member.GetProperty("version").GetString())
                .Distinct(),
        ];

    /// <summary>Pods below this number are not replaced.</summary>
    private Task<string> HoldRolloutAsync(int pod) =>
        plane.KubectlAsync(
            "patch",
            Nodes,
            "--patch",
            JsonSerializer.Serialize(
                new { spec = new { updateStrategy = new { rollingUpdate = new { partition = pod } } } }
            )
        );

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
                new V1Eviction { Metadata = new() { Name = pod } }.Initialize(),
                pod,
                ControlPlane.Namespace
            );
            return true;
        }
        catch (HttpOperationException refused) when (refused.Response.StatusCode == HttpStatusCode.TooManyRequests)
        {
            return false;
        }
    }

    /// <summary>Waits until this many pods are ready, and they are the members.</summary>
    private Task MembersAsync(int count) =>
        Wait.UntilAsync(
            async () =>
                (await CallAsync("cluster"))
                    .GetProperty("members")
                    .EnumerateArray()
                    .Select(member => $"{member.GetProperty("address")} {member.GetProperty("status")}")
                    .Order()
                    .SequenceEqual(kubelet.Ready.Select(address => $"{address}:4053 Up").Order())
                && kubelet.Ready.Length == count,
            $"{count} pods to be one cluster"
        );

    private async Task<string> SubmitAsync(string settings, string pod = null)
    {
        byte[] instance = await File.ReadAllBytesAsync(Drill.InstanceFile);
        JsonElement run = await CallAsync($"runs?{settings}", HttpMethod.Post, instance, pod);
        accepted.Add(run.GetProperty("id").GetString());
        return accepted[^1];
    }

    private async Task<JsonElement> StateAsync(string id, string state)
    {
        JsonElement run = default;
        await Wait.UntilAsync(
            async () =>
                (run = await CallAsync($"runs/{id}")).GetProperty("state").GetString() is not ("queued" or "running"),
            $"run {id} to end"
        );
        Assert.True(run.GetProperty("state").GetString() == state, $"{run}");
        return run;
    }

    /// <summary>
    /// Calls the API as a client of the Service does: at any ready pod, and again if that one is on its way out.
    /// </summary>
    private async Task<JsonElement> CallAsync(
        string path,
        HttpMethod method = null,
        byte[] body = null,
        string at = null
    )
    {
        string key = Guid.NewGuid().ToString("N");
        string answer = null;
        async Task<bool> AnsweredAsync(string pod)
        {
            using HttpRequestMessage request = new(method ?? HttpMethod.Get, $"http://{pod}:8080/api/{path}");
            request.Headers.Add("Idempotency-Key", key);
            request.Content = body is null ? null : new ByteArrayContent(body);
            try
            {
                using HttpResponseMessage response = await http.SendAsync(request);
                answer = await response.Content.ReadAsStringAsync();
                bool mayRetry =
                    response.StatusCode == HttpStatusCode.ServiceUnavailable
                    || (lastReleaseAnswers && response.StatusCode == HttpStatusCode.InternalServerError);
                Assert.True(response.IsSuccessStatusCode || mayRetry, answer);
                return response.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        }

        await Wait.UntilAsync(
            async () =>
                kubelet.Running.IsCompleted
                    ? throw new InvalidOperationException("The kubelet has failed.")
                    : kubelet.Ready is [_, ..] pods && await AnsweredAsync(at ?? pods[Random.Shared.Next(pods.Length)]),
            $"a pod to answer {path}"
        );
        return JsonElement.Parse(answer);
    }
}
