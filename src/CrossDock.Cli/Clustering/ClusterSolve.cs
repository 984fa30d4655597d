using System.CommandLine;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Web;

namespace CrossDock.Cli;

/// <summary>The part of <c>solve</c> that sends the search to a cluster.</summary>
internal sealed class ClusterSolve
{
    private readonly ClientOptions client = new("Search on the cluster that has a node at this URL.");
    private readonly Option<bool> detach = new("--detach")
    {
        Description = "With --cluster: print the run's id and return.",
        Arity = ArgumentArity.Zero,
    };
    private readonly SolveOptions solve;

    public ClusterSolve(Command command, SolveOptions solve)
    {
        this.solve = solve;
        client.AddTo(command);
        command.Add(detach);
    }

    /// <summary>
    /// Whether the call is for a cluster. An option that would have no effect, one way or the other, is refused.
    /// </summary>
    public bool IsAsked(Call call)
    {
        bool asked = call.Has(client.Cluster);
        IEnumerable<Fault> Idle(IEnumerable<Option> options, bool when, string cause) =>
            options.Where(option => when && call.Has(option)).Select(option => new Fault(option.Name, cause));
        Fault[] faults =
        [
            .. Idle([detach, .. client.All], !asked, "needs --cluster"),
            .. Idle([solve.Search.Workers], asked, "cannot go with --cluster, where each node has its own"),
            .. Idle(
                solve.LocalOnly,
                asked && call.Has(detach),
                "cannot go with --detach; fetch the front later with 'runs front'"
            ),
        ];
        return faults.Length == 0 ? asked : throw new BadInputException(faults);
    }

    public async Task<ExitCode> RunAsync(Call call, SolveJob job)
    {
        using ClusterClient cluster = client.Connect(call);
        RunInput input = new(job.Instance, job.Settings, job.Start);
        if (!call.Has(detach))
        {
            return await job.RunAsync(
                async (progress, stop) =>
                {
                    // A submission that is cut short might still start a run, which nobody would then stop.
                    RunView started = await cluster.SubmitAsync(input, null, CancellationToken.None);
                    call.Terminal.Log($"Run {started.Id} is {started.State.Name()}.");
                    return await cluster.OutcomeAsync(started.Id, progress, stop);
                }
            );
        }

        if (job.IsProvenImpossible())
        {
            return ExitCode.No;
        }

        RunView run = await cluster.SubmitAsync(input, null, CancellationToken.None);
        call.Terminal.Line(run.Id);
        call.Terminal.ApiJson(run);
        return ExitCode.Done;
    }
}
