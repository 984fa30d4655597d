using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>
/// One solver for each run with an actor on this node, since a solver holds the distance matrix. It goes with the last
/// of them.
/// </summary>
internal sealed class OpenSearches(RunStore store, int workers)
{
    private readonly Dictionary<RunKey, (Task<RunSearch> Search, int Users)> open = [];

    public Task<RunSearch> OpenAsync(RunKey run, Stint stint)
    {
        lock (open)
        {
            (Task<RunSearch>? search, int users) = open.GetValueOrDefault(run);
            search = search is null or { IsFaulted: true } ? Task.Run(() => LoadAsync(run, stint)) : search;
            open[run] = (search, users + 1);
            return search;
        }
    }

    public void Close(RunKey run)
    {
        lock (open)
        {
            if (open.Remove(run, out (Task<RunSearch> Search, int Users) entry) && entry.Users > 1)
            {
                open[run] = (entry.Search, entry.Users - 1);
            }
        }
    }

    /// <summary>
    /// Whether another run here needs more memory. One that could not be loaded counts as smaller than all that were.
    /// </summary>
    public bool HasLargerThan(RunKey run)
    {
        lock (open)
        {
            long? NeedOf(RunKey key) =>
                open.GetValueOrDefault(key).Search is { IsCompletedSuccessfully: true } search
                    ? Footprint.Of(search.Result.Instance, search.Result.Settings).OnEachOf(1)
                    : null;
            return NeedOf(run) is { } own
                ? open.Keys.Any(other => NeedOf(other) > own)
                : open.Keys.Any(other => NeedOf(other) is not null);
        }
    }

    private async Task<RunSearch> LoadAsync(RunKey run, Stint stint)
    {
        RunInput input = await store.GetInputAsync(run.Id)
            ?? throw new InvalidDataException("The run's input is not in this node's store; all nodes must share one.");
        Front? resumed =
            stint.FreshSince > 1 && await store.GetFrontAsync(run.Id) is { } front ? Gzip.ReadFront(front) : null;
        RunSearch search = RunSearch.Of(input.Instance, input.Settings, input.StartFrom, workers, resumed);
        return stint.UsesTeams ? search : search with { TeamOf = island => island };
    }
}
