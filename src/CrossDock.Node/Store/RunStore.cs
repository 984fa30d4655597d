using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// Everything large that belongs to a run. Any node reads it from here, so none of it crosses the wire.
/// </summary>
internal sealed class RunStore(Documents documents, NodeCounters counters, TimeSpan checkpointInterval) : ICheckpoints
{
    private const int StintShift = 44;

    public TimeSpan Interval => checkpointInterval;

    public Task PutInputAsync(string id, byte[] input) => documents.PutAsync($"run/{id}/input", 1, input);

    public async Task<RunInput?> GetInputAsync(string id) =>
        await documents.GetAsync($"run/{id}/input") is { } bytes ? RunInput.Read(bytes) : null;

    /// <summary>As compressed <c>crossdock-front/1</c>, so that it opens whatever a later search engine does.</summary>
    public Task PutFrontAsync(RunKey run, Front front, bool final) =>
        documents.PutAsync($"run/{run.Id}/front", (2L * run.Stint) + (final ? 1 : 0), Gzip.Of(front));

    public Task<byte[]?> GetFrontAsync(string id) => documents.GetAsync($"run/{id}/front");

    public Task PutDetailAsync(RunKey run, RunDetail detail) =>
        documents.PutAsync($"run/{run.Id}/detail", run.Stint, Versioned.Write(Versioned.Detail, detail));

    public async Task<RunDetail?> GetDetailAsync(string id) =>
        await documents.GetAsync($"run/{id}/detail") is { } bytes
            ? Versioned.Read<RunDetail>(Versioned.Detail, bytes)
            : null;

    public Task<byte[]?> LoadAsync(RunKey run, int? island) => documents.GetAsync(CheckpointName(run.Id, island));

    public Task SaveAsync(RunKey run, int? island, long version, byte[] checkpoint)
    {
        counters.CheckpointBytes.Add(checkpoint.Length);
        return documents.PutAsync(
            CheckpointName(run.Id, island),
            ((long)run.Stint << StintShift) + version,
            checkpoint
        );
    }

    public Task DeleteAsync(string id) => documents.DeleteAllAsync($"run/{id}/");

    /// <summary>The runs with a document that was last written before this time.</summary>
    public async Task<string[]> RunsAsync(DateTime before) =>
        [.. (await documents.NamesAsync("run/", before)).Select(name => name.Split('/')[1]).Distinct()];

    private static string CheckpointName(string id, int? island) =>
        island is null ? $"run/{id}/coordinator" : $"run/{id}/island/{island}";
}
