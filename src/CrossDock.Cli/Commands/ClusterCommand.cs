using CrossDock.Cluster;

namespace CrossDock.Cli;

internal static class ClusterCommand
{
    public static string[] Headings { get; } = ["node", "status", "version", "notes"];

    public static CliCommand Create() =>
        new("cluster", "Look at a cluster.")
        {
            ClientOptions.Connected(
                new("show", "List the members.", "cluster show --cluster http://127.0.0.1:8080"),
                async (call, client) =>
                {
                    ClusterView cluster = await client.MembersAsync(default);
                    call.Terminal.Table(Headings, Rows(cluster));
                    if (cluster.Members.Count == 0)
                    {
                        call.Terminal.Line($"{cluster.Self} has not joined a cluster yet.");
                    }

                    call.Terminal.ApiJson(cluster);
                    return ExitCode.Done;
                }
            ),
        };

    public static IEnumerable<string[]> Rows(ClusterView cluster) =>
        cluster.Members.Select(member =>
            new[] { member.Address, member.Status, member.Version, string.Join(", ", Notes(member, cluster)) }
        );

    private static IEnumerable<string> Notes(MemberView member, ClusterView cluster) =>
        new[]
        {
            member.Reachable ? null : "unreachable",
            member.Address == cluster.Leader ? "leader" : null,
            member.Oldest ? "oldest" : null,
            member.Address == cluster.Self ? "answered" : null,
        }.OfType<string>();
}
