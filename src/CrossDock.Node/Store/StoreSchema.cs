using System.Data.Common;
using System.Globalization;
using CrossDock.Model;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace CrossDock.Cluster;

/// <summary>
/// The tables that Akka.Persistence.Sql uses, and the store's format number. The plugin could make the tables itself,
/// but it stops for good if that fails, as it does when several nodes start on an empty database at once.
/// </summary>
internal static class StoreSchema
{
    private const int Format = 1;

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
            command.CommandText = store.File is null
                ? $"BEGIN; SELECT pg_advisory_xact_lock(4053); {Tables("bigserial PRIMARY KEY", "bytea")} COMMIT;"
                : $"PRAGMA journal_mode = WAL; BEGIN IMMEDIATE; {Tables("INTEGER PRIMARY KEY AUTOINCREMENT", "blob")} COMMIT;";
            await command.ExecuteNonQueryAsync(cancellation);
            command.CommandText = "SELECT max(format) FROM crossdock_store";
            int found = Convert.ToInt32(await command.ExecuteScalarAsync(cancellation), CultureInfo.InvariantCulture);
            if (found > Format)
            {
                throw new BadInputException(
                    store.ToString(), $"is a store of format {found}, from a later release; this one reads format {Format}");
            }
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB)
        {
            throw new BadInputException(
                store.ToString(), "is not a SQLite database; give --store a CrossDock store, or the path for a new one");
        }
        catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException or TimeoutException)
        {
            throw new StoreException($"the store ({store}) cannot be used: {error.Message}", error);
        }
    }

    /// <summary>Whether waiting may help, as it does not with a wrong password.</summary>
    public static bool MayPass(StoreException error) => error.InnerException switch
    {
        PostgresException refusal => refusal.IsTransient,
        SqliteException refusal => refusal.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY,
        _ => true,
    };

    private static string Tables(string counter, string bytes) => $"""
        CREATE TABLE IF NOT EXISTS crossdock_store (format integer PRIMARY KEY);
        INSERT INTO crossdock_store VALUES ({Format}) ON CONFLICT DO NOTHING;
        CREATE TABLE IF NOT EXISTS journal (
          ordering {counter}, persistence_id varchar(255) NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL,
          deleted boolean NOT NULL, message {bytes} NOT NULL, manifest varchar(500), identifier integer, writer_uuid varchar(128),
          UNIQUE (persistence_id, sequence_number));
        CREATE TABLE IF NOT EXISTS tags (
          ordering_id bigint NOT NULL, tag varchar(64) NOT NULL, sequence_nr bigint NOT NULL, persistence_id varchar(255) NOT NULL,
          PRIMARY KEY (ordering_id, tag));
        CREATE TABLE IF NOT EXISTS snapshot (
          persistence_id varchar(255) NOT NULL, sequence_number bigint NOT NULL, created bigint NOT NULL,
          snapshot {bytes}, manifest varchar(500), serializer_id integer,
          PRIMARY KEY (persistence_id, sequence_number));
        """;
}
