using CrossDock.Testing;
using Microsoft.Data.Sqlite;

namespace CrossDock.Cluster.Tests;

/// <summary>A new SQLite store.</summary>
internal sealed class TestStore : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly StoreAddress address;

    public TestStore()
    {
        address = StoreAddress.Parse(folder["runs.db"]);
        PrepareAsync().GetAwaiter().GetResult();
        Database = new(address, new());
    }

    public Database Database { get; }

    public Task PrepareAsync() => StoreSchema.PrepareAsync(address, default);

    public async Task<Lease> TakenByAsync(string member)
    {
        Lease lease = new(Database, member);
        Assert.True(await lease.TakeAsync(await lease.ReadAsync()));
        return lease;
    }

    public void Dispose()
    {
        using SqliteConnection connection = new(address.ConnectionString);
        SqliteConnection.ClearPool(connection);
        folder.Dispose();
    }
}
