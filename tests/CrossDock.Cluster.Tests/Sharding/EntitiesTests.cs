namespace CrossDock.Cluster.Tests;

public sealed class EntitiesTests
{
    [Theory]
    [InlineData(4, 2)]
    [InlineData(7, 3)]
    [InlineData(256, 7)]
    public void A_runs_islands_and_each_kind_of_them_are_spread_to_within_one(int islands, int nodes)
    {
        RunKey run = new("3f9a1c07be", Stint: 2, Place: 59, islands);
        int NodeOf(int island) =>
            Entities.ShardNumber(new Entities().ShardId(Entities.Island(run, island), null)) % nodes;
        int Unevenness(IEnumerable<int> some)
        {
            int[] counts = [.. Enumerable.Range(0, nodes).Select(node => some.Count(island => NodeOf(island) == node))];
            return counts.Max() - counts.Min();
        }

        Assert.InRange(Unevenness(Enumerable.Range(0, islands)), 0, 1);
        Assert.All(Enumerable.Range(0, islands).GroupBy(island => island % 2), kind =>
            Assert.InRange(Unevenness(kind), 0, 1)
        );
        Assert.Equal((run, 3), Entities.Parse(Entities.Island(run, 3)));
    }
}
