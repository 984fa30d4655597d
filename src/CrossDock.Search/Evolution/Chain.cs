namespace CrossDock.Search;

/// <summary>
/// One long annealing run that carries on from generation to generation and cools over the whole budget.
/// A hundred short searches lose to one long one, so the ends of the front come from these.
/// Routes, docks and truck types can hardly change once times hold them in place, so a chain lets the clock in by degrees:
/// first not at all, then with broken limits nearly free, and last at their full price.
/// </summary>
internal sealed class Chain(Engine engine, Nursery nursery, Direction direction)
{
    /// <summary>Shares of the budget.</summary>
    private const double RelaxedUnderLimitsUntil = 0.3, RelaxedUntil = 0.4, LenientUntil = 0.6, ThoroughFrom = 0.7;

    private const double LeastStrictness = 0.03, MostStrictness = 1000, FirstLeniency = 0.1, LastLeniency = 1.6;

    private readonly Habits habits = new();
    private readonly Relaxation relaxation = new(engine.Problem);
    private byte[] current = [];
    private double strictness = Compass.UsualStrictness;
    private bool isThorough;

    public Goal Goal => nursery.Compass.For(direction, strictness);

    /// <summary>What the plan that it starts from should be good at.</summary>
    public Goal FirstGoal => MayRelax ? relaxation.Relax(Goal) : Goal;

    /// <summary>
    /// Until the island has a valid plan, finding one comes first. Under opening hours the shortest day is set by them, and not by work.
    /// </summary>
    private bool MayBendLimits =>
        engine.Problem.HasHardLimits && nursery.Archive.Members.Count > 0 && !direction.IsFastest && engine.StartPlans.Count == 0;

    private bool MayRelax => engine.HasAlikeTrucks && engine.StartPlans.Count == 0
        && (engine.Problem.HasHardLimits ? MayBendLimits : double.IsFinite(direction.Patience));

    public void StartFrom(Candidate plan) => current = plan.Packed;

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    public Candidate Advance(Cooling cooling, long work)
    {
        bool isLenient = MayBendLimits && cooling.Progress < LenientUntil;
        double ceiling = FirstLeniency * Math.Pow(LastLeniency / FirstLeniency, cooling.Progress / LenientUntil);
        strictness = isLenient ? Math.Min(strictness, ceiling) : strictness;
        Goal goal = nursery.Compass.For(direction, strictness, cooling.Progress) with
        {
            Softness = Math.Max(0, 1 - cooling.Progress / LenientUntil),
            IsThorough = isThorough,
        };
        if (MayRelax && cooling.Progress < (engine.Problem.HasHardLimits ? RelaxedUnderLimitsUntil : RelaxedUntil))
        {
            return AdvanceRelaxed(goal, cooling, work);
        }

        goal = direction.IsFastest ? relaxation.Guide(goal) : goal;
        nursery.Bench.Aim(goal);
        LoadOrCatchUp(isLenient ? null : nursery.Compass.BestFor(goal), cooling);
        (Specimen best, current, bool endedValid) = nursery.Anneal(cooling.Heat, work, habits);
        isThorough |= cooling.Progress >= ThoroughFrom && KeepingOnBoardPays(cooling);

        // The best plans lie at the edge of what is valid, so crossing it is priced to keep the chain inside about half the time.
        strictness = Math.Clamp(strictness * (endedValid ? 0.8 : 1.3), LeastStrictness, MostStrictness);
        return best.Candidate;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(strictness);
        writer.Write(isThorough);
        writer.Write(current.Length);
        writer.Write(current);
        habits.Write(writer);
        relaxation.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        (strictness, isThorough, current) = (reader.ReadDouble(), reader.ReadBoolean(), reader.ReadBytes(reader.ReadInt32()));
        habits.Read(reader);
        relaxation.Read(reader);
    }

    private Candidate AdvanceRelaxed(Goal goal, Cooling cooling, long work)
    {
        goal = goal with { Horizon = direction.IsFastest ? 0 : Math.Min(goal.Horizon, relaxation.WorkingDay), IsThorough = false };
        nursery.Bench.Aim(relaxation.Relax(goal));
        nursery.Bench.Load(current);
        relaxation.Adjust(nursery.Bench.Draft.Forecast.MinutesByType(), goal.Horizon);
        Candidate spread = nursery.Spread(nursery.Anneal(cooling.Heat, work, habits).Last, goal).Candidate;
        current = spread.Packed;
        return spread;
    }

    /// <summary>
    /// A warm chain is always somewhat worse than a cold plan. It moves over to the island's best only if it is further behind than that.
    /// </summary>
    private void LoadOrCatchUp(Candidate? best, Cooling cooling)
    {
        Specimen? elite = best is null ? null : nursery.Replay(best.Packed, offers: false);
        nursery.Bench.Load(current);
        double margin = cooling.Heat * (cooling.Progress > 0.9 ? 0.1 : 0.5);
        if (elite?.Score < nursery.Bench.Pricing.Score(nursery.Bench.Evaluate()) * (1 - margin))
        {
            nursery.Bench.Load(elite.Value.Candidate.Packed);
        }
    }

    /// <summary>Only a timed search keeps goods on board, and it is the slower the more trips a truck makes.</summary>
    private bool KeepingOnBoardPays(Cooling cooling)
    {
        const double LeastStake = 0.025, LeastDepthPerTrip = 5000;
        Draft draft = nursery.Bench.Draft;
        double transfers = 0;
        foreach (int id in draft.Trips.Index.All)
        {
            transfers += draft.Trips[id].Totals.TransferCost * draft.Pricing.PerCost;
        }

        return transfers > LeastStake * draft.Price
            && cooling.Depth * draft.Fleet.UsedCount > LeastDepthPerTrip * draft.Trips.Index.All.Length;
    }
}
