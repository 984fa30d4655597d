using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>Comparisons are among the documents of their run, and go when it does.</summary>
internal sealed class ComparisonStore(Documents documents)
{
    private const string Format = "crossdock-comparison/1";
    private const string About = "about";

    public async Task<Comparison?> GetAsync(string run, string id) =>
        await documents.GetAsync($"{Folder(run, id)}{About}") is { } bytes
            ? Versioned.Read<Comparison>(Format, bytes)
            : null;

    public async Task<string[]> IdsAsync(string run) =>
        [
            .. from name in await documents.NamesAsync($"run/{run}/comparison/", DateTime.MaxValue)
            let parts = name.Split('/')
            where parts[^1] == About
            select parts[^2],
        ];

    /// <summary>Written after all that it refers to.</summary>
    public Task PutAsync(Comparison comparison) =>
        documents.PutAsync($"{Folder(comparison)}{About}", 1, Versioned.Write(Format, comparison));

    public Task PutInputAsync(Comparison comparison, int variant, RunInput input) =>
        documents.PutAsync($"{Folder(comparison)}input/{variant}", 1, input.ToBytes());

    public async Task<RunInput> InputAsync(Comparison comparison, int variant) =>
        await documents.GetAsync($"{Folder(comparison)}input/{variant}") is { } bytes
            ? RunInput.Read(bytes)
            : throw new RefusedException(Refusal.NotFound, $"there is no comparison {comparison.Id}");

    public Task PutFrontAsync(Comparison comparison, int variant, Front front) =>
        documents.PutAsync($"{Folder(comparison)}front/{variant}", 1, Gzip.Of(front));

    public async Task<Front?> GetFrontAsync(Comparison comparison, int variant) =>
        await documents.GetAsync($"{Folder(comparison)}front/{variant}") is { } bytes ? Gzip.ReadFront(bytes) : null;

    public Task DeleteAsync(Comparison comparison) => documents.DeleteAllAsync(Folder(comparison));

    private static string Folder(Comparison comparison) => Folder(comparison.Run, comparison.Id);

    private static string Folder(string run, string id) => $"run/{run}/comparison/{id}/";
}
