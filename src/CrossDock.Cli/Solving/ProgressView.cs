using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using Spectre.Console;

namespace CrossDock.Cli;

/// <summary>
/// A search's progress on standard error: a bar on a terminal, and a line now and then anywhere else.
/// </summary>
internal sealed class ProgressView(Instance day, SearchSettings settings, Action<SolveProgress, string> show)
    : IProgress<SolveProgress>
{
    public static Task<T> WhileAsync<T>(
        Terminal terminal,
        Instance day,
        SearchSettings settings,
        Func<IProgress<SolveProgress>, Task<T>> work
    ) =>
        !terminal.IsLive
            ? work(Lines(terminal, day, settings))
            : terminal
                .Screen.Progress()
                .AutoClear(true)
                .Columns(
                    new ProgressBarColumn { Width = 12 },
                    new PercentageColumn(),
                    new TaskDescriptionColumn { Alignment = Justify.Left }
                )
                .StartAsync(context =>
                {
                    ProgressTask bar = context.AddTask("starting", maxValue: 1);
                    int room = Math.Max(1, terminal.Screen.Profile.Width - 20);
                    return work(new ProgressView(day, settings, (now, text) =>
                        {
                            bar.Value = now.Progress;
                            bar.Description = text[..Math.Min(text.Length, room)];
                        }));
                });

    public void Report(SolveProgress value) =>
        show(
            value,
            value.Best.Count == 0
                ? "no valid plan yet"
                : $"{Say.Count(value.Metrics?.Nps ?? 1, "plan")}, "
                    + string.Join(", ", settings.Objectives.Zip(value.Best, Best))
        );

    private string Best(Objective objective, double value) =>
        objective == Objective.Makespan
            ? $"end {PlanWords.DoneBy(value, PlanWords.StartTime(day))}"
            : $"{objective.Name()} {Say.Value(objective, value)}";

    /// <summary>
    /// A line at the first valid plan, then at each tenth of the budget, but no more than one a second and no fewer
    /// than two a minute.
    /// </summary>
    private static ProgressView Lines(Terminal terminal, Instance day, SearchSettings settings)
    {
        SolveProgress last = new(0, 0, 0, 0, [], null);
        return new(day, settings, (now, text) =>
        {
            double quiet = now.Seconds - last.Seconds;
            if (
                now.Best.Count > last.Best.Count
                || (quiet >= 1 && (now.Progress >= last.Progress + 0.1 || quiet >= 30))
            )
            {
                last = now;
                terminal.Log(
                    $"{Say.Percent(now.Progress), 4} {now.Seconds, 6:0.0} s  generation {now.Generation}: {text}"
                );
            }
        });
    }
}
