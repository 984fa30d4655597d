using CrossDock.Model;

namespace CrossDock.Cluster;

internal enum VersionKind
{
    Solve,

    /// <summary>Another plan of a search's front.</summary>
    Choice,
    Edit,
    Replan,
}

/// <summary>One plan of a day. It never changes.</summary>
/// <param name="Parent">The version that was released when this one was made.</param>
/// <param name="Run">The search that its plan goes back to, and that holds its instance.</param>
/// <param name="Required">The limits of that search.</param>
internal sealed record DayVersion(
    int Number,
    VersionKind Kind,
    DateTimeOffset Made,
    string Why,
    int? Parent,
    string Run,
    IReadOnlyDictionary<Objective, double> Values,
    IReadOnlyList<Requirement> Required
);

/// <param name="Document">Where the store has its front of one plan.</param>
internal sealed record StoredVersion(DayVersion About, string Document);

/// <summary>A run whose recommended plan becomes the next version when it ends.</summary>
internal sealed record DaySearch(string Run, string Why);

/// <summary>A request to change a day.</summary>
/// <param name="From">The version that its sender takes to be the released one.</param>
/// <param name="Key">A repeat of a request with the same key changes nothing.</param>
internal sealed record DayRequest(int From, string Why, string? Key);

/// <summary>
/// A day's versions, and the rules by which they change. It has the id of its first run. It is stored as JSON, so its
/// names are part of the store's format.
/// </summary>
internal sealed record Day(string Id)
{
    public const int MostVersions = 500;

    private const int KeysKept = 20;

    public IReadOnlyList<StoredVersion> Versions { get; init; } = [];

    public int? Released { get; init; }

    public DateTimeOffset? ReleasedAt { get; init; }

    /// <summary>The version that was released before that.</summary>
    public int? Replaced { get; init; }

    public DaySearch? Search { get; init; }

    /// <summary>Of the latest requests.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>What a run is until something is stored of its day.</summary>
    public static Day Of(string run) => new(run) { Search = new(run, "The day's first plan") };

    public StoredVersion Version(int number) =>
        Versions.ElementAtOrDefault(number - 1)
        ?? throw new RefusedException(Refusal.NotFound, $"day {Id} has no version {number}");

    /// <summary>Whether deleting that run would lose more than the run itself found.</summary>
    public bool Needs(RunView run) =>
        run.Id == Id
            ? Versions.Count > 1 || (Search is not null && Search.Run != Id)
            : Versions.Any(version => version.About.Run == run.Id)
                || (Search?.Run == run.Id && run.Metrics is not null);

    public bool HasSeen(DayRequest request) => request.Key is not null && Keys.Contains(request.Key);

    /// <summary>The day with a request noted, unless someone else has come first.</summary>
    /// <param name="isSearching">Whether the run of <see cref="Search"/> has yet to end.</param>
    public Day Accept(DayRequest request, bool isSearching)
    {
        Version(request.From);
        string? objection =
            request.From != Released
                ? $"version {Released} has been released in place of version {request.From} "
                    + $"({Version(Released!.Value).About.Why})"
            : isSearching ? $"a re-plan is under way ({Search!.Why})"
            : null;
        return objection is not null
            ? throw new RefusedException(Refusal.Conflict, $"{objection}, so nothing was changed")
            : this with
            {
                Search = null,
                Keys = request.Key is null ? Keys : [.. Keys.Append(request.Key).TakeLast(KeysKept)],
            };
    }

    public Day WithRoom() =>
        Versions.Count < MostVersions
            ? this
            : throw new RefusedException(Refusal.Conflict, $"day {Id} has {MostVersions} versions, which is the most");

    public Day Release(int number, DateTimeOffset when) =>
        Version(number).About.Number == Released
            ? this
            : this with
            {
                Released = number,
                ReleasedAt = when,
                Replaced = Released,
            };

    /// <summary>With one more version, which is released.</summary>
    /// <param name="front">Of that one plan.</param>
    public Day Add(VersionKind kind, DateTimeOffset made, string why, string run, Front front, string document)
    {
        DayVersion version = new(
            Versions.Count + 1,
            kind,
            made,
            why,
            Released,
            run,
            front.Plans[0].Values,
            front.Settings!.Requirements
        );
        Day longer = this with { Versions = [.. Versions, new(version, document)], Search = null };
        return longer.Release(version.Number, made);
    }
}
