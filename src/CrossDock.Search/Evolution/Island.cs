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

    /// <summary>The generations that a run against the clock is taken to have until its pace is known.</summary>
    private const int ShortRun = 100;

    /// <summary>The power of a random position, so that trips are mostly dealt out for an early horizon.</summary>
    private const double HasteSkew = 3;

    private readonly Engine engine;
    private readonly SearchSettings settings;
    private readonly int number;
    private readonly Rng rng;
    private readonly Breeder breeder;
    private readonly Founding founding;
    private readonly IPopulation population;
    private readonly Chain[] chains;
    private readonly double effort;
    private bool isFounded;
    private int generation;

    public Island(Engine engine, int number)
    {
        this.engine = engine;
        this.number = number;
        settings = engine.Settings;
        Algorithm = settings.Algorithm != Algorithm.Hybrid ? settings.Algorithm
            : number % 2 == 0 ? Algorithm.Nsga2 : Algorithm.Mopso;
        rng = Rng.ForIsland(settings.Seed, number);
        breeder = new(engine, number, rng);
        founding = new(engine, breeder, number);
        population = Algorithm == Algorithm.Nsga2 ? new Nsga2(breeder, settings) : new Mopso(breeder, settings);

        // An island that is added to a run under way has a number beyond the settings' count.
        int islands = Math.Max(settings.Islands, number + 1);
        Direction[] directions = engine.Roles.DirectionsOf(number, islands);
        chains = Array.ConvertAll(directions, direction => new Chain(engine, breeder, direction));
        effort = engine.Roles.EffortOf(number, islands);
    }

    public Algorithm Algorithm { get; }

    /// <summary>As counted since this object was made.</summary>
    public long Work => breeder.Context.Solution.Work;

    public EpochResult RunEpoch(EpochInput input, CancellationToken stop)
    {
        breeder.Stop = stop;
        breeder.Spent = input.ProgressFrom;
        long stepsBefore = breeder.Steps;

        // Candidates are equal by the identity of their arrays, which a restore loses. So every immigrant arrives as a
        // new one.
        Candidate[] immigrants =
            [.. input.Immigrants.Where(IsReadable).Select(plan => plan with { Values = [.. plan.Values] })];
        HashSet<Candidate> known = [.. breeder.Archive.Members, .. immigrants];
        if (!isFounded)
        {
            population.Welcome(founding.Found(chains));
            isFounded = true;
        }

        int kept = immigrants.Where(breeder.Offer).Union(population.Welcome(immigrants)).Count();
        chains[0].Join(input.Round);
        bool fillsFront = settings.Objectives.Count > 1 && input.Round is not { Seat: > 0 };
        double share = (input.ProgressTo - input.ProgressFrom) / input.Generations;
        for (int step = 0; step < input.Generations && !stop.IsCancellationRequested; step++)
        {
            breeder.Spent = Math.Clamp(input.ProgressFrom + (step + 0.5) * share, 0, 1);
            RunGeneration(generationsInRun: share > 0 ? 1 / share : ShortRun, fillsFront);
            generation += stop.IsCancellationRequested ? 0 : 1;
        }

        string focus = string.Join("; ", chains.Select(chain => chain.Focus));
        byte[]? patch = chains[0].Leave(input.ProgressTo)?.Pack();
        Candidate[] discoveries = [.. breeder.Archive.Members.Where(member => !known.Contains(member))];
        return new(generation, Emigrants(), discoveries, breeder.BestAttempt, breeder.Steps - stepsBefore, kept)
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
        Candidate[] attempts = breeder.BestAttempt is { } attempt ? [attempt] : [];
        Candidate.WriteAll(writer, [.. breeder.Archive.Members, .. attempts]);
        breeder.Weights.Write(writer);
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
                $"The island was saved in version {version}; this release reads up to {Version}.");
        }

        rng.State = reader.ReadUInt64();
        isFounded = reader.ReadBoolean() && version == Version;
        generation = reader.ReadInt32();
        List<Candidate> plans = Candidate.ReadAll(reader);
        if (version < Version)
        {
            // The rest is the state of another search. The population and the chains are founded again on its plans.
            plans.ForEach(plan => founding.Import(engine.Expand(plan), trailers: []));
            return this;
        }

        plans.ForEach(plan => breeder.Offer(plan));
        breeder.Weights.Read(reader);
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
        double chainShare = fillsFront ? engine.Parameters.ChainShare : engine.Parameters.LoneChainShare;
        long chainWork = (long)(engine.GenerationWork * effort * chainShare / chains.Length);
        population.Welcome([.. chains.Select(chain => chain.Advance(chainWork, generationsInRun)), .. Redeal()]);
        long breedingWork = (long)(engine.GenerationWork * Math.Min(1, effort) * (1 - chainShare));
        double mostChildren = settings.Population * (1 - chainShare) / 2;
        int children = (int)Math.Max(1, Math.Min(mostChildren, breedingWork / engine.LeastChildWork));
        population.Breed(breeder.Spent, children, breedingWork / children);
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

        double position = Math.Pow(rng.NextDouble(), HasteSkew);
        Goal goal = breeder.Scalarizer.For(Direction.Mixed(settings.Objectives, rng, position));
        if (breeder.Scalarizer.BestFor(Engine.WithoutClock(goal)) is not { } unhurried)
        {
            return [];
        }

        breeder.Context.Load(unhurried.Packed, Engine.WithoutClock(goal) with { DayLength = goal.Horizon });
        return [breeder.Finish(breeder.Context.Pack(), goal)];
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

        Candidate[] members = [.. breeder.Archive.Members];
        rng.Shuffle(members.AsSpan());
        IEnumerable<Candidate?> leading =
            chains.Select(chain => breeder.Scalarizer.BestFor(chain.Goal) ?? breeder.BestAttempt);
        IEnumerable<Candidate?> ends =
            settings.Objectives.Select((_, axis) => members.MinBy(member => member.Values[axis])).Take(2);
        return [.. leading.Concat(ends).OfType<Candidate>().Concat(members).Distinct().Take(settings.Migration.Size)];
    }
}
