using CrossDock.Cluster;
using CrossDock.Web;

namespace CrossDock.Cli;

internal static class NodeCommand
{
    public static CliCommand Create()
    {
        CliCommand command = new(
            "node",
            "Run one node of a cluster until Ctrl-C or SIGTERM. "
                + "Each option can also be a variable: CROSSDOCK_SEED_NODE and so on.",
            "node",
            "node --port 4054 --http http://127.0.0.1:8081 --seed-node 127.0.0.1:4053",
            "node --host dock1 --http http://0.0.0.0:8080 --seed-node dock1:4053 "
                + "--store-file store.txt --token-file token.txt "
                + "--tls-cert node.crt --tls-key node.key --tls-ca ca.crt"
        );
        NodeArguments arguments = new(command);
        DeploymentOptions deployment = new(command);
        return command.Runs(async call =>
        {
            EnvironmentOptions given = new(call);
            (NodeOptions node, WebOptions web) = arguments.Read(given);
            deployment.Apply(given, node);
            await NodeHost.RunAsync(node, web, call.Stop);
            call.Terminal.Json(new { Stopped = true });
            return ExitCode.Done;
        });
    }
}
