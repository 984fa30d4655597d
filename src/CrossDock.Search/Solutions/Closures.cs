namespace CrossDock.Search.Solutions;

/// <summary>So many doors of a site, or units of a ledger, are not to be had for a time.</summary>
/// <param name="Of">The site, or the ledger's number.</param>
internal readonly record struct Closure(int Of, double From, double Until, double Amount);

/// <summary>What is free, but kept for other parts of a team's plan.</summary>
internal sealed record Closures(IReadOnlyList<Closure> Doors, IReadOnlyList<Closure> Ledgers)
{
    public static Closures None { get; } = new([], []);
}
