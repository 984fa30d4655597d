using CrossDock.Model;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>A part of the front to aim for, in terms that stay the same while the front moves.</summary>
/// <param name="Shares">How much each objective other than the makespan counts, a typical leg being worth 1.</param>
/// <param name="Patience">
/// Where the horizon lies between the front's shortest makespan, 0, and its longest, 1. Infinity for no horizon.
/// </param>
internal readonly record struct Direction(ByObjective Shares, double Patience)
{
    /// <summary>Enough to choose between plans that are otherwise equal.</summary>
    private const double TieBreak = 0.002;

    private const double LeastGuidance = 0.05, MostPatience = 0.8;

    /// <summary>How far along the front an end's first horizon lies.</summary>
    private const double HurriesFrom = 0.8;

    /// <summary>Beyond it, the cheapest end's own chain does better.</summary>
    private const double MostCostShare = 0.85;

    public bool IsFastest => Patience == 0;

    /// <summary>Whether it is the end of the fewest legs or trucks.</summary>
    public bool IsFewest => double.IsInfinity(Patience) && (Shares[(int)Objective.Legs] == 1 || Shares[(int)Objective.Trucks] == 1);

    /// <summary>For operators.</summary>
    public string Name { get; init; } = "a trade-off";

    /// <summary>
    /// Islands take turns: one for each objective's end, then one for a new point between them. Too few islands share the ends out.
    /// </summary>
    public static IEnumerable<Direction> ForIsland(IReadOnlyList<Objective> objectives, int island, int islands)
    {
        Objective[] ends = [.. objectives.OrderBy(objective => objective != Objective.Cost)];
        (int turn, int role) = Math.DivRem(island, Roles(objectives));
        return islands < ends.Length ? ends.Where((_, place) => place % islands == island).Select(end => Toward(end, objectives))
            : role < ends.Length ? [Toward(ends[role], objectives)]
            : [Between(objectives, turn + 1)];
    }

    /// <summary>The first island of this one's team: those that have the same end, up to a number.</summary>
    public static int TeamOf(IReadOnlyList<Objective> objectives, int island, int mostMembers)
    {
        (int turn, int role) = Math.DivRem(island, Roles(objectives));
        return role < objectives.Count ? island - turn % mostMembers * Roles(objectives) : island;
    }

    /// <summary>The nth of a sequence that spreads evenly over the inside of the front.</summary>
    public static Direction Between(IReadOnlyList<Objective> objectives, int number)
    {
        const double GoldenSection = 0.6180339887498949;
        double along = (0.35 + (number - 1) * GoldenSection) % 1;

        Direction mixed = Mixed(objectives, new Rng((ulong)number), PatienceAt(along));

        // What planners ask most is the price of being done by some hour.
        Objective? edge = number % 2 == 1 ? Objective.Cost : number % 4 == 2 ? Objective.Legs : null;
        return edge is { } only && objectives.Contains(only) && objectives.Contains(Objective.Makespan)
            ? mixed with { Shares = Toward(only, objectives).Shares }
            : mixed;
    }

    /// <summary>Where a horizon between the ends is after so many passes to and fro along the front.</summary>
    public Direction Swept(double passes) => passes == 0 || IsFastest || !double.IsFinite(Patience) ? this
        : this with { Patience = PatienceAt(1 - Math.Abs(1 - (Math.Sqrt(Patience / MostPatience) + passes) % 2)) };

    /// <summary>An end with a horizon that has come this share of the way to the fastest end.</summary>
    public Direction Hurried(double share) => this with { Patience = PatienceAt(HurriesFrom * (1 - share)) };

    /// <summary>An end that has come this share of the way to the cheapest. Its first steps change least, so they are long.</summary>
    public Direction Cheapened(double share)
    {
        (ByObjective shares, double forCost) = (Shares, MostCostShare * Math.Sqrt(share));
        foreach (ref double each in shares)
        {
            each *= 1 - forCost;
        }

        shares[(int)Objective.Cost] += forCost;
        return this with { Shares = shares };
    }

    public static Direction Mixed(IReadOnlyList<Objective> objectives, Rng rng, double patience)
    {
        if (objectives.Count == 1)
        {
            return Toward(objectives[0], objectives);
        }

        ByObjective shares = default;
        double sum = 0;
        foreach (Objective objective in objectives.Where(objective => objective != Objective.Makespan))
        {
            sum += shares[(int)objective] = TieBreak + Math.Pow(rng.NextDouble(), 3);
        }

        foreach (ref double share in shares)
        {
            share /= sum;
        }

        return new(Guided(shares), objectives.Contains(Objective.Makespan) ? patience : double.PositiveInfinity);
    }

    public static Direction Toward(Objective end, IReadOnlyList<Objective> objectives)
    {
        ByObjective shares = default;
        foreach (Objective other in objectives.Intersect([Objective.Cost, Objective.Legs, Objective.Trucks, Objective.Changes]))
        {
            shares[(int)other] = TieBreak;
        }

        shares[(int)(end == Objective.Makespan ? Objective.WorkTime : end)] = 1;
        return new(Guided(shares), end == Objective.Makespan ? 0 : double.PositiveInfinity) { Name = $"least {end.Name()}" };
    }

    /// <summary>Most of the trade lies near the fast end: beyond it, weeks of makespan buy little.</summary>
    private static double PatienceAt(double along) => Math.Max(MostPatience * along * along, 0.005);

    private static int Roles(IReadOnlyList<Objective> objectives) => objectives.Count == 1 ? 1 : objectives.Count + 1;

    /// <summary>
    /// Counts of legs or trucks, lateness and waiting say nothing about which sites belong together; a little work time does.
    /// </summary>
    private static ByObjective Guided(ByObjective shares)
    {
        double lacking = LeastGuidance - shares[(int)Objective.Cost] - shares[(int)Objective.WorkTime];
        shares[(int)Objective.WorkTime] += Math.Max(0, lacking);
        return shares;
    }
}
