using System.Globalization;
using Akka.Cluster.Sharding;

namespace CrossDock.Cluster;

/// <summary>
/// The names of the sharded actors, and their shards. A run has few islands, and hashing would spread them unevenly;
/// so shards are numbered, a run's islands take consecutive ones, and <see cref="RoundRobinAllocation"/> deals them
/// out.
/// </summary>
internal sealed class Entities : IMessageExtractor
{
    public const string Region = "runs";
    public const string Registry = "registry";

    public static string Coordinator(RunKey run) =>
        string.Create(CultureInfo.InvariantCulture, $"{run.Id}-{run.Stint}-{run.Place}-{run.Islands}");

    public static string Island(RunKey run, int island) =>
        string.Create(CultureInfo.InvariantCulture, $"{Coordinator(run)}-{island}");

    /// <summary>The run and, for an island, its number; null for the registry.</summary>
    public static (RunKey Run, int? Island)? Parse(string entity) =>
        entity.Split('-') switch
        {
            [var id, var stint, var place, var islands] => (
                new(id, Number(stint), Number(place), Number(islands)),
                null
            ),
            [var id, var stint, var place, var islands, var island] => (
                new(id, Number(stint), Number(place), Number(islands)),
                Number(island)
            ),
            _ => null,
        };

    public static int ShardNumber(string shard) => Number(shard.Split('-')[1]);

    // Each kind has shards of its own, so that a coordinator or the registry never waits for an island's hand-off.
    public string ShardId(string entityId, object? messageHint = null) =>
        Parse(entityId) switch
        {
            (var run, int island) => string.Create(
                CultureInfo.InvariantCulture,
                $"island-{run.Place + Turn(island, run.Islands)}"
            ),
            (var run, null) => string.Create(CultureInfo.InvariantCulture, $"coordinator-{run.Place}"),
            null => "registry-0",
        };

    // Sharding itself unwraps a ShardingEnvelope, and nothing else is sent.
    public string? EntityId(object message) => null;

    public object EntityMessage(object message) => message;

    public string? ShardId(object message) => null;

    // A hybrid's kinds alternate and differ in pace. Dealing out the even islands and then the odd ones gives every
    // node its share of each.
    private static int Turn(int island, int islands) =>
        island >= islands ? island : (island / 2) + (island % 2 * ((islands + 1) / 2));

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
