using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using CrossDock.Cluster;
using CrossDock.Model;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Logging.Console;

namespace CrossDock.Web;

/// <summary>One node's life: reach the store, join the cluster, serve HTTP, and leave in good order.</summary>
internal static partial class NodeHost
{
    private static readonly TimeSpan StoreTimeout = TimeSpan.FromSeconds(20);

    /// <summary>Runs until <paramref name="stop"/> fires.</summary>
    /// <exception cref="RefusedException">The store cannot be reached, or the cluster has downed this node.</exception>
    public static async Task RunAsync(NodeOptions node, WebOptions web, CancellationToken stop)
    {
        Exposure.Check(node, web);
        await CheckPortAsync("--port", node.BindHost ?? node.Host, node.BindPort ?? node.Port, stop);
        IPAddress httpAddress = await CheckPortAsync("--http", web.Url.DnsSafeHost, web.Url.Port, stop);

        // SQLite's calls block their thread, and the pool adds threads only slowly.
        ThreadPool.SetMinThreads(Math.Max(16, 2 * Environment.ProcessorCount), 1);

        using CancellationTokenSource closing = new();
        await using WebApplication app = Build(node, web, httpAddress);
        ILogger log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger("CrossDock.Node");
        Exposure.Risks(node, web).ToList().ForEach(risk => LogInsecure(log, risk));
        await ReachStoreAsync(node.Store, log, stop);

        app.Use(Problems.HandleAsync);
        app.Use(new Guard(web).CheckAsync);
        app.Use(app.Services.GetRequiredService<Relay>().HandleAsync);
        app.UseStatusCodePages(context =>
            Problems.WriteAsync(context.HttpContext, context.HttpContext.Response.StatusCode, null)
        );
        app.MapRuns(closing.Token);
        app.MapDays();
        app.MapInstances();
        app.MapDepots();
        app.MapRetiming();
        app.MapOperations();
        app.MapOpenApi();
        app.MapDashboard();
        await app.StartAsync(CancellationToken.None);

        Membership membership = app.Services.GetRequiredService<Membership>();
        string name = membership.View().Self;
        LogStarted(log, name, web.Url, node.Workers, node.Store);
        await Task.WhenAny(membership.Terminated, Task.Delay(Timeout.Infinite, stop));
        bool asked = stop.IsCancellationRequested;
        LogLeaving(log, name);
        await app.Services.GetRequiredService<Comparisons>().LeaveOffAsync();
        await membership.LeaveAsync();
        await closing.CancelAsync();
        await app.StopAsync(CancellationToken.None);
        if (!asked && membership.Mishap is { } mishap)
        {
            throw new RefusedException(
                Refusal.Unavailable,
                $"this node {mishap} and has stopped; start it again to rejoin"
            );
        }
    }

    private static WebApplication Build(NodeOptions node, WebOptions web, IPAddress httpAddress)
    {
        // The empty builder reads no settings file or ASPNETCORE_ variable, so nothing but our options decides where
        // the node listens.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = (long)web.MaxBodyMegabytes << 20;
                kestrel.Listen(httpAddress, web.Url.Port, listener =>
                {
                    listener.Protocols = HttpProtocols.Http1;
                    _ = web.Url.Scheme == Uri.UriSchemeHttps ? listener.UseHttps(node.Tls!.Own) : listener;
                });
            });
        AddLogging(builder.Logging, web);
        builder
            .Services.AddSingleton<IHostLifetime, NoSignals>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5))
            .AddSingleton(node)
            .AddSingleton(web)
            .AddSingleton<Relay>()
            .AddHttpForwarder()
            .AddSingleton<NodeMetrics>()
            .AddSingleton<OpenPlans>()
            .AddRouting()
            .ConfigureHttpJsonOptions(json => RunJson.Apply(json.SerializerOptions))
            .AddEndpointsApiExplorer()
            .AddOpenApi(ApiDescription.Configure)
            .AddCrossDockNode(node);
        return builder.Build();
    }

    private static void AddLogging(ILoggingBuilder logging, WebOptions web)
    {
        const string Time = "yyyy-MM-ddTHH:mm:ss.fffZ";
        LogLevel quiet = (LogLevel)Math.Max((int)web.LogLevel, (int)LogLevel.Warning);
        logging
            .SetMinimumLevel(web.LogLevel)
            .AddFilter("Microsoft", quiet)
            .AddFilter("Yarp", quiet)
            .Services.Configure<ConsoleLoggerOptions>(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        _ = web.JsonLogs
            ? logging.AddJsonConsole(json =>
            {
                json.UseUtcTimestamp = true;
                json.TimestampFormat = Time;
            })
            : logging.AddSimpleConsole(text =>
            {
                text.UseUtcTimestamp = true;
                text.TimestampFormat = Time + " ";
                text.SingleLine = true;
            });
    }

    /// <summary>
    /// Tries the address first, since a failure to bind deep inside Akka or Kestrel comes with pages of log.
    /// </summary>
    private static async Task<IPAddress> CheckPortAsync(string option, string host, int port, CancellationToken stop)
    {
        try
        {
            IPAddress address = IPAddress.TryParse(host, out IPAddress? literal)
                ? literal
                : (await Dns.GetHostAddressesAsync(host, stop)).OrderBy(found => found.AddressFamily).First();
            using TcpListener trial = new(address, port);
            trial.Start();
            return address;
        }
        catch (SocketException error)
        {
            throw new BadInputException(option, $"cannot listen on {host}:{port}: {error.Message}");
        }
    }

    private static async Task ReachStoreAsync(StoreAddress store, ILogger log, CancellationToken stop)
    {
        for (Stopwatch waited = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1), stop))
        {
            try
            {
                await StoreSchema.PrepareAsync(store, stop);
                return;
            }
            catch (StoreException error) when (StoreSchema.MayPass(error) && waited.Elapsed < StoreTimeout)
            {
                LogWaiting(log, error.Message);
            }
            catch (StoreException error)
            {
                throw new RefusedException(Refusal.Unavailable, error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Node {Node} serves {Url} with {Workers} workers; its store is {Store}")]
    private static partial void LogStarted(ILogger log, string node, Uri url, int workers, StoreAddress store);

    [LoggerMessage(LogLevel.Information, "Node {Node} is leaving")]
    private static partial void LogLeaving(ILogger log, string node);

    [LoggerMessage(LogLevel.Warning, "Insecure: {Risk}")]
    private static partial void LogInsecure(ILogger log, Fault risk);

    [LoggerMessage(LogLevel.Warning, "Waiting: {Cause}")]
    private static partial void LogWaiting(ILogger log, string cause);

    /// <summary>
    /// The host's own signal handling would close HTTP first, and the probes must answer while the node leaves.
    /// </summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
