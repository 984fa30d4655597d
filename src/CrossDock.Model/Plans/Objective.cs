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
}

public static class Objectives
{
    public const int MostAtOnce = 4;

    public static IReadOnlyList<Objective> All { get; } = Enum.GetValues<Objective>();

    public static IReadOnlyList<Objective> Default { get; } = [Objective.Makespan, Objective.Cost, Objective.Legs];

    /// <summary>The name in files and on the command line, such as <c>workTime</c>.</summary>
    public static string Name(this Objective objective)
    {
        string name = objective.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }

    /// <summary>The objective of that name in any letter case, or null.</summary>
    public static Objective? Find(string name) =>
        All.Cast<Objective?>().FirstOrDefault(objective => name.Equals(objective.ToString(), StringComparison.OrdinalIgnoreCase));
}
