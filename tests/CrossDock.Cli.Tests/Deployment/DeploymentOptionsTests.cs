using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

public class DeploymentOptionsTests
{
    [Theory]
    [InlineData("--pod-selector app=crossdock", "works only in a pod")]
    [InlineData("--pod-selector crossdock", "give labels such as app=crossdock")]
    [InlineData("--pod-selector app=crossdock --seed-node 127.0.0.1:1", "cannot go with --seed-node")]
    [InlineData("--pod-selector app=crossdock --host localhost", "needs the pod's IP address")]
    [InlineData("--min-pods 3", "--min-pods: needs --pod-selector")]
    [InlineData("--pbm-port 9110", "-p:WithPbm=true")]
    public async Task What_the_node_could_not_honour_is_refused(string arguments, string message)
    {
        using TempFolder folder = new();
        using ChildProcess node = Tool.Start(
            ["node", "--store", folder["runs.db"], "--service-account", folder.Path, .. arguments.Split(' ')],
            environment: new Dictionary<string, string> { ["KUBERNETES_SERVICE_HOST"] = "" }
        );

        Assert.Contains(message, (await node.ExitAsync()).Expect(2).Error);
    }
}
