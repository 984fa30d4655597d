using System.Net;
using Akka;
using Akka.Actor;
using Akka.Discovery.KubernetesApi;
using Akka.Hosting;
using Akka.Http.Dsl;
using Akka.Management;
using Akka.Management.Cluster.Bootstrap;
using Akka.Management.Dsl;
using Ceen.Httpd;

namespace CrossDock.Cluster;

/// <summary>
/// Finds the cluster on Kubernetes. The node lists the pods that match the selector and asks each for its cluster; if none has one,
/// the pod with the lowest address founds it.
/// </summary>
/// <param name="Selector">A label selector that matches this cluster's pods and no others.</param>
/// <param name="ContactPoints">How many pods must be running before a new cluster is founded.</param>
/// <param name="ServiceAccount">The folder with the pod's token and namespace.</param>
internal sealed record PodDiscovery(string Selector, int ContactPoints, string ServiceAccount)
{
    public const int DefaultContactPoints = 2;
    public const string DefaultServiceAccount = "/var/run/secrets/kubernetes.io/serviceaccount";

    private const int ManagementPort = 8558;

    /// <summary>The node's host must be the pod's IP address.</summary>
    public void AddTo(NodeOptions node)
    {
        node.JoinsByDiscovery = true;
        node.Extensions.Add((akka, _) => akka
            .WithAkkaManagement(node.Host, ManagementPort, node.Host, ManagementPort, autoStart: false)
            .WithClusterBootstrap(
                new ClusterBootstrapOptions
                {
                    ContactPointDiscovery = { PortName = "management", RequiredContactPointsNr = ContactPoints },
                    ContactPoint = { ProbeInterval = TimeSpan.FromSeconds(1), ProbingFailureTimeout = TimeSpan.FromSeconds(10) },
                },
                autoStart: false)
            .WithKubernetesDiscovery(new KubernetesDiscoveryOptions
            {
                PodLabelSelector = Selector,
                ApiCaPath = Path.Combine(ServiceAccount, "ca.crt"),
                ApiTokenPath = Path.Combine(ServiceAccount, "token"),
                PodNamespacePath = Path.Combine(ServiceAccount, "namespace"),
            })

            // Bootstrap picks its seeds once. If they are gone by then, only a restart makes it look again.
            .AddHocon("akka.cluster.shutdown-after-unsuccessful-join-seed-nodes = 60s", HoconAddMode.Prepend)
            .AddStartup(async (system, _) =>
            {
                await ServeManagementAsync(system, new(IPAddress.Parse(node.Host), ManagementPort));
                await ClusterBootstrap.Get(system).Start();
            }));
    }

    /// <summary>AkkaManagement.Start would do this, but throws MissingMethodException against Ceen.Httpd 0.9.10.</summary>
    private static Task ServeManagementAsync(ActorSystem system, IPEndPoint address)
    {
        CancellationTokenSource stop = new();
        CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseServiceUnbind, "stop-management", async () =>
        {
            await stop.CancelAsync();
            return Done.Instance;
        });
        ServerConfig routes = new() { Router = new AkkaRouter(system, AkkaManagement.Get(system).Routes()) };
        Task listening = HttpServer.ListenAsync(address, false, routes, stop.Token);
        return listening.IsFaulted ? listening : Task.CompletedTask;
    }
}
