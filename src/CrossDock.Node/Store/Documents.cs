namespace CrossDock.Cluster;

/// <summary>Named, versioned bytes in the store.</summary>
internal sealed class Documents(Database database, Lease lease) : IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(40);

    // SQLite takes one operation at a time, and others would each block a thread. On PostgreSQL, the lease and the
    // journal must always find a connection.
    private readonly SemaphoreSlim turns = new(database.IsSqlite ? 1 : StoreAddress.Connections - 2);

    /// <summary>The highest version, or null.</summary>
    public async Task<byte[]?> GetAsync(string name) => (await GetVersionAsync(name))?.Bytes;

    public async Task<Document?> GetVersionAsync(string name)
    {
        Statement newest = new(
            "SELECT sequence_number, snapshot FROM snapshot WHERE persistence_id = @name "
                + "ORDER BY sequence_number DESC LIMIT 1",
            ("name", name)
        );
        return (await InTurnAsync(() => database.QueryAsync(newest, Document.Of))).FirstOrDefault();
    }

    /// <summary>Stores a version, and only then prunes the lower ones.</summary>
    public async Task PutAsync(string name, long version, byte[] bytes)
    {
        Statement put = new(
            $"""
            INSERT INTO snapshot (persistence_id, sequence_number, created, snapshot, manifest, serializer_id)
            SELECT @name, @version, @now, @bytes, '', {StoreSchema.PlainBytes} WHERE {lease.Fence}
            ON CONFLICT (persistence_id, sequence_number)
            DO UPDATE SET created = excluded.created, snapshot = excluded.snapshot
            """,
            ("name", name),
            ("version", version),
            ("now", DateTime.UtcNow.Ticks),
            ("bytes", bytes)
        );
        if (await InTurnAsync(() => lease.WriteAsync(put)) == 0)
        {
            throw Fenced();
        }

        await DeleteWhereAsync(
            "persistence_id = @name AND sequence_number < @version",
            ("name", name),
            ("version", version)
        );
    }

    /// <summary>
    /// Compare-and-set, for a document that is written in no other way: false if it no longer holds what was seen.
    /// </summary>
    /// <param name="seen">Empty for a document that did not exist.</param>
    public async Task<bool> ReplaceAsync(string name, byte[] seen, byte[] bytes)
    {
        Statement replace = new(
            $"""
            INSERT INTO snapshot (persistence_id, sequence_number, created, snapshot, manifest, serializer_id)
            SELECT @name, 1, @now, @bytes, '', {StoreSchema.PlainBytes} WHERE {lease.Fence}
            ON CONFLICT (persistence_id, sequence_number)
            DO UPDATE SET created = excluded.created, snapshot = excluded.snapshot WHERE snapshot.snapshot = @seen
            """,
            ("name", name),
            ("now", DateTime.UtcNow.Ticks),
            ("bytes", bytes),
            ("seen", seen)
        );
        if (await InTurnAsync(() => lease.WriteAsync(replace)) > 0)
        {
            return true;
        }

        return (await GetAsync(name) ?? []).SequenceEqual(seen) ? throw Fenced() : false;
    }

    /// <summary>The names that begin so, of documents that were last written before a time.</summary>
    public Task<List<string>> NamesAsync(string prefix, DateTime before) =>
        InTurnAsync(() =>
            database.QueryAsync(
                new(
                    "SELECT persistence_id FROM snapshot WHERE persistence_id LIKE @names AND created < @before",
                    ("names", prefix + "%"),
                    ("before", before.Ticks)
                ),
                row => row.GetString(0)
            )
        );

    public Task DeleteAsync(string name) => DeleteWhereAsync("persistence_id = @name", ("name", name));

    public Task DeleteAllAsync(string prefix) =>
        DeleteWhereAsync("persistence_id LIKE @names", ("names", prefix + "%"));

    public void Dispose() => turns.Dispose();

    private static StoreException Fenced() =>
        new("this node may not write to the store, as it is no member of the cluster that holds the lease");

    private Task<int> DeleteWhereAsync(string condition, params (string, object)[] values) =>
        InTurnAsync(() => lease.WriteAsync(new($"DELETE FROM snapshot WHERE {condition} AND {lease.Fence}", values)));

    private async Task<T> InTurnAsync<T>(Func<Task<T>> operation)
    {
        if (!await turns.WaitAsync(Timeout))
        {
            throw new StoreException("the store is too slow to keep up");
        }

        try
        {
            return await operation();
        }
        finally
        {
            turns.Release();
        }
    }
}

internal sealed record Document(long Version, byte[] Bytes)
{
    public static Document Of(System.Data.IDataRecord row) => new(row.GetInt64(0), (byte[])row[1]);
}
