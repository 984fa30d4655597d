using System.Net;
using CrossDock.Cluster;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>
/// The rule that a node is reachable from other machines only with a token and mutual TLS, or when told that it may be
/// insecure.
/// </summary>
internal static class Exposure
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>What lies open to other machines.</summary>
    public static IEnumerable<Fault> Risks(NodeOptions node, WebOptions web)
    {
        if (web.Token is null && !IsLoopback(web.Url.Host))
        {
            yield return new(
                "--http",
                $"{web.Url.Host} is not loopback, and without --token anyone who reaches it can read and delete runs"
            );
        }

        string? open = new[] { node.BindHost, node.Host }.FirstOrDefault(host => host is not null && !IsLoopback(host));
        if (node.Tls is null && open is not null)
        {
            yield return new(
                open == node.BindHost ? "--bind-host" : "--host",
                $"{open} is not loopback, and without --tls-cert, --tls-key and --tls-ca "
                    + "anyone who reaches it can join the cluster"
            );
        }
    }

    public static void Check(NodeOptions node, WebOptions web)
    {
        List<Fault> faults =
        [
            .. Risks(node, web)
                .Where(_ => !web.Insecure)
                .Select(risk => risk with { Cause = $"{risk.Cause}; give that, or --insecure" }),
        ];
        if (web.Url.Scheme == Uri.UriSchemeHttps && node.Tls is null)
        {
            faults.Add(new("--http", "https needs --tls-cert, --tls-key and --tls-ca"));
        }

        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }
}
