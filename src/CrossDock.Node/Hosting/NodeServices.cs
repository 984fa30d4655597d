using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Event;
using Akka.Hosting;
using Akka.Hosting.Logging;
using Akka.Persistence.Sql.Hosting;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CrossDock.Cluster;

/// <summary>Puts a cluster node into a .NET host.</summary>
internal static class NodeServices
{
    /// <summary>
    /// Registers the actor system, and <see cref="Operator"/>, <see cref="Membership"/> and <see cref="ClusterHost"/> on top of it.
    /// </summary>
    public static IServiceCollection AddCrossDockNode(this IServiceCollection services, NodeOptions options)
    {
        NodeCounters counters = new();
        services.AddSingleton(provider => new ClusterHost(provider.GetRequiredService<ActorSystem>(), options, counters));
        services.AddSingleton(
            provider => new Membership(provider.GetRequiredService<ActorSystem>(), provider.GetRequiredService<ClusterHost>().Store));
        services.AddSingleton<Operator>();
        return services.AddAkka(NodeOptions.SystemName, (akka, provider) =>
        {
            akka.AddSetup(new LoggerFactorySetup(provider.GetRequiredService<ILoggerFactory>()))
                .WithClustering()
                .WithSqlPersistence(options.Store.ConnectionString, options.Store.Provider, autoInitialize: false)
                .WithCustomSerializer("crossdock", [typeof(IMessage)], system => new WireSerializer(system, counters))
                .AddHocon(Addresses(options), HoconAddMode.Prepend)
                .AddHocon(Tuning(), HoconAddMode.Prepend)
                .AddHocon(ClusterSharding.DefaultConfig().WithFallback(ClusterSingleton.DefaultConfig()), HoconAddMode.Append)
                .AddStartup((_, _) => provider.GetRequiredService<ClusterHost>().Start());
            if (options.Tls is { } tls)
            {
                akka.AddSetup(MutualTls(tls));
            }

            options.Extensions.ToList().ForEach(extend => extend(akka, provider));
        });
    }

    private static DotNettySslSetup MutualTls(NodeCertificate tls) => new(
        tls.Own,
        suppressValidation: false,
        requireMutualAuthentication: true,
        validateCertificateHostname: false,
        (certificate, _, peer, _, log) =>
        {
            string? objection = tls.Objection(certificate);
            if (objection is not null)
            {
                log.Warning("Refused the certificate of {Peer}: {Objection}", peer, objection);
            }

            return objection is null;
        });

    private static string Addresses(NodeOptions options)
    {
        bool isV6 = IPAddress.TryParse(options.Host, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetworkV6;
        string host = isV6 ? $"[{address}]" : options.Host;
        string scheme = options.Tls is null ? "akka.tcp" : "akka.ssl.tcp";
        IEnumerable<string> seeds = options.JoinsByDiscovery ? [] : options.SeedNodes.DefaultIfEmpty($"{host}:{options.Port}");

        // The first seed founds a cluster of its own if no other answers in this time, so it must be patient. The others just ask again.
        int seedSeconds = seeds.FirstOrDefault() == $"{host}:{options.Port}" ? 10 : 2;
        return $$"""
            akka.remote.dot-netty.tcp {
              public-hostname = {{JsonSerializer.Serialize(host)}}
              public-port = {{options.Port}}
              hostname = {{JsonSerializer.Serialize(options.BindHost ?? options.Host)}}
              port = {{options.BindPort ?? options.Port}}
              enable-ssl = {{(options.Tls is null ? "off" : "on")}}
            }
            akka.cluster.seed-nodes = {{JsonSerializer.Serialize(seeds.Select(seed => $"{scheme}://{NodeOptions.SystemName}@{seed}"))}}
            akka.cluster.seed-node-timeout = {{seedSeconds}}s
            akka.cluster.app-version = "{{ClusterHost.Release}}"
            """;
    }

    private static string Tuning()
    {
        using StreamReader reader = new(typeof(NodeServices).Assembly.GetManifestResourceStream("node.conf")!);
        return reader.ReadToEnd();
    }
}
