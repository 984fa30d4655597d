using System.Text;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;

namespace CrossDock.Cluster.Tests;

/// <summary>A small problem and settings for it.</summary>
internal static class Runs
{
    public static Instance Paper { get; } = InstanceFile.Read(Repository.Example("paper-04")).Instance;

    /// <summary>The archive is small so that it overflows: only then does the order of offers matter.</summary>
    public static SearchSettings Small(int? generations, Topology topology = Topology.Ring) =>
        new()
        {
            Algorithm = Algorithm.PaperNsga2,
            Generations = generations,
            Islands = 3,
            Population = 12,
            ArchiveSize = 5,
            Migration = new() { Topology = topology, Interval = 2 },
        };

    public static string Text(Front front)
    {
        using MemoryStream json = new();
        FrontJson.Write(new(front.Instance, front.Objectives, front.Plans), json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    /// <summary>A search whose epochs are a function of the island, the epoch and its input.</summary>
    public static RunSearch Scripted(
        SearchSettings settings,
        Func<int, int, EpochInput, CancellationToken, EpochResult> script
    ) =>
        new(
            Paper,
            settings,
            number => new ScriptedIsland(number, 0, script),
            (number, state) => new ScriptedIsland(number, BitConverter.ToInt32(state), script),
            (_, _) => [],
            attempt => [new($"island {attempt.Island}", "A", 1, [])],
            _ => []
        );

    private sealed class ScriptedIsland(
        int number,
        int epoch,
        Func<int, int, EpochInput, CancellationToken, EpochResult> script
    ) : IIsland
    {
        public Algorithm Algorithm => Algorithm.Nsga2;

        public EpochResult RunEpoch(EpochInput input, CancellationToken stop) => script(number, ++epoch, input, stop);

        public byte[] Save() => BitConverter.GetBytes(epoch);
    }
}
