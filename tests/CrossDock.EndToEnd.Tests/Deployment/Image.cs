using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Deployment;

[CollectionDefinition(nameof(Image), DisableParallelization = true)]
public sealed class SharedImage : ICollectionFixture<Image>;

/// <summary>
/// What the Dockerfile builds, without a container engine: its COPY and publish lines are carried out in a folder.
/// </summary>
public sealed class Image : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string[] lines = File.ReadAllLines(Repository.PathOf("deploy", "Dockerfile"));

    public string[] Entrypoint =>
        System.Text.Json.JsonSerializer.Deserialize<string[]>(Instructions("ENTRYPOINT").Single());

    /// <summary>Where the image's /app is.</summary>
    public string App => folder["app"];

    /// <summary>A copy of the deployment's files, with the secrets that its script makes.</summary>
    public string Checkout => folder["checkout"];

    public string Secrets => Path.Combine(Checkout, "deploy", "secrets");

    public static void Copy(string name, string to)
    {
        string from = Repository.PathOf(name);
        if (File.Exists(from))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, name)));
            File.Copy(from, Path.Combine(to, name));
            return;
        }

        foreach (
            string entry in Directory
                .GetFileSystemEntries(from)
                .Select(Path.GetFileName)
                .Except(["bin", "obj", "node_modules"])
        )
        {
            Copy(Path.Combine(name, entry), to);
        }
    }

    public IEnumerable<string> Instructions(string keyword) =>
        lines
            .Where(line => line.StartsWith(keyword + " ", StringComparison.Ordinal))
            .Select(line => line[(keyword.Length + 1)..]);

    public async Task InitializeAsync()
    {
        Copy("docker-compose.yml", Checkout);
        Copy("deploy/make-secrets.sh", Checkout);
        Copy("deploy/Dockerfile", Checkout);
        (await ChildProcess.RunAsync(Path.Combine(Checkout, "deploy", "make-secrets.sh"))).Expect(0);

        foreach (
            string name in Instructions("COPY")
                .Where(copy => !copy.StartsWith('-'))
                .SelectMany(copy => copy.Split(' ')[..^1])
        )
        {
            Copy(name, folder["source"]);
        }

        string publish = Instructions("RUN").Single(run => run.StartsWith("dotnet publish", StringComparison.Ordinal));
        Dictionary<string, string> arguments = Instructions("ARG")
            .Select(argument => argument.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

        // A reusable build node would outlive the command, and keep its output open.
        using ChildProcess build = new(
            "sh",
            ["-c", publish.Replace(" /app ", $" '{App}' ") + " -nodeReuse:false"],
            folder["source"],
            arguments
        );
        (await build.ExitAsync(TimeSpan.FromMinutes(15))).Expect(0);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => folder.Dispose();
}
