using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// One long annealing run toward one point of the front, which carries on from generation to generation.
/// </summary>
internal sealed class Chain(Engine engine, Breeder breeder, Direction direction)
{
    /// <summary>
    /// In heat: a warm chain is always somewhat worse than a cold plan, and moves over to one only past this.
    /// </summary>
    private const double CatchUpMargin = 0.1;

    /// <summary>Keeps the very end of the budget on the last rung.</summary>
    private const double AlmostAll = 0.9999;

    /// <summary>Above 0, which would make the chain the fastest end.</summary>
    private const double LowestRung = 0.001;

    /// <summary>The first heat follows the depth to this power: a short run cannot recover from more.</summary>
    private const double DepthPower = 0.4;

    /// <summary>Even a cool start ends so many times cooler.</summary>
    private const double LeastCooling = 8;

    private readonly SearchParameters parameters = engine.Parameters;
    private readonly SearchContext context = breeder.Context;
    private readonly OperatorWeights weights = new();
    private readonly Penalties penalties = new();
    private readonly DockTrial trial = new(breeder);
    private readonly FleetBalance balance = new(engine.Problem, direction.IsFastest);
    private byte[] current = [];
    private byte[] mended = [];
    private TeamSeat? seat;

    public Goal Goal => GoalAt(breeder.Spent).Goal;

    public string Focus =>
        (direction.IsLadder ? "a ladder of deadlines" : direction.Name) + (seat is null ? "" : $", {seat.Task}");

    /// <summary>
    /// Whether it has a horizon, and the day is one whose trips can be found first and dealt out afterwards.
    /// </summary>
    private bool MayRelax => double.IsFinite(direction.Position) && engine.TripsComeFirst;

    /// <summary>
    /// Where duties are limited or paid, a truck's day is packed tight, and changes only in larger steps.
    /// </summary>
    private double Ruggedness => engine.HasDrivers && engine.Problem.HasPickups ? parameters.DutyHeat : 1;

    public Goal Relax(in Goal goal) => balance.Relax(goal);

    public void StartFrom(Candidate plan) => current = plan.Packed;

    /// <summary>
    /// Goes on from the team's plan. While none is complete, the members have better chances each on its own.
    /// </summary>
    public void Join(Round? round)
    {
        if (round is { HasPlan: true })
        {
            // Every member mends the plan in the same way.
            ulong own = context.Rng.State;
            context.Rng.State = (ulong)round.Number;
            context.Aim(Goal);
            bool servesRest = !engine.Problem.HasOptionalOrders && !engine.Settings.MayLeaveOut();
            context.Load(context.Drafts(round.Plan), servesRest);
            context.Rng.State = own;
            mended = context.Pack();
            breeder.Finish(mended, Goal);
            current = breeder.HasCompletePlan ? mended : current;
        }

        seat = round is not null && breeder.HasCompletePlan ? new(round, context) : null;
    }

    /// <summary>Ends the round.</summary>
    public Patch? Leave()
    {
        Patch? patch = seat?.Report(current, Goal);
        seat = null;
        return patch;
    }

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    /// <param name="depth">The work that it can spend on each order over the whole run.</param>
    /// <param name="work">To do now.</param>
    public Candidate Advance(double depth, long work)
    {
        (Goal goal, double cooled) = GoalAt(breeder.Spent);
        goal = breeder.Adapt(goal);
        bool isRelaxed = MayRelax && cooled < parameters.RelaxedUntil;
        bool triesDocks = breeder.Spent < parameters.DockTrialsUntil && breeder.Mutation.ChoosesDocks
            && !direction.IsFastest;
        if (triesDocks && seat?.HasPart != true)
        {
            work /= 2;
            Goal trialGoal = isRelaxed ? balance.Relax(goal) : goal;
            current = trial.Challenge(current, trialGoal, Heat(cooled, depth), work, weights);
        }

        if (seat?.HasPart != true && !isRelaxed)
        {
            CatchUp(goal, CatchUpMargin * Heat(cooled, depth) * (1 - cooled));
        }

        context.Load(current, isRelaxed ? balance.Relax(goal) : goal);
        seat?.Enter(current, mayCut: !triesDocks && current == mended && !MayRelax);
        byte[] best = breeder.Anneal(Heat(cooled, depth * (seat?.Parts ?? 1)) * (seat?.Warmth ?? 1), work, weights);
        if (isRelaxed)
        {
            balance.Adjust(context.Solution, goal.Horizon);
        }

        current = seat?.Whole(context.Pack()) ?? context.Pack();
        Candidate candidate = breeder.Finish(seat?.Whole(best) ?? best, goal);
        penalties.Adjust(context.Outcome, engine.Settings.Requirements);
        return candidate;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(current.Length);
        writer.Write(current);
        penalties.Write(writer);
        weights.Write(writer);
        trial.Write(writer);
        balance.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        current = reader.ReadBytes(reader.ReadInt32());
        penalties.Read(reader);
        weights.Read(reader);
        trial.Read(reader);
        balance.Read(reader);
    }

    /// <summary>
    /// An end cools once over the whole budget. The ladder cools at its first deadline, and then takes the others in
    /// turn, each from the plan of the last and a little warmer.
    /// </summary>
    private (Goal Goal, double Cooled) GoalAt(double spent)
    {
        Direction aim = direction;
        double cooled = spent;
        if (direction.IsLadder)
        {
            double climbed = (spent - parameters.LadderFrom) / (1 - parameters.LadderFrom);
            double rungs = parameters.Rungs * Math.Min(AlmostAll, climbed);
            int rung = rungs < 0 ? 0 : 1 + (int)rungs;
            cooled = rungs < 0 ? spent / parameters.LadderFrom : double.Lerp(parameters.RungHeat, 1, rungs % 1);
            double height = 1 - (rung + 1.0) / (parameters.Rungs + 2);
            aim = aim with { Position = Math.Max(LowestRung, breeder.Scalarizer.LadderTop() * height) };
        }

        // A horizon would only hinder the search for a first valid plan.
        bool seeksAnyPlan = engine.Rules.NeedsClock && breeder.BestAttempt is not null && !breeder.HasCompletePlan;
        Direction sought = seeksAnyPlan ? aim with { Position = double.PositiveInfinity } : aim;
        Goal goal = breeder.Scalarizer.For(sought, penalties, cooled);
        if (MayRelax && direction.IsFastest)
        {
            // Trips that were found without a clock would be torn apart by the usual haste.
            goal = balance.Guide(goal) with { OvertimePrice = goal.OvertimePrice * parameters.RelaxedHaste };
        }

        return (goal, cooled);
    }

    private double Heat(double cooled, double depth)
    {
        double most = engine.StartPlans.Count > 0 ? parameters.WarmStart : 1;
        double share = Math.Min(most, Math.Pow(depth / parameters.AmpleDepth, DepthPower));
        double first = parameters.FirstHeat * Ruggedness * share;
        double last = Math.Min(first / LeastCooling, parameters.LastHeat * Ruggedness * Ruggedness);
        return first * Math.Pow(last / first, cooled) * (direction.IsFastest && !MayRelax ? parameters.HasteHeat : 1);
    }

    /// <summary>
    /// A chain that has fallen well behind the front's best plan for its goal goes on from that plan.
    /// </summary>
    private void CatchUp(in Goal goal, double margin)
    {
        if (breeder.Scalarizer.BestFor(goal) is { } elite)
        {
            context.Load(elite.Packed, goal);
            Standing best = context.Standing;
            context.Load(current, goal);
            current = context.Standing.Behind(best) > margin * Math.Abs(best.Score) ? elite.Packed : current;
        }
    }
}
