using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>The accepted range of each setting. A fault's place is the setting's name in <c>front.json</c>.</summary>
internal static class SettingsRules
{
    internal const int MostIslands = 1024;

    private const int SecondsInThirtyDays = 30 * 24 * 3600;

    public static IReadOnlyList<Fault> Faults(SearchSettings settings)
    {
        Fault?[] faults =
        [
            Enum.IsDefined(settings.Algorithm)
                ? null
                : new("algorithm", $"must be {Choices(Algorithms.All.Select(Algorithms.Name))}"),
            settings is { Replan: not null, Objectives: [_, _, _, _, Objective.Changes] }
                ? new(
                    "objectives",
                    $"a re-plan adds changes to them, so give at most {Objectives.MostAtOnce - 1} others"
                )
            : ObjectivesFault(settings.Objectives) is { } cause ? new("objectives", cause)
            : null,
            settings.Replan is null
            && (
                settings.Objectives.Contains(Objective.Changes)
                || settings.Requirements.Any(limit => limit?.Objective == Objective.Changes)
            )
                ? new("objectives", "changes are counted only in a re-plan of a day that is under way")
                : null,
            settings.Replan is not null && settings.Algorithm.IsBaseline()
                ? new("algorithm", $"{settings.Algorithm.Name()} cannot re-plan a day; choose hybrid, nsga2 or mopso")
                : null,
            .. settings.Replan?.Faults() ?? [],
            settings.Requirements.All(limit =>
                limit is { Most: >= 0 and < double.PositiveInfinity } && Enum.IsDefined(limit.Objective)
            )
                ? null
                : new("requirements", "each needs an objective and a most that is a number from 0"),
            settings.TimeLimit is not { } seconds || seconds is > 0 and <= SecondsInThirtyDays
                ? null
                : new(
                    "timeLimit",
                    $"is {Number(seconds)}; must be above 0 and at most {Count(SecondsInThirtyDays)} seconds"
                ),
            Outside("generations", settings.Generations, 1, 1_000_000_000),
            Outside("islands", settings.Islands, 1, MostIslands),
            Outside("population", settings.Population, 2, 10_000),
            Outside("archiveSize", settings.ArchiveSize, Math.Max(1, settings.Objectives.Count), 10_000),
            Enum.IsDefined(settings.Migration.Topology)
                ? null
                : new("migration.topology", "must be ring, full or none"),
            Outside("migration.interval", settings.Migration.Interval, 1, 100_000),
            Outside("migration.size", settings.Migration.Size, 0, 1000),
            Outside("crossoverRate", settings.CrossoverRate, 0, 1),
            Outside("mutationRate", settings.MutationRate, 0, 1),
            Outside("inertia", settings.Inertia, 0, 2),
            Outside("cognitive", settings.Cognitive, 0, 10),
            Outside("social", settings.Social, 0, 10),
        ];
        return [.. faults.OfType<Fault>()];
    }

    internal static string? ObjectivesFault(IReadOnlyList<Objective> chosen) =>
        chosen.Count is >= 1 and <= Objectives.MostAtOnce
        && chosen.All(Enum.IsDefined)
        && chosen.Distinct().Count() == chosen.Count
            ? null
            : $"is {Quote(string.Join(',', chosen.Select(Objectives.Name)))}; "
                + $"must be 1 to {Objectives.MostAtOnce} different ones of "
                + Choices(Objectives.All.Select(Objectives.Name), "and");

    private static Fault? Outside(string name, double? setting, int least, int most) =>
        setting is not { } value || (value >= least && value <= most)
            ? null
            : new(name, $"is {Number(value)}; must be from {Count(least)} to {Count(most)}");
}
