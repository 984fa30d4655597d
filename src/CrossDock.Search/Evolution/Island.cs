using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>An island of either kind: a population that fills the front, and one or more annealing chains that push it outward.</summary>
internal sealed class Island : IIsland
{
    private const byte Version = 1;

    /// <summary>
    /// The generations that a run against the clock is taken to have until its pace is known. Too few does less harm than too many.
    /// </summary>
    private const int ShortRun = 100;

    private readonly Engine engine;
    private readonly SearchSettings settings;
    private readonly int number;
    private readonly Rng rng;
    private readonly Nursery nursery;
    private readonly IPopulation population;
    private readonly Chain[] chains;
    private bool isFounded;
    private int generation;

    public Island(Engine engine, int number)
    {
        (this.engine, settings, this.number) = (engine, engine.Settings, number);
        Algorithm = settings.Algorithm != Algorithm.Hybrid ? settings.Algorithm : number % 2 == 0 ? Algorithm.Nsga2 : Algorithm.Mopso;
        rng = Rng.ForIsland(settings.Seed, number);
        nursery = new(engine, number, rng);
        population = Algorithm == Algorithm.Nsga2 ? new Nsga2(nursery, settings) : new Mopso(nursery, settings);
        chains =
        [
            .. Direction.ForChains(settings.Objectives, settings.Islands)
                .Where((_, place) => place % settings.Islands == number)
                .Select(direction => new Chain(engine, nursery, direction)),
        ];
    }

    public Algorithm Algorithm { get; }

    public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
    {
        nursery.Stop = stop;
        long movesBefore = nursery.Moves;

        // Candidates are equal by the identity of their arrays, which a restore loses. So every immigrant arrives as a new one.
        Candidate[] immigrants = [.. input.Immigrants.Select(plan => plan with { Values = [.. plan.Values] })];
        HashSet<Candidate> known = [.. nursery.Archive.Members, .. immigrants];
        if (!isFounded)
        {
            population.Welcome(new Founding(engine, nursery, number).Found(chains));
            isFounded = true;
        }

        int kept = immigrants.Where(nursery.Offer).Union(population.Welcome(immigrants)).Count();
        double share = (input.ProgressTo - input.ProgressFrom) / input.Generations;
        for (int step = 0; step < input.Generations && !stop.IsCancellationRequested; step++)
        {
            RunGeneration(Math.Clamp(input.ProgressFrom + (step + 0.5) * share, 0, 1), generationsInRun: share > 0 ? 1 / share : ShortRun);
            generation += stop.IsCancellationRequested ? 0 : 1;
        }

        Candidate[] discoveries = [.. nursery.Archive.Members.Where(member => !known.Contains(member))];
        return new(generation, Emigrants(), discoveries, nursery.BestAttempt, nursery.Moves - movesBefore, kept);
    }

    public byte[] Save()
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        writer.Write(Version);
        writer.Write(rng.State);
        writer.Write(isFounded);
        writer.Write(generation);
        Candidate[] attempts = nursery.BestAttempt is { } attempt ? [attempt] : [];
        Candidate.WriteAll(writer, [.. nursery.Archive.Members, .. attempts]);
        nursery.Habits.Write(writer);
        population.Write(writer);
        Array.ForEach(chains, chain => chain.Write(writer));
        return stream.ToArray();
    }

    public Island Restore(byte[] state)
    {
        using BinaryReader reader = new(new MemoryStream(state));
        if (reader.ReadByte() is var version and not Version)
        {
            throw new InvalidDataException($"The island was saved in version {version}; this release reads version {Version}.");
        }

        (rng.State, isFounded, generation) = (reader.ReadUInt64(), reader.ReadBoolean(), reader.ReadInt32());
        Candidate.ReadAll(reader).ForEach(candidate => nursery.Offer(candidate));
        nursery.Habits.Read(reader);
        population.Read(reader);
        Array.ForEach(chains, chain => chain.Read(reader));
        return this;
    }

    private void RunGeneration(double progress, double generationsInRun)
    {
        // With one objective there is no front to fill, and the population only recombines what the chains find.
        double chainShare = settings.Objectives.Count == 1 ? 0.9 : 0.7;
        long chainWork = (long)(engine.GenerationWork * chainShare / chains.Length);
        Cooling cooling = new(progress, chainWork * generationsInRun / engine.Problem.Orders.Length, engine.StartPlans.Count > 0);
        population.Welcome([.. chains.Select(chain => chain.Advance(cooling, chainWork)), .. Respread()]);

        long breedingWork = (long)(engine.GenerationWork * (1 - chainShare));
        int children = (int)Math.Max(1, Math.Min(settings.Population * (1 - chainShare) / 2, breedingWork / engine.LeastChildWork));
        population.Breed(progress, children, breedingWork / children);
    }

    /// <summary>Where trucks are alike, the trips of the plan that is best without a horizon may serve well under any.</summary>
    private Candidate[] Respread()
    {
        if (!settings.Objectives.Contains(Objective.Makespan) || engine.Problem.Types.Length == engine.Problem.VehicleNames.Length)
        {
            return [];
        }

        Direction direction = Direction.Mixed(settings.Objectives, rng, Math.Pow(rng.NextDouble(), 3));
        return nursery.Compass.BestFor(nursery.Compass.For(direction with { Patience = double.PositiveInfinity })) is { } unhurried
            ? [nursery.Spread(unhurried.Packed, nursery.Compass.For(direction)).Candidate]
            : [];
    }

    /// <summary>The best plan for each of the island's chains, then random members of its front.</summary>
    private Candidate[] Emigrants()
    {
        if (settings.Migration.Topology.Targets(number, settings.Islands).Count == 0)
        {
            return [];
        }

        Candidate[] members = [.. nursery.Archive.Members];
        rng.Shuffle(members.AsSpan());
        IEnumerable<Candidate?> leading = chains.Select(chain => nursery.Compass.BestFor(chain.Goal) ?? nursery.BestAttempt);
        return [.. leading.OfType<Candidate>().Concat(members).Distinct().Take(settings.Migration.Size)];
    }
}
