using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// One long annealing run that carries on from generation to generation and cools over the whole budget.
/// Routes, docks and truck types can hardly change once times hold them in place, so a chain lets the clock in by degrees:
/// first not at all, then with broken limits nearly free, and last at their full price.
/// </summary>
internal sealed class Chain(Engine engine, OffspringBuilder builder, Direction direction)
{
    private readonly ChainParameters parameters = engine.Parameters.Chain;
    private readonly SearchContext context = builder.Context;
    private readonly OperatorWeights weights = new();
    private readonly Penalties penalties = new();
    private readonly Relaxation relaxation = new(engine.Rules);
    private readonly DockTrial trial = new(builder, engine.Parameters.Chain);
    private byte[] current = [];
    private bool isThorough;

    public Goal Goal => builder.Scalarizer.For(direction, penalties);

    /// <summary>What the plan that it starts from should be good at.</summary>
    public Goal FirstGoal => MayRelax ? relaxation.Relax(Goal) : Goal;

    /// <summary>
    /// Without pickups each order has one way, and there is nothing to settle before the clock comes in.
    /// Where duty is paid, the clock is part of the cost, and routes that were found without it are the wrong ones.
    /// </summary>
    private bool MayPutOffClock =>
        engine.StartPlans.Count == 0 && engine.Problem.HasPickups && engine.Problem.Types.All(type => type.Truck.CostPerHour == 0);

    /// <summary>
    /// Until the island has a valid plan, finding one comes first. Under opening hours the shortest day is set by them, and not by work.
    /// </summary>
    private bool MayBendLimits => MayPutOffClock && engine.Rules.HasHardLimits && builder.HasCompletePlan && !direction.IsFastest;

    private bool MayRelax =>
        MayPutOffClock && engine.HasAlikeTrucks && (engine.Rules.HasHardLimits ? MayBendLimits : double.IsFinite(direction.Patience));

    public void StartFrom(Candidate plan) => current = plan.Packed;

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    /// <param name="progress">The share of the budget that is spent.</param>
    /// <param name="depth">The work that it can spend on each order over the whole run.</param>
    /// <param name="work">To do now.</param>
    public Candidate Advance(double progress, double depth, long work)
    {
        double heat = engine.Parameters.Cooling.Heat(progress, depth, isWarmStart: engine.StartPlans.Count > 0);
        double leniency = MayBendLimits ? Math.Max(0, 1 - progress / parameters.LenientUntil) : 0;
        bool isLenient = leniency > 0, isRelaxed = MayRelax && progress < parameters.RelaxedUntil;
        penalties.Strictness = isLenient ? Math.Min(penalties.Strictness, parameters.LenientStrictness) : penalties.Strictness;
        Goal goal = builder.Scalarizer.For(direction, penalties, progress) with { IsThorough = isThorough };
        if (isRelaxed)
        {
            goal = goal with { Horizon = direction.IsFastest ? 0 : Math.Min(goal.Horizon, relaxation.WorkingDay) };
            context.Aim(relaxation.Relax(goal));
        }
        else
        {
            goal = builder.Aim(direction.IsFastest ? relaxation.Guide(goal) : goal, progress);
        }

        if (progress < parameters.TrialsUntil && builder.Perturbation.ChoosesDocks && !goal.MayDrop && !direction.IsFastest)
        {
            current = trial.Challenge(current, heat, work /= 2, weights);
        }

        if (isRelaxed)
        {
            return AdvanceRelaxed(goal, heat, work);
        }

        LoadOrCatchUp(isLenient ? null : builder.Scalarizer.BestFor(goal), heat * parameters.CatchUpMargin * (progress > 0.9 ? 0.2 : 1));
        Scored best = builder.Anneal(heat, work, weights, out current, out Outcome last);
        isThorough |= progress >= parameters.ThoroughFrom && depth >= parameters.ThoroughDepth && KeepingOnBoardPays();
        if (!goal.MayDrop)
        {
            penalties.Adjust(last, leniency * parameters.LenientWarp * last[Objective.WorkTime], builder.Scalarizer.Bounds);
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
        trial.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        (isThorough, current) = (reader.ReadBoolean(), reader.ReadBytes(reader.ReadInt32()));
        penalties.Read(reader);
        weights.Read(reader);
        relaxation.Read(reader);
        trial.Read(reader);
    }

    private Candidate AdvanceRelaxed(in Goal goal, double heat, long work)
    {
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
