using System.Data.Common;
using CrossDock.Model;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace CrossDock.Cluster;

/// <summary>A SQLite file or a PostgreSQL database. As text it names the place and never the password.</summary>
internal sealed class StoreAddress
{
    private readonly string description;

    private StoreAddress(string? file, string connectionString, string description) =>
        (File, ConnectionString, this.description) = (file, connectionString, description);

    /// <summary>Null for PostgreSQL.</summary>
    public string? File { get; }

    public string ConnectionString { get; }

    public string Provider => File is null ? LinqToDB.ProviderName.PostgreSQL95 : LinqToDB.ProviderName.SQLiteMS;

    public static string DefaultFile => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "crossdock",
        "runs.db");

    /// <summary>Reads a file path, a connection string (<c>Host=…;Database=…</c>) or a <c>postgresql://</c> URL.</summary>
    public static StoreAddress Parse(string text)
    {
        bool isUrl = text.Contains("://", StringComparison.Ordinal);
        if (!isUrl && !text.Split('/', '\\')[0].Contains('=', StringComparison.Ordinal))
        {
            string file = Path.GetFullPath(text);
            return new(file, new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 10 }.ToString(), file);
        }

        try
        {
            NpgsqlConnectionStringBuilder server = isUrl ? FromUrl(new Uri(text)) : new(text);
            ArgumentException.ThrowIfNullOrEmpty(server.Host);
            server.Timeout = server.ShouldSerialize("Timeout") ? server.Timeout : 5;
            server.MaxPoolSize = server.ShouldSerialize("Maximum Pool Size") ? server.MaxPoolSize : Math.Max(10, server.MinPoolSize);
            return new(null, server.ToString(), $"PostgreSQL at {server.Host}:{server.Port}");
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            // The parser's own message may quote the password.
            throw new BadInputException(
                "--store",
                "cannot be read; give a file path, Host=…;Database=…;Username=…;Password=…, or postgresql://user:password@host/database");
        }
    }

    public DbConnection Connect() => File is null ? new NpgsqlConnection(ConnectionString) : new SqliteConnection(ConnectionString);

    public override string ToString() => description;

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        string[] user = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        NpgsqlConnectionStringBuilder server = new()
        {
            Host = url.Scheme is "postgres" or "postgresql" ? url.DnsSafeHost : null,
            Port = url.Port < 0 ? NpgsqlConnection.DefaultPort : url.Port,
            Database = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')),
            Username = user[0],
            Password = user.ElementAtOrDefault(1),
        };
        foreach (string[] pair in url.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(part => part.Split('=', 2)))
        {
            // URLs spell the mode as libpq does: verify-full.
            string value = Uri.UnescapeDataString(pair.ElementAtOrDefault(1) ?? "");
            server[Uri.UnescapeDataString(pair[0])] = pair[0] == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }

        return server;
    }
}
