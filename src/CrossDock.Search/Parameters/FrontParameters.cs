namespace CrossDock.Search;

/// <summary>Where on the front the chains aim, and how the work is shared between them.</summary>
internal sealed record FrontParameters
{
    /// <summary>The share of the budget after which the ladder leaves its first deadline.</summary>
    public double LadderFrom { get; init; } = 0.4;

    /// <summary>The deadlines that it takes after that.</summary>
    public int Rungs { get; init; } = 6;

    /// <summary>How far a cooling has come at the temperature that each of them begins with.</summary>
    public double RungCooled { get; init; } = 0.55;

    /// <summary>Until this share of the budget, half of a chain's work goes to plans with other docks.</summary>
    public double DockTrialsUntil { get; init; } = 0.6;

    /// <summary>The chains' share of an island's work. Many short searches lose to one long one.</summary>
    public double ChainShare { get; init; } = 0.8;

    /// <summary>
    /// The same with one objective, where there is no front to fill, and for all but the leader of a team.
    /// </summary>
    public double LoneChainShare { get; init; } = 0.97;

    /// <summary>On a day with drivers' hours: the work for the cheap end, against the usual.</summary>
    public double CheapEndEffort { get; init; } = 2.2;

    /// <summary>The same for the cheapest plans by a deadline.</summary>
    public double LadderEffort { get; init; } = 1.6;

    /// <summary>And for the other ends.</summary>
    public double OtherEndEffort { get; init; } = 0.25;

    /// <summary>
    /// The weight of other objectives at an end: enough to choose between plans that are otherwise equal.
    /// </summary>
    public double TieBreak { get; init; } = 0.002;

    /// <summary>The least weight of cost and work time together, which guide any search.</summary>
    public double LeastGuidance { get; init; } = 0.05;

    /// <summary>Where the sequence of trade-offs begins: toward the fast end, where most of the trade lies.</summary>
    public double FirstTradeOff { get; init; } = 0.35;

    /// <summary>The power of a random share, so that one objective mostly leads.</summary>
    public double WeightSkew { get; init; } = 3;

    /// <summary>How often in a generation a rival plan with other docks is judged.</summary>
    public int DockTrialSteps { get; init; } = 2;

    /// <summary>It is given up when it would need more steps than this to catch up.</summary>
    public double MostStepsBehind { get; init; } = 3;

    /// <summary>The fastest end aims a little below the best so far: by more while there is much to gain.</summary>
    public double InitialReach { get; init; } = 0.95;

    public double FinalReach { get; init; } = 0.995;

    /// <summary>A plan that takes longer than this many times the fastest is hardly ever recommended.</summary>
    public double LongestOfInterest { get; init; } = 2;

    /// <summary>Where the makespan is past the horizon, one truck in so many is taken to be as late.</summary>
    public double TrucksPerLateTruck { get; init; } = 8.0;
}
