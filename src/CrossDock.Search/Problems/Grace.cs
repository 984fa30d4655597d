namespace CrossDock.Search.Problems;

/// <summary>What rounding may add to a sum. Both are well within what the validator forgives.</summary>
internal static class Grace
{
    public const double Minutes = 1e-6;
    public const double Amount = 2e-7;
}
