using System.Diagnostics;

namespace CrossDock.Cluster;

/// <summary>
/// Loads and writes one island's checkpoints, and knows how far the store has got. Its tasks run off the actor's thread and change
/// nothing here; the actor tells it how each ended.
/// </summary>
/// <param name="store">Null where nothing outlives the process: a checkpoint then counts as stored at once.</param>
internal sealed class IslandStore(RunKey run, int island, ICheckpoints? store)
{
    private long storedAt = Stopwatch.GetTimestamp();
    private bool writing;

    /// <summary>The newest checkpoint that the store is known to have.</summary>
    public (int Epoch, bool Finished) Stored { get; private set; }

    public async Task<IslandCheckpoint> LoadAsync(Stint stint) =>
        IslandCheckpoint.For(stint, store is null ? null : await store.LoadAsync(run, island));

    /// <summary>Whether a write may start: one at a time, and no more often than the interval unless it is urgent.</summary>
    public bool IsDue(bool urgent) => !writing && (urgent || Stopwatch.GetElapsedTime(storedAt) > store?.Interval);

    /// <summary>
    /// Gives the write, which is followed by <see cref="Holds"/> or <see cref="WriteFailed"/>; null if there is nothing to write to.
    /// </summary>
    public Func<Task<IslandCheckpoint>>? BeginWrite(IslandCheckpoint checkpoint, Func<byte[]> saveState)
    {
        if (store is null)
        {
            return null;
        }

        writing = true;
        return async () =>
        {
            await store.SaveAsync(run, island, checkpoint.Version, (checkpoint with { State = saveState() }).ToBytes());
            return checkpoint;
        };
    }

    /// <summary>Notes a checkpoint that was written or loaded.</summary>
    public void Holds(IslandCheckpoint checkpoint) =>
        (Stored, storedAt, writing) = ((checkpoint.Epoch, checkpoint.Finished), Stopwatch.GetTimestamp(), false);

    public void WriteFailed() => writing = false;

    public IslandPulse Pulse(string node, int forgotten) => new(island, node, Stored.Epoch, forgotten, Stored.Finished ? Stored.Epoch : -1);
}
