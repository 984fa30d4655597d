using System.Data.Common;
using System.Globalization;
using CrossDock.Model;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace CrossDock.Cluster;

/// <summary>
/// The store's tables and its format number. The journal and the snapshots are laid out as Akka.Persistence.Sql's.
/// </summary>
internal static class StoreSchema
{
    /// <summary>Akka's number for the serializer of byte arrays.</summary>
    public const int PlainBytes = 4;

    /// <summary>
    /// Raise it with any release that stores what the one before cannot read. A cluster marks the store with it on
    /// taking the lease, and nodes of a lower format then refuse the store.
    /// </summary>
    public const int Format = 2;

    public const string StoredFormat = "SELECT coalesce(max(format), 0) FROM crossdock_store";

    private const string FirstLease =
        "INSERT INTO crossdock_lease SELECT 0, 0 WHERE NOT EXISTS (SELECT 1 FROM crossdock_lease);";

    /// <summary>Makes whatever is missing. Any number of nodes may do so at once.</summary>
    /// <exception cref="StoreException">The store did not answer, or refused us.</exception>
    public static async Task PrepareAsync(StoreAddress store, CancellationToken cancellation)
    {
        if (store.File is { } file)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        }

        try
        {
            await using DbConnection connection = store.Connect();
            await connection.OpenAsync(cancellation);
            await using DbCommand command = connection.CreateCommand();
            command.CommandText = store.File is null ? OnPostgres() : OnSqlite();
            await command.ExecuteNonQueryAsync(cancellation);
            command.CommandText = StoredFormat;
            int found = Convert.ToInt32(await command.ExecuteScalarAsync(cancellation), CultureInfo.InvariantCulture);
            if (found > Format)
            {
                throw new BadInputException(
                    store.ToString(),
                    $"is a store of format {found}, from a later release; this one reads format {Format}"
                );
            }
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw new BadInputException(
                store.ToString(),
                "is not a SQLite database; give --store a CrossDock store, or the path for a new one"
            );
        }
        catch (Exception error) when (Database.IsFailure(error))
        {
            throw new StoreException($"the store ({store}) cannot be used: {error.Message}", error);
        }
    }

    /// <summary>Whether waiting may help, as it does not with a wrong password.</summary>
    public static bool MayPass(StoreException error) =>
        error.InnerException switch
        {
            PostgresException refusal => refusal.IsTransient,
            SqliteException refusal => refusal.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY,
            _ => true,
        };

    private static string OnSqlite() =>
        $"""
            PRAGMA journal_mode = WAL;
            BEGIN IMMEDIATE;
            {Tables("INTEGER PRIMARY KEY AUTOINCREMENT", "blob")}
            {FirstLease}
            COMMIT;
            """;

    // PostgreSQL asks for the right to create even where "if not exists" would create nothing.
    private static string OnPostgres() =>
        $"""
            DO $$ BEGIN
              PERFORM pg_advisory_xact_lock(4053);
              IF num_nulls(to_regclass('crossdock_store'), to_regclass('crossdock_lease'),
                           to_regclass('crossdock_member'), to_regclass('journal'), to_regclass('snapshot')) > 0 THEN
                {Tables("bigserial PRIMARY KEY", "bytea")}
              END IF;
              {FirstLease}
            END $$
            """;

    private static string Tables(string counter, string bytes) =>
        $"""
            CREATE TABLE IF NOT EXISTS crossdock_store (format integer PRIMARY KEY);
            CREATE TABLE IF NOT EXISTS crossdock_lease (term bigint PRIMARY KEY, renewals bigint NOT NULL);
            CREATE TABLE IF NOT EXISTS crossdock_member (id varchar(300) PRIMARY KEY, term bigint NOT NULL);
            CREATE TABLE IF NOT EXISTS journal (
              ordering {counter}, persistence_id varchar(255) NOT NULL, sequence_number bigint NOT NULL,
              created bigint NOT NULL, deleted boolean NOT NULL, message {bytes} NOT NULL, manifest varchar(500),
              identifier integer, writer_uuid varchar(128), UNIQUE (persistence_id, sequence_number));
            CREATE TABLE IF NOT EXISTS snapshot (
              persistence_id varchar(255) NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL,
              snapshot {bytes}, manifest varchar(500), serializer_id integer,
              PRIMARY KEY (persistence_id, sequence_number));
            """;
}
