using System.Globalization;
using System.Text.Json;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;

namespace CrossDock.Cli;

/// <summary>Runs, islands and members as lines and table rows.</summary>
internal static class RunText
{
    private const string Blocks = "▁▂▃▄▅▆▇█";

    private static readonly JsonSerializerOptions Indented = new(RunJson.Options)
    {
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string[] RunHeadings { get; } =
    ["id", "instance", "state", "done", "generation", "seconds", "plans", "best", "submitted (UTC)"];

    public static string[] IslandHeadings { get; } =
    ["island", "algorithm", "node", "generation", "sent", "kept", "plans", "share", "improvements", "working on"];

    /// <summary>Exactly as the HTTP API writes it.</summary>
    public static void ApiJson<T>(this Terminal terminal, T view) =>
        terminal.Json(stream =>
        {
            JsonSerializer.Serialize(stream, view, Indented);
            stream.WriteByte((byte)'\n');
        });

    public static string[] Row(RunView run) =>
        [
            run.Id,
            run.Instance,
            run.State.Name(),
            Say.Percent(run.Progress),
            $"{run.Generation}",
            $"{run.Seconds:0.0}",
            $"{run.Metrics?.Nps ?? 0}",
            Best(run),
            run.Submitted.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        ];

    public static string[] Row(IslandView island) =>
        [
            $"{island.Island}",
            island.Algorithm,
            island.Node,
            $"{island.Generation}",
            $"{island.MigrantsSent}",
            $"{island.MigrantsKept}",
            $"{island.Plans}",
            Say.Percent(island.Share),
            $"{island.Improvements}",
            island.Focus,
        ];

    public static string Headline(RunView run) =>
        $"{run.Id} ({run.Instance}): {run.State.Name()}, {Say.Percent(run.Progress)}, "
        + $"generation {run.Generation}, {run.Seconds:0.0} s";

    public static string Best(RunView run) =>
        string.Join(
            ", ",
            run.Best.Select(best =>
                $"{best.Key.Name()} {Clock(run, best.Key, best.Value) ?? Say.Value(best.Key, best.Value)}"
            )
        );

    /// <summary>The run's headline, its front and whatever went wrong.</summary>
    public static IEnumerable<string> Lines(RunView run)
    {
        yield return Headline(run);
        if (run.Metrics is { } metrics)
        {
            yield return $"Best of {Say.Count(metrics.Nps, "plan")}: {Best(run)}";
            yield return $"Hypervolume {metrics.Hypervolume:G6}, "
                + $"MID {metrics.Mid:G5}, SM {metrics.Sm:G5}, WM {metrics.Wm:G5}";
        }
        else
        {
            yield return run.HasEnded ? "No valid plan was found." : "No valid plan yet.";
        }

        if (run.LeftOvers is [_, ..] orders)
        {
            yield return $"Left over: {Say.Some([.. orders.Select(order => $"{order.Product} for {order.Customer}")])}";
        }

        foreach (MissedRequirement missed in run.MissedRequirements ?? [])
        {
            string Value(double value) => Clock(run, missed.Objective, value) ?? $"{value}";
            yield return $"Required {missed.Objective.Name()} at most {Value(missed.Most)}; "
                + $"the nearest reached is {Value(missed.Nearest)}";
        }

        if (run.Unserved is [_, ..] unserved)
        {
            yield return $"Unserved: {Say.Some([.. unserved.Select(order => $"{order.Product} for {order.Site}")])}";
        }

        if (run.LateOrders > 0)
        {
            yield return $"The recommended plan brings {Say.Count(run.LateOrders.Value, "order")} late.";
        }

        foreach (string error in (run.Bugs ?? []).Prepend(run.Error).OfType<string>().Distinct())
        {
            yield return $"Error: {error}";
        }
    }

    /// <summary>Hypervolume over time as rows of blocks, top row first, from its lowest value to its highest.</summary>
    public static IEnumerable<string> Curve(IReadOnlyList<ConvergencePoint> points, int width, int height)
    {
        double[] values =
        [
            .. Enumerable
                .Range(1, width)
                .Select(column =>
                    points
                        .LastOrDefault(point => point.Seconds <= points[^1].Seconds * column / width + 1e-9)
                        ?.Hypervolume
                    ?? double.NaN
                ),
        ];
        double low = values.Where(double.IsFinite).Min();
        double high = values.Max();
        int steps = height * Blocks.Length;
        int[] levels =
        [
            .. values.Select(value =>
                double.IsNaN(value) ? 0
                : high > low ? 1 + (int)((value - low) / (high - low) * (steps - 1))
                : steps
            ),
        ];
        return Enumerable
            .Range(0, height)
            .Reverse()
            .Select(row =>
                string.Concat(
                    levels.Select(level =>
                        level - (row * Blocks.Length) is > 0 and var fill
                            ? Blocks[Math.Min(fill, Blocks.Length) - 1]
                            : ' '
                    )
                )
                + (
                    row == height - 1 ? $" {high:G6}"
                    : row == 0 ? $" {low:G6}"
                    : ""
                )
            );
    }

    /// <summary>A makespan as the time of day; null for any other value, and if the run's start is not known.</summary>
    private static string? Clock(RunView run, Objective objective, double value) =>
        objective == Objective.Makespan && run.StartTime is { } start ? PlanWords.DoneBy(value, start) : null;
}
