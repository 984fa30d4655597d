using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>One long annealing run that carries on from generation to generation, and cools by its <see cref="Schedule"/>.</summary>
internal sealed class Chain(Engine engine, OffspringBuilder builder, Direction direction)
{
    private readonly ChainParameters parameters = engine.Parameters.Chain;
    private readonly SearchContext context = builder.Context;
    private readonly Schedule schedule = new(engine, builder, direction);
    private readonly OperatorWeights weights = new();
    private readonly Penalties penalties = new();
    private readonly Relaxation relaxation = new(engine.Rules, direction.IsFastest);
    private readonly DockTrial trial = new(builder, engine.Parameters.Chain);
    private byte[] current = [];
    private bool isThorough, wasRelaxed;
    private TeamSeat? seat;
    private Goal lastGoal;

    public Goal Goal => builder.Scalarizer.For(direction, penalties);

    /// <summary>What the plan that it starts from should be good at.</summary>
    public Goal FirstGoal => schedule.MayRelax ? relaxation.Relax(Goal) : Goal;

    public string Focus => seat is null ? direction.Name : $"{direction.Name}, {seat.Task}";

    /// <summary>A slow start may use up the time without a clock, and the plan must be spread all the same.</summary>
    public void StartFrom(Candidate plan) => (current, wasRelaxed) = (plan.Packed, schedule.MayRelax);

    /// <summary>Goes on from the team's plan. While none is complete, the members have better chances each on its own.</summary>
    public void Join(Round? round)
    {
        context.Aim(lastGoal = FirstGoal);
        if (round is { Plan.Length: > 0 })
        {
            context.Load(round.Plan);
            builder.Keep();
        }

        seat = round is not null && builder.HasCompletePlan ? new(round, context, engine.Parameters.Team) : null;
        current = seat is { Round.Plan.Length: > 0 } ? seat.Round.Plan : current;
    }

    /// <summary>Ends the round.</summary>
    public Patch? Leave()
    {
        context.Aim(lastGoal);
        Patch? patch = seat?.Report(current);
        (current, seat) = (seat?.GiveUpPart(current) ?? current, null);
        return patch;
    }

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    /// <param name="spent">The share of the budget.</param>
    /// <param name="depth">The work that it can spend on each order over the whole run.</param>
    /// <param name="work">To do now.</param>
    public Candidate Advance(double spent, double depth, long work)
    {
        Stage stage = schedule.At(spent, isAlone: seat is null);
        (double progress, bool isRelaxed) = (stage.Progress, stage.IsRelaxed);
        isThorough &= progress >= parameters.ThoroughFrom;

        // Both depend on the part, which is taken further down. Rivals add no depth: they repeat each other's work.
        double Depth() => depth * stage.Share * (seat?.Parts ?? 1);
        double Heat() => stage.Warmth * engine.Parameters.Cooling.Heat(progress, Depth(), isWarmStart: engine.StartPlans.Count > 0);
        Goal goal = builder.Scalarizer.For(stage.Aim, penalties, progress, stage.Firmness) with { IsThorough = isThorough };
        Goal spreading = goal with { Horizon = direction.IsFastest ? 0 : goal.Horizon };
        (bool takesUpClock, wasRelaxed) = (wasRelaxed && !isRelaxed, isRelaxed);
        goal = lastGoal =
            builder.Aim(isRelaxed ? relaxation.Relax(spreading) : direction.IsFastest ? relaxation.Guide(goal) : goal, spent);
        if (takesUpClock)
        {
            long share = (long)(parameters.LastSpreadShare * stage.Share * depth * engine.Problem.Orders.Length);
            Candidate spread = builder.Spread(seat?.GiveUpPart(current) ?? current, spreading, Math.Max(work, share)).Candidate;
            current = spread.Packed;
            return spread;
        }

        bool triesDocks = progress < parameters.TrialsUntil && builder.Perturbation.ChoosesDocks && !goal.MayDrop && !direction.IsFastest;
        if (seat is { Part: not null } && (triesDocks || seat.IsTimed != context.Prices.IsTimed))
        {
            current = seat.GiveUpPart(current);
        }

        current = triesDocks ? trial.Challenge(current, Heat(), work /= 2, weights) : current;
        if (seat?.Part is null && stage.MayCatchUp && builder.Scalarizer.BestFor(goal) is { } elite)
        {
            CatchUp(elite, Heat() * parameters.CatchUpMargin * (progress > 0.9 ? 0.2 : 1));
        }

        current = !triesDocks && current == seat?.Round.Plan ? seat.TakePart() : current;
        context.Part = seat?.Part;
        builder.Load(current);
        double heat = Heat() * Math.Pow(seat?.Rivals ?? 1, engine.Parameters.Team.RivalHeat);
        if (isRelaxed)
        {
            return AnnealRelaxed(spreading, spent, heat, work);
        }

        Scored best = builder.Anneal(heat, work, weights, out current, out Outcome last);
        if (!goal.MayDrop)
        {
            isThorough |= progress >= parameters.ThoroughFrom && Depth() >= parameters.ThoroughDepth && KeepingOnBoardPays();
            penalties.Adjust(last, stage.Leniency * parameters.LenientWarp * last[Objective.WorkTime], builder.Scalarizer.Bounds);
        }

        return best.Candidate;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)((isThorough ? 1 : 0) | (wasRelaxed ? 2 : 0)));
        writer.Write(current.Length);
        writer.Write(current);
        penalties.Write(writer);
        weights.Write(writer);
        relaxation.Write(writer);
        trial.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        byte flags = reader.ReadByte();
        (isThorough, wasRelaxed) = ((flags & 1) != 0, (flags & 2) != 0);
        current = reader.ReadBytes(reader.ReadInt32());
        penalties.Read(reader);
        weights.Read(reader);
        relaxation.Read(reader);
        trial.Read(reader);
    }

    /// <summary>In short runs, since routes would overshoot a surcharge that stood for a whole step.</summary>
    private Candidate AnnealRelaxed(in Goal spreading, double spent, double heat, long work)
    {
        long spreadWork = (long)(parameters.SpreadShare * work);
        double[] before = Spreader.MinutesByType(context.Solution);
        for (int run = 0; run < parameters.RelaxedRuns; run++)
        {
            lastGoal = builder.Aim(relaxation.Relax(spreading), spent);
            context.Part = seat?.Part;
            builder.Load(current);
            current = builder.Drift(heat, (work - spreadWork) / parameters.RelaxedRuns, weights);

            // The other parts answer the surcharges as this one does.
            double[] now = Spreader.MinutesByType(context.Solution);
            relaxation.Adjust([.. before.Zip(now, (was, own) => Math.Max(0, was + (seat?.Parts ?? 1) * (own - was)))], spreading.Horizon);
        }

        return builder.Spread(context.Whole(current), spreading, spreadWork).Candidate;
    }

    private void CatchUp(Candidate elite, double margin)
    {
        double eliteScore = builder.Replay(elite.Packed, offers: false).Score;
        builder.Load(current);

        // Orders that neither serves would otherwise swamp the margin.
        double unavoidable = elite.Shortfall.Unserved * context.Prices.Goal.UnservedPrice;

        // While its price can still rise, the last time warp may yet be mended, and the elite's routes may be far worse.
        Outcome own = context.Evaluate();
        double mendable = penalties.IsStrictest ? 0 : own.Warp * context.Prices.Goal.WarpPrice;
        bool isBehind = eliteScore - unavoidable < (own.Score(context.Prices) - mendable - unavoidable) * (1 - margin);
        current = isBehind ? elite.Packed : current;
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
