using System.Text.Json.Serialization;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>A run as operators see it. Lists leave out all that comes from its <see cref="RunDetail"/>.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Settings">With the budget of all resumptions added up, and the islands that it has now.</param>
/// <param name="Progress">The share of the budget that is spent, from 0 to 1.</param>
/// <param name="Best">Each objective's best value; empty until there is a valid plan.</param>
internal sealed record RunView(
    string Id,
    string Instance,
    RunState State,
    DateTimeOffset Submitted,
    SearchSettings Settings,
    int Generation,
    double Seconds,
    double Progress,
    long Evaluations,
    IReadOnlyDictionary<Objective, double> Best,
    FrontMetrics? Metrics,
    string? Error
)
{
    /// <inheritdoc cref="RunRecord.Comparison"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Comparison { get; init; }

    /// <inheritdoc cref="RunRecord.Day"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Day { get; init; }

    /// <inheritdoc cref="RunRecord.StartTime"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeOnly? StartTime { get; init; }

    /// <inheritdoc cref="RunRecord.Date"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Date { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Coordinator { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FrontPoint>? Points { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ConvergencePoint>? Convergence { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<IslandView>? Islands { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LeftOver>? LeftOvers { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<MissedRequirement>? MissedRequirements { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Bugs { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LateOrders { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UnservedOrder>? Unserved { get; init; }

    /// <summary>Only in the answer to a submission: what the instance's reader passed over.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Fault>? Warnings { get; init; }

    /// <summary>Only in the answer to a submission: what that reader filled in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Assumption>? Assumptions { get; init; }

    [JsonIgnore]
    public bool HasEnded => State is not (RunState.Queued or RunState.Running);

    /// <summary>A run that has ended, in full, as a search in this process would give it.</summary>
    /// <exception cref="SearchFailedException">It has failed.</exception>
    public SolveOutcome Outcome(Front? front) =>
        State == RunState.Failed
            ? throw new SearchFailedException($"run {Id} failed: {Error}")
            : new(front, LeftOvers ?? [], Seconds, Evaluations, State == RunState.Stopped)
            {
                MissedRequirements = MissedRequirements ?? [],
                Bugs = Bugs ?? [],
            };

    public static RunView Brief(RunRecord run) =>
        new(
            run.Id,
            run.Instance,
            run.State,
            run.Submitted,
            run.Stint.Total(run.Settings) with
            {
                Islands = run.Islands,
            },
            run.Progress.Generation,
            run.Progress.Seconds,
            Math.Round(run.Progress.Progress, 4),
            run.Progress.Evaluations,
            run.Settings.Objectives.Zip(run.Progress.Best, KeyValuePair.Create).ToDictionary(),
            run.Progress.Metrics,
            run.Error
        )
        {
            Comparison = run.Comparison,
            Day = run.Day,
            StartTime = run.StartTime,
            Date = run.Date,
        };

    /// <param name="detail">Null while the run is queued, or its coordinator is starting or moving.</param>
    public static RunView Full(RunRecord run, RunDetail? detail) =>
        Brief(run.State == RunState.Running && detail is not null ? run with { Progress = detail.Progress } : run) with
        {
            Coordinator = detail?.Coordinator ?? "",
            Points = detail?.Points ?? [],
            Convergence = detail?.Convergence ?? [],
            Islands = detail?.Islands ?? [],
            LeftOvers = detail?.LeftOvers ?? [],
            MissedRequirements = detail?.MissedRequirements ?? [],
            Bugs = detail?.Bugs ?? [],
            LateOrders = detail?.LateOrders ?? 0,
            Unserved = detail?.Unserved ?? [],
        };
}

/// <summary>The members, as the node that answers sees them.</summary>
/// <param name="Self">The node that answers.</param>
internal sealed record ClusterView(string Self, string? Leader, IReadOnlyList<MemberView> Members);

/// <param name="Address">Host and port, as islands name their node.</param>
/// <param name="Status">Joining, Up, Leaving, Exiting or Down.</param>
internal sealed record MemberView(string Address, string Status, bool Reachable, bool Oldest, string Version);
