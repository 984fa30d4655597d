using System.Diagnostics;

namespace CrossDock.Cluster;

/// <summary>Loads and writes one island's checkpoints in the background, and knows how far the store has got.</summary>
/// <param name="store">Null where nothing outlives the process: a checkpoint then counts as stored at once.</param>
internal sealed class IslandStore(RunKey run, int island, ICheckpoints? store, IBackground background)
{
    /// <summary>A run stores no more checkpoints in one interval; with more islands, they take turns.</summary>
    private const double MostPerInterval = 100;

    private long storedAt = Stopwatch.GetTimestamp();
    private bool writing;

    /// <summary>The newest checkpoint that the store is known to have.</summary>
    public (int Epoch, bool Finished) Stored { get; private set; }

    /// <summary>Whether the island's state is being loaded or saved, so that no epoch may run.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>Gives <paramref name="adopt"/> the stored checkpoint, unless the island already has a state that is as new.</summary>
    public void Load(Task<RunSearch> search, Stint stint, int? ownEpoch, Action<RunSearch, IslandCheckpoint> adopt)
    {
        IsBusy = true;
        background.InBackground(
            async () => (Search: await search, Own: IslandCheckpoint.For(stint, store is null ? null : await store.LoadAsync(run, island))),
            loaded =>
            {
                IsBusy = false;
                if (!(loaded.Own.Epoch <= ownEpoch))
                {
                    Holds(loaded.Own);
                    adopt(loaded.Search, loaded.Own);
                }
            },
            storeFailed: () => IsBusy = false);
    }

    /// <summary>Whether a write may start: one at a time, and no more often than the interval unless it is urgent.</summary>
    public bool IsDue(int islands, bool urgent)
    {
        // The first checkpoints are staggered, which spreads the later ones too.
        double intervals = Math.Max(1, (Stored.Epoch == 0 ? island : islands) / MostPerInterval);
        return !writing && (urgent || Stopwatch.GetElapsedTime(storedAt) > store?.Interval * intervals);
    }

    /// <summary>The island may go on once its state is saved, without waiting for the write.</summary>
    public void Write(IslandCheckpoint checkpoint, Func<byte[]> saveState, Action stored)
    {
        void Written(IslandCheckpoint written)
        {
            Holds(written);
            stored();
        }

        if (store is null)
        {
            Written(checkpoint);
            return;
        }

        IsBusy = writing = true;
        Action<Action> resume = background.Resumer();
        background.InBackground(
            async () =>
            {
                byte[] state = saveState();
                resume(() => IsBusy = false);
                await store.SaveAsync(run, island, checkpoint.Version, (checkpoint with { State = state }).ToBytes());
                return checkpoint;
            },
            Written,
            storeFailed: () => writing = false);
    }

    public IslandPulse Pulse(string node, int forgotten, double answers) =>
        new(island, node, Stored.Epoch, forgotten, Stored.Finished ? Stored.Epoch : -1, answers);

    private void Holds(IslandCheckpoint checkpoint) =>
        (Stored, storedAt, writing) = ((checkpoint.Epoch, checkpoint.Finished), Stopwatch.GetTimestamp(), false);
}
