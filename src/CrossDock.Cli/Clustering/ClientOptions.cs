using System.CommandLine;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Web;

namespace CrossDock.Cli;

/// <summary>The options of every command that talks to a cluster.</summary>
internal sealed class ClientOptions(string? description = null)
{
    private readonly TokenOptions token = new();

    public Option<string?> Cluster { get; } =
        EnvironmentOptions.Define(
            "--cluster",
            "URL",
            description ?? $"Any node of the cluster. Default: CROSSDOCK_CLUSTER, or else {WebOptions.DefaultUrl}."
        );

    public IEnumerable<Option> All => [Cluster, .. token.All];

    /// <summary>Gives a command these options, and a body that gets the client.</summary>
    public static CliCommand Connected(CliCommand command, Func<Call, ClusterClient, Task<ExitCode>> body)
    {
        ClientOptions options = new();
        options.AddTo(command);
        return command.Runs(async call =>
        {
            using ClusterClient client = options.Connect(call);
            return await body(call, client);
        });
    }

    public static (ExitCode Code, IReadOnlyList<Fault> Faults) Explain(RefusedException refused) =>
        (
            refused.Refusal switch
            {
                Refusal.Impossible or Refusal.NoPlan => ExitCode.No,
                Refusal.NotFound or Refusal.Conflict => ExitCode.BadInput,
                _ => ExitCode.Unavailable,
            },
            [new("", refused.Message), .. refused.Faults]
        );

    public void AddTo(Command command) => All.ToList().ForEach(command.Add);

    public ClusterClient Connect(Call call)
    {
        EnvironmentOptions given = new(call);
        Uri? url = given.Url(Cluster);
        string? secret = token.Read(given);
        given.ThrowIfFaulty();
        return new(url ?? new(WebOptions.DefaultUrl), secret);
    }
}
