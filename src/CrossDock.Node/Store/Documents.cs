using Akka.Actor;
using Akka.Persistence;

namespace CrossDock.Cluster;

/// <summary>
/// Named, versioned bytes in Akka.Persistence's snapshot store. Going to the plugin directly lets an actor work on
/// while a write is under way or the store is down; a persistent actor would stash its messages, or stop.
/// </summary>
/// <param name="atOnce">The most operations under way. SQLite takes one at a time, and the others would each block a thread.</param>
internal sealed class Documents(ActorSystem system, NodeCounters counters, int atOnce) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    // A ping that an outage leaves unanswered keeps the node unready until it is given up.
    private static readonly TimeSpan PingPatience = TimeSpan.FromSeconds(4);

    private readonly SemaphoreSlim turns = new(atOnce);
    private readonly IActorRef plugin = Persistence.Instance.Apply(system).SnapshotStoreFor(null);

    /// <summary>The highest version, or null.</summary>
    public async Task<byte[]?> GetAsync(string name) =>
        (await AskAsync<LoadSnapshotResult>(new LoadSnapshot(name, SnapshotSelectionCriteria.Latest, long.MaxValue)))
            .Snapshot?.Snapshot as byte[];

    /// <summary>Stores a version, and only then prunes the lower ones.</summary>
    public async Task PutAsync(string name, long version, byte[] bytes)
    {
        await AskAsync<SaveSnapshotSuccess>(new SaveSnapshot(new(name, version, DateTime.UtcNow), bytes));
        await DeleteAsync(name, version - 1);
    }

    public Task DeleteAsync(string name, long upTo = long.MaxValue) =>
        AskAsync<DeleteSnapshotsSuccess>(new DeleteSnapshots(name, new(upTo)));

    /// <summary>Does not wait for its turn, since a store that is merely busy still answers.</summary>
    public Task PingAsync() =>
        AskNowAsync<LoadSnapshotResult>(new LoadSnapshot("ping", SnapshotSelectionCriteria.Latest, long.MaxValue), PingPatience);

    public void Dispose() => turns.Dispose();

    private async Task<T> AskAsync<T>(object request)
    {
        if (!await turns.WaitAsync(Patience))
        {
            throw new StoreException("the store is too slow to keep up");
        }

        try
        {
            return await AskNowAsync<T>(request, Patience);
        }
        finally
        {
            turns.Release();
        }
    }

    private async Task<T> AskNowAsync<T>(object request, TimeSpan patience)
    {
        object reply;
        try
        {
            reply = await plugin.Ask(request, patience);
        }
        catch (AskTimeoutException late)
        {
            reply = late;
        }

        if (reply is T success)
        {
            return success;
        }

        counters.StoreFailures.Add(1);
        Exception? cause = reply switch
        {
            SaveSnapshotFailure failure => failure.Cause,
            LoadSnapshotFailed failure => failure.Cause,
            DeleteSnapshotsFailure failure => failure.Cause,
            _ => reply as Exception,
        };
        throw new StoreException($"the store does not answer ({cause?.GetBaseException().Message})", cause);
    }
}
