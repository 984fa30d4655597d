using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// One long annealing run toward one point of the front, which carries on from generation to generation.
/// </summary>
internal sealed class Chain(Engine engine, Improver improver, Direction direction)
{
    /// <summary>Keeps the very end of the budget on the last rung.</summary>
    private const double AlmostAll = 0.9999;

    /// <summary>Above 0, which would make the chain the fastest end.</summary>
    private const double LowestRung = 0.001;

    private readonly SearchParameters parameters = engine.Parameters;
    private readonly SearchContext context = improver.Context;
    private readonly OperatorWeights weights = new();
    private readonly PenaltyManager penalties = new();
    private readonly DockTrial trial = new(improver);
    private readonly FleetBalance balance = new(engine.Problem, direction.IsFastest, engine.Parameters.Fleet);
    private byte[] current = [];
    private TeamMember? member;

    /// <summary>The work that it can spend on each order over the whole run, as last estimated.</summary>
    private double depth;

    public Goal Goal => GoalAt(improver.Spent).Goal;

    public string Focus =>
        (direction.IsLadder ? "a ladder of deadlines" : direction.Name) + (member is null ? "" : $", {member.Task}");

    /// <summary>
    /// Whether it has a horizon, and the day is one whose trips can be found first and dealt out afterwards.
    /// </summary>
    private bool MayRelax => double.IsFinite(direction.Position) && engine.TripsComeFirst;

    /// <summary>
    /// Where duties are limited or paid, a truck's day is packed tight, and changes only in larger steps.
    /// </summary>
    private double Ruggedness => engine.HasDrivers && engine.Problem.HasPickups ? parameters.Annealing.DutyFactor : 1;

    private bool TriesDocks =>
        improver.Spent < parameters.Front.DockTrialsUntil && improver.Mutation.ChoosesDocks && !direction.IsFastest;

    /// <summary>A factor on the temperature, for the chain's place in its team.</summary>
    private double TemperatureFactor => member?.Seat?.TemperatureFactor(parameters.Teams) ?? 1;

    public Goal Relax(in Goal goal) => balance.Relax(goal);

    public void StartFrom(Candidate plan) => current = plan.Packed;

    /// <summary>Begins a round of its team, if it has one.</summary>
    public void Join(Round? round)
    {
        member = round is null ? null : new(engine, improver, direction, round);
        member?.Join(Goal);
        current = member?.Seat?.Start ?? current;
        if (member?.Seat is { HasPart: true })
        {
            penalties.Adjust(context.Evaluation, engine.Settings.Requirements, parameters.Penalties);
        }
    }

    /// <summary>Ends the round, and returns what it has for its team.</summary>
    /// <param name="spent">The share of the budget that is spent when the next round begins.</param>
    public Patch? Leave(double spent)
    {
        TeamMember? left = member;
        member = null;
        return left?.Leave(current, GoalAt(spent).Goal, depth, mayCut: !TriesDocks && !MayRelax);
    }

    /// <summary>Anneals for a while, and returns the best plan on the way.</summary>
    /// <param name="work">To do now.</param>
    /// <param name="generations">How often the whole run has room for that.</param>
    public Candidate Advance(long work, double generations)
    {
        depth = work * generations / engine.Problem.Orders.Length;
        (Goal goal, double cooled) = GoalAt(improver.Spent);
        goal = improver.Adapt(goal);
        if (member?.Seat is { HasPart: true } seat)
        {
            seat.Enter(current, goal);
            improver.Anneal(Temperature(cooled, seat.Parts) * TemperatureFactor, work, weights);
            current = seat.Whole(context.Pack());
            return member.Plan!;
        }

        bool isRelaxed = MayRelax && cooled < parameters.Fleet.RelaxedUntil;
        Goal searched = isRelaxed ? balance.Relax(goal) : goal;
        if (TriesDocks)
        {
            work /= 2;
            current = trial.Challenge(current, searched, Temperature(cooled), work, weights);
        }

        if (!isRelaxed)
        {
            double margin = member is { Seat: null }
                ? parameters.Teams.CatchUpMargin
                : parameters.Annealing.CatchUpMargin;
            CatchUp(goal, margin * Temperature(cooled) * (1 - cooled));
        }

        context.Load(current, searched);
        byte[] best = improver.Anneal(Temperature(cooled) * TemperatureFactor, work, weights);
        if (isRelaxed)
        {
            balance.Adjust(context.Solution, goal.Horizon);
        }

        current = context.Pack();
        Candidate candidate = improver.Finish(best, goal);
        penalties.Adjust(context.Evaluation, engine.Settings.Requirements, parameters.Penalties);
        return candidate;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteBlock(current);
        penalties.Write(writer);
        weights.Write(writer);
        trial.Write(writer);
        balance.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        current = reader.ReadBlock();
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
            double climbed = (spent - parameters.Front.LadderFrom) / (1 - parameters.Front.LadderFrom);
            double rungs = parameters.Front.Rungs * Math.Min(AlmostAll, climbed);
            int rung = rungs < 0 ? 0 : 1 + (int)rungs;
            cooled =
                rungs < 0
                    ? spent / parameters.Front.LadderFrom
                    : double.Lerp(parameters.Front.RungCooled, 1, rungs % 1);
            double height = 1 - (rung + 1.0) / (parameters.Front.Rungs + 2);
            aim = aim with { Position = Math.Max(LowestRung, improver.Scalarizer.LadderTop() * height) };
        }

        // A horizon would only hinder the search for a first valid plan.
        bool seeksAnyPlan = engine.Rules.NeedsClock && improver.BestAttempt is not null && !improver.HasCompletePlan;
        Direction sought = seeksAnyPlan ? aim with { Position = double.PositiveInfinity } : aim;
        Goal goal = improver.Scalarizer.For(sought, penalties, cooled);
        if (MayRelax && direction.IsFastest)
        {
            // Trips that were found without a clock would be torn apart by the usual price of overtime.
            goal = balance.Guide(goal) with
            {
                OvertimePrice = goal.OvertimePrice * parameters.Penalties.RelaxedOvertimeShare,
            };
        }

        return (member?.Steer(goal) ?? goal, cooled);
    }

    private double Temperature(double cooled, int parts = 1)
    {
        double most = engine.StartPlans.Count > 0 ? parameters.Annealing.WarmStart : 1;
        double share = Math.Min(
            most,
            Math.Pow(depth * parts / parameters.Annealing.AmpleDepth, parameters.Annealing.DepthPower)
        );
        double first = parameters.Annealing.InitialTemperature * Ruggedness * share;
        double last = Math.Min(
            first / parameters.Annealing.LeastCooling,
            parameters.Annealing.FinalTemperature * Ruggedness * Ruggedness
        );
        return first
            * Math.Pow(last / first, cooled)
            * (direction.IsFastest && !MayRelax ? parameters.Annealing.FastestEndFactor : 1);
    }

    /// <summary>
    /// A chain that has fallen well behind the front's best plan for its goal goes on from that plan.
    /// </summary>
    private void CatchUp(in Goal goal, double margin)
    {
        if (improver.Scalarizer.BestFor(goal) is { } elite)
        {
            context.Load(elite.Packed, goal);
            Fitness best = context.Fitness;
            context.Load(current, goal);
            current = context.Fitness.Behind(best) > margin * Math.Abs(best.Score) ? elite.Packed : current;
        }
    }
}
