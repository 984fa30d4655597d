using System.Net;
using System.Text;
using CrossDock.Testing;
using k8s;
using k8s.Autorest;
using k8s.Models;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>
/// Stands in for the scheduler and the kubelet. Each pod of the nodes becomes a process on a loopback address of its
/// own, with the pod's arguments, environment, secrets and service-account token. It is restarted when it ends, and its
/// readiness probe is reported.
/// </summary>
internal sealed class Kubelet : IAsyncDisposable
{
    private const string Namespace = ControlPlane.Namespace;

    private readonly string subnet = $"127.{Random.Shared.Next(16, 250)}.{Random.Shared.Next(256)}";
    private readonly TempFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = TimeSpan.FromSeconds(5),
    };
    private readonly Dictionary<string, Pod> pods = [];
    private readonly List<(string Name, ChildProcess Process)> lives = [];
    private readonly ControlPlane plane;
    private readonly Func<string, string> assemblyOfImage;
    private volatile string[] ready = [];
    private volatile bool stopping;

    public Kubelet(ControlPlane plane, Func<string, string> assemblyOfImage)
    {
        this.plane = plane;
        this.assemblyOfImage = assemblyOfImage;
        Running = Task.Run(RunAsync);
    }

    /// <summary>Ends only with a failure, until the kubelet is disposed.</summary>
    public Task Running { get; }

    /// <summary>The addresses that the Service would lead to.</summary>
    public string[] Ready => ready;

    /// <summary>A pod that is listed as running, but whose container never gets as far as listening.</summary>
    public string CrashLooping { get; set; }

    public string Logs => string.Concat(lives.ToArray().Select(life => $"\n--- {life.Name}\n{life.Process.Error}"));

    private ICoreV1Operations Api => plane.Client.CoreV1;

    public async ValueTask DisposeAsync()
    {
        stopping = true;
        await Running.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        lives.ForEach(life => life.Process.Dispose());
        http.Dispose();
        folder.Dispose();
    }

    private async Task RunAsync()
    {
        for (; !stopping; await Task.Delay(300))
        {
            IList<V1Pod> listed = (await Api.ListNamespacedPodAsync(Namespace, labelSelector: "app=crossdock")).Items;
            foreach ((string _, Pod gone) in pods.Where(known => listed.All(pod => pod.Uid() != known.Key)))
            {
                gone.Ready = false;
                await gone.SignalAsync("KILL");
            }

            foreach (V1Pod pod in listed)
            {
                try
                {
                    await TendAsync(pod);
                }
                catch (HttpOperationException error)
                    when (error.Response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.Conflict)
                {
                    // It has changed since the list was made.
                }
            }

            ready = [.. pods.Values.Where(pod => pod.Ready).Select(pod => pod.Address)];
        }
    }

    private async Task TendAsync(V1Pod spec)
    {
        if (spec.Spec.NodeName is null)
        {
            V1Binding binding = new()
            {
                Metadata = new() { Name = spec.Name(), Uid = spec.Uid() },
                Target = new() { Name = "stand-in" },
            };
            await Api.CreateNamespacedPodBindingAsync(binding, spec.Name(), Namespace);
            return;
        }

        Pod pod = pods.GetValueOrDefault(spec.Uid()) ?? (pods[spec.Uid()] = new($"{subnet}.{pods.Count + 1}"));
        if (spec.DeletionTimestamp() is not null)
        {
            pod.Ready = false;
            await pod.SignalAsync(DateTime.UtcNow > spec.DeletionTimestamp() ? "KILL" : "TERM");
            if (!pod.IsAlive)
            {
                V1DeleteOptions now = new()
                {
                    GracePeriodSeconds = 0,
                    Preconditions = new() { Uid = spec.Uid() },
                };
                await Api.DeleteNamespacedPodAsync(spec.Name(), Namespace, now);
            }

            return;
        }

        V1Container container = spec.Spec.Containers.Single();
        if (!pod.IsAlive && spec.Name() != CrashLooping)
        {
            pod.Process = await StartAsync(spec, container, pod.Address);
            lives.Add(($"{spec.Name()} at {pod.Address}", pod.Process));
        }

        pod.Ready = await ProbeAsync(container, pod.Address);
        string readiness = pod.Ready ? "True" : "False";
        if (spec.Status.Conditions?.FirstOrDefault(condition => condition.Type == "Ready")?.Status != readiness)
        {
            spec.Status.Phase = "Running";
            spec.Status.PodIP = pod.Address;
            spec.Status.Conditions =
            [
                new()
                {
                    Type = "Ready",
                    Status = readiness,
                    LastTransitionTime = DateTime.UtcNow,
                },
            ];
            await Api.ReplaceNamespacedPodStatusAsync(spec, spec.Name(), Namespace);
        }
    }

    private async Task<bool> ProbeAsync(V1Container container, string address)
    {
        V1HTTPGetAction probe = container.ReadinessProbe.HttpGet;
        int port = container.Ports.Single(each => each.Name == probe.Port.Value).ContainerPort;
        try
        {
            using HttpResponseMessage response = await http.GetAsync($"http://{address}:{port}{probe.Path}");
            return response.IsSuccessStatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            return false;
        }
    }

    private async Task<ChildProcess> StartAsync(V1Pod spec, V1Container container, string address)
    {
        V1Volume volume = spec.Spec.Volumes.Single(each => each.Secret is not null);
        string mount = container.VolumeMounts.Single(each => each.Name == volume.Name).MountPath;
        foreach (
            (string name, byte[] content) in (
                await Api.ReadNamespacedSecretAsync(volume.Secret.SecretName, Namespace)
            ).Data
        )
        {
            folder.Write($"{address}{mount}/{name}", Encoding.UTF8.GetString(content));
        }

        V1BoundObjectReference owner = new()
        {
            ApiVersion = "v1",
            Kind = "Pod",
            Name = spec.Name(),
            Uid = spec.Uid(),
        };
        Authenticationv1TokenRequest token = await Api.CreateNamespacedServiceAccountTokenAsync(
            new()
            {
                Spec = new() { Audiences = [], BoundObjectRef = owner },
            },
            spec.Spec.ServiceAccountName,
            Namespace
        );
        folder.Write($"{address}/account/token", token.Status.Token);
        folder.Write($"{address}/account/namespace", Namespace);
        string authority = folder.Write($"{address}/account/ca.crt", File.ReadAllText(plane.Authority));

        // In a pod, 0.0.0.0 and the mounts are the pod's own.
        Dictionary<string, string> environment = container.Env.ToDictionary(
            variable => variable.Name,
            variable =>
                variable.ValueFrom?.FieldRef.FieldPath == "status.podIP"
                    ? address
                    : variable.Value.Replace("//0.0.0.0:", $"//{address}:").Replace(mount, folder[address + mount])
        );
        environment["HOME"] = folder[address];
        environment["KUBERNETES_SERVICE_HOST"] = "127.0.0.1";
        environment["KUBERNETES_SERVICE_PORT"] = $"{plane.Port}";
        environment["CROSSDOCK_SERVICE_ACCOUNT"] = folder[$"{address}/account"];

        // The client library takes the authority from a fixed path or from here. The token here is worth nothing.
        environment["KUBECONFIG"] = folder.Write(
            $"{address}/config",
            ControlPlane.Config(plane.Url, authority, "not-the-pods")
        );
        return new(Tool.Dotnet, [assemblyOfImage(container.Image), .. container.Args], folder[address], environment);
    }

    private sealed class Pod(string address)
    {
        private string lastSignal;

        public string Address => address;

        public ChildProcess Process { get; set; }

        public bool Ready { get; set; }

        public bool IsAlive => Process is { HasExited: false };

        public async Task SignalAsync(string signal)
        {
            if (IsAlive && signal != lastSignal)
            {
                // It may end by itself in the meantime.
                lastSignal = signal;
                await Record.ExceptionAsync(() => Process.SignalAsync(signal));
            }
        }
    }
}
