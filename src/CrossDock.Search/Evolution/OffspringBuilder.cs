using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>Where an island's plans are made and improved. Whatever good turns up on the way goes to its archive.</summary>
internal sealed class OffspringBuilder
{
    /// <summary>
    /// Without a complete plan: the share of children that leave orders out, and under <c>--partial</c> from when all searches do.
    /// </summary>
    private const double DroppingShare = 0.33, DroppingFrom = 0.4;

    private readonly Engine engine;
    private readonly int island;
    private readonly Annealer annealer;
    private readonly FrontCandidates candidates;

    public OffspringBuilder(Engine engine, int island, Rng rng)
    {
        (this.engine, this.island) = (engine, island);
        Archive = new(engine.Settings.ArchiveSize);
        Scalarizer = new(engine, Archive);
        Context = engine.NewContext(rng);
        Crossover = new(Context, engine.Parameters.Local.Prices);
        candidates = new(Context, Archive);
        annealer = new(Context, candidates);
        Perturbation = new(Context);
    }

    public IReadOnlyList<Objective> Objectives => engine.Settings.Objectives;

    public Archive Archive { get; }

    public Scalarizer Scalarizer { get; }

    public SearchContext Context { get; }

    public Perturbation Perturbation { get; }

    public TripCrossover Crossover { get; }

    /// <summary>Shared by all children; each chain has its own.</summary>
    public OperatorWeights Weights { get; } = new();

    /// <summary>The plan that is closest to being valid, while there is none that is.</summary>
    public Candidate? BestAttempt { get; private set; }

    public bool HasCompletePlan => (Archive.Members is [var any, ..] ? any : BestAttempt) is { } best && Standards.IsComplete(best);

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

    /// <summary>
    /// Aims the context at a goal, and returns it as aimed at. Until there is a complete plan, a search serves all and mends the limits,
    /// or by the given chance keeps the limits and serves what it can.
    /// </summary>
    public Goal Aim(in Goal goal, double progress, double droppingChance = 0)
    {
        bool isShort = !HasCompletePlan || (engine.Settings.Partial && Archive.Members.Count == 0);
        bool drops = isShort && ((engine.Settings.Partial && progress > DroppingFrom) || Context.Rng.Chance(droppingChance));
        Context.Aim((drops ? Scalarizer.Dropping(goal) : goal) with { SeeksAnyPlan = isShort });
        return Context.Prices.Goal;
    }

    public void Load(byte[] packed)
    {
        Context.Load(packed);
        if (Context.Prices.Goal.MayDrop)
        {
            Context.Evaluate();
            Context.Shed();
        }
    }

    /// <summary>A plan built from nothing.</summary>
    /// <param name="goal">What it is built for.</param>
    /// <param name="variant">Successive numbers give different shares of direct shipping.</param>
    public Scored Build(in Goal goal, int variant)
    {
        Context.Aim(goal);
        Perturbation.Build(variant);
        return Keep();
    }

    /// <summary>A plan's trips, dealt out to the trucks for another horizon.</summary>
    public Scored Spread(byte[] packed, in Goal goal, long work)
    {
        Context.Aim(goal with { IsRelaxed = true });
        SolutionCodec.Unpack(packed, Context.Solution);
        new Spreader(Context.Solution, Context.Parameters.Roster, Context.Rng).Spread(work, Stop);
        return Replay(Context.Pack());
    }

    /// <summary>The solution as it stands.</summary>
    public Scored Keep()
    {
        Context.Evaluate();
        return Replay(Context.Pack());
    }

    /// <summary>Anneals the solution, and gives the plan that it ended on without timing it.</summary>
    public byte[] Drift(double heat, long work, OperatorWeights weights)
    {
        annealer.Run(heat, work, weights, Stop);
        return Context.Pack();
    }

    /// <summary>Anneals the solution, and gives the best plan on the way and the one that it ended on.</summary>
    public Scored Anneal(double heat, long work, OperatorWeights weights, out byte[] last, out Outcome outcome)
    {
        annealer.Run(heat, work, weights, Stop);
        (outcome, last) = (Context.Evaluate(), Context.Pack());
        candidates.Drain().ForEach(packed => Replay(Context.Whole(packed)));
        if (Context.Prices.IsTimed)
        {
            return Replay(Context.Whole([.. annealer.Best]));
        }

        SolutionCodec.Unpack(Context.Whole([.. annealer.Best]), Context.Solution);
        return Keep();
    }

    /// <summary>
    /// A child of <paramref name="parent"/>: it takes the grafts, is perturbed if it mutates, and is then improved by a short, cool
    /// annealing.
    /// Most grafts do harm, so a child that is still behind its parent part of the way through goes on from the parent instead.
    /// </summary>
    public Candidate Raise(Candidate parent, IReadOnlyList<Graft> grafts, bool mutates, in Goal goal, double progress, long work)
    {
        IslandParameters parameters = engine.Parameters.Island;
        double heat = parameters.CoolestChild * Math.Pow(parameters.WarmestChild / parameters.CoolestChild, Context.Rng.NextDouble());
        mutates |= Aim(goal, progress, DroppingShare).SeeksAnyPlan && Context.Rng.Chance(0.5);
        long until = Context.Solution.Work + work;
        Scored best = Replay(parent.Packed, offers: false);
        if (grafts.Count > 0 || mutates)
        {
            Crossover.Apply(parent, grafts);
            if (mutates)
            {
                Perturbation.Mutate();
            }

            Scored child = Anneal(heat, work / 3, Weights, out _, out _);
            best = child.Beats(best) || (mutates && Context.Rng.Chance(0.5)) ? child : best;
        }

        Load(best.Candidate.Packed);
        return Anneal(heat, Math.Max(work / 4, until - Context.Solution.Work), Weights, out _, out _).Candidate;
    }

    /// <summary>A packed plan with its exact values and its score under the current goal.</summary>
    public Scored Replay(byte[] packed, bool offers = true)
    {
        Outcome outcome = Context.Replay(packed);
        Candidate candidate = Context.Standards.ToCandidate(packed, outcome, island);
        _ = offers && Offer(candidate);
        return new(candidate, outcome.Score(Context.Prices));
    }
}

/// <summary>A candidate with its score under one goal.</summary>
internal readonly record struct Scored(Candidate Candidate, double Score)
{
    public bool Beats(in Scored other) => Candidate.IsValid == other.Candidate.IsValid ? Score < other.Score : Candidate.IsValid;
}
