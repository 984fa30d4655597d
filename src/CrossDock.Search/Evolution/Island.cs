using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// An island of either kind: a population that fills the front, and annealing chains that push it outward.
/// </summary>
internal sealed class Island : IIsland
{
    private const byte Version = 3;

    private readonly Engine engine;
    private readonly SearchSettings settings;
    private readonly int number;
    private readonly Rng rng;
    private readonly Improver improver;
    private readonly InitialPopulation initial;
    private readonly IPopulation population;
    private readonly Chain[] chains;
    private readonly double effort;
    private bool isInitialized;
    private int generation;

    public Island(Engine engine, int number)
    {
        this.engine = engine;
        this.number = number;
        settings = engine.Settings;
        Algorithm =
            settings.Algorithm != Algorithm.Hybrid ? settings.Algorithm
            : number % 2 == 0 ? Algorithm.Nsga2
            : Algorithm.Mopso;
        rng = Rng.ForIsland(settings.Seed, number);
        improver = new(engine, number, rng);
        initial = new(engine, improver, number);
        population = Algorithm == Algorithm.Nsga2 ? new Nsga2(improver, settings) : new Mopso(improver, settings);

        // An island that is added to a run under way has a number beyond the settings' count.
        int islands = Math.Max(settings.Islands, number + 1);
        Direction[] directions = engine.Roles.DirectionsOf(number, islands);
        chains = Array.ConvertAll(directions, direction => new Chain(engine, improver, direction));
        effort = engine.Roles.EffortOf(number, islands);
    }

    public Algorithm Algorithm { get; }

    /// <summary>As counted since this object was made.</summary>
    public long Work => improver.Context.Solution.Work;

    public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
    {
        improver.Stop = stop;
        improver.Spent = input.ProgressFrom;
        long stepsBefore = improver.Steps;

        // Candidates are equal by the identity of their arrays, which a restore loses. So every immigrant arrives as a
        // new one.
        Candidate[] immigrants =
        [
            .. input.Immigrants.Where(IsReadable).Select(plan => plan with { Values = [.. plan.Values] }),
        ];
        HashSet<Candidate> known = [.. improver.Archive.Members, .. immigrants];
        if (!isInitialized)
        {
            population.Welcome(initial.Create(chains));
            isInitialized = true;
        }

        int kept = immigrants.Where(improver.Offer).Union(population.Welcome(immigrants)).Count();
        chains[0].Join(input.Round);
        bool fillsFront = settings.Objectives.Count > 1 && input.Round is not { Seat: > 0 };
        double share = (input.ProgressTo - input.ProgressFrom) / input.Generations;
        for (int step = 0; step < input.Generations && !stop.IsCancellationRequested; step++)
        {
            improver.Spent = Math.Clamp(input.ProgressFrom + (step + 0.5) * share, 0, 1);
            RunGeneration(generationsInRun: share > 0 ? 1 / share : engine.Parameters.Annealing.ShortRun, fillsFront);
            generation += stop.IsCancellationRequested ? 0 : 1;
        }

        string focus = string.Join("; ", chains.Select(chain => chain.Focus));
        byte[]? patch = chains[0].Leave(input.ProgressTo)?.Pack();
        Candidate[] discoveries = [.. improver.Archive.Members.Where(member => !known.Contains(member))];
        return new(generation, Emigrants(), discoveries, improver.BestAttempt, improver.Steps - stepsBefore, kept)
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
        writer.Write(isInitialized);
        writer.Write(generation);
        Candidate[] attempts = improver.BestAttempt is { } attempt ? [attempt] : [];
        writer.WriteCandidates([.. improver.Archive.Members, .. attempts]);
        improver.Weights.Write(writer);
        population.Write(writer);
        Array.ForEach(chains, chain => chain.Write(writer));
        return stream.ToArray();
    }

    public Island Restore(byte[] state)
    {
        using BinaryReader reader = new(new MemoryStream(state));
        byte version = reader.ReadByte();
        if (version is 0 or > Version)
        {
            throw new InvalidDataException(
                $"The island was saved in version {version}; this release reads up to {Version}."
            );
        }

        rng.State = reader.ReadUInt64();
        isInitialized = reader.ReadBoolean() && version == Version;
        generation = reader.ReadInt32();
        List<Candidate> plans = [.. reader.ReadCandidates()];
        if (version < Version)
        {
            // The rest is the state of another search. The population and the chains start again from its plans.
            plans.ForEach(plan => initial.Import(engine.Expand(plan), trailers: []));
            return this;
        }

        plans.ForEach(plan => improver.Offer(plan));
        improver.Weights.Read(reader);
        population.Read(reader);
        Array.ForEach(chains, chain => chain.Read(reader));
        return this;
    }

    /// <summary>
    /// Migrants that an earlier release left on their way are copies of plans that their own island has.
    /// </summary>
    private static bool IsReadable(Candidate plan) => PackedPlan.IsOne(plan.Packed);

    /// <param name="fillsFront">Whether its population gets its usual share of the work.</param>
    private void RunGeneration(double generationsInRun, bool fillsFront)
    {
        double chainShare = fillsFront ? engine.Parameters.Front.ChainShare : engine.Parameters.Front.LoneChainShare;
        long chainWork = (long)(engine.GenerationWork * effort * chainShare / chains.Length);
        population.Welcome([.. chains.Select(chain => chain.Advance(chainWork, generationsInRun)), .. Redeal()]);
        long breedingWork = (long)(engine.GenerationWork * Math.Min(1, effort) * (1 - chainShare));
        double mostChildren = settings.Population * (1 - chainShare) / 2;
        int children = (int)Math.Max(1, Math.Min(mostChildren, breedingWork / engine.LeastChildWork));
        population.Breed(improver.Spent, children, breedingWork / children);
    }

    /// <summary>
    /// Where trips need no clock, those of the plan that is best without a horizon may serve well under any.
    /// </summary>
    private Candidate[] Redeal()
    {
        if (!settings.Objectives.Contains(Objective.Makespan) || engine.Rules.NeedsClock)
        {
            return [];
        }

        double position = Math.Pow(rng.NextDouble(), engine.Parameters.Fleet.HorizonSkew);
        Goal goal = improver.Scalarizer.For(
            Direction.Mixed(settings.Objectives, rng, position, improver.Parameters.Front)
        );
        if (improver.Scalarizer.BestFor(Engine.WithoutClock(goal)) is not { } unhurried)
        {
            return [];
        }

        improver.Context.Load(unhurried.Packed, Engine.WithoutClock(goal) with { DayLength = goal.Horizon });
        return [improver.Finish(improver.Context.Pack(), goal)];
    }

    /// <summary>
    /// The best plan for each of the island's chains, the ends of its front, and then random members of it.
    /// </summary>
    private Candidate[] Emigrants()
    {
        if (settings.Migration.Topology.Targets(number, settings.Islands).Count == 0)
        {
            return [];
        }

        Candidate[] members = [.. improver.Archive.Members];
        rng.Shuffle(members.AsSpan());
        IEnumerable<Candidate?> leading = chains.Select(chain =>
            improver.Scalarizer.BestFor(chain.Goal) ?? improver.BestAttempt
        );
        IEnumerable<Candidate?> ends = settings
            .Objectives.Select((_, axis) => members.MinBy(member => member.Values[axis]))
            .Take(2);
        return [.. leading.Concat(ends).OfType<Candidate>().Concat(members).Distinct().Take(settings.Migration.Size)];
    }
}
