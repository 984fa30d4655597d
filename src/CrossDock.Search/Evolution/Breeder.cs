using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Where an island's plans are improved and valued. Every plan that it finishes is offered to its archive.
/// </summary>
internal sealed class Breeder
{
    /// <summary>
    /// Without a complete plan: the share of children that keep every limit, and serve what they can.
    /// </summary>
    private const double StrictShare = 0.33;

    /// <summary>Under <c>--partial</c>, all searches do from this share of the budget on.</summary>
    private const double StrictFrom = 0.4;

    /// <summary>The heat of a child's short annealing is drawn between these.</summary>
    private const double CoolestChild = 0.025;
    private const double WarmestChild = 0.25;

    /// <summary>A changed child has one part in so many of its work to catch up with its parent.</summary>
    private const int TrialParts = 3;

    /// <summary>Its last annealing gets at least one part in so many, whatever the loading took.</summary>
    private const int LeastFinalParts = 4;

    private readonly Engine engine;
    private readonly int island;
    private readonly Annealer annealer;

    public Breeder(Engine engine, int island, Rng rng)
    {
        this.engine = engine;
        this.island = island;
        Archive = new(engine.Settings.ArchiveSize);
        Scalarizer = new(engine, Archive);
        Context = engine.NewContext(rng);
        Context.Moves.Recreate.IsAbandoned = () => Stop.IsCancellationRequested && Archive.Members.Count > 0;
        Crossover = new(Context);
        Mutation = new(Context);
        annealer = new(Context);
    }

    public IReadOnlyList<Objective> Objectives => engine.Settings.Objectives;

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
        (Archive.Members is [var any, ..] ? any : BestAttempt) is { } best && Standards.IsComplete(best);

    public long Steps => annealer.Steps;

    public CancellationToken Stop { get; set; }

    /// <summary>The share of the run's budget that is spent.</summary>
    public double Spent { get; set; }

    private bool SettlesForLess => engine.Settings.MayLeaveOut() && Spent > StrictFrom;

    /// <summary>Returns whether the archive took it.</summary>
    public bool Offer(Candidate candidate)
    {
        bool isClosest = !candidate.IsValid && !(BestAttempt?.Violation <= candidate.Violation);
        bool isTaken = Archive.Offer(candidate);
        BestAttempt = Archive.Members.Count > 0 ? null : isClosest ? candidate : BestAttempt;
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
    public byte[] Anneal(double heat, long work, OperatorWeights weights) =>
        annealer.Run(heat, work, weights, countsAbsences: !HasCompletePlan && !SettlesForLess, Stop);

    /// <summary>
    /// Makes a candidate of a plan: on real trucks, with no needless slack, and with its exact values.
    /// </summary>
    public Candidate Finish(byte[] packed, in Goal goal)
    {
        Context.Load(packed, goal with { IsTimed = true });
        Context.Compact();
        Candidate candidate = engine.Standards.ToCandidate(Context.Pack(), Context.Outcome, island);
        Offer(candidate);
        return candidate;
    }

    /// <summary>
    /// A child of <paramref name="parent"/>: it takes the grafts, may mutate, and then gets a short, cool annealing.
    /// Most grafts do harm, so a child that is still behind its parent part of the way through goes on from the parent.
    /// </summary>
    public Candidate Raise(Candidate parent, IReadOnlyList<Graft> grafts, bool mutates, Goal goal, long work)
    {
        Rng rng = Context.Rng;
        double heat = CoolestChild * Math.Pow(WarmestChild / CoolestChild, rng.NextDouble());
        long until = Context.Solution.Work + work;
        goal = Adapt(goal, StrictShare);
        mutates |= !HasCompletePlan && rng.Chance(0.5);
        Context.Load(parent.Packed, goal);
        if (grafts.Count > 0 || mutates)
        {
            Standing parents = Context.Standing;
            Crossover.Apply(parent, grafts, goal);
            if (mutates)
            {
                Mutation.Mutate();
            }

            Context.Load(Anneal(heat, work / TrialParts, Weights), goal);
            if (!(Context.Standing.Beats(parents) || (mutates && rng.Chance(0.5))))
            {
                Context.Load(parent.Packed, goal);
            }
        }

        return Finish(Anneal(heat, Math.Max(work / LeastFinalParts, until - Context.Solution.Work), Weights), goal);
    }
}
