using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>What the two baselines share: epochs, the external archive, migrants and saving.</summary>
internal abstract class BaselineIsland(
    BaselineProblem problem,
    ChromosomeLayout layout,
    SearchSettings settings,
    int number
) : IIsland
{
    private const byte Version = 1;

    private readonly BaselineDecoder decoder = new(problem, layout);
    private readonly Archive archive = new(settings.ArchiveSize);
    private Candidate? bestAttempt;
    private int generation;
    private long evaluations;

    public Algorithm Algorithm => Settings.Algorithm;

    protected SearchSettings Settings { get; } = settings;

    protected ChromosomeLayout Layout { get; } = layout;

    protected Rng Rng { get; } = Rng.ForIsland(settings.Seed, number);

    /// <summary>How many plans or particles there are so far.</summary>
    protected abstract int Size { get; }

    public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
    {
        evaluations = 0;
        HashSet<Candidate> known = [.. archive.Members, .. input.Immigrants];
        List<Candidate> founders = [];
        while (
            Size + founders.Count < Settings.Population && (Size + founders.Count == 0 || !stop.IsCancellationRequested)
        )
        {
            founders.Add(Evaluate(Layout.Random(Rng)));
        }

        if (founders.Count > 0)
        {
            Found(founders);
        }

        int kept = input.Immigrants.Count == 0 ? 0 : Welcome(input.Immigrants);
        for (int step = 0; step < input.Generations && !stop.IsCancellationRequested; step++)
        {
            Iterate(double.Lerp(input.ProgressFrom, input.ProgressTo, (double)step / input.Generations), stop);
            generation += stop.IsCancellationRequested ? 0 : 1;
        }

        Candidate[] discoveries =
        [
            .. archive.Members.Where(member => member.Island == number && !known.Contains(member)),
        ];
        return new(
            generation,
            Emigrants(),
            discoveries,
            archive.Members.Count == 0 ? bestAttempt : null,
            evaluations,
            kept
        );
    }

    public byte[] Save()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        writer.Write(Version);
        writer.Write(Rng.State);
        writer.Write(generation);
        writer.WriteCandidates(archive.Members);
        writer.WriteOptional(bestAttempt);
        Write(writer);
        return stream.ToArray();
    }

    public BaselineIsland Restore(byte[] state)
    {
        using BinaryReader reader = new(new MemoryStream(state));
        if (reader.ReadByte() is var version and not Version)
        {
            throw new InvalidDataException(
                $"The island was saved in version {version}; this release reads version {Version}."
            );
        }

        Rng.State = reader.ReadUInt64();
        generation = reader.ReadInt32();
        Array.ForEach(reader.ReadCandidates(), member => archive.Offer(member));
        bestAttempt = reader.ReadOptional();
        Read(reader);
        return this;
    }

    protected abstract void Found(List<Candidate> founders);

    /// <summary>Returns how many of them the island keeps.</summary>
    protected abstract int Welcome(IReadOnlyList<Candidate> immigrants);

    /// <summary>One iteration, at the given share of the budget.</summary>
    protected abstract void Iterate(double progress, CancellationToken stop);

    protected abstract void Write(BinaryWriter writer);

    protected abstract void Read(BinaryReader reader);

    protected Candidate Evaluate(byte[] chromosome)
    {
        Candidate candidate = decoder.Evaluate(chromosome, Settings.Objectives, number);
        evaluations++;
        Remember(candidate);
        return candidate;
    }

    /// <summary>Returns whether the archive took it.</summary>
    protected bool Remember(Candidate candidate)
    {
        if (!candidate.IsValid && !(bestAttempt?.Violation <= candidate.Violation))
        {
            bestAttempt = candidate;
        }

        return archive.Offer(candidate);
    }

    private Candidate[] Emigrants()
    {
        if (Settings.Migration.Topology.Targets(number, Settings.Islands).Count == 0)
        {
            return [];
        }

        Candidate[] members = [.. archive.Members];
        Rng.Shuffle<Candidate>(members);
        return [.. members.Take(Settings.Migration.Size)];
    }
}
