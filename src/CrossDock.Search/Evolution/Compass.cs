using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>Turns directions into goals, by where an island's front lies now.</summary>
internal sealed class Compass(Yardstick yardstick, IReadOnlyList<Objective> objectives, Archive archive)
{
    /// <summary>What a minute past a limit costs at first, in minutes of a truck's work.</summary>
    public const double UsualStrictness = 10;

    /// <summary>The share of its final price that overtime has when a run begins.</summary>
    private const double FirstFirmness = 0.1;

    private readonly int makespanAxis = objectives.ToList().IndexOf(Objective.Makespan);

    /// <param name="direction">Where to.</param>
    /// <param name="strictness">What a minute past a limit costs, in minutes of a truck's work.</param>
    /// <param name="progress">Early in a long search the horizon is soft, so that trips can still move between trucks.</param>
    public Goal For(in Direction direction, double strictness = UsualStrictness, double progress = 1)
    {
        ByObjective weights = default;
        foreach (Objective objective in Objectives.All)
        {
            weights[(int)objective] = direction.Shares[(int)objective] / yardstick.Of(objective);
        }

        double perMinute = 1 / yardstick.Minutes;
        bool isWorkTimeAGuide = direction.IsFastest || !objectives.Contains(Objective.WorkTime);
        Goal goal = new(weights) { ViolationPrice = strictness * perMinute, CountsTrucksOnly = isWorkTimeAGuide };
        if (double.IsInfinity(direction.Patience))
        {
            return goal;
        }

        (double shortest, double longest) = Makespans();
        perMinute *= Math.Pow(FirstFirmness, 1 - progress);
        if (!direction.IsFastest)
        {
            return goal with { Horizon = shortest * Math.Pow(longest / shortest, direction.Patience), OvertimePrice = 3 * perMinute };
        }

        // The fastest end aims a little below the best so far: by more while there is much to gain.
        double horizon = shortest * double.Lerp(0.95, 0.995, progress);
        weights[(int)Objective.Makespan] = 4 * perMinute;
        return goal with { Weights = weights, ValuesLargeTrucks = true, Horizon = horizon, OvertimePrice = 4 * perMinute };
    }

    /// <summary>The patience whose horizon is this plan's makespan.</summary>
    public double PatienceOf(Candidate candidate)
    {
        (double shortest, double longest) = Makespans();
        return makespanAxis < 0 || longest <= shortest
            ? 0
            : Math.Log(Math.Max(shortest, candidate.Values[makespanAxis]) / shortest) / Math.Log(longest / shortest);
    }

    /// <summary>How good a candidate looks to a goal from its values alone; lower is better.</summary>
    public double Rate(Candidate candidate, in Goal goal)
    {
        double rating = candidate.IsValid ? 0 : 1e9 + candidate.Violation;
        for (int axis = 0; axis < objectives.Count; axis++)
        {
            rating += goal[objectives[axis]] * candidate.Values[axis];
        }

        // One late truck is seen in the makespan, but most of the others are about as late.
        return makespanAxis < 0 ? rating : rating + 100 * goal.OvertimePrice * Math.Max(0, candidate.Values[makespanAxis] - goal.Horizon);
    }

    public Candidate? BestFor(Goal goal) => archive.Members.MinBy(member => Rate(member, goal));

    private (double Shortest, double Longest) Makespans()
    {
        if (makespanAxis < 0 || archive.Members.Count == 0)
        {
            return (Problem.Hair, Problem.Hair);
        }

        IEnumerable<double> makespans = archive.Members.Select(member => Math.Max(Problem.Hair, member.Values[makespanAxis]));
        return (makespans.Min(), makespans.Max());
    }
}
