using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>Where an island's plans are made and improved. Whatever good turns up on the way goes to its archive.</summary>
internal sealed class Nursery
{
    private const double CoolestChild = 0.005, WarmestChild = 0.05;

    private readonly int island;
    private readonly Annealer annealer;
    private readonly Finds finds;
    private readonly Shaker shaker;

    public Nursery(Engine engine, int island, Rng rng)
    {
        (this.island, Objectives) = (island, engine.Settings.Objectives);
        Archive = new(engine.Settings.ArchiveSize);
        Compass = new(engine.Yardstick, Objectives, Archive);
        Bench = engine.NewWorkbench(rng);
        Grafter = new(Bench, engine.Yardstick);
        finds = new(Bench, Archive);
        annealer = new(Bench, finds);
        shaker = new(Bench);
    }

    public IReadOnlyList<Objective> Objectives { get; }

    public Archive Archive { get; }

    public Compass Compass { get; }

    public Workbench Bench { get; }

    public Grafter Grafter { get; }

    /// <summary>Shared by all children; each chain has its own.</summary>
    public Habits Habits { get; } = new();

    /// <summary>The plan that broke its limits least, while there is no valid one.</summary>
    public Candidate? BestAttempt { get; private set; }

    public long Moves => annealer.Moves;

    public CancellationToken Stop { get; set; }

    /// <summary>Returns whether the archive took it.</summary>
    public bool Offer(Candidate candidate)
    {
        bool isClosest = !candidate.IsValid && !(BestAttempt?.Violation <= candidate.Violation);
        bool isTaken = Archive.Offer(candidate);
        BestAttempt = Archive.Members.Count > 0 ? null : isClosest ? candidate : BestAttempt;
        return isTaken;
    }

    /// <summary>A plan built from nothing.</summary>
    /// <param name="goal">What it is built for.</param>
    /// <param name="variant">Successive numbers give different shares of direct shipping.</param>
    public Specimen Build(in Goal goal, int variant)
    {
        Bench.Aim(goal);
        shaker.Build(variant);
        return Keep();
    }

    /// <summary>A plan's trips, dealt out to the trucks for another horizon.</summary>
    public Specimen Spread(byte[] packed, in Goal goal)
    {
        Bench.Aim(goal);
        DraftCodec.Unpack(packed, Bench.Draft);
        new Spreader(Bench.Draft).Spread();
        return Keep();
    }

    /// <summary>The draft as it stands.</summary>
    public Specimen Keep()
    {
        Bench.Evaluate();
        return Replay(Bench.Pack());
    }

    /// <summary>Anneals the draft, and gives the best plan on the way and the one that it ended on.</summary>
    public (Specimen Best, byte[] Last, bool EndedValid) Anneal(double heat, long work, Habits habits)
    {
        annealer.Run(heat, work, habits, Stop);
        byte[] last = Bench.Pack();
        finds.Drain().ForEach(packed => Replay(packed));
        if (Bench.Pricing.IsTimed)
        {
            return (Replay([.. annealer.Best]), last, annealer.EndedValid);
        }

        DraftCodec.Unpack(annealer.Best, Bench.Draft);
        return (Keep(), last, true);
    }

    /// <summary>
    /// A child of <paramref name="parent"/>: it takes the grafts, is shaken if it mutates, and is then improved by a short, cool annealing.
    /// Most grafts do harm, so a child that is still behind its parent part of the way through goes on from the parent instead.
    /// </summary>
    public Candidate Raise(Candidate parent, IReadOnlyList<Graft> grafts, bool mutates, in Goal goal, long work)
    {
        double heat = CoolestChild * Math.Pow(WarmestChild / CoolestChild, Bench.Rng.NextDouble());
        Bench.Aim(goal);
        long until = Bench.Draft.Work + work;
        Specimen best = Replay(parent.Packed, offers: false);
        if (Grafter.Apply(grafts) || mutates)
        {
            if (mutates)
            {
                shaker.Shake();
            }

            Specimen child = Anneal(heat, work / 3, Habits).Best;
            best = child.Beats(best) || (mutates && Bench.Rng.Chance(0.5)) ? child : best;
        }

        Bench.Load(best.Candidate.Packed);
        return Anneal(heat, Math.Max(work / 4, until - Bench.Draft.Work), Habits).Best.Candidate;
    }

    /// <summary>A packed plan with its exact values and its score under the current goal.</summary>
    public Specimen Replay(byte[] packed, bool offers = true)
    {
        Outcome outcome = Bench.Replay(packed);
        Candidate candidate = Bench.ToCandidate(packed, outcome, island);
        _ = offers && Offer(candidate);
        return new(candidate, Bench.Pricing.Score(outcome));
    }
}

/// <summary>A candidate with its score under one goal.</summary>
internal readonly record struct Specimen(Candidate Candidate, double Score)
{
    public bool Beats(in Specimen other) => Candidate.IsValid == other.Candidate.IsValid ? Score < other.Score : Candidate.IsValid;
}
