using System.Globalization;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Cli;

/// <summary>Values and counts as the summaries word them.</summary>
internal static class Say
{
    private const int MostNamed = 6;

    public static string Value(Objective objective, double value) =>
        value.ToString(
            objective is Objective.Legs or Objective.Trucks or Objective.Unserved or Objective.Changes ? "0" : "0.00",
            CultureInfo.InvariantCulture
        );

    public static string Count(long count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";

    /// <summary>Rounded down, so that 100% means all.</summary>
    public static string Percent(double share) => $"{Math.Floor(100 * share + 1e-9)}%";

    public static string Some(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostNamed))
        + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");

    public static string Budget(SearchSettings settings) =>
        (settings.TimeLimit, settings.Generations) switch
        {
            ({ } seconds, { } generations) => $"{seconds:0.###} s or {Count(generations, "generation")}",
            ({ } seconds, null) => $"{seconds:0.###} s",
            (null, var generations) => Count(generations ?? 0, "generation"),
        };

    public static string Version(WrittenReport report) =>
        report.History is { } old
            ? $"The sheets are version {report.Version}; what they replace is in {old}."
            : $"The sheets are version {report.Version}.";

    /// <summary>What the best plan for the objective is called.</summary>
    public static string Best(Objective objective) =>
        objective switch
        {
            Objective.Makespan => "fastest",
            Objective.Cost => "cheapest",
            Objective.Legs => "fewest legs",
            Objective.Trucks => "fewest trucks",
            Objective.WorkTime => "least work",
            Objective.Tardiness => "most punctual",
            Objective.Unserved => "most served",
            Objective.Changes => "least change",
            _ => "least waiting",
        };
}
