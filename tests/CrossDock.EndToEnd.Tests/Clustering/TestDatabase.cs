using Npgsql;

namespace CrossDock.EndToEnd.Tests;

/// <summary>A new database on the server in CROSSDOCK_TEST_POSTGRES, which is dropped again.</summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly string name = $"crossdock_{Guid.NewGuid():N}";
    private bool hasRole;

    public TestDatabase() => Query<int>(Server, $"CREATE DATABASE {name}");

    /// <summary>A copy, to be changed at will.</summary>
    public NpgsqlConnectionStringBuilder Address => new(Server) { Database = name };

    private static string Server =>
        Environment.GetEnvironmentVariable("CROSSDOCK_TEST_POSTGRES")
        ?? throw new InvalidOperationException("Set CROSSDOCK_TEST_POSTGRES to a PostgreSQL connection string.");

    /// <summary>The first column of each row.</summary>
    public List<T> Query<T>(string sql) => Query<T>(Address.ToString(), sql);

    /// <summary>The address with a role that may log in and nothing else. It goes with the database.</summary>
    public NpgsqlConnectionStringBuilder NewRole()
    {
        string password = Guid.NewGuid().ToString("N");
        Query<int>($"CREATE ROLE {name} LOGIN PASSWORD '{password}'");
        hasRole = true;
        return new(Address.ToString()) { Username = name, Password = password };
    }

    public void Dispose()
    {
        Query<int>(Server, $"DROP DATABASE {name} WITH (FORCE)");
        if (hasRole)
        {
            Query<int>(Server, $"DROP ROLE {name}");
        }
    }

    private static List<T> Query<T>(string address, string sql)
    {
        using NpgsqlDataSource source = NpgsqlDataSource.Create(address);
        using NpgsqlCommand command = source.CreateCommand(sql);
        using NpgsqlDataReader rows = command.ExecuteReader();
        return [.. rows.Cast<System.Data.IDataRecord>().Select(row => (T)row[0])];
    }
}
