namespace CrossDock.Cluster;

/// <summary>A day in a list.</summary>
/// <param name="Date">Null if its files have none, or a release before days stored it.</param>
/// <param name="Searching">Whether one of its runs is queued or running.</param>
/// <param name="HasPlan">Whether its first run has found one.</param>
internal sealed record DayEntry(
    string Id,
    string Name,
    DateOnly? Date,
    DateTimeOffset Submitted,
    bool Searching,
    bool HasPlan
);

/// <summary>A day as planners see it.</summary>
/// <param name="Released">The version that the drivers hold; null until the first search has ended with a plan.</param>
/// <param name="Replaced">The version that they held before.</param>
/// <param name="Search">A solve or a re-plan that is under way, or that has ended without a plan.</param>
internal sealed record DayView(
    string Id,
    string Name,
    DateOnly? Date,
    DateTimeOffset Submitted,
    int? Released,
    DateTimeOffset? ReleasedAt,
    int? Replaced,
    DaySearch? Search,
    IReadOnlyList<DayVersion> Versions
)
{
    public static DayView Of(RunView first, Day day) =>
        new(
            day.Id,
            first.Instance,
            first.Date,
            first.Submitted,
            day.Released,
            day.ReleasedAt,
            day.Replaced,
            day.Search,
            [.. day.Versions.Select(version => version.About)]
        );
}
