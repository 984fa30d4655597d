namespace CrossDock.Planning;

/// <summary>The tuning numbers of planning. Those of the search are its <c>SearchParameters</c>.</summary>
internal static class Tuning
{
    public static RetimingParameters Retiming { get; } = new();

    public static ReplanParameters Replan { get; } = new();

    public static AdviceParameters Advice { get; } = new();
}
