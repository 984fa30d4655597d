using System.Text.Json;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Event;
using Akka.Hosting;
using Akka.Hosting.Logging;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CrossDock.Cluster;

/// <summary>Puts a cluster node into a .NET host.</summary>
internal static class NodeServices
{
    /// <summary>
    /// Registers the actor system, and <see cref="Operator"/>, <see cref="Membership"/> and <see cref="ClusterHost"/>
    /// on top of it.
    /// </summary>
    public static IServiceCollection AddCrossDockNode(this IServiceCollection services, NodeOptions options)
    {
        NodeCounters counters = new();
        services.AddSingleton(provider => new ClusterHost(
            provider.GetRequiredService<ActorSystem>(),
            options,
            counters
        ));
        services.AddSingleton(provider => new Membership(
            provider.GetRequiredService<ActorSystem>(),
            provider.GetRequiredService<ClusterHost>().Lease,
            options.Discovery ?? new SeedNodes(options.SeedNodes, provider.GetRequiredService<ClusterHost>().Node)
        ));
        services.AddSingleton<Operator>();
        services.AddSingleton<Comparisons>();
        services.AddSingleton<Days>();
        services.AddSingleton<DepotStore>();
        return services.AddAkka(NodeOptions.SystemName, (akka, provider) =>
        {
            akka.AddSetup(new LoggerFactorySetup(provider.GetRequiredService<ILoggerFactory>()))
                .WithClustering()
                .AddSetup(new StoreSetup(provider.GetRequiredService<ClusterHost>))
                .WithCustomSerializer("crossdock", [typeof(IMessage)], system => new WireSerializer(system, counters))
                .AddHocon(Addresses(options), HoconAddMode.Prepend)
                .AddHocon(Tuning(), HoconAddMode.Prepend)
                .AddHocon(
                    ClusterSharding.DefaultConfig().WithFallback(ClusterSingleton.DefaultConfig()),
                    HoconAddMode.Append
                )
                .AddStartup(
                    (_, _) =>
                    {
                        provider.GetRequiredService<ClusterHost>().Start();
                        provider.GetRequiredService<Membership>().Join();
                    }
                );
            if (options.Tls is { } tls)
            {
                akka.AddSetup(MutualTls(tls));
            }

            options.Extensions.ToList().ForEach(extend => extend(akka, provider));
        });
    }

    private static DotNettySslSetup MutualTls(NodeCertificate tls) =>
        new(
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
            }
        );

    private static string Addresses(NodeOptions options) =>
        $$"""
            akka.remote.dot-netty.tcp {
              public-hostname = {{JsonSerializer.Serialize(NodeOptions.Bracketed(options.Host))}}
              public-port = {{options.Port}}
              hostname = {{JsonSerializer.Serialize(options.BindHost ?? options.Host)}}
              port = {{options.BindPort ?? options.Port}}
              enable-ssl = {{(options.Tls is null ? "off" : "on")}}
              # Two members whose link stalls in its handshake are both downed after 9 s, so it is tried again sooner.
              # With TLS, Akka.Remote stops the caller when it gives a handshake up, so there it stays patient.
              connection-timeout = {{(options.Tls is null ? "3s" : "15s")}}
            }
            akka.cluster.roles = {{JsonSerializer.Serialize(NodeIdentity.Roles(options.Workers))}}
            akka.cluster.app-version = "{{ClusterHost.Release}}"
            """;

    internal static string Tuning()
    {
        using StreamReader reader = new(typeof(NodeServices).Assembly.GetManifestResourceStream("node.conf")!);
        return reader.ReadToEnd();
    }
}
