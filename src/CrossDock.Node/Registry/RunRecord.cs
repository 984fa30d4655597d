using System.Text.Json.Serialization;
using CrossDock.Model;

namespace CrossDock.Cluster;

internal enum RunState
{
    Queued,
    Running,
    Done,
    Stopped,
    Failed,
}

/// <summary>
/// The registry's entry for a run. It is stored as JSON, so its names are part of the store's format.
/// </summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Digest">Of the input, to tell a retried submission from another under the same key.</param>
internal sealed record RunRecord(
    string Id,
    string Instance,
    DateTimeOffset Submitted,
    SearchSettings Settings,
    Stint Stint,
    string Digest
)
{
    public RunState State { get; init; }

    public string? IdempotencyKey { get; init; }

    /// <summary>The comparison that it is a search of, and that deletes it.</summary>
    public string? Comparison { get; init; }

    /// <summary>The day that it re-plans, and that deletes it.</summary>
    public string? Day { get; init; }

    /// <summary>The time of day at minute 0; null for a run that release 0.2.0 or an earlier one stored.</summary>
    public TimeOnly? StartTime { get; init; }

    /// <summary>Of minute 0, if the instance says.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The request that last resumed the run; a repeat of it changes nothing.</summary>
    public string? Request { get; init; }

    /// <summary>The build of the search that wrote the checkpoints.</summary>
    public string Engine { get; init; } = "";

    /// <summary>Its turn in the queue.</summary>
    public long Ticket { get; init; }

    public int Place { get; init; }

    /// <summary>While it runs, a number below the limit of running runs; it stands for the run in metrics.</summary>
    public int Slot { get; init; }

    /// <summary>Null for a run that release 0.1.0 stored.</summary>
    public Footprint? Footprint { get; init; }

    /// <summary>Whether the number of islands was left to the cluster.</summary>
    public bool MayGrow { get; init; }

    /// <summary>Beyond those of its settings, for workers that have joined since it was submitted.</summary>
    public int AddedIslands { get; init; }

    public bool StopAsked { get; init; }

    /// <summary>Gone for users, while its documents are still being removed.</summary>
    public bool Deleted { get; init; }

    public SolveProgress Progress { get; init; } = SolveProgress.None;

    public string? Error { get; init; }

    [JsonIgnore]
    public RunKey Key => new(Id, Stint.Number, Place, Settings.Islands);

    [JsonIgnore]
    public int Islands => Settings.Islands + AddedIslands;

    [JsonIgnore]
    public bool IsActive => State is RunState.Queued or RunState.Running;
}

/// <summary>One event in the journal; a snapshot is the same with every run.</summary>
internal sealed record RunChange(RunRecord[] Put, string[] Removed)
{
    public static RunChange Of(RunRecord run) => new([run], []);
}

/// <summary>The registry's answer to any request: runs, or why not.</summary>
internal sealed record RegistryReply(RunRecord[] Runs, Refusal? Refusal = null, string Reason = "");

internal static class RunStates
{
    public static string Name(this RunState state) => state.ToString().ToLowerInvariant();
}
