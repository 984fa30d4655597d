namespace CrossDock.Planning;

/// <summary>How a day under way is read and searched.</summary>
internal sealed record ReplanParameters
{
    /// <summary>
    /// The minutes by which a limit may be passed for an order, beyond what a truck needs to get home.
    /// </summary>
    public double Leeway { get; init; } = 120;

    /// <summary>The generations of the short search that must fail before goods are sent back.</summary>
    public int FirstTrial { get; init; } = 30;

    /// <summary>The same once some have been.</summary>
    public int LaterTrials { get; init; } = 6;

    /// <summary>How often that search is made at most.</summary>
    public int MostTrials { get; init; } = 16;

    /// <summary>A truck that gets no goods back to a dock is given so many more minutes.</summary>
    public double FirstOvertime { get; init; } = 30;

    /// <summary>And after each further failure, so many times as many.</summary>
    public double OvertimeGrowth { get; init; } = 4;

    /// <summary>If so many more do not help, time is not what it lacks.</summary>
    public double MostOvertime { get; init; } = 1440;

    /// <summary>In matching news to a stop: the late minutes that an early minute counts as.</summary>
    public double EarlyWeight { get; init; } = 4;
}
