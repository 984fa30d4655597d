using CrossDock.Model;

namespace CrossDock.Search.Evolution;

/// <summary>An island of either kind: a population that fills the front, and one or more annealing chains that push it outward.</summary>
internal sealed class Island : IIsland
{
    private const byte Version = 2;

    /// <summary>
    /// The generations that a run against the clock is taken to have until its pace is known. Too few does less harm than too many.
    /// </summary>
    private const int ShortRun = 100;

    private readonly Engine engine;
    private readonly SearchSettings settings;
    private readonly int number;
    private readonly Rng rng;
    private readonly OffspringBuilder builder;
    private readonly IPopulation population;
    private readonly Chain[] chains;
    private bool isFounded;
    private int generation;

    public Island(Engine engine, int number)
    {
        (this.engine, settings, this.number) = (engine, engine.Settings, number);
        Algorithm = settings.Algorithm != Algorithm.Hybrid ? settings.Algorithm : number % 2 == 0 ? Algorithm.Nsga2 : Algorithm.Mopso;
        rng = Rng.ForIsland(settings.Seed, number);
        builder = new(engine, number, rng);
        population = Algorithm == Algorithm.Nsga2 ? new Nsga2(builder, settings) : new Mopso(builder, settings);

        // An island that is added to a run under way has a number beyond the settings' count.
        int islands = Math.Max(settings.Islands, number + 1);
        chains = [.. Direction.ForIsland(settings.Objectives, number, islands).Select(direction => new Chain(engine, builder, direction))];
    }

    public Algorithm Algorithm { get; }

    /// <summary>As counted since this object was made.</summary>
    public long Work => builder.Context.Solution.Work;

    public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
    {
        builder.Stop = stop;
        long movesBefore = builder.Moves;

        // Candidates are equal by the identity of their arrays, which a restore loses. So every immigrant arrives as a new one.
        Candidate[] immigrants = [.. input.Immigrants.Select(plan => plan with { Values = [.. plan.Values] })];
        HashSet<Candidate> known = [.. builder.Archive.Members, .. immigrants];
        if (!isFounded)
        {
            population.Welcome(new Founding(engine, builder, number).Found(chains));
            isFounded = true;
        }

        int kept = immigrants.Where(builder.Offer).Union(population.Welcome(immigrants)).Count();
        chains[0].Join(input.Round);
        double share = (input.ProgressTo - input.ProgressFrom) / input.Generations;
        for (int step = 0; step < input.Generations && !stop.IsCancellationRequested; step++)
        {
            RunGeneration(Math.Clamp(input.ProgressFrom + (step + 0.5) * share, 0, 1), generationsInRun: share > 0 ? 1 / share : ShortRun);
            generation += stop.IsCancellationRequested ? 0 : 1;
        }

        (string focus, Patch? patch) = (string.Join("; ", chains.Select(chain => chain.Focus)), chains[0].Leave());
        Candidate[] discoveries = [.. builder.Archive.Members.Where(member => !known.Contains(member))];
        return new(generation, Emigrants(), discoveries, builder.BestAttempt, builder.Moves - movesBefore, kept)
        {
            Focus = focus,
            Patch = patch,
        };
    }

    public byte[] Save()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        writer.Write(Version);
        writer.Write(rng.State);
        writer.Write(isFounded);
        writer.Write(generation);
        Candidate[] attempts = builder.BestAttempt is { } attempt ? [attempt] : [];
        Candidate.WriteAll(writer, [.. builder.Archive.Members, .. attempts]);
        builder.Weights.Write(writer);
        population.Write(writer);
        Array.ForEach(chains, chain => chain.Write(writer));
        return stream.ToArray();
    }

    public Island Restore(byte[] state)
    {
        using BinaryReader reader = new(new MemoryStream(state));
        byte version = reader.ReadByte();
        if (version is not (1 or Version))
        {
            throw new InvalidDataException($"The island was saved in version {version}; this release reads up to {Version}.");
        }

        (rng.State, isFounded, generation) = (reader.ReadUInt64(), reader.ReadBoolean(), reader.ReadInt32());
        Candidate.ReadAll(reader).ForEach(candidate => builder.Offer(candidate));
        if (version == 1)
        {
            // The rest is state of another search. The population and the chains are founded again on the plans that it had found.
            isFounded = false;
            return this;
        }

        builder.Weights.Read(reader);
        population.Read(reader);
        Array.ForEach(chains, chain => chain.Read(reader));
        return this;
    }

    private void RunGeneration(double progress, double generationsInRun)
    {
        double chainShare = settings.Objectives.Count == 1 ? engine.Parameters.Island.LoneChainShare : engine.Parameters.Island.ChainShare;
        long chainWork = (long)(engine.GenerationWork * chainShare / chains.Length);
        double depth = chainWork * generationsInRun / engine.Problem.Orders.Length;
        population.Welcome([.. chains.Select(chain => chain.Advance(progress, depth, chainWork)), .. Respread()]);

        long breedingWork = (long)(engine.GenerationWork * (1 - chainShare));
        int children = (int)Math.Max(1, Math.Min(settings.Population * (1 - chainShare) / 2, breedingWork / engine.LeastChildWork));
        population.Breed(progress, children, breedingWork / children);
    }

    /// <summary>Where trucks are alike, the trips of the plan that is best without a horizon may serve well under any.</summary>
    private Candidate[] Respread()
    {
        if (!settings.Objectives.Contains(Objective.Makespan) || !engine.HasAlikeTrucks)
        {
            return [];
        }

        Direction direction = Direction.Mixed(settings.Objectives, rng, Math.Pow(rng.NextDouble(), 3));
        long work = (long)(engine.GenerationWork * engine.Parameters.Island.RespreadShare);
        return builder.Scalarizer.BestFor(builder.Scalarizer.For(direction with { Patience = double.PositiveInfinity })) is { } unhurried
            ? [builder.Spread(unhurried.Packed, builder.Scalarizer.For(direction), work).Candidate]
            : [];
    }

    /// <summary>The best plan for each of the island's chains, then random members of its front.</summary>
    private Candidate[] Emigrants()
    {
        if (settings.Migration.Topology.Targets(number, settings.Islands).Count == 0)
        {
            return [];
        }

        Candidate[] members = [.. builder.Archive.Members];
        rng.Shuffle(members.AsSpan());
        IEnumerable<Candidate?> leading = chains.Select(chain => builder.Scalarizer.BestFor(chain.Goal) ?? builder.BestAttempt);
        return [.. leading.OfType<Candidate>().Concat(members).Distinct().Take(settings.Migration.Size)];
    }
}
