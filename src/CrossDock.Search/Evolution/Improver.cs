using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Where an island's plans are improved and valued. Every plan that it finishes is offered to its archive.
/// </summary>
internal sealed class Improver
{
    private readonly Engine engine;
    private readonly int island;
    private readonly Annealer annealer;
    private long workLimit = long.MaxValue;

    public Improver(Engine engine, int island, Rng rng)
    {
        this.engine = engine;
        this.island = island;
        Archive = new(engine.Settings.ArchiveSize);
        Scalarizer = new(engine, Archive);
        Context = engine.NewContext(rng);
        Context.Moves.Recreate.IsAbandoned = () => Work > workLimit || IsBuildingInVain;
        Crossover = new(Context);
        Mutation = new(Context);
        annealer = new(Context);
    }

    public IReadOnlyList<Objective> Objectives => engine.Settings.Objectives;

    public SearchParameters Parameters => engine.Parameters;

    public Archive Archive { get; }

    public Scalarizer Scalarizer { get; }

    public SearchContext Context { get; }

    public Crossover Crossover { get; }

    public Mutation Mutation { get; }

    /// <summary>Shared by all children; each chain has its own.</summary>
    public OperatorWeights Weights { get; } = new();

    /// <summary>The plan that is closest to being valid, while there is none that is.</summary>
    public Candidate? BestAttempt { get; private set; }

    public bool HasCompletePlan =>
        (Archive.Members is [var any, ..] ? any : BestAttempt) is { } best && Criteria.IsComplete(best);

    public long Steps => annealer.Steps;

    public CancellationToken Stop { get; set; }

    /// <summary>The share of the run's budget that is spent.</summary>
    public double Spent { get; set; }

    private long Work => Context.Solution.Work;

    /// <summary>Whether the run is over, has a plan, and would have to wait for this one.</summary>
    private bool IsBuildingInVain =>
        Stop.IsCancellationRequested
        && Archive.Members.Count > 0
        && Context.Moves.Recreate.Backlog.Count > Parameters.Construction.LongBacklog;

    private bool SettlesForLess => engine.Settings.MayLeaveOut() && Spent > engine.Parameters.Population.StrictFrom;

    /// <summary>Returns whether the archive took it.</summary>
    public bool Offer(Candidate candidate)
    {
        bool isClosest = !candidate.IsValid && !(BestAttempt?.Violation <= candidate.Violation);
        bool isTaken = Archive.Offer(candidate);
        BestAttempt =
            Archive.Members.Count > 0 ? null
            : isClosest ? candidate
            : BestAttempt;
        return isTaken;
    }

    /// <summary>
    /// Until there is a complete plan, a search serves all and mends the limits, or by a chance does the reverse.
    /// </summary>
    public Goal Adapt(in Goal goal, double strictChance = 0)
    {
        bool isShort = !HasCompletePlan || (engine.Settings.MayLeaveOut() && Archive.Members.Count == 0);
        return isShort && (SettlesForLess || Context.Rng.Chance(strictChance)) ? Scalarizer.Strict(goal) : goal;
    }

    /// <summary>Anneals the context's solution, and returns the best plan on the way.</summary>
    public byte[] Anneal(double temperature, long work, OperatorWeights weights)
    {
        workLimit = Work + work + engine.SpareWork;
        byte[] best = annealer.Run(temperature, work, weights, !HasCompletePlan && !SettlesForLess, Stop);
        workLimit = long.MaxValue;
        return best;
    }

    /// <summary>
    /// Makes a candidate of a plan: on real trucks, with no needless slack, and with its exact values.
    /// </summary>
    public Candidate Finish(byte[] packed, in Goal goal)
    {
        Context.Load(packed, goal with { IsTimed = true });
        Context.Compactor.Compact();
        Candidate candidate = engine.Criteria.ToCandidate(Context.Pack(), Context.Evaluation, island);
        Offer(candidate);
        return candidate;
    }

    /// <summary>
    /// A child of <paramref name="parent"/>: it takes the grafts, may mutate, and then gets a short, cool annealing.
    /// Most grafts do harm, so a child that is still behind its parent part of the way through goes on from the parent.
    /// </summary>
    public Candidate MakeChild(Candidate parent, IReadOnlyList<Graft> grafts, bool mutates, Goal goal, long work)
    {
        Rng rng = Context.Rng;
        PopulationParameters parameters = Parameters.Population;
        double temperature =
            parameters.LeastChildTemperature
            * Math.Pow(parameters.MostChildTemperature / parameters.LeastChildTemperature, rng.NextDouble());
        long until = Work + work;
        goal = Adapt(goal, parameters.StrictShare);
        mutates |= !HasCompletePlan && rng.Chance(0.5);
        Context.Load(parent.Packed, goal);
        if (grafts.Count > 0 || mutates)
        {
            Fitness parents = Context.Fitness;
            bool survives = TryCross(parent, grafts, goal, until);
            if (survives)
            {
                if (mutates)
                {
                    Mutation.Mutate();
                }

                Context.Load(Anneal(temperature, work / parameters.TrialParts, Weights), goal);
                survives = Context.Fitness.Beats(parents) || (mutates && rng.Chance(0.5));
            }

            if (!survives)
            {
                Context.Load(parent.Packed, goal);
            }
        }

        long left = Math.Max(work / parameters.LeastFinalParts, until - Work);
        return Finish(Anneal(temperature, left, Weights), goal);
    }

    /// <summary>False if it took too long, and was given up.</summary>
    private bool TryCross(Candidate parent, IReadOnlyList<Graft> grafts, in Goal goal, long until)
    {
        workLimit = until + engine.SpareWork;
        Crossover.Apply(parent, grafts, goal);
        bool isDone = Work <= workLimit;
        workLimit = long.MaxValue;
        return isDone;
    }
}
