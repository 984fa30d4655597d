using System.Data.Common;
using CrossDock.Model;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace CrossDock.Cluster;

/// <summary>A SQLite file or a PostgreSQL database. As text it names the place and never the password.</summary>
internal sealed class StoreAddress
{
    /// <summary>Of one node to PostgreSQL. Sixteen nodes stay within the 97 that a server allows by default.</summary>
    public const int Connections = 6;

    private readonly string description;

    private StoreAddress(string? file, string connectionString, string description)
    {
        File = file;
        ConnectionString = connectionString;
        this.description = description;
    }

    /// <summary>Null for PostgreSQL.</summary>
    public string? File { get; }

    public string ConnectionString { get; }

    public static string DefaultFile =>
        Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            "crossdock",
            "runs.db"
        );

    /// <summary>
    /// Reads a file path, a connection string (<c>Host=…;Database=…</c>) or a <c>postgresql://</c> URL.
    /// </summary>
    public static StoreAddress Parse(string text)
    {
        bool isUrl = text.Contains("://", StringComparison.Ordinal);
        if (!isUrl && !text.Split('/', '\\')[0].Contains('=', StringComparison.Ordinal))
        {
            string file = Path.GetFullPath(text);
            return new(
                file,
                new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 10 }.ToString(),
                file
            );
        }

        try
        {
            NpgsqlConnectionStringBuilder server = isUrl ? PostgresUrl.Read(text) : new(text);
            ArgumentException.ThrowIfNullOrEmpty(server.Host);
            server.Timeout = server.ShouldSerialize("Timeout") ? server.Timeout : 5;
            server.MaxPoolSize = server.ShouldSerialize("Maximum Pool Size")
                ? server.MaxPoolSize
                : Math.Max(Connections, server.MinPoolSize);
            bool hasSeveral = server.Host.Contains(',', StringComparison.Ordinal);
            AskForAWritableServer(server, hasSeveral);
            return new(null, server.ToString(), $"PostgreSQL at {server.Host}{(hasSeveral ? "" : $":{server.Port}")}");
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The parser's own message may quote the password.
            throw new BadInputException(
                "--store",
                "cannot be read; give a file path, Host=…;Database=…;Username=…;Password=…, "
                    + "or postgresql://user:password@host/database"
            );
        }
    }

    public DbConnection Connect() =>
        File is null ? new NpgsqlConnection(ConnectionString) : new SqliteConnection(ConnectionString);

    public override string ToString() => description;

    private static void AskForAWritableServer(NpgsqlConnectionStringBuilder server, bool hasSeveral)
    {
        if (server.TargetSessionAttributes is "standby" or "prefer-standby" or "read-only")
        {
            throw new BadInputException(
                "--store",
                "asks for a server that only reads, and a node writes; give target_session_attrs=read-write"
            );
        }

        // Left to itself Npgsql would take a standby too, and it refuses any wish where there is only one server.
        server.TargetSessionAttributes = hasSeveral ? "read-write" : "any";
    }
}
