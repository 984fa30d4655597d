using CrossDock.Reports;
using CrossDock.Study;
using Spectre.Console;

namespace CrossDock.Cli;

/// <summary>
/// Makes the runs that a study's folder lacks, one at a time so that their clocks compare, and stores each as it ends.
/// </summary>
internal sealed class StudyRunner(StudyFolder folder, StudyHost host, Terminal terminal, bool keepFronts)
{
    private readonly List<StudyRun> done = [];

    /// <summary>All the finished runs of the design; fewer than it asks for if it was stopped.</summary>
    public async Task<IReadOnlyList<StudyRun>> RunAsync(StudyDesign design, CancellationToken stop)
    {
        // Every stored run is checked before the first new one starts.
        (Trial Trial, StudyRun? Stored)[] trials =
        [
            .. design.Trials().Select(trial => (trial, folder.Find(trial, host.Name))),
        ];
        done.AddRange(trials.Select(entry => entry.Stored).OfType<StudyRun>());
        Trial[] missing = [.. trials.Where(entry => entry.Stored is null).Select(entry => entry.Trial)];
        if (done.Count > 0)
        {
            terminal.Log($"{done.Count} of {design.Size} runs are already there.");
        }

        if (!terminal.IsLive || missing.Length == 0)
        {
            await RunAsync(
                missing,
                trial => terminal.Log($"Run {done.Count + 1} of {design.Size}: {Describe(trial)}"),
                () => { },
                stop
            );
            return done;
        }

        await terminal
            .Screen.Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new RemainingTimeColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .StartAsync(context =>
            {
                ProgressTask bar = context.AddTask("Starting", maxValue: missing.Length);
                void Show(Trial trial) =>
                    bar.Description = Markup.Escape(Terminal.Safe($"{done.Count + 1}/{design.Size} {Describe(trial)}"));
                return RunAsync(missing, Show, () => bar.Increment(1), stop);
            });
        return done;
    }

    private static string Describe(Trial trial) =>
        $"{trial.Instance.Name}, {trial.Variant}, seed {trial.Settings.Seed}";

    private async Task RunAsync(Trial[] missing, Action<Trial> starting, Action finished, CancellationToken stop)
    {
        foreach (Trial trial in missing.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            starting(trial);
            if (await host.RunAsync(trial, stop) is not var (run, front))
            {
                return;
            }

            if (keepFronts && front is not null)
            {
                folder.SaveFront(trial, front);
            }

            folder.Save(trial, run);
            done.Add(run);
            finished();
        }
    }
}
