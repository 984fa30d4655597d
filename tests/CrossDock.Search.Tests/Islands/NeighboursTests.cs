using CrossDock.Model;

namespace CrossDock.Search.Tests;

public class NeighboursTests
{
    /// <summary>An island waits for each of its sources, so one that does not send to it would hang the run.</summary>
    [Theory]
    [InlineData(Topology.Ring, 1, 0)]
    [InlineData(Topology.Ring, 5, 5)]
    [InlineData(Topology.Full, 4, 12)]
    [InlineData(Topology.None, 4, 0)]
    public void Every_sender_is_expected_by_its_receiver(Topology topology, int islands, int links)
    {
        IEnumerable<int> all = Enumerable.Range(0, islands);
        (int, int)[] sent =
        [
            .. all.SelectMany(from => topology.Targets(from, islands).Select(to => (from, to))).Order(),
        ];
        Assert.Equal(sent, all.SelectMany(to => topology.Sources(to, islands).Select(from => (from, to))).Order());
        Assert.Equal(links, sent.Length);
    }
}
