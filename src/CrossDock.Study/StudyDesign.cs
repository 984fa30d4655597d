using System.Security.Cryptography;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>An algorithm with settings, under the name that the tables use.</summary>
internal sealed record AlgorithmVariant(string Name, SearchSettings Settings);

/// <summary>One run that a study asks for. <paramref name="Settings"/> holds its seed and its budget.</summary>
/// <param name="Fingerprint">Of the instance's content.</param>
internal sealed record Trial(Instance Instance, string Fingerprint, string Variant, SearchSettings Settings);

/// <summary>Instances × variants × seeds. The variants share their objectives and their first seed.</summary>
internal sealed record StudyDesign(
    IReadOnlyList<Instance> Instances,
    IReadOnlyList<AlgorithmVariant> Variants,
    int Runs
)
{
    public IReadOnlyList<Objective> Objectives => Variants[0].Settings.Objectives;

    public int Size => Instances.Count * Variants.Count * Runs;

    /// <summary>
    /// Seed by seed, so that an interrupted study is balanced, and a change in the machine's load hits all variants
    /// alike.
    /// </summary>
    public IReadOnlyList<Trial> Trials()
    {
        string[] fingerprints = [.. Instances.Select(Fingerprint)];
        return
        [
            .. from run in Enumerable.Range(0, Runs)
            from entry in Instances.Index()
            from variant in Variants
            let settings = variant.Settings.WithDefaultBudget(entry.Item) with
            {
                Seed = variant.Settings.Seed + run,

                // The tables state this count, so it must not follow the host's workers.
                Islands = variant.Settings.Islands,
            }
            select new Trial(entry.Item, fingerprints[entry.Index], variant.Name, settings),
        ];
    }

    private static string Fingerprint(Instance instance)
    {
        using MemoryStream json = new();
        InstanceJson.Write(instance, json);
        return Convert.ToHexStringLower(SHA256.HashData(json.ToArray()));
    }
}
