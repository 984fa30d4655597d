using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>One island's checkpoints: how far the store has got, and when the next is due.</summary>
/// <param name="store">Null where nothing outlives the process.</param>
internal sealed class IslandStore(RunKey run, int island, ICheckpoints? store, ITimeProvider clock)
{
    /// <summary>A run stores no more checkpoints in one interval; with more islands, they take turns.</summary>
    private const double MostPerInterval = 100;

    private TimeSpan storedAt;
    private bool writing;

    /// <summary>The newest checkpoint that the store is known to have.</summary>
    public (int Epoch, bool Finished) Stored { get; private set; }

    /// <summary>Any thread may call it.</summary>
    public async Task<IslandCheckpoint> LoadAsync(Stint stint) =>
        IslandCheckpoint.For(stint, store is null ? null : await store.LoadAsync(run, island));

    /// <summary>Any thread may call it.</summary>
    public async Task<IslandCheckpoint> WriteAsync(IslandCheckpoint checkpoint)
    {
        await store!.SaveAsync(run, island, checkpoint.Version, checkpoint.ToBytes());
        return checkpoint;
    }

    /// <summary>Writes go one at a time, and no more often than the interval unless they are urgent.</summary>
    public bool TryBeginWrite(int islands, bool urgent)
    {
        // The first checkpoints are staggered, which spreads the later ones too.
        double intervals = Math.Max(1, (Stored.Epoch == 0 ? island : islands) / MostPerInterval);
        bool begins = !writing && (urgent || clock.Since(storedAt) > store?.Interval * intervals);
        writing |= begins;
        return begins;
    }

    public void Holds(IslandCheckpoint checkpoint)
    {
        Stored = (checkpoint.Epoch, checkpoint.Finished);
        storedAt = clock.Time();
        writing = false;
    }

    public void WriteFailed() => writing = false;

    public IslandPulse Pulse(string node, int forgotten, double answers) =>
        new(island, node, Stored.Epoch, forgotten, Stored.Finished ? Stored.Epoch : -1, answers);
}
