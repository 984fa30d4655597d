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
    /// <summary>Above 0, which is the fastest end itself.</summary>
    private const double LeastPosition = 0.005;

    /// <summary>For operators.</summary>
    public string Name { get; init; } = "a trade-off";

    /// <summary>Whether it takes a series of deadlines, each a little sooner than the last.</summary>
    public bool IsLadder { get; init; }

    public bool IsFastest => Position == 0;

    /// <summary>The nth of a sequence that spreads evenly over the inside of the front.</summary>
    public static Direction Between(IReadOnlyList<Objective> objectives, int number, FrontParameters parameters)
    {
        const double GoldenSection = 0.6180339887498949;
        double along = (parameters.FirstTradeOff + (number - 1) * GoldenSection) % 1;

        // Most of the trade lies near the fast end: beyond it, weeks of makespan buy little.
        Direction mixed = Mixed(objectives, new Rng((ulong)number), Math.Max(along * along, LeastPosition), parameters);

        // What planners ask most is the price of being done by some hour.
        Objective? edge =
            number % 2 == 1 ? Objective.Cost
            : number % 4 == 2 ? Objective.Legs
            : null;
        return edge is { } only && objectives.Contains(only) && objectives.Contains(Objective.Makespan)
            ? mixed with
            {
                Shares = Toward(only, objectives, parameters).Shares,
            }
            : mixed;
    }

    public static Direction Mixed(
        IReadOnlyList<Objective> objectives,
        Rng rng,
        double position,
        FrontParameters parameters
    )
    {
        if (objectives.Count == 1)
        {
            return Toward(objectives[0], objectives, parameters);
        }

        ByObjective shares = default;
        double sum = 0;
        foreach (Objective objective in objectives.Where(objective => objective != Objective.Makespan))
        {
            shares[(int)objective] = parameters.TieBreak + Math.Pow(rng.NextDouble(), parameters.WeightSkew);
            sum += shares[(int)objective];
        }

        foreach (ref double share in shares)
        {
            share /= sum;
        }

        return new(
            Guided(shares, parameters),
            objectives.Contains(Objective.Makespan) ? position : double.PositiveInfinity
        );
    }

    public static Direction Toward(Objective end, IReadOnlyList<Objective> objectives, FrontParameters parameters)
    {
        ByObjective shares = default;
        Objective[] tieBreakers = [Objective.Cost, Objective.Legs, Objective.Trucks, Objective.Changes];
        foreach (Objective other in objectives.Intersect(tieBreakers))
        {
            shares[(int)other] = parameters.TieBreak;
        }

        shares[(int)(end == Objective.Makespan ? Objective.WorkTime : end)] = 1;
        double position = end == Objective.Makespan ? 0 : double.PositiveInfinity;
        return new(Guided(shares, parameters), position) { Name = $"least {end.Name()}" };
    }

    /// <summary>
    /// Counts of legs or trucks, lateness and waiting say nothing about which sites belong together; work time does.
    /// </summary>
    private static ByObjective Guided(ByObjective shares, FrontParameters parameters)
    {
        double lacking = parameters.LeastGuidance - shares[(int)Objective.Cost] - shares[(int)Objective.WorkTime];
        shares[(int)Objective.WorkTime] += Math.Max(0, lacking);
        return shares;
    }
}
