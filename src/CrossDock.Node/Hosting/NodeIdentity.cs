using System.Globalization;
using Akka.Cluster;

namespace CrossDock.Cluster;

/// <summary>How a member is named in the store's lease, and what its role tells the others.</summary>
internal static class NodeIdentity
{
    private const string WorkersRole = "workers-";

    /// <summary>
    /// Nodes of other releases read this name, so it always begins with the host, the port and a '#'.
    /// </summary>
    public static string Of(UniqueAddress member) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{NodeOptions.NameOf(member.Address)}#{member.Uid}#{ClusterHost.Release}"
        );

    /// <summary>The host and port.</summary>
    public static string NodeOf(string identity) => identity.Split('#')[0];

    public static bool IsOfThisRelease(string identity) => identity.Split('#')[^1] == ClusterHost.Release;

    public static string[] Roles(int workers) =>
        [string.Create(CultureInfo.InvariantCulture, $"{WorkersRole}{workers}")];

    /// <summary>Of all members that are Up.</summary>
    public static int Workers(this Akka.Cluster.Cluster cluster) =>
        cluster.State.Members.Where(member => member.Status == MemberStatus.Up).Sum(member => member.Workers());

    public static int Workers(this Member member) =>
        int.Parse(
            member
                .Roles.Single(role => role.StartsWith(WorkersRole, StringComparison.Ordinal))
                .AsSpan(WorkersRole.Length),
            CultureInfo.InvariantCulture
        );
}
