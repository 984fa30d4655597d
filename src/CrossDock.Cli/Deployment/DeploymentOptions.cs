using System.CommandLine;
using System.Text.RegularExpressions;
using CrossDock.Cluster;

namespace CrossDock.Cli;

/// <summary>The options of <c>node</c> for Kubernetes and for pbm.</summary>
internal sealed partial class DeploymentOptions
{
    private readonly Option<string?> selector = EnvironmentOptions.Define(
        "--pod-selector",
        "LABEL=VALUE",
        "On Kubernetes, instead of --seed-node: join the pods of this namespace that have these labels."
    );

    private readonly Option<string?> fewestPods = EnvironmentOptions.Define(
        "--min-pods",
        "N",
        $"With --pod-selector: pods that must be running to found a cluster. Default: {PodDiscovery.DefaultFewestPods}."
    );

    private readonly Option<string?> account = EnvironmentOptions.Define(
        "--service-account",
        "DIR",
        "With --pod-selector: the folder with the pod's token and namespace, if not the usual one."
    );

    private readonly Option<string?> pbmPort = EnvironmentOptions.Define(
        "--pbm-port",
        "PORT",
        "Serve pbm at this port on loopback. Needs a build made with -p:WithPbm=true."
    );

    public DeploymentOptions(Command command) => Array.ForEach([selector, fewestPods, account, pbmPort], command.Add);

    /// <exception cref="Model.BadInputException">With the faults of these options.</exception>
    public void Apply(EnvironmentOptions given, NodeOptions node)
    {
        if (given.Text(selector) is null)
        {
            Array.ForEach(Array.FindAll([fewestPods, account], option => given.Text(option) is not null), option =>
                given.Refuse(option, "needs --pod-selector")
            );
        }
        else
        {
            Discover(given, node);
        }

        if (given.Whole(pbmPort, 1, 65_535) is { } port)
        {
#if WITH_PBM
            Pbm.PbmHost.AddTo(node, port);
#else
            given.Refuse(
                pbmPort,
                $"this build cannot serve pbm at {port}; build with -p:WithPbm=true, "
                    + "or the image with --build-arg WITH_PBM=true"
            );
#endif
        }

        given.ThrowIfFaulty();
    }

    [GeneratedRegex(@"^[\w./-]+=[\w.-]+(,[\w./-]+=[\w.-]+)*\z")]
    private static partial Regex Labels();

    private void Discover(EnvironmentOptions given, NodeOptions node)
    {
        string? labels = given.Parsed(selector, "labels such as app=crossdock, with commas between", text =>
            Labels().IsMatch(text) ? text : null
        );
        string folder = given.Text(account) ?? PodDiscovery.DefaultServiceAccount;
        if (node.SeedNodes.Count > 0)
        {
            given.Refuse(selector, "cannot go with --seed-node; give one of them");
        }
        else if (!System.Net.IPAddress.TryParse(node.Host, out _))
        {
            given.Refuse(selector, $"needs the pod's IP address as --host, not '{node.Host}'");
        }
        else if (
            Environment.GetEnvironmentVariable("KUBERNETES_SERVICE_HOST") is null or ""
            || !File.Exists(Path.Combine(folder, "token"))
        )
        {
            given.Refuse(
                selector,
                $"works only in a pod, with KUBERNETES_SERVICE_HOST set and a token in {folder}; "
                    + "elsewhere give --seed-node"
            );
        }

        PodDiscovery.AddTo(
            node,
            labels ?? "",
            given.Whole(fewestPods, 1, 1000) ?? PodDiscovery.DefaultFewestPods,
            folder
        );
    }
}
