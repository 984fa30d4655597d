using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;
using CrossDock.Search.Teams;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A chain's part in one round of its team. Until the leader has given the team a plan, each member goes its own way.
/// </summary>
internal sealed class TeamMember
{
    private readonly Engine engine;
    private readonly Improver improver;
    private readonly SearchContext context;
    private readonly TeamParameters parameters;
    private readonly Direction direction;
    private readonly Round round;
    private readonly TeamPlan? team;

    public TeamMember(Engine engine, Improver improver, Direction direction, Round round)
    {
        this.engine = engine;
        this.improver = improver;
        this.direction = direction;
        this.round = round;
        context = improver.Context;
        parameters = engine.Parameters.Teams;
        team = TeamPlan.Unpack(round.Plan);
    }

    /// <summary>Null while this member goes its own way.</summary>
    public TeamSeat? Seat { get; private set; }

    /// <summary>The team's plan as the round found it, once it has been taken up.</summary>
    public Candidate? Plan { get; private set; }

    /// <summary>For operators.</summary>
    public string Task => Seat?.Task ?? $"one of {round.Seats} on its own";

    /// <summary>
    /// The goal as the leader has set it. Before that, most members find trucks dearer than they are, each by another
    /// amount, so that the team has plans with different fleets to choose from.
    /// </summary>
    public Goal Steer(in Goal goal)
    {
        if (team is { Brief: var brief })
        {
            return goal with { Weights = brief.Weights, Horizon = brief.Horizon, OvertimePrice = brief.OvertimePrice };
        }

        double premium =
            improver.Spent < parameters.FleetPremiumUntil
                ? parameters.FleetPremium * (round.Seat % parameters.FleetPrices) / (parameters.FleetPrices - 1)
                : 0;
        ByObjective weights = goal.Weights;
        weights[(int)Objective.Trucks] +=
            premium * goal[Objective.Cost] * engine.Problem.Types.Average(type => type.Truck.FixedCost);
        return goal with { Weights = weights };
    }

    /// <summary>Takes up the team's plan, unless neither it nor any other that this island knows is complete.</summary>
    /// <param name="goal">As steered.</param>
    public void Join(in Goal goal)
    {
        if (team is null)
        {
            return;
        }

        bool servesMissing = !engine.Problem.HasOptionalOrders && !engine.Settings.MayLeaveOut();
        TeamSeat seat = new(round, team, context, goal, servesMissing);
        context.Load(seat.Basis, goal, Clashes.Resolve);
        Plan = improver.Finish(context.Pack(), goal);
        Seat = improver.HasCompletePlan ? seat : null;
    }

    /// <summary>Null if this member has nothing for the team.</summary>
    /// <param name="plan">Where the chain stands.</param>
    /// <param name="next">Its own goal for the next round.</param>
    /// <param name="depth">The work that it can spend on each order over the whole run.</param>
    /// <param name="mayCut">False while the chain does what needs the whole plan.</param>
    public Patch? Leave(byte[] plan, in Goal next, double depth, bool mayCut)
    {
        if (team is null)
        {
            return improver.HasCompletePlan ? Propose(plan, next, depth, mayCut) : null;
        }

        Patch? patch = Seat?.Report(plan, Steer(next));
        if (patch is null || round.Seat > 0)
        {
            return patch;
        }

        Brief brief = Briefing(next, team.Brief.Territories, mayCut);
        return patch with { Lead = new(Seat!.HasPart ? Seat.Basis : [], brief) };
    }

    /// <summary>
    /// The team begins with the best of its members' own plans: at once if that will be cut, and otherwise when they
    /// have had time to differ. Territories by origin need a first plan of their own.
    /// </summary>
    private Patch Propose(byte[] plan, in Goal next, double depth, bool mayCut)
    {
        context.Load(plan, next);
        Patch patch = Patch.Whole(plan, default(Fitness).Behind(context.Fitness));
        if (round.Seat > 0)
        {
            return patch;
        }

        int territories = 0;
        if (Territories.SuitOrigins(context.Solution, parameters))
        {
            // The fastest plan needs every truck wherever the day would end last.
            bool mayRebuild = mayCut && engine.StartPlans.Count == 0 && improver.Spent < parameters.RebuildUntil;
            territories = mayRebuild && !direction.IsFastest ? TerritoriesFor(depth) : 1;
        }

        Brief brief = Briefing(next, territories, mayCut);
        if (territories > 1)
        {
            context.Aim(next);
            improver.Mutation.BuildBy(Territories.ByOrigin(engine.Problem, territories, territories, parameters));
            patch = Patch.Whole(context.Pack(), double.PositiveInfinity);
        }

        bool isTime = brief.Parts > 1 || improver.Spent >= parameters.OwnWaysUntil;
        return isTime ? patch with { Lead = new([], brief) } : patch;
    }

    /// <summary>
    /// Trucks that keep to one territory cost more, so there are only as many as give each ample work.
    /// </summary>
    private int TerritoriesFor(double depth)
    {
        double byWork = Math.Round(engine.Parameters.Annealing.AmpleDepth / depth);
        int byOrders = engine.Problem.Orders.Length / parameters.OrdersPerTerritory;
        return (int)Math.Max(1, Math.Min(byWork, Math.Min(byOrders, round.Seats)));
    }

    /// <summary>
    /// For the context's solution. One with doors ends whole, so that clashes go and trailers can move.
    /// </summary>
    private Brief Briefing(in Goal goal, int territories, bool mayCut)
    {
        Solution solution = context.Solution;
        bool hasDoors = solution.Prices.IsTimed && solution.Reservations.HasDoors;
        int parts =
            !mayCut || (hasDoors && improver.Spent >= parameters.CutUntil) ? 1
            : territories > 0 ? territories
            : Territories.MostParts(solution, parameters);
        return new(goal.Weights, goal.Horizon, goal.OvertimePrice, parts, territories);
    }
}
