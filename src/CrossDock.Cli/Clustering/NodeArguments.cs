using System.CommandLine;
using CrossDock.Cluster;
using CrossDock.Web;
using Microsoft.Extensions.Logging;

namespace CrossDock.Cli;

/// <summary>The options of <c>node</c>.</summary>
internal sealed class NodeArguments
{
    private const int HighestPort = 65_535;

    private static readonly NodeOptions Usual = new() { Store = null! };

    private readonly Option<string?> host = Define(
        "--host",
        "HOST",
        $"The name or address at which other nodes reach this one. Default: {Usual.Host}."
    );
    private readonly Option<string?> port = Define(
        "--port",
        "PORT",
        $"The port at which they do. Default: {Usual.Port}."
    );
    private readonly Option<string?> bindHost = Define(
        "--bind-host",
        "HOST",
        "Where to listen for nodes, if not at --host."
    );
    private readonly Option<string?> bindPort = Define(
        "--bind-port",
        "PORT",
        "Where to listen for nodes, if not at --port."
    );
    private readonly Option<string?> http = Define(
        "--http",
        "URL",
        $"Where to serve the API, dashboard, health and metrics. Default: {WebOptions.DefaultUrl}."
    );
    private readonly Option<string?> store = Define(
        "--store",
        "STORE",
        "A SQLite file or a PostgreSQL connection string, "
            + "the same for all nodes. Default: a file in the user's data folder."
    );

    private readonly Option<string?> storeFile = Define(
        "--store-file",
        "FILE",
        "A file that holds the value of --store."
    );
    private readonly Option<string?> workers = Define(
        "--workers",
        "N",
        "Islands computing at once. Default: the cores that the process may use."
    );
    private readonly Option<string?> certificate = Define(
        "--tls-cert",
        "FILE",
        "This node's certificate (PEM), for mutual TLS between nodes."
    );
    private readonly Option<string?> key = Define("--tls-key", "FILE", "Its private key (PEM).");
    private readonly Option<string?> authority = Define(
        "--tls-ca",
        "FILE",
        "The authority (PEM) that signs every node's certificate and nothing else."
    );
    private readonly Option<string?> maxRunning = Define(
        "--max-running",
        "N",
        $"Runs that share the workers; more are queued. Default: {Usual.MaxRunning}."
    );
    private readonly Option<string?> maxQueued = Define(
        "--max-queued",
        "N",
        $"Runs that may wait; more are refused. Default: {Usual.MaxQueued}."
    );
    private readonly Option<string?> maxBody = Define(
        "--max-body",
        "MB",
        $"The largest request. Default: {new WebOptions().MaxBodyMegabytes}."
    );
    private readonly Option<string?> checkpoints = Define(
        "--checkpoint-interval",
        "SECONDS",
        $"Between checkpoints, and so the work that a crash costs. Default: {Usual.CheckpointInterval.TotalSeconds}."
    );

    private readonly Option<string?> logFormat = Define(
        "--log-format",
        "NAME",
        "text (the default) or json; logs go to standard error."
    );
    private readonly Option<string?> logLevel = Define(
        "--log-level",
        "NAME",
        "information (the default), warning or error."
    );
    private readonly Option<bool> insecure = new("--insecure")
    {
        Description = "Allow listening beyond loopback without a token or without TLS.",
    };
    private readonly TokenOptions token = new();

    private readonly Option<string[]> seeds = new("--seed-node")
    {
        HelpName = "HOST:PORT",
        Description = "A node to ask for the cluster, besides those that hold the store's lease; may repeat.",
    };

    public NodeArguments(Command command)
    {
        Option[] all =
        [
            host,
            port,
            http,
            seeds,
            store,
            storeFile,
            workers,
            .. token.All,
            certificate,
            key,
            authority,
            insecure,
            bindHost,
            bindPort,
            maxRunning,
            maxQueued,
            maxBody,
            checkpoints,
            logFormat,
            logLevel,
        ];
        Array.ForEach(all, command.Add);
    }

    /// <exception cref="Model.BadInputException">
    /// With the faults of all options read through <paramref name="given"/>.
    /// </exception>
    public (NodeOptions Node, WebOptions Web) Read(EnvironmentOptions given)
    {
        WebOptions usualWeb = new();
        WebOptions web = new()
        {
            Url = given.Url(http) ?? usualWeb.Url,
            Token = token.Read(given),
            Insecure = given.Flag(insecure),
            MaxBodyMegabytes = given.Whole(maxBody, 1, 1024) ?? usualWeb.MaxBodyMegabytes,
            JsonLogs = given.Choice(logFormat, "text", "json") == "json",
            LogLevel = Enum.Parse<LogLevel>(
                given.Choice(logLevel, "information", "warning", "error") ?? "information",
                ignoreCase: true
            ),
        };
        if (web.Url.AbsolutePath != "/")
        {
            given.Refuse(http, "must have no path");
        }

        NodeOptions node = new()
        {
            Host = given.Parsed(
                host,
                "one name or address at which other nodes reach this one (--bind-host may be 0.0.0.0)",
                text => text is "0.0.0.0" or "::" ? null : HostName(text)
            ) ?? Usual.Host,
            Port = given.Whole(port, 1, HighestPort) ?? Usual.Port,
            BindHost = given.Parsed(bindHost, "a name or an address", HostName),
            BindPort = given.Whole(bindPort, 1, HighestPort),
            SeedNodes = given.List(seeds, "HOST:PORT, such as 127.0.0.1:4053", text =>
                Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out Uri? seed)
                && seed is { Port: > 0, AbsolutePath: "/" }
                    ? seed.Authority
                    : null
            ),
            Store = StoreAddress.Parse(given.Secret(store, storeFile) ?? StoreAddress.DefaultFile),
            Workers = given.Whole(workers, 1, 1024) ?? Usual.Workers,
            MaxRunning = given.Whole(maxRunning, 1, 1000) ?? Usual.MaxRunning,
            MaxQueued = given.Whole(maxQueued, 0, 100_000) ?? Usual.MaxQueued,
            CheckpointInterval = given.Whole(checkpoints, 1, 3600) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : Usual.CheckpointInterval,
            Tls = ReadCertificate(given),
        };
        given.ThrowIfFaulty();
        return (node, web);
    }

    private static Option<string?> Define(string name, string helpName, string description) =>
        EnvironmentOptions.Define(name, helpName, description);

    private static string? HostName(string text) =>
        Uri.CheckHostName(text) == UriHostNameType.Unknown ? null : text.ToLowerInvariant();

    private NodeCertificate? ReadCertificate(EnvironmentOptions given)
    {
        Option<string?>[] all = [certificate, key, authority];
        string?[] files =
        [
            .. all.Select(option =>
                given.Parsed(option, "a PEM file that exists", path => File.Exists(path) ? path : null)
            ),
        ];
        if (all.Any(option => given.Text(option) is not null))
        {
            all.Where(option => given.Text(option) is null)
                .ToList()
                .ForEach(option => given.Refuse(option, "is missing; --tls-cert, --tls-key and --tls-ca go together"));
        }

        return files is [{ } own, { } ownKey, { } signer] ? NodeCertificate.Load(own, ownKey, signer) : null;
    }
}
