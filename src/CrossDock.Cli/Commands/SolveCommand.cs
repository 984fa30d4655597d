using CrossDock.Cluster;

namespace CrossDock.Cli;

internal static class SolveCommand
{
    public static CliCommand Create()
    {
        CliCommand command = new(
            "solve",
            "Find the plans that trade time against cost, and write front.json, a report and trip sheets.",
            "solve examples/paper-04.json",
            "solve examples/day-120.json --time-limit 30 --limit \"makespan<=15:00\" --prefer cost",
            "solve examples/network-240.json --objectives cost,tardiness --out out/network",
            "solve examples/paper-04.json --algorithm mopso --generations 100 --seed 7",
            "solve examples/day-120.json --start-from out/day-120/front.json",
            "solve examples/dispatch-84.json --start-from out/dispatch-84/front.json --now 10:00 --out out/ten",
            "solve examples/retail-120.json --cluster http://127.0.0.1:8080 --detach"
        );
        SolveOptions options = new(command);
        ClusterSolve cluster = new(command, options);
        return command.Runs(call =>
            cluster.IsAsked(call) ? cluster.RunAsync(call, options.Read(call)) : SolveHereAsync(call, options)
        );
    }

    private static Task<ExitCode> SolveHereAsync(Call call, SolveOptions options)
    {
        LocalSolver.WarmUp();
        SolveJob job = options.Read(call);
        int? workers = call.Value(options.Search.Workers);
        LocalSolveOptions hosting = new() { StartFrom = job.Start, Workers = workers ?? Environment.ProcessorCount };
        return job.RunAsync(
            (progress, stop) =>
            {
                Rehearsal.StartFor(job.Settings);
                return LocalSolver.SolveAsync(job.Instance, job.Settings, hosting with { Progress = progress }, stop);
            }
        );
    }
}
