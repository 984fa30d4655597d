using System.Diagnostics;
using Akka.Actor;
using Akka.Discovery;
using Akka.Discovery.KubernetesApi;

namespace CrossDock.Cluster;

/// <summary>Finds the peers on Kubernetes: the running pods that match a selector.</summary>
/// <param name="fewestPods">How many must be running before a new cluster is founded.</param>
/// <param name="port">That of this node, and so of the others.</param>
internal sealed class PodDiscovery(int fewestPods, int port) : IPeers
{
    public const int DefaultFewestPods = 1;
    public const string DefaultServiceAccount = "/var/run/secrets/kubernetes.io/serviceaccount";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    private (PeerList Peers, long At)? last;

    /// <param name="selector">Labels that match this cluster's pods and no others.</param>
    /// <param name="serviceAccount">The folder with the pod's token and namespace.</param>
    public static void AddTo(NodeOptions node, string selector, int fewestPods, string serviceAccount)
    {
        node.Discovery = new PodDiscovery(fewestPods, node.Port);
        node.Extensions.Add(
            (akka, _) =>
                akka.WithKubernetesDiscovery(
                    new KubernetesDiscoveryOptions
                    {
                        PodLabelSelector = selector,
                        ApiCaPath = Path.Combine(serviceAccount, "ca.crt"),
                        ApiTokenPath = Path.Combine(serviceAccount, "token"),
                        PodNamespacePath = Path.Combine(serviceAccount, "namespace"),
                    }
                )
        );
    }

    public async Task<PeerList> FindAsync(ActorSystem system, bool storeIsNew)
    {
        if (last is null || Stopwatch.GetElapsedTime(last.Value.At) > Interval)
        {
            last = (await ListAsync(system), Stopwatch.GetTimestamp());
        }

        return last.Value.Peers;
    }

    private async Task<PeerList> ListAsync(ActorSystem system)
    {
        try
        {
            ServiceDiscovery.Resolved pods = await Discovery
                .Get(system)
                .Default.Lookup(NodeOptions.SystemName, Timeout);
            string[] nodes =
            [
                .. pods.Addresses.Select(pod => $"{NodeOptions.Bracketed($"{pod.Address}")}:{port}").Distinct(),
            ];
            return new(
                nodes,
                nodes.Length < fewestPods ? $"{nodes.Length} pods are running, and --min-pods is {fewestPods}" : null
            );
        }
        catch (Exception error)
        {
            // The library has no one type for a refusal, a timeout and a bad certificate.
            return new([], $"the pods cannot be listed: {error.Message}");
        }
    }
}
