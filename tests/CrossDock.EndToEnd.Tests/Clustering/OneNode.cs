using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A node for a whole class of tests, with room for two runs at once and one in the queue.</summary>
public sealed class OneNode : IAsyncLifetime, IDisposable
{
    private readonly TempFolder folder = new();

    public OneNode() =>
        Node = new(
            folder["runs.db"],
            "--workers",
            "1",
            "--max-running",
            "2",
            "--max-queued",
            "1",
            "--max-body",
            "1",
            "--log-format",
            "json"
        );

    public TestNode Node { get; }

    public Task InitializeAsync() => Node.Start().ReadyAsync();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Node.Dispose();
        folder.Dispose();
    }
}

[CollectionDefinition(nameof(OneNode))]
public sealed class SharingOneNode : ICollectionFixture<OneNode>;
