using CrossDock.Model;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>A part of the front to aim for, in terms that stay the same while the front moves.</summary>
/// <param name="Shares">How much each objective other than the makespan counts, a typical leg being worth 1.</param>
/// <param name="Position">
/// Where the horizon lies, by ratio, from the front's shortest makespan at 0 to its longest at 1. Infinity for none.
/// </param>
internal readonly record struct Direction(ByObjective Shares, double Position)
{
    /// <summary>Enough to choose between plans that are otherwise equal.</summary>
    private const double TieBreak = 0.002;

    private const double LeastGuidance = 0.05;

    /// <summary>Where the sequence begins: toward the fast end, where most of the trade lies.</summary>
    private const double FirstAlong = 0.35;

    /// <summary>Above 0, which is the fastest end itself.</summary>
    private const double LeastPosition = 0.005;

    /// <summary>The power of a random share, so that one objective mostly leads.</summary>
    private const double Skew = 3;

    /// <summary>For operators.</summary>
    public string Name { get; init; } = "a trade-off";

    /// <summary>Whether it takes a series of deadlines, each a little sooner than the last.</summary>
    public bool IsLadder { get; init; }

    public bool IsFastest => Position == 0;

    /// <summary>The nth of a sequence that spreads evenly over the inside of the front.</summary>
    public static Direction Between(IReadOnlyList<Objective> objectives, int number)
    {
        const double GoldenSection = 0.6180339887498949;
        double along = (FirstAlong + (number - 1) * GoldenSection) % 1;

        // Most of the trade lies near the fast end: beyond it, weeks of makespan buy little.
        Direction mixed = Mixed(objectives, new Rng((ulong)number), Math.Max(along * along, LeastPosition));

        // What planners ask most is the price of being done by some hour.
        Objective? edge = number % 2 == 1 ? Objective.Cost : number % 4 == 2 ? Objective.Legs : null;
        return edge is { } only && objectives.Contains(only) && objectives.Contains(Objective.Makespan)
            ? mixed with { Shares = Toward(only, objectives).Shares }
            : mixed;
    }

    public static Direction Mixed(IReadOnlyList<Objective> objectives, Rng rng, double position)
    {
        if (objectives.Count == 1)
        {
            return Toward(objectives[0], objectives);
        }

        ByObjective shares = default;
        double sum = 0;
        foreach (Objective objective in objectives.Where(objective => objective != Objective.Makespan))
        {
            shares[(int)objective] = TieBreak + Math.Pow(rng.NextDouble(), Skew);
            sum += shares[(int)objective];
        }

        foreach (ref double share in shares)
        {
            share /= sum;
        }

        return new(Guided(shares), objectives.Contains(Objective.Makespan) ? position : double.PositiveInfinity);
    }

    public static Direction Toward(Objective end, IReadOnlyList<Objective> objectives)
    {
        ByObjective shares = default;
        Objective[] tieBreakers = [Objective.Cost, Objective.Legs, Objective.Trucks, Objective.Changes];
        foreach (Objective other in objectives.Intersect(tieBreakers))
        {
            shares[(int)other] = TieBreak;
        }

        shares[(int)(end == Objective.Makespan ? Objective.WorkTime : end)] = 1;
        double position = end == Objective.Makespan ? 0 : double.PositiveInfinity;
        return new(Guided(shares), position) { Name = $"least {end.Name()}" };
    }

    /// <summary>
    /// Counts of legs or trucks, lateness and waiting say nothing about which sites belong together; work time does.
    /// </summary>
    private static ByObjective Guided(ByObjective shares)
    {
        double lacking = LeastGuidance - shares[(int)Objective.Cost] - shares[(int)Objective.WorkTime];
        shares[(int)Objective.WorkTime] += Math.Max(0, lacking);
        return shares;
    }
}
