using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// One long annealing run that carries on from generation to generation and cools over the whole budget.
/// A hundred short searches lose to one long one, so the ends of the front come from these.
/// </summary>
internal sealed class Chain(Engine engine, OffspringBuilder builder, Direction direction)
{
    private readonly ChainParameters parameters = engine.Parameters.Chain;
    private readonly SearchContext context = builder.Context;
    private readonly OperatorWeights weights = new();
    private readonly Penalties penalties = new();
    private readonly Relaxation relaxation = new(engine.Rules);
    private byte[] current = [];
    private bool isThorough;

    public Goal Goal => builder.Scalarizer.For(direction, penalties);

    /// <summary>
    /// Until the island has a valid plan, finding one comes first. Under opening hours the shortest day is set by them, and not by work.
    /// </summary>
    private bool MayBendLimits => engine.Rules.HasHardLimits && builder.HasCompletePlan && !direction.IsFastest && engine.StartPlans.Count == 0;

    /// <summary>What the plan that it starts from should be good at.</summary>
    public Goal FirstGoal => MayRelax ? relaxation.Relax(Goal) : Goal;

    private bool MayRelax => parameters.RelaxedUntil > 0 && engine.HasAlikeTrucks && engine.StartPlans.Count == 0
        && (engine.Rules.HasHardLimits ? MayBendLimits : double.IsFinite(direction.Patience));

    public void StartFrom(Candidate plan) => current = plan.Packed;

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    public Candidate Advance(double progress, double heat, long work)
    {
        double leniency = progress / parameters.LenientUntil;
        bool isLenient = MayBendLimits && leniency < 1;
        double ceiling = parameters.FirstLeniency * Math.Pow(parameters.LastLeniency / parameters.FirstLeniency, leniency);
        penalties.Strictness = isLenient ? Math.Min(penalties.Strictness, ceiling) : penalties.Strictness;
        Goal goal = builder.Scalarizer.For(direction, penalties, progress) with { Softness = Math.Max(0, 1 - leniency), IsThorough = isThorough };
        if (MayRelax && progress < parameters.RelaxedUntil)
        {
            return AdvanceRelaxed(goal with { Horizon = direction.IsFastest ? 0 : Math.Min(goal.Horizon, relaxation.WorkingDay) }, heat, work);
        }

        goal = builder.Aim(direction.IsFastest ? relaxation.Guide(goal) : goal, progress);
        LoadOrCatchUp(isLenient ? null : builder.Scalarizer.BestFor(goal), heat * parameters.CatchUpMargin * (progress > 0.9 ? 0.2 : 1));
        Scored best = builder.Anneal(heat, work, weights, out current, out Scheduling.Outcome last);
        isThorough |= progress >= parameters.ThoroughFrom && KeepingOnBoardPays();
        if (!goal.MayDrop)
        {
            penalties.Adjust(last, builder.Scalarizer.Bounds);
        }

        return best.Candidate;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(isThorough);
        writer.Write(current.Length);
        writer.Write(current);
        penalties.Write(writer);
        weights.Write(writer);
        relaxation.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        (isThorough, current) = (reader.ReadBoolean(), reader.ReadBytes(reader.ReadInt32()));
        penalties.Read(reader);
        weights.Read(reader);
        relaxation.Read(reader);
    }

    private Candidate AdvanceRelaxed(in Goal goal, double heat, long work)
    {
        context.Aim(relaxation.Relax(goal));
        context.Load(current);
        relaxation.Adjust(Spreader.MinutesByType(context.Solution), goal.Horizon);
        builder.Anneal(heat, work, weights, out current, out _);
        Candidate spread = builder.Spread(current, goal).Candidate;
        current = spread.Packed;
        return spread;
    }

    private void LoadOrCatchUp(Candidate? elite, double margin)
    {
        double eliteScore = elite is null ? double.PositiveInfinity : builder.Replay(elite.Packed, offers: false).Score;
        builder.Load(current);
        if (elite is not null)
        {
            // Orders that neither serves would otherwise swamp the margin.
            double unavoidable = elite.Shortfall.Unserved * context.Prices.Goal.UnservedPrice;
            if (eliteScore - unavoidable < (context.Evaluate().Score(context.Prices) - unavoidable) * (1 - margin))
            {
                builder.Load(elite.Packed);
            }
        }
    }

    private bool KeepingOnBoardPays()
    {
        Solution solution = context.Solution;
        double transfers = 0;
        foreach (int id in solution.Trips.Index.All)
        {
            transfers += solution.Trips[id].Totals.TransferCost * solution.Prices.PerCharge;
        }

        return transfers > parameters.LeastStake * solution.Estimate();
    }
}
