using System.CommandLine;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Web;

namespace CrossDock.Cli;

internal static class RunsCommand
{
    public static CliCommand Create() =>
        new("runs", "List, watch, stop, resume and delete a cluster's runs, and fetch their fronts.")
        {
            List(),
            OnRun(new("show", "Show a run.", "runs show 3f9a1c07be"), async (call, client, id) =>
                Print(call, await client.ShowAsync(id, default))
            ),
            OnRun(
                new(
                    "watch",
                    "Follow a run until it ends: islands, nodes, migrants, best values and hypervolume.",
                    "runs watch 3f9a1c07be"
                ),
                WatchAsync
            ),
            Front(),
            OnRun(new("stop", "Stop a run and keep its front.", "runs stop 3f9a1c07be"), async (call, client, id) =>
                Print(call, await client.StopAsync(id, default))
            ),
            Resume(),
            OnRun(new("delete", "Delete a run that has ended, with its front.", "runs delete 3f9a1c07be"), DeleteAsync),
        };

    /// <summary>Gives a command the run's id as its argument, and a client.</summary>
    public static CliCommand OnRun(CliCommand command, Func<Call, ClusterClient, string, Task<ExitCode>> body)
    {
        Argument<string> id = new("ID") { Description = "The run, as 'runs list' names it." };
        command.Add(id);
        return ClientOptions.Connected(command, (call, client) => body(call, client, call.Required(id)));
    }

    private static CliCommand List()
    {
        Option<int?> limit = Options.Whole<int>("--limit", "Only this many of the newest.", 0);
        return ClientOptions.Connected(
            new("list", "List the runs, newest first.", "runs list") { limit },
            async (call, client) =>
            {
                RunView[] runs = await client.ListAsync(call.Value(limit), default);
                call.Terminal.Table(RunText.RunHeadings, runs.Select(RunText.Row));
                call.Terminal.ApiJson(runs);
                return ExitCode.Done;
            }
        );
    }

    private static CliCommand Front()
    {
        Option<string?> file = Options.Path("--out", "FILE", "Also write the front to this file.");
        OutputGuard guard = new();
        CliCommand command = new("front", "Fetch a run's front as it stands.", "runs front 3f9a1c07be --out front.json")
        {
            file,
            guard.Force,
        };
        return OnRun(command, async (call, client, id) =>
        {
            Front front = await client.FrontAsync(id, default);
            if (call.Value(file) is { } path)
            {
                FrontJson.Write(front, path, guard.Read(call));
            }

            call.Terminal.Line(
                $"{front.Instance}: "
                    + $"{Say.Count(front.Plans.Count, "plan")} after {Say.Count(front.Generations ?? 0, "generation")}"
            );
            new TradeOffs(front, new Wishes([], null), id).Print(call.Terminal);
            call.Terminal.Json(stream => FrontJson.Write(front, stream));
            return ExitCode.Done;
        });
    }

    private static CliCommand Resume()
    {
        Option<int?> generations = Options.Whole<int>("--generations", "Further generations.");
        Option<double?> timeLimit = Options.Number("--time-limit", "SECONDS", "Further wall clock.");
        CliCommand command = new(
            "resume",
            "Search on from where a run ended. Without a further budget it gets what was left, "
                + "or else its first budget once more.",
            "runs resume 3f9a1c07be --time-limit 60"
        )
        {
            generations,
            timeLimit,
        };
        return OnRun(command, async (call, client, id) =>
            Print(call, await client.ResumeAsync(id, call.Value(generations), call.Value(timeLimit), default))
        );
    }

    private static async Task<ExitCode> WatchAsync(Call call, ClusterClient client, string id)
    {
        RunView? last = null;
        try
        {
            await WatchView.ShowAsync(call.Terminal, client, id, run => last = run, call.Stop);
        }
        catch (OperationCanceledException) when (call.WasStopped && last is not null)
        {
            // Only the watching stops.
        }

        Print(call, last!);
        return last is { State: RunState.Failed } or { State: RunState.Done, Metrics: null }
            ? ExitCode.No
            : ExitCode.Done;
    }

    private static async Task<ExitCode> DeleteAsync(Call call, ClusterClient client, string id)
    {
        RunView run = await client.DeleteAsync(id, default);
        call.Terminal.Line($"Deleted {run.Id} ({run.Instance}).");
        call.Terminal.ApiJson(run);
        return ExitCode.Done;
    }

    private static ExitCode Print(Call call, RunView run)
    {
        RunText.Lines(run).ToList().ForEach(line => call.Terminal.Line(line));
        call.Terminal.ApiJson(run);
        return ExitCode.Done;
    }
}
