using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Evolution;

/// <summary>Turns directions into goals, by where an island's front lies now.</summary>
internal sealed class Scalarizer(Engine engine, Archive archive)
{
    private readonly IReadOnlyList<Objective> objectives = engine.Settings.Objectives;
    private readonly int makespanAxis = engine.Settings.Objectives.ToList().IndexOf(Objective.Makespan);
    private readonly int costAxis = engine.Settings.Objectives.ToList().IndexOf(Objective.Cost);
    private readonly ObjectiveTable table = engine.Objectives;
    private readonly FrontParameters front = engine.Parameters.Front;
    private readonly PenaltyParameters prices = engine.Parameters.Penalties;
    private readonly PenaltyManager usual = new();

    /// <param name="direction">Where to aim.</param>
    /// <param name="penalties">By default the usual ones.</param>
    /// <param name="cooled">How far a chain has cooled.</param>
    public Goal For(in Direction direction, PenaltyManager? penalties = null, double cooled = 1)
    {
        penalties ??= usual;
        ByObjective weights = default;
        foreach (Objective objective in Objectives.WithChanges)
        {
            weights[(int)objective] = direction.Shares[(int)objective] / table.Typical(objective);
        }

        (double shortest, double longest) = Makespans();
        double horizon =
            direction.IsFastest ? shortest * double.Lerp(front.InitialReach, front.FinalReach, cooled)
            : double.IsFinite(direction.Position) ? shortest * Math.Pow(longest / shortest, direction.Position)
            : double.PositiveInfinity;
        double overtime =
            (direction.IsFastest ? prices.FastestEndOvertime : prices.Overtime)
            * Math.Pow(prices.InitialOvertimeShare, 1 - cooled)
            / table.Minutes;
        weights[(int)Objective.Makespan] = direction.IsFastest ? overtime : 0;
        foreach ((Objective objective, double most) in engine.Settings.Requirements)
        {
            if (objective != Objective.Makespan)
            {
                weights[(int)objective] += penalties[objective] / table.Typical(objective);
            }
            else if (most < horizon)
            {
                horizon = most;
                overtime = Math.Max(overtime, prices.Overtime * penalties[objective] / table.Minutes);
            }
        }

        // A re-plan that is to change little makes no changes for the sake of a reserve.
        double freedom = 1 - direction.Shares[(int)Objective.Changes];
        return new(weights)
        {
            Horizon = horizon,
            OvertimePrice = overtime,
            RiskPrice = freedom * engine.Parameters.Reserve.MissedDuty,
            DueTimesFirst = engine.Settings.DueTimesFirst,
            CountsTrucksOnly = direction.IsFastest || !objectives.Contains(Objective.WorkTime),
        };
    }

    /// <summary>The goal with every limit kept, at the price of leaving orders unserved.</summary>
    public Goal Strict(Goal goal) =>
        goal with
        {
            IsStrict = true,
            Deadline = engine
                .Settings.Requirements.Where(limit => engine.Settings.Partial && limit.Objective == Objective.Makespan)
                .Select(limit => limit.Most)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min(),
        };

    /// <summary>The position whose horizon is this plan's makespan.</summary>
    public double PositionOf(Candidate candidate) => makespanAxis < 0 ? 0 : PositionOf(candidate.Values[makespanAxis]);

    /// <summary>
    /// The position of the latest deadline that a planner would ask about: the cheapest plan's, if that is not far off.
    /// </summary>
    public double LadderTop()
    {
        Candidate? cheapest = costAxis < 0 ? null : archive.Members.MinBy(member => member.Values[costAxis]);
        double top = cheapest is null ? 1 : PositionOf(cheapest);
        return Math.Min(top, PositionOf(front.LongestOfInterest * Makespans().Shortest));
    }

    /// <summary>How good a candidate looks to a goal from its values alone; lower is better.</summary>
    public (double Violation, Shortfall Shortfall, double Score) Rate(Candidate candidate, in Goal goal)
    {
        double score = 0;
        for (int axis = 0; axis < objectives.Count; axis++)
        {
            score += goal[objectives[axis]] * candidate.Values[axis];
        }

        // One late truck is seen in the makespan, but many of the others are about as late.
        double overtime = makespanAxis < 0 ? 0 : Math.Max(0, candidate.Values[makespanAxis] - goal.Horizon);
        score +=
            Math.Max(1, engine.Problem.VehicleNames.Length / front.TrucksPerLateTruck) * goal.OvertimePrice * overtime;
        return (candidate.Violation, candidate.Shortfall, score);
    }

    public bool Prefers(Candidate first, Candidate second, in Goal goal) =>
        Rate(first, goal).CompareTo(Rate(second, goal)) < 0;

    public Candidate? BestFor(Goal goal) => archive.Members.MinBy(member => Rate(member, goal));

    private double PositionOf(double makespan)
    {
        (double shortest, double longest) = Makespans();
        return longest <= shortest
            ? 0
            : Math.Log(Math.Max(shortest, makespan) / shortest) / Math.Log(longest / shortest);
    }

    private (double Shortest, double Longest) Makespans()
    {
        double shortest = double.PositiveInfinity;
        double longest = Problem.Epsilon;
        for (int member = 0; makespanAxis >= 0 && member < archive.Members.Count; member++)
        {
            shortest = Math.Min(shortest, archive.Members[member].Values[makespanAxis]);
            longest = Math.Max(longest, archive.Members[member].Values[makespanAxis]);
        }

        return (Math.Clamp(shortest, Problem.Epsilon, longest), longest);
    }
}
