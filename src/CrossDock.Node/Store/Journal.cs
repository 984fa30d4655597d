namespace CrossDock.Cluster;

/// <summary>
/// Numbered events in the store. Only the next number can be written, so of two writers one fails and nothing is lost.
/// </summary>
internal sealed class Journal(Database database, Lease lease)
{
    private const string Highest = "SELECT coalesce(max(sequence_number), 0) FROM journal WHERE persistence_id = @name";

    public async Task<long> HighestAsync(string name) =>
        (await database.QueryAsync(new(Highest, ("name", name)), row => row.GetInt64(0)))[0];

    public Task<List<Document>> ReadAsync(string name, long from, long to) =>
        database.QueryAsync(
            new(
                """
                SELECT sequence_number, message FROM journal
                WHERE persistence_id = @name AND sequence_number BETWEEN @from AND @to AND NOT deleted
                ORDER BY sequence_number
                """,
                ("name", name),
                ("from", from),
                ("to", to)
            ),
            Document.Of
        );

    public async Task AppendAsync(string name, long number, byte[] bytes, string writer)
    {
        // The unique key alone would let a writer that is far behind take a number that has been pruned.
        // Rows are counted here, since PostgreSQL's own counter would need a right beyond those on the tables.
        Statement append = new(
            $"""
            INSERT INTO journal
              (ordering, persistence_id, sequence_number, created, deleted, message, manifest, identifier, writer_uuid)
            SELECT (SELECT coalesce(max(ordering), 0) + 1 FROM journal),
              @name, @number, @now, false, @bytes, '', {StoreSchema.PlainBytes}, @writer
            WHERE ({Highest}) < @number AND {lease.Fence}
            """,
            ("name", name),
            ("number", number),
            ("now", DateTime.UtcNow.Ticks),
            ("bytes", bytes),
            ("writer", writer)
        );
        if (await lease.WriteAsync(append) == 0)
        {
            throw new StoreException($"event {number} was refused: another node has taken over the {name}");
        }
    }

    /// <summary>Removes the events before this one, which stays to keep the count.</summary>
    public Task PruneAsync(string name, long number) =>
        lease.WriteAsync(
            new(
                $"DELETE FROM journal WHERE persistence_id = @name AND sequence_number < @number AND {lease.Fence}",
                ("name", name),
                ("number", number)
            )
        );
}
