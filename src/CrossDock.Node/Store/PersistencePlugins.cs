using System.Collections.Immutable;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Persistence;
using Akka.Persistence.Journal;
using Akka.Persistence.Snapshot;

namespace CrossDock.Cluster;

/// <summary>Hands the node's store to the plugins, which Akka makes by name.</summary>
internal sealed class StoreSetup(Func<ClusterHost> host) : Setup
{
    public static ClusterHost HostOf(ActorSystem system) => system.Settings.Setup.Get<StoreSetup>().Value.Host();

    private Func<ClusterHost> Host => host;
}

/// <summary>
/// Akka.Persistence's journal, for events that are bytes. The stock SQL plugin cannot make a write depend on the lease.
/// </summary>
internal sealed class JournalPlugin : AsyncWriteJournal
{
    private readonly Journal journal = StoreSetup.HostOf(Context.System).Journal;

    public override async Task ReplayMessagesAsync(
        IActorContext context,
        string persistenceId,
        long fromSequenceNr,
        long toSequenceNr,
        long max,
        Action<IPersistentRepresentation> recoveryCallback
    )
    {
        foreach (
            Document stored in (await journal.ReadAsync(persistenceId, fromSequenceNr, toSequenceNr)).Where(
                (_, index) => index < max
            )
        )
        {
            recoveryCallback(new Persistent(stored.Bytes, stored.Version, persistenceId));
        }
    }

    public override Task<long> ReadHighestSequenceNrAsync(
        string persistenceId,
        long fromSequenceNr,
        CancellationToken cancellationToken
    ) => journal.HighestAsync(persistenceId);

    protected override async Task<IImmutableList<Exception>?> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages,
        CancellationToken cancellationToken
    )
    {
        foreach (AtomicWrite write in messages)
        {
            // The registry stores one event at a time; several at once would need a transaction.
            IPersistentRepresentation change = ((IEnumerable<IPersistentRepresentation>)write.Payload).Single();
            await journal.AppendAsync(
                change.PersistenceId,
                change.SequenceNr,
                (byte[])change.Payload,
                change.WriterGuid
            );
        }

        return null;
    }

    protected override Task DeleteMessagesToAsync(
        string persistenceId,
        long toSequenceNr,
        CancellationToken cancellationToken
    ) => journal.PruneAsync(persistenceId, toSequenceNr);
}

/// <summary>
/// Akka.Persistence's snapshot store. It keeps the newest snapshot alone, so there is none to choose or delete.
/// </summary>
internal sealed class SnapshotPlugin : SnapshotStore
{
    private readonly Documents documents = StoreSetup.HostOf(Context.System).Documents;

    protected override async Task<SelectedSnapshot?> LoadAsync(
        string persistenceId,
        SnapshotSelectionCriteria criteria,
        CancellationToken cancellationToken
    ) =>
        await documents.GetVersionAsync(persistenceId) is { } stored
            ? new(new(persistenceId, stored.Version, DateTime.MinValue), stored.Bytes)
            : null;

    protected override Task SaveAsync(
        SnapshotMetadata metadata,
        object snapshot,
        CancellationToken cancellationToken
    ) => documents.PutAsync(metadata.PersistenceId, metadata.SequenceNr, (byte[])snapshot);

    // Akka calls this after a save that failed. That snapshot may be in the store all the same, and is then the only
    // one.
    protected override Task DeleteAsync(SnapshotMetadata metadata, CancellationToken cancellationToken) =>
        Task.CompletedTask;

    protected override Task DeleteAsync(
        string persistenceId,
        SnapshotSelectionCriteria criteria,
        CancellationToken cancellationToken
    ) => Task.CompletedTask;
}
