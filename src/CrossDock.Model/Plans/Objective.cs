namespace CrossDock.Model;

/// <summary>What a plan is judged by. All are minimised.</summary>
public enum Objective
{
    Makespan,
    Cost,
    Legs,
    WorkTime,
    Trucks,
    Tardiness,
    Waiting,
    Unserved,

    /// <summary>Only in a re-plan: lines of goods and legs that were not on their truck's sheet.</summary>
    Changes,
}

internal static class Objectives
{
    public const int MostAtOnce = 4;

    /// <summary>Those that every plan has a value for: all but <see cref="Objective.Changes"/>.</summary>
    public static IReadOnlyList<Objective> All { get; } = Enum.GetValues<Objective>()[..(int)Objective.Changes];

    /// <summary>Those that a plan of a re-planned day has a value for.</summary>
    public static IReadOnlyList<Objective> WithChanges { get; } = Enum.GetValues<Objective>();

    public static IReadOnlyList<Objective> Default { get; } = [Objective.Makespan, Objective.Cost, Objective.Legs];

    /// <summary>The name in files and on the command line, such as <c>workTime</c>.</summary>
    public static string Name(this Objective objective)
    {
        string name = objective.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }

    /// <summary>The objective of that name in any letter case, or null.</summary>
    public static Objective? Find(string name) =>
        WithChanges
            .Cast<Objective?>()
            .FirstOrDefault(objective => name.Equals(objective.ToString(), StringComparison.OrdinalIgnoreCase));
}
