namespace CrossDock.Testing;

/// <summary>Nodes that have one another as seeds. None is started yet.</summary>
public sealed class TestCluster : IDisposable
{
    public TestCluster(params TestNode[] nodes)
    {
        Nodes = nodes;
        string seeds = string.Join(',', nodes.Select(node => node.Name));
        Array.ForEach(nodes, node => node.Arguments.AddRange(["--seed-node", seeds]));
    }

    public IReadOnlyList<TestNode> Nodes { get; }

    public string Logs => string.Concat(Nodes.Select(node => $"\n--- {node.Name}\n{node.Log}"));

    public static TestCluster Of(int count, string store, params string[] arguments) =>
        new([.. Enumerable.Range(0, count).Select(_ => new TestNode(store, arguments))]);

    /// <summary>Starts the first nodes, by default all, at once, and waits until each of them sees them all.</summary>
    public Task StartAsync(int? count = null)
    {
        TestNode[] started = [.. Nodes.Take(count ?? Nodes.Count).Select(node => node.Start())];
        return Task.WhenAll(started.Select(node => node.ReadyAsync(started.Length)));
    }

    public Task ReadyAsync() => Task.WhenAll(Nodes.Select(node => node.ReadyAsync(Nodes.Count)));

    public async Task<double> MetricAsync(string name) =>
        (await Task.WhenAll(Nodes.Select(node => node.MetricAsync(name)))).Sum();

    public void Dispose() => Nodes.ToList().ForEach(node => node.Dispose());
}
