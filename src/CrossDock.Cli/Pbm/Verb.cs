using System.Globalization;
using CrossDock.Cli;
using CrossDock.Cluster;
using CrossDock.Model;

namespace CrossDock.Pbm;

internal sealed record Flag(string Name, string Switch, string Description, bool Required = false)
{
    public static Flag Run { get; } = new("run", "-r", "The run's id.", Required: true);

    public static Flag Limit { get; } = new("limit", "-n", "Only this many of the newest.");

    public static Flag Generations { get; } = new("generations", "-g", "Further generations.");

    public static Flag TimeLimit { get; } = new("time-limit", "-t", "Further seconds.");
}

/// <summary>
/// A command of the palette, which answers in the words of the command line. This file uses nothing of Petabridge.Cmd,
/// so every build has it, and the tests run it on a real node.
/// </summary>
internal sealed record Verb(string Name, string Description, Flag[] Flags, Func<Verb.Call, Task> Body)
{
    public static IReadOnlyList<Verb> All { get; } =
    [
        new("runs", "Lists the runs, newest first.", [Flag.Limit], async call =>
            call.Table(
                RunText.RunHeadings,
                (await call.Cluster.ListAsync(call.Number<int>(Flag.Limit), call.Closed)).Select(RunText.Row)
            )
        ),
        new("show", "Shows a run.", [Flag.Run], async call =>
            call.Show(await call.Cluster.ShowAsync(call.Run, call.Closed))
        ),
        new("watch", "Follows a run until it ends.", [Flag.Run], async call =>
        {
            await foreach (RunView run in call.Cluster.WatchAsync(call.Run, call.Closed))
            {
                call.Print(run.HasEnded ? RunText.Lines(run) : [$"{RunText.Headline(run)} | {RunText.Best(run)}"]);
            }
        }),
        new("islands", "Lists a run's islands.", [Flag.Run], async call =>
            call.Table(
                RunText.IslandHeadings,
                (await call.Cluster.IslandsAsync(call.Run, call.Closed)).Select(RunText.Row)
            )
        ),
        new("front", "Lists the plans of a run's front.", [Flag.Run], async call =>
        {
            Front front = await call.Cluster.FrontAsync(call.Run, call.Closed);
            call.Print(front.Plans.Select(plan => Line(plan, front)));
        }),
        new("metrics", "Measures a run's front.", [Flag.Run], async call =>
            call.Print(
                await call.Cluster.MetricsAsync(call.Run, call.Closed) is { } front
                    ? $"nps {front.Nps} | mid {front.Mid:0.##} | sm {front.Sm:0.##} | wm {front.Wm:0.##} | "
                        + $"hypervolume {front.Hypervolume:G6}"
                    : "no valid plan"
            )
        ),
        new("stop", "Stops a run, keeping its front.", [Flag.Run], async call =>
            call.Show(await call.Cluster.StopAsync(call.Run, call.Closed))
        ),
        new("resume", "Lets an ended run search on.", [Flag.Run, Flag.Generations, Flag.TimeLimit], async call =>
            call.Show(
                await call.Cluster.ResumeAsync(
                    call.Run,
                    call.Number<int>(Flag.Generations),
                    call.Number<double>(Flag.TimeLimit),
                    call.Closed
                )
            )
        ),
        new("delete", "Deletes a run that has ended.", [Flag.Run], async call =>
            call.Print($"Deleted {(await call.Cluster.DeleteAsync(call.Run, call.Closed)).Id}.")
        ),
        new("members", "Lists the cluster's nodes.", [], call =>
        {
            call.Table(ClusterCommand.Headings, ClusterCommand.Rows(call.Cluster.Members()));
            return Task.CompletedTask;
        }),
    ];

    /// <summary>
    /// Prints the answer line by line. Returns why it failed, or null: whatever goes wrong, the client must not be left
    /// waiting.
    /// </summary>
    public async Task<string?> AnswerAsync(
        Operator cluster,
        Func<Flag, string?> valueOf,
        Action<string> print,
        CancellationToken closed
    )
    {
        try
        {
            await Body(new(cluster, valueOf, print, closed));
            return null;
        }
        catch (Exception error)
        {
            return Plain(error.Message);
        }
    }

    private static string Line(Plan plan, Front front) =>
        $"plan {plan.Id} | "
        + string.Join(", ", front.Objectives.Select(each => $"{each.Name()} {Say.Value(each, plan.Values[each])}"))
        + (plan.Id == front.Recommended ? " | recommended" : "");

    /// <summary>An instance's name must not steer the operator's terminal.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    internal sealed record Call(
        Operator Cluster,
        Func<Flag, string?> ValueOf,
        Action<string> Output,
        CancellationToken Closed
    )
    {
        public string Run => ValueOf(Flag.Run) ?? throw new BadInputException(Flag.Run.Switch, "give the run's id");

        public void Print(params IEnumerable<string> lines) => lines.Select(Plain).ToList().ForEach(Output);

        public void Show(RunView run) => Print(RunText.Lines(run));

        public void Table(string[] headings, IEnumerable<string[]> rows) =>
            Print(rows.Prepend(headings).Select(row => string.Join(" | ", row)));

        public T? Number<T>(Flag flag)
            where T : struct, System.Numerics.INumber<T> =>
            ValueOf(flag) is not { } text ? null
            : T.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out T value) ? value
            : throw new BadInputException(flag.Switch, $"'{text}' is not accepted; give a number such as 30");
    }
}
