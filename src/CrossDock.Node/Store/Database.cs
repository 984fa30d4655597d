using System.Data.Common;
using System.Net.Sockets;

namespace CrossDock.Cluster;

/// <summary>
/// Runs SQL on the store. Each call is one statement that commits by itself, so a node that freezes between two holds
/// no lock.
/// </summary>
internal sealed class Database(StoreAddress address, NodeCounters counters)
{
    public bool IsSqlite => address.File is not null;

    public static bool IsFailure(Exception error) =>
        error is DbException or SocketException or IOException or TimeoutException;

    /// <summary>Gives the number of rows changed.</summary>
    public Task<int> ExecuteAsync(Statement statement) =>
        RunAsync(statement, command => command.ExecuteNonQueryAsync());

    public Task<List<T>> QueryAsync<T>(Statement statement, Func<DbDataReader, T> read) =>
        RunAsync(statement, async command =>
        {
            await using DbDataReader reader = await command.ExecuteReaderAsync();
            List<T> rows = [];
            while (await reader.ReadAsync())
            {
                rows.Add(read(reader));
            }

            return rows;
        });

    // SQLite's calls block, so they must not begin on an actor's thread.
    private Task<T> RunAsync<T>(Statement statement, Func<DbCommand, Task<T>> run) =>
        Task.Run(async () =>
        {
            try
            {
                await using DbConnection connection = address.Connect();
                await connection.OpenAsync();
                await using DbCommand command = connection.CreateCommand();
                command.CommandText = statement.Sql;
                command.CommandTimeout = statement.Seconds ?? command.CommandTimeout;
                foreach ((string name, object value) in statement.Values)
                {
                    DbParameter parameter = command.CreateParameter();
                    parameter.ParameterName = name;
                    parameter.Value = value;
                    command.Parameters.Add(parameter);
                }

                return await run(command);
            }
            catch (Exception error) when (IsFailure(error))
            {
                counters.StoreFailures.Add(1);
                throw new StoreException($"the store does not answer ({error.GetBaseException().Message})", error);
            }
        });
}

/// <summary>SQL that both SQLite and PostgreSQL understand, and the values of its parameters.</summary>
internal sealed record Statement(string Sql, params (string Name, object Value)[] Values)
{
    /// <summary>How long to wait for it, if not as long as the connection string says.</summary>
    public int? Seconds { get; init; }
}
