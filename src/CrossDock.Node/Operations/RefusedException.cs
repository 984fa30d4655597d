using CrossDock.Model;

namespace CrossDock.Cluster;

internal enum Refusal
{
    NotFound,

    /// <summary>Not in the state that the run is in.</summary>
    Conflict,

    /// <summary>No plan can exist for the instance.</summary>
    Impossible,

    /// <summary>The run has found no valid plan, or none yet.</summary>
    NoPlan,

    QueueFull,

    /// <summary>The cluster or its store did not answer in time.</summary>
    Unavailable,

    /// <summary>The node did not accept the caller.</summary>
    Denied,
}

/// <summary>
/// Why an operator's command was not carried out, in words fit to show. Bad input is a <see cref="BadInputException"/>
/// instead.
/// </summary>
internal sealed class RefusedException(Refusal refusal, string message, IReadOnlyList<Fault>? faults = null)
    : Exception(message)
{
    public Refusal Refusal => refusal;

    public IReadOnlyList<Fault> Faults => faults ?? [];
}
