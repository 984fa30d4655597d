using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Hosting;

namespace CrossDock.Cluster;

/// <summary>How a node joins its cluster and what it takes on.</summary>
internal sealed class NodeOptions
{
    public const int DefaultPort = 4053;

    /// <summary>Akka delivers nothing to a system of another name, so two releases never form one cluster.</summary>
    public static string SystemName { get; } = $"crossdock-{ClusterHost.Release.Replace('.', '-')}";

    /// <summary>The name or address at which the other nodes reach this one.</summary>
    public string Host { get; init; } = "127.0.0.1";

    public int Port { get; init; } = DefaultPort;

    /// <summary>Where to listen, if not at <see cref="Host"/>.</summary>
    public string? BindHost { get; init; }

    public int? BindPort { get; init; }

    /// <summary>
    /// Each is <c>host:port</c>. They are asked for a cluster, as are the members in the store's lease.
    /// </summary>
    public IReadOnlyList<string> SeedNodes { get; init; } = [];

    /// <summary>Takes the place of <see cref="SeedNodes"/>.</summary>
    public IPeers? Discovery { get; set; }

    /// <summary>
    /// Further Akka set-up, such as discovery or pbm; it runs after ours, and may resolve <see cref="Operator"/>.
    /// </summary>
    public IList<Action<AkkaConfigurationBuilder, IServiceProvider>> Extensions { get; } = [];

    public required StoreAddress Store { get; init; }

    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Runs that share the workers at once. The value of the node that hosts the registry counts, so give all the same.
    /// </summary>
    public int MaxRunning { get; init; } = 8;

    public int MaxQueued { get; init; } = 100;

    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Null for remoting in the clear.</summary>
    public NodeCertificate? Tls { get; init; }

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    /// <summary>A host as it stands before a port.</summary>
    public static string Bracketed(string host) =>
        IPAddress.TryParse(host, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetworkV6
            ? $"[{address}]"
            : host;
}
