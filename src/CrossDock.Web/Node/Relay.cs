using System.Security.Cryptography.X509Certificates;
using CrossDock.Cluster;
using Yarp.ReverseProxy.Forwarder;

namespace CrossDock.Web;

/// <summary>
/// While a pod stands by for the pods of another release, they answer its requests and its readiness probe.
/// Kubernetes replaces the next pod only once this one is ready, and then sends it clients too.
/// </summary>
internal sealed class Relay(Membership membership, IHttpForwarder forwarder, NodeOptions node, WebOptions web)
    : IDisposable
{
    /// <summary>A dead pod's address may pass to one that stands by, so no request is relayed twice.</summary>
    private const string Relayed = "CrossDock-Relayed";

    private static readonly TimeSpan ProbeTimeout = TimeSpan.FromSeconds(2);

    private readonly HttpMessageInvoker http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            SslOptions =
            {
                RemoteCertificateValidationCallback = (_, peer, _, _) =>
                    node.Tls is { } tls && tls.Objection(peer as X509Certificate2) is null,
            },
        }
    );

    public async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        bool isOwn =
            request.Path == "/health/live" || request.Path == "/metrics" || request.Headers.ContainsKey(Relayed);

        // Only pods are known to serve HTTP where this node does.
        IReadOnlyList<string> pods = isOwn || node.Discovery is null ? [] : membership.Predecessors;
        if (Array.Find(await Task.WhenAll(pods.Select(UrlIfReadyAsync)), url => url is not null) is not { } ready)
        {
            await next(context);
            return;
        }

        request.Headers[Relayed] = "true";
        ForwarderError error = await forwarder.SendAsync(
            context,
            ready,
            http,
            ForwarderRequestConfig.Empty,
            HttpTransformer.Empty
        );
        if (error != ForwarderError.None && context.Response is { HasStarted: false, StatusCode: >= 500 })
        {
            throw new RefusedException(Refusal.Unavailable, "the cluster is being upgraded; try again");
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<string?> UrlIfReadyAsync(string pod)
    {
        string url = $"{web.Url.Scheme}://{pod[..pod.LastIndexOf(':')]}:{web.Url.Port}";
        using CancellationTokenSource timeout = new(ProbeTimeout);
        using HttpRequestMessage probe = new(HttpMethod.Get, $"{url}/health/ready")
        {
            Headers = { { Relayed, "true" } },
        };
        try
        {
            using HttpResponseMessage answer = await http.SendAsync(probe, timeout.Token);
            return answer.IsSuccessStatusCode ? url : null;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }
}
