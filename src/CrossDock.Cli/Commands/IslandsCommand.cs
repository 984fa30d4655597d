using CrossDock.Cluster;

namespace CrossDock.Cli;

internal static class IslandsCommand
{
    public static CliCommand Create() =>
        RunsCommand.OnRun(
            new(
                "islands",
                "List a run's islands: kind, node, generation, migrants and share of the front.",
                "islands 3f9a1c07be"
            ),
            async (call, client, id) =>
            {
                IslandView[] islands = await client.IslandsAsync(id, default);
                call.Terminal.Table(RunText.IslandHeadings, islands.Select(RunText.Row));
                call.Terminal.ApiJson(islands);
                return ExitCode.Done;
            }
        );
}
