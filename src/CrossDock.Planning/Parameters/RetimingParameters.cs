namespace CrossDock.Planning;

/// <summary>How edited routes are timed.</summary>
internal sealed record RetimingParameters
{
    /// <summary>For each party that breaks a limit: the tries without a gain after which giving way ends.</summary>
    public int TriesIfBroken { get; init; } = 150;

    /// <summary>The same for a party that has lost its given times.</summary>
    public int TriesIfMoved { get; init; } = 20;

    /// <summary>And for any other that has something to gain.</summary>
    public int TriesOtherwise { get; init; } = 6;

    /// <summary>For all tries, as the search counts it.</summary>
    public long MostWork { get; init; } = 3_000_000;

    /// <summary>The other parties that one try times again.</summary>
    public int MostNeighbours { get; init; } = 7;

    /// <summary>The share of tries that time their parties in a random order.</summary>
    public double ShuffleRate { get; init; } = 0.4;

    /// <summary>Of the tries for a party that has moved: those in which it takes its doors back.</summary>
    public double ReclaimRate { get; init; } = 0.5;

    /// <summary>Of the neighbours: the share that is drawn from those which a member of the group waits for.</summary>
    public double AheadRate { get; init; } = 0.8;

    /// <summary>Of the timings while a limit is broken: those that drop the given times.</summary>
    public double AnewRate { get; init; } = 0.5;

    /// <summary>And those at a random time of day.</summary>
    public double ScatterRate { get; init; } = 0.1;

    /// <summary>A party is stuck once it has been timed so many times more often than the day has takings.</summary>
    public int SpareTimings { get; init; } = 4;

    /// <summary>Over rounded times. Each pass lets trucks follow those that moved in the pass before.</summary>
    public int MostPasses { get; init; } = 20;

    /// <summary>The stops that are timed to compare the places that a moved order could take.</summary>
    public int PlacingWork { get; init; } = 20_000;

    /// <summary>The limits on the number of those places.</summary>
    public int LeastPlaces { get; init; } = 8;

    public int MostPlaces { get; init; } = 40;
}
