using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Study;
using CrossDock.Web;

namespace CrossDock.Cli;

/// <summary>Where a study's runs are made.</summary>
/// <param name="Name">Runs with a time limit compare only if it is the same.</param>
/// <param name="SolveAsync">Makes one run, and notes the front in the log as it grows.</param>
internal sealed record StudyHost(string Name, Func<Trial, GrowthLog, CancellationToken, Task<SolveOutcome>> SolveAsync)
{
    private const double WarmUpSeconds = 3;

    /// <summary>
    /// Against the clock, an algorithm first gets a run that is not recorded, so that none pays for compiling its code.
    /// </summary>
    public static StudyHost Local(int workers)
    {
        HashSet<Algorithm> warm = [];
        return new($"{workers} local worker{(workers == 1 ? "" : "s")}", async (trial, log, stop) =>
        {
            LocalSolveOptions options = new() { Workers = workers };
            if (trial.Settings.TimeLimit is double limit && warm.Add(trial.Settings.Algorithm))
            {
                SearchSettings brief = trial.Settings with { TimeLimit = Math.Min(limit, WarmUpSeconds) };
                await LocalSolver.SolveAsync(trial.Instance, brief, options, stop);
            }

            options = options with { FrontChanged = front => log.Note(front.Seconds, front.Points) };
            return await LocalSolver.SolveAsync(trial.Instance, trial.Settings, options, stop);
        });
    }

    /// <summary>The study keeps what it needs of a run, so the cluster is not left with hundreds of them.</summary>
    public static StudyHost On(ClusterClient cluster) => new("a cluster", async (trial, log, stop) =>
        {
            // A submission that is cut short might still start a run, which nobody would then stop.
            string id = (
                await cluster.SubmitAsync(new(trial.Instance, trial.Settings, null), null, CancellationToken.None)
            ).Id;
            try
            {
                await cluster.WatchAsync(
                    id,
                    run => log.Note(run.Seconds, run.Points?.Select(point => point.Values.ToArray()) ?? []),
                    stop
                );
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // Asking for the outcome now stops the run.
            }

            SolveOutcome outcome = await cluster.OutcomeAsync(id, null, stop);
            await cluster.DeleteAsync(id, CancellationToken.None);
            return outcome;
        });

    /// <summary>Null if the run was stopped before its budget was spent.</summary>
    public async Task<(StudyRun Run, Front? Front)?> RunAsync(Trial trial, CancellationToken stop)
    {
        GrowthLog log = new();
        SolveOutcome outcome = await SolveAsync(trial, log, stop);
        if (outcome.Stopped)
        {
            return null;
        }

        // A front that has lost plans would skew the comparison.
        if (outcome.Bugs is [var bug, ..])
        {
            throw new SearchFailedException(bug);
        }

        double[][] points = [.. outcome.Front?.Plans.Select(plan => plan.Point(trial.Settings.Objectives)) ?? []];
        log.Note(outcome.Seconds, points);
        int generations = outcome.Front?.Generations
            ?? (trial.Settings.TimeLimit is null ? trial.Settings.Generations : null)
            ?? 0;
        StudyRun run = new(
            trial.Instance.Name,
            trial.Fingerprint,
            trial.Variant,
            trial.Settings,
            Name,
            outcome.Seconds,
            generations,
            outcome.Evaluations,
            points,
            log.Growth
        );
        return (run, outcome.Front);
    }
}
