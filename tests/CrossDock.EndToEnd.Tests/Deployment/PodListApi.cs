using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using CrossDock.Testing;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>
/// A stand-in for the Kubernetes API on loopback. It lists pods, over HTTPS, to the holder of its token, and answers
/// nothing else.
/// </summary>
internal sealed class PodListApi : IAsyncDisposable
{
    private readonly TempFolder account = new();
    private readonly string token = Guid.NewGuid().ToString("N");
    private readonly WebApplication server;

    private PodListApi()
    {
        X509Certificate2 certificate = ControlPlane.LoopbackCertificate();
        account.Write("ca.crt", certificate.ExportCertificatePem());
        account.Write("token", token);
        account.Write("namespace", "crossdock");

        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder
            .WebHost.UseKestrelCore()
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel =>
                kestrel.Listen(IPAddress.Loopback, 0, listener => listener.UseHttps(certificate))
            );
        server = builder.Build();
        server.Run(AnswerAsync);
    }

    public IReadOnlyList<JsonNode> Pods { get; set; } = [];

    /// <summary>
    /// What Kubernetes gives a pod. The client library reads the authority from a fixed path or a kubeconfig, hence the
    /// latter.
    /// </summary>
    public Dictionary<string, string> Environment =>
        new()
        {
            ["KUBERNETES_SERVICE_HOST"] = "127.0.0.1",
            ["KUBERNETES_SERVICE_PORT"] = $"{new Uri(server.Urls.Single()).Port}",
            ["CROSSDOCK_SERVICE_ACCOUNT"] = account.Path,
            ["KUBECONFIG"] = account["config"],
        };

    public static async Task<PodListApi> StartAsync()
    {
        PodListApi api = new();
        await api.server.StartAsync();
        api.account.Write(
            "config",
            ControlPlane.Config(api.server.Urls.Single(), api.account["ca.crt"], "not-the-pods")
        );
        return api;
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        account.Dispose();
    }

    private Task AnswerAsync(HttpContext context)
    {
        HttpRequest request = context.Request;
        if (
            request.Headers.Authorization != $"Bearer {token}"
            || request.Method != "GET"
            || request.Path != "/api/v1/namespaces/crossdock/pods"
            || request.Query["watch"] == "true"
        )
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        }

        string[] label = request.Query["labelSelector"].ToString().Split('=');
        IEnumerable<JsonNode> items = Pods.Where(pod =>
            label is [""] || (string)pod["metadata"]["labels"][label[0]] == label[1]
        );
        return context.Response.WriteAsJsonAsync(
            new
            {
                apiVersion = "v1",
                kind = "PodList",
                items,
            }
        );
    }
}
