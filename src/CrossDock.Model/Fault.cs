namespace CrossDock.Model;

/// <summary>One thing wrong with an input or a plan: where it is, and why.</summary>
public sealed record Fault(string Place, string Cause)
{
    internal FaultKind Kind { get; init; }

    /// <summary>
    /// For a rule that holds across trucks: where it is broken, and for which goods if it concerns any.
    /// </summary>
    internal string? Site { get; init; }

    internal string? Product { get; init; }

    public override string ToString() => Place.Length == 0 ? Cause : $"{Place}: {Cause}";
}

internal enum FaultKind
{
    /// <summary>Malformed input, or a name that the instance lacks.</summary>
    Input,

    /// <summary>A site receives another quantity than it demands.</summary>
    Delivery,

    /// <summary>Any other rule of a plan is broken.</summary>
    Rule,
}

/// <summary>Input that cannot be used, with every fault found in it.</summary>
public sealed class BadInputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public BadInputException(string place, string cause)
        : this([new Fault(place, cause)]) { }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
