using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace CrossDock.Testing;

/// <summary>
/// A real <c>crossdock node</c> on free loopback ports. It may be killed and started again on the same ones.
/// </summary>
public sealed class TestNode : IDisposable
{
    private static readonly HashSet<int> PortsGiven = [];

    private readonly List<ChildProcess> lives = [];

    /// <param name="store">A SQLite file or a connection string.</param>
    public TestNode(string store, params string[] arguments)
    {
        Arguments = ["--store", store, .. arguments];
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(Url), Timeout = Wait.Deadline };
    }

    public string Host { get; init; } = "127.0.0.1";

    public int Port { get; } = FreePort();

    public string Url { get; } = $"http://127.0.0.1:{FreePort()}";

    /// <summary>As members and islands name the node.</summary>
    public string Name => $"{Host}:{Port}";

    /// <summary>Further arguments of the next start.</summary>
    public List<string> Arguments { get; }

    /// <summary>Given to the node, and sent by <see cref="Http"/>.</summary>
    public string Token { get; init; }

    public HttpClient Http { get; }

    public ChildProcess Process => lives[^1];

    /// <summary>All that the node has printed, in every life.</summary>
    public string Log => string.Concat(lives.Select(life => life.Output + life.Error));

    /// <summary>
    /// A port below the range that the system hands out by itself, so it stays free until the node takes it.
    /// </summary>
    public static int FreePort()
    {
        lock (PortsGiven)
        {
            while (true)
            {
                int port = Random.Shared.Next(12_000, 32_000);
                try
                {
                    using TcpListener trial = new(IPAddress.Loopback, port);
                    trial.Start();
                    if (PortsGiven.Add(port))
                    {
                        return port;
                    }
                }
                catch (SocketException)
                {
                    // Taken.
                }
            }
        }
    }

    public TestNode Start()
    {
        Http.DefaultRequestHeaders.Authorization = Token is null ? null : new("Bearer", Token);
        lives.Add(
            Tool.Start(
                ["node", "--host", Host, "--port", $"{Port}", "--http", Url, .. Arguments],
                environment: new Dictionary<string, string> { ["CROSSDOCK_TOKEN"] = Token ?? "" }
            )
        );
        return this;
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public async Task KillAsync()
    {
        await Process.SignalAsync("KILL");
        await Process.ExitAsync();
    }

    /// <summary>The status of a GET; null if nothing answers.</summary>
    public async Task<HttpStatusCode?> StatusAsync(string path)
    {
        try
        {
            using HttpResponseMessage response = await Http.GetAsync(path);
            return response.StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    /// <summary>Waits until the node is ready and sees exactly this many members, all Up.</summary>
    public Task ReadyAsync(int members = 1) =>
        Wait.UntilAsync(
            async () =>
                Process.HasExited
                    ? throw new InvalidOperationException($"The node has ended.\n{Log}")
                    : await StatusAsync("/health/ready") == HttpStatusCode.OK
                        && (await GetAsync("/api/cluster")).GetProperty("members").EnumerateArray().ToList() is var seen
                        && seen.Count == members
                        && seen.All(member =>
                            member.GetProperty("status").GetString() == "Up"
                            && member.GetProperty("reachable").GetBoolean()
                        ),
            $"{Name} to be ready with {members} members"
        );

    public Task<JsonElement> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    /// <summary>The JSON of a successful answer; any other fails, showing it.</summary>
    public async Task<JsonElement> SendAsync(HttpMethod method, string path, HttpContent content = null)
    {
        using HttpResponseMessage response = await Http.SendAsync(new(method, path) { Content = content });
        string body = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? JsonElement.Parse(body)
            : throw new HttpRequestException($"{method} {path}: {body}", null, response.StatusCode);
    }

    /// <summary>
    /// Submits an instance file with settings such as <c>generations=20&amp;seed=2</c>, and gives the run's id.
    /// </summary>
    public async Task<string> SubmitAsync(string instanceFile, string settings) =>
        (
            await SendAsync(
                HttpMethod.Post,
                $"/api/runs?{settings}",
                new ByteArrayContent(await File.ReadAllBytesAsync(instanceFile))
            )
        )
            .GetProperty("id")
            .GetString();

    /// <summary>
    /// Waits until the run meets the condition, sitting out a cluster that is mending itself. A failed run fails at
    /// once.
    /// </summary>
    public async Task<JsonElement> RunAsync(
        string id,
        Func<JsonElement, bool> condition,
        string what,
        TimeSpan? deadline = null
    )
    {
        JsonElement run = default;
        await Wait.UntilAsync(
            async () =>
            {
                try
                {
                    run = await GetAsync($"/api/runs/{id}");
                }
                catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.ServiceUnavailable)
                {
                    return false;
                }

                return condition(run)
                    || (
                        run.GetProperty("state").GetString() is "failed" or "done"
                            ? throw new InvalidOperationException($"The run ended while waiting for {what}: {run}")
                            : false
                    );
            },
            what,
            deadline
        );
        return run;
    }

    public Task<JsonElement> DoneAsync(string id, TimeSpan? deadline = null) =>
        RunAsync(id, run => run.GetProperty("state").GetString() == "done", $"run {id} to be done", deadline);

    /// <summary>The sum of a <c>crossdock_</c> metric over its labels; 0 if the node does not export it.</summary>
    public async Task<double> MetricAsync(string name) =>
        (await Http.GetStringAsync("/metrics"))
            .Split('\n')
            .Where(line => line.Split(' ', '{')[0] == $"crossdock_{name}")
            .Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));

    /// <summary>Runs a client command against this node.</summary>
    public async Task<ProcessResult> ToolAsync(params string[] arguments)
    {
        using ChildProcess client = Tool.Start(
            [.. arguments, "--cluster", Url],
            environment: new Dictionary<string, string> { ["CROSSDOCK_TOKEN"] = Token ?? "" }
        );
        return await client.ExitAsync();
    }

    public void Dispose()
    {
        lives.ForEach(life => life.Dispose());
        Http.Dispose();
    }
}
