using CrossDock.Cluster;
using CrossDock.Web;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace CrossDock.Cli;

/// <summary>
/// A run as it goes, on standard error: one picture that is redrawn on a terminal, and a line now and then anywhere
/// else.
/// </summary>
internal static class WatchView
{
    private const int CurveHeight = 5;
    private const int LinesAroundIslands = 12 + CurveHeight;

    public static Task ShowAsync(
        Terminal terminal,
        ClusterClient client,
        string id,
        Action<RunView> seen,
        CancellationToken stop
    )
    {
        Task Watch(Action<RunView> show) => client.WatchAsync(id, seen + show, stop);
        return terminal.IsLive
            ? terminal
                .Screen.Live(Text.Empty)
                .AutoClear(true)
                .StartAsync(live => Watch(run => live.UpdateTarget(Picture(run, terminal.Screen.Profile))))
            : Watch(Lines(terminal));
    }

    private static Action<RunView> Lines(Terminal terminal)
    {
        RunView? last = null;
        return run =>
        {
            if (run.State != last?.State || run.Seconds >= last.Seconds + 2)
            {
                last = run;
                string front = run.Metrics is { } metrics
                    ? $": {Say.Count(metrics.Nps, "plan")}, {RunText.Best(run)}"
                    : "";
                terminal.Log(RunText.Headline(run) + front);
            }
        };
    }

    private static Rows Picture(RunView run, Profile screen)
    {
        IReadOnlyList<IslandView> islands = run.Islands ?? [];
        string[] NodeRow(IGrouping<string, IslandView> node) =>
            [
                node.Key,
                $"{node.Count()}",
                $"{node.Sum(island => island.Evaluations)}",
                node.Key == run.Coordinator ? "coordinator" : "",
            ];
        string[][] nodes =
        [
            .. islands
                .GroupBy(island => island.Node)
                .Where(node => node.Key != "")
                .OrderBy(node => node.Key)
                .Select(NodeRow),
        ];
        int room = Math.Max(2, screen.Height - LinesAroundIslands - nodes.Length);
        List<IRenderable> parts = [.. RunText.Lines(run).Select(Plain)];
        if (run.Convergence is [_, ..] curve)
        {
            parts.Add(Plain(" "));
            parts.Add(new Text($"Hypervolume over {curve[^1].Seconds:0} s", new(decoration: Decoration.Bold)));
            parts.AddRange(
                RunText
                    .Curve(curve, Math.Clamp(screen.Width - 16, 4, 80), CurveHeight)
                    .Select(row => new Text(row, new(Color.Teal)))
            );
        }

        parts.AddRange([Plain(" "), Grid(["node", "islands", "evaluations", ""], nodes)]);
        parts.AddRange([Plain(" "), Grid(RunText.IslandHeadings, islands.Take(room).Select(RunText.Row))]);
        parts.Add(
            Plain(
                (islands.Count > room ? $"and {islands.Count - room} more islands. " : "")
                    + "Ctrl-C stops watching; the run goes on."
            )
        );
        return new(parts);
    }

    private static Text Plain(string text) => new(Terminal.Safe(text));

    private static Grid Grid(string[] headings, IEnumerable<string[]> rows)
    {
        Grid grid = new Grid().AddColumns(headings.Length);
        grid.AddRow([.. headings.Select(heading => new Text(heading, new(decoration: Decoration.Bold)))]);
        rows.ToList().ForEach(row => grid.AddRow([.. row.Select(Plain)]));
        return grid;
    }
}
