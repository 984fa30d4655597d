using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>
/// Stands in for a container network: real processes, each on a 127.x.y.z address of its own, and a new PostgreSQL
/// database.
/// </summary>
internal sealed class Containers(Image image) : IDisposable
{
    private readonly string subnet = $"127.{Random.Shared.Next(16, 250)}.{Random.Shared.Next(256)}";
    private readonly TestDatabase database = new();
    private readonly List<ChildProcess> started = [];
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    public TempFolder Folder { get; } = new();

    private string Token => File.ReadAllText(Path.Combine(image.Secrets, "token"));

    public string Address(int number) => $"{subnet}.{number + 1}";

    /// <summary>The script's secret, except that "store" leads to the test's database.</summary>
    public string Secret(string name)
    {
        if (name == "store" && !File.Exists(Folder[name]))
        {
            Folder.Write(name, database.Address.ToString());
        }

        return name == "store" ? Folder[name] : Path.Combine(image.Secrets, name);
    }

    /// <summary>In a container, 0.0.0.0 and 127.0.0.1 are the container's own.</summary>
    public ChildProcess Start(
        string address,
        IEnumerable<string> command,
        IReadOnlyDictionary<string, string> environment
    )
    {
        string Place(string text) =>
            text.Replace("//0.0.0.0:", $"//{address}:")
                .Replace("//127.0.0.1:", $"//{address}:")
                .Replace("/app/", $"{image.App}/");
        string[] placed = [.. command.Select(Place)];
        Dictionary<string, string> variables = environment.ToDictionary(
            variable => variable.Key,
            variable => Place(variable.Value)
        );
        variables["HOME"] = Folder.Path;
        variables["no_proxy"] = address;
        started.Add(new(placed[0], placed[1..], Folder.Path, variables));
        return started[^1];
    }

    /// <summary>Null while nothing listens.</summary>
    public async Task<HttpStatusCode?> ProbeAsync(string address, string portAndPath)
    {
        try
        {
            using HttpResponseMessage response = await http.GetAsync($"http://{address}:{portAndPath}");
            return response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public Task<string> MetricsAsync(string address) => http.GetStringAsync($"http://{address}:8080/metrics");

    public async Task<ProcessResult> CallAsync(string address, params string[] arguments) =>
        (await Tool.RunAsync([.. arguments, "--cluster", $"http://{address}:8080", "--token", Token])).Expect(0);

    /// <summary>Waits until each of these nodes sees exactly these as members, all Up.</summary>
    public async Task OneClusterAsync(params string[] addresses)
    {
        string[] expected = [.. addresses.Select(address => $"{address}:4053 Up").Order()];
        foreach (string address in addresses)
        {
            await UntilAsync(
                async () => (await MembersAsync(address)).SequenceEqual(expected),
                $"{address} to see {string.Join(", ", expected)}"
            );
        }
    }

    /// <summary>Fails with the nodes' logs.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        try
        {
            await Wait.UntilAsync(condition, what);
        }
        catch (TimeoutException late)
        {
            IEnumerable<string> logs = started.Select(node => string.Concat(node.Error.TakeLast(4000)));
            Assert.Fail($"{late.Message}\n{string.Join("\n----\n", logs)}");
        }
    }

    /// <summary>The API wants the token, and remoting shows the script's certificate and asks for the peer's.</summary>
    public async Task AssertGuardedAsync(string address)
    {
        Assert.Equal(HttpStatusCode.Unauthorized, await ProbeAsync(address, "8080/api/cluster"));
        using X509Certificate2 expected = X509CertificateLoader.LoadCertificateFromFile(Secret("tls.crt"));
        using TcpClient client = new(address, 4053);
        using SslStream stream = new(client.GetStream());
        bool shown = false;
        await Record.ExceptionAsync(async () =>
        {
            await stream.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "crossdock",
                    RemoteCertificateValidationCallback = (_, certificate, _, _) =>
                        shown = expected.Equals(certificate),
                }
            );
        });
        Assert.True(shown);
        await UntilAsync(
            () =>
                Task.FromResult(
                    started.Exists(node =>
                        node.Error.Contains("did not provide a certificate", StringComparison.Ordinal)
                    )
                ),
            "a node to refuse a peer without a certificate"
        );
    }

    public void Dispose()
    {
        started.ForEach(process => process.Dispose());
        database.Dispose();
        http.Dispose();
        Folder.Dispose();
    }

    private async Task<IEnumerable<string>> MembersAsync(string address)
    {
        try
        {
            using HttpRequestMessage request = new(HttpMethod.Get, $"http://{address}:8080/api/cluster")
            {
                Headers = { Authorization = new("Bearer", Token) },
            };
            using HttpResponseMessage response = (await http.SendAsync(request)).EnsureSuccessStatusCode();
            return JsonElement
                .Parse(await response.Content.ReadAsStringAsync())
                .GetProperty("members")
                .EnumerateArray()
                .Select(member => $"{member.GetProperty("address")} {member.GetProperty("status")}")
                .Order();
        }
        catch (HttpRequestException)
        {
            return [];
        }
    }
}
