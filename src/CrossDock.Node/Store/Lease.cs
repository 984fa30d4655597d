namespace CrossDock.Cluster;

/// <param name="Term">Grows whenever another cluster takes the lease.</param>
/// <param name="Renewals">
/// Grows while the holder lives. Whoever wants the lease watches it, so no clocks need to agree.
/// </param>
/// <param name="Members">Those who may write; none if the lease is free.</param>
/// <param name="Format">The latest <see cref="StoreSchema.Format"/> of any holder so far.</param>
internal sealed record LeaseState(long Term, long Renewals, string[] Members, int Format);

/// <summary>
/// The right to write to the store. One cluster holds it at a time, and lists its members. Every write checks that list
/// in its own statement, so a node that has lost its place cannot write, however long it was frozen and whatever it
/// believes.
/// </summary>
/// <param name="member">This node; another name at each start.</param>
internal sealed class Lease(Database database, string member)
{
    private const int Timeout = 4;
    private static readonly TimeSpan LongestWaitToJoin = TimeSpan.FromSeconds(20);

    private readonly TaskCompletionSource enrolled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>
    /// The condition of every write. On PostgreSQL its lock makes a takeover or an eviction wait for the write, but not
    /// a renewal. SQLite has one writer at a time.
    /// </summary>
    public string Fence { get; } =
        $"""
            EXISTS (SELECT 1 FROM crossdock_lease l JOIN crossdock_member m ON m.term = l.term
                    WHERE m.id = @member {(database.IsSqlite ? "" : "FOR KEY SHARE")})
            """;

    /// <summary>
    /// Runs a statement that has <see cref="Fence"/> in its condition, and gives the number of rows changed.
    /// </summary>
    public async Task<int> WriteAsync(Statement statement)
    {
        await ((Task)enrolled.Task.WaitAsync(LongestWaitToJoin)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await database.ExecuteAsync(statement with { Values = [.. statement.Values, ("member", member)] });
    }

    public async Task<LeaseState> ReadAsync()
    {
        const string Sql = $"""
            SELECT l.term, l.renewals, ({StoreSchema.StoredFormat}), m.id
            FROM crossdock_lease l LEFT JOIN crossdock_member m ON m.term = l.term
            """;
        List<LeaseState> rows = await database.QueryAsync(new(Sql) { Seconds = Timeout }, row => new LeaseState(
            row.GetInt64(0),
            row.GetInt64(1),
            row[3] is string id ? [id] : [],
            row.GetInt32(2)
        ));
        return rows is [var first, ..]
            ? first with
            {
                Members = [.. rows.SelectMany(row => row.Members).Order(StringComparer.Ordinal)],
            }
            : throw new StoreException("the store's table crossdock_lease is empty; start the node again to mend it");
    }

    /// <summary>
    /// Starts a term with this node as its one member, unless the lease has changed since it was seen.
    /// </summary>
    public async Task<bool> TakeAsync(LeaseState seen)
    {
        const string Take = "UPDATE crossdock_lease SET term = term + 1 WHERE term = @term AND renewals = @renewals";
        if (!await ChangeAsync(Take, ("term", seen.Term), ("renewals", seen.Renewals)))
        {
            return false;
        }

        // From here on the store may hold what earlier releases cannot read.
        await ChangeAsync($"INSERT INTO crossdock_store VALUES ({StoreSchema.Format}) ON CONFLICT DO NOTHING");
        await ChangeAsync("DELETE FROM crossdock_member WHERE term <= @term", ("term", seen.Term));
        return await EnrolAsync(seen.Term + 1);
    }

    /// <summary>Adds this node to the members, unless that term is over.</summary>
    public async Task<bool> EnrolAsync(long term)
    {
        const string Enrol =
            "INSERT INTO crossdock_member VALUES (@member, @term) ON CONFLICT (id) DO UPDATE SET term = excluded.term";
        await ChangeAsync(Enrol, ("term", term));

        // Until it has been renewed, someone who saw the lease without members may still take it.
        bool holds = await RenewAsync();
        _ = holds && enrolled.TrySetResult();
        return holds;
    }

    /// <summary>False once this node has lost its place.</summary>
    public Task<bool> RenewAsync() =>
        ChangeAsync(
            "UPDATE crossdock_lease SET renewals = renewals + 1 "
                + "WHERE term = (SELECT term FROM crossdock_member WHERE id = @member)"
        );

    public Task EvictAsync(string other) =>
        ChangeAsync($"DELETE FROM crossdock_member WHERE id = @other AND {Fence}", ("other", other));

    /// <summary>Gives up this node's place. The lease is free once the last member has done so.</summary>
    public Task ReleaseAsync() => ChangeAsync("DELETE FROM crossdock_member WHERE id = @member");

    private async Task<bool> ChangeAsync(string sql, params (string, object)[] values) =>
        await database.ExecuteAsync(new(sql, [.. values, ("member", member)]) { Seconds = Timeout }) > 0;
}
