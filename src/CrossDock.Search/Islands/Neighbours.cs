using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>Who sends migrants to whom. Both lists are in ascending order.</summary>
internal static class Neighbours
{
    public static IReadOnlyList<int> Targets(this Topology topology, int island, int islands) =>
        Around(topology, island, islands, step: 1);

    public static IReadOnlyList<int> Sources(this Topology topology, int island, int islands) =>
        Around(topology, island, islands, step: islands - 1);

    private static int[] Around(Topology topology, int island, int islands, int step) =>
        topology switch
        {
            Topology.Ring when islands > 1 => [(island + step) % islands],
            Topology.Full => [.. Enumerable.Range(0, islands).Where(other => other != island)],
            _ => [],
        };
}
