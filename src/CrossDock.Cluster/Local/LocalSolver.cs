using Akka.Actor;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// Solves in this process, with the island and coordinator actors that a cluster uses. Any number of calls may run at
/// once.
/// </summary>
public static class LocalSolver
{
    // All runs share one actor system. It has no foreground thread, socket or file, so it never needs shutting down.
    private static readonly Lazy<Task<ActorSystem>> SharedSystem = new(() =>
        Task.Run(() =>
            ActorSystem.Create(
                "crossdock-local",
                """
                akka {
                  loglevel = off
                  stdout-loglevel = off
                  loggers = []
                  log-dead-letters = off
                  scheduler.tick-duration = 50ms
                  coordinated-shutdown.run-by-clr-shutdown-hook = off
                  actor.internal-dispatcher = akka.actor.default-dispatcher
                }
                """
            )
        )
    );

    /// <summary>
    /// Starts the actor system in the background, so that the first solve need not wait for it. Calling this is
    /// optional.
    /// </summary>
    internal static void WarmUp() => _ = SharedSystem.Value;

    /// <summary>
    /// Searches until the budget is spent; settings without one get the default. Cancelling gives the best front so
    /// far.
    /// </summary>
    /// <exception cref="BadInputException">The instance, the settings or the options cannot be used.</exception>
    /// <exception cref="SearchFailedException">An island or one of the options' callbacks threw.</exception>
    public static async Task<SolveOutcome> SolveAsync(
        Instance instance,
        SearchSettings settings,
        LocalSolveOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        WarmUp();
        options ??= new();
        List<Fault> faults =
        [
            .. InstanceRules.Faults(instance, settings.MayLeaveOut()),
            .. SettingsRules.Faults(settings),
        ];
        if (options.Workers < 1)
        {
            faults.Add(new("workers", $"is {options.Workers}; it must be at least 1"));
        }

        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }

        settings = settings
            .WithDefaultBudget(instance)
            .WithDefaultInterval(instance)
            .WithDefaultIslands(options.Workers);
        RunSearch search = await Task.Run(
                () => RunSearch.Of(instance, settings, options.StartFrom, options.Workers),
                CancellationToken.None
            )
            .ConfigureAwait(false);
        return await SolveAsync(search.IsLarge ? Collecting(search) : search, options, cancellation)
            .ConfigureAwait(false);
    }

    internal static async Task<SolveOutcome> SolveAsync(
        RunSearch search,
        LocalSolveOptions options,
        CancellationToken cancellation
    )
    {
        using LocalHost host = new(await SharedSystem.Value.ConfigureAwait(false), search, options);
        (RunEnd end, Conclusion? conclusion) = await host.RunAsync(cancellation).ConfigureAwait(false);
        if (end.Error is not null)
        {
            throw new SearchFailedException(end.Error);
        }

        options.Progress?.Report(end.Progress);
        RunDetail? detail = conclusion?.Detail;
        return new(
            conclusion?.Front,
            detail?.LeftOvers ?? [],
            end.Progress.Seconds,
            end.Progress.Evaluations,
            end.Stopped
        )
        {
            MissedRequirements = detail?.MissedRequirements ?? [],
            Bugs = detail?.Bugs ?? [],
        };
    }

    /// <summary>
    /// The collector cannot know that the islands are gone, and would grow the heap for the finished plans.
    /// </summary>
    private static RunSearch Collecting(RunSearch search) =>
        search with
        {
            Plans = (candidates, reportBug) =>
            {
                GC.Collect();
                return search.Plans(candidates, reportBug);
            },
        };
}
