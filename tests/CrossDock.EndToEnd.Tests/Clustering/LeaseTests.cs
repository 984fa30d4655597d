using CrossDock.Cluster;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>The lease's statements, on both databases.</summary>
public sealed class LeaseTests
{
    [Fact]
    public async Task On_SQLite_only_members_of_the_holder_write()
    {
        using TempFolder folder = new();
        await OnlyMembersWriteAsync(folder["runs.db"]);
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
    }

    [Fact]
    [Trait("Category", "External")]
    public async Task On_PostgreSQL_only_members_of_the_holder_write()
    {
        using TestDatabase database = new();
        await OnlyMembersWriteAsync(database.Address.ToString());
    }

    private static async Task OnlyMembersWriteAsync(string store)
    {
        StoreAddress address = StoreAddress.Parse(store);
        await StoreSchema.PrepareAsync(address, default);
        Database database = new(address, new());
        Lease[] rivals = [.. Enumerable.Range(0, 6).Select(number => new Lease(database, $"rival{number}"))];
        Lease fellow = new(database, "fellow");
        Lease usurper = new(database, "usurper");
        async Task PutAsync(Lease lease, byte version)
        {
            using Documents documents = new(database, lease);
            await documents.PutAsync("plan", version, [version]);
        }

        async Task AssertShutOutAsync(Lease lease)
        {
            Assert.False(await lease.RenewAsync());
            await Assert.ThrowsAsync<StoreException>(() => PutAsync(lease, 99));
            await Assert.ThrowsAsync<StoreException>(() =>
                new Journal(database, lease).AppendAsync("registry", 99, [0], "writer")
            );
            await new Journal(database, lease).PruneAsync("registry", 99);
            using Documents documents = new(database, lease);
            await Assert.ThrowsAsync<StoreException>(() => documents.ReplaceAsync("day", [], [1]));
            await documents.DeleteAllAsync("plan");
            Assert.Equal([2], await documents.GetAsync("plan"));
            Assert.Equal(3, await new Journal(database, lease).HighestAsync("registry"));
        }

        LeaseState free = await fellow.ReadAsync();
        bool[] won = await Task.WhenAll(rivals.Select(rival => rival.TakeAsync(free)));
        Lease founder = Assert.Single(rivals.Where((_, number) => won[number]).ToArray());
        LeaseState held = await fellow.ReadAsync();
        Assert.True(await fellow.EnrolAsync(held.Term));
        Assert.False(await usurper.TakeAsync(held));
        await PutAsync(founder, 1);
        await PutAsync(fellow, 2);

        // A member that is behind cannot reuse a number, even one that has been pruned.
        Journal journal = new(database, founder);
        foreach (long number in new[] { 1, 2, 3 })
        {
            await journal.AppendAsync("registry", number, [0], "writer");
        }

        await journal.PruneAsync("registry", 3);
        await Assert.ThrowsAsync<StoreException>(() =>
            new Journal(database, fellow).AppendAsync("registry", 2, [0], "behind")
        );

        await founder.EvictAsync("fellow");
        await AssertShutOutAsync(fellow);
        Assert.True(await usurper.TakeAsync(await usurper.ReadAsync()));
        await founder.EvictAsync("usurper");
        await AssertShutOutAsync(founder);
        Assert.False(await fellow.EnrolAsync(held.Term));
        Assert.Equal(["usurper"], (await usurper.ReadAsync()).Members);
        await usurper.ReleaseAsync();
        Assert.Empty((await usurper.ReadAsync()).Members);
    }
}
