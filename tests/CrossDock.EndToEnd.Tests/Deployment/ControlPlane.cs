using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using CrossDock.Testing;
using k8s;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>
/// A real etcd, API server with RBAC and controller manager on loopback, from the folder in CROSSDOCK_TEST_KUBERNETES.
/// Every client is given a configuration that names this server and no other.
/// </summary>
internal sealed class ControlPlane : IDisposable
{
    public const string Namespace = "crossdock";

    private readonly TempFolder folder = new();
    private readonly List<ChildProcess> servers = [];
    private readonly string adminToken = Guid.NewGuid().ToString("N");

    public ControlPlane()
    {
        using X509Certificate2 certificate = LoopbackCertificate();
        folder.Write("ca.crt", certificate.ExportCertificatePem());
        folder.Write("server.key", certificate.GetRSAPrivateKey().ExportPkcs8PrivateKeyPem());
        folder.Write("tokens.csv", $"{adminToken},admin,admin,system:masters");
        folder.Write("config", Config(Url, Authority, adminToken));
        Client = new(KubernetesClientConfiguration.BuildConfigFromConfigFile(folder["config"]));
    }

    public int Port { get; } = TestNode.FreePort();

    public string Url => $"https://127.0.0.1:{Port}";

    public string Authority => folder["ca.crt"];

    /// <summary>With an administrator's rights.</summary>
    public Kubernetes Client { get; }

    public static X509Certificate2 LoopbackCertificate()
    {
        using RSA key = RSA.Create(2048);
        CertificateRequest request = new("CN=kubernetes", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        SubjectAlternativeNameBuilder names = new();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    public static string Config(string server, string authority, string token) =>
        $$"""
            apiVersion: v1
            kind: Config
            current-context: test
            clusters: [{ name: test, cluster: { server: "{{server}}", certificate-authority: "{{authority}}" } }]
            users: [{ name: test, user: { token: "{{token}}" } }]
            contexts: [{ name: test, context: { cluster: test, user: test, namespace: {{Namespace}} } }]
            """;

    public async Task StartAsync()
    {
        string etcd = LoopbackUrl();
        string peers = LoopbackUrl();
        string key = folder["server.key"];
        servers.Add(
            Start(
                "etcd",
                "--data-dir=etcd",
                "--unsafe-no-fsync",
                $"--listen-client-urls={etcd}",
                $"--advertise-client-urls={etcd}",
                $"--listen-peer-urls={peers}",
                $"--initial-advertise-peer-urls={peers}",
                $"--initial-cluster=default={peers}"
            )
        );
        servers.Add(
            Start(
                "kube-apiserver",
                $"--etcd-servers={etcd}",
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                $"--secure-port={Port}",
                "--endpoint-reconciler-type=none",
                "--service-cluster-ip-range=10.0.0.0/24",
                $"--tls-cert-file={Authority}",
                $"--tls-private-key-file={key}",
                "--token-auth-file=tokens.csv",
                "--authorization-mode=RBAC",
                $"--service-account-issuer={Url}",
                $"--service-account-key-file={key}",
                $"--service-account-signing-key-file={key}"
            )
        );
        await Wait.UntilAsync(
            async () =>
                servers.Find(server => server.HasExited) is { } ended
                    ? throw new InvalidOperationException(ended.Error)
                    : (await TryKubectlAsync("get", "--raw=/readyz")).ExitCode == 0,
            "the API server to be ready"
        );
        servers.Add(
            Start(
                "kube-controller-manager",
                "--kubeconfig=config",
                "--leader-elect=false",
                "--secure-port=0",
                "--controllers=statefulset-controller,serviceaccount-controller,disruption-controller"
            )
        );
    }

    public async Task<string> KubectlAsync(params string[] arguments) =>
        (await TryKubectlAsync(arguments)).Expect(0).Output;

    public async Task<ProcessResult> TryKubectlAsync(params string[] arguments)
    {
        using ChildProcess kubectl = Start("kubectl", ["--kubeconfig=config", "--cache-dir=cache", .. arguments]);
        return await kubectl.ExitAsync(2 * Wait.Deadline);
    }

    /// <summary>
    /// Applies a copy of a checkout's manifests, with the edit to <c>kustomization.yaml</c> that an operator would
    /// make.
    /// </summary>
    public Task ApplyAsync(string checkout, Func<string, string> edit)
    {
        string from = Path.Combine(checkout, "k8s");
        string copy = $"k8s-{Guid.NewGuid():N}";
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(from, file);
            string text = File.ReadAllText(file);
            folder.Write(Path.Combine(copy, name), name == "kustomization.yaml" ? edit(text) : text);
        }

        return KubectlAsync("apply", "-k", copy);
    }

    public void Dispose()
    {
        Client.Dispose();
        servers.ForEach(server => server.Dispose());
        folder.Dispose();
    }

    private static string LoopbackUrl() => $"http://127.0.0.1:{TestNode.FreePort()}";

    private ChildProcess Start(string program, params string[] arguments) =>
        new(
            Path.Combine(
                Environment.GetEnvironmentVariable("CROSSDOCK_TEST_KUBERNETES")
                    ?? throw new InvalidOperationException(
                        "Set CROSSDOCK_TEST_KUBERNETES to the folder with etcd, kubectl and the servers."
                    ),
                program
            ),
            arguments,
            folder.Path,
            new Dictionary<string, string> { ["KUBECONFIG"] = folder["config"] }
        );
}
