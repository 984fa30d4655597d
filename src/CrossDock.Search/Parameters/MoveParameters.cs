namespace CrossDock.Search;

/// <summary>The moves that trade or shift work and remove little.</summary>
internal sealed record MoveParameters
{
    /// <summary>In typical legs: the most by which a trailer is put off at random.</summary>
    public double MostTrailerDelay { get; init; } = 6;

    /// <summary>A trip exchange takes the first of so many trades that a quick look does not rule out.</summary>
    public int TripExchangeTries { get; init; } = 24;

    /// <summary>The share of trip exchanges that reorder one truck's trips.</summary>
    public double ReorderRate { get; init; } = 0.1;

    /// <summary>The share that trade with a truck that has no work.</summary>
    public double SpareTruckRate { get; init; } = 0.03;

    /// <summary>The share of stretches that run to the day's end, so that trucks can trade tails.</summary>
    public double TailRate { get; init; } = 0.2;

    /// <summary>How often stops nearby are removed too, for a larger truck to fill up with.</summary>
    public double MakeRoomRate { get; init; } = 0.6;

    /// <summary>2-opt takes the best of the cuts after so many stops in a row.</summary>
    public int TwoOptCuts { get; init; } = 4;

    /// <summary>Each is tried with so many neighbours.</summary>
    public int TwoOptNeighbours { get; init; } = 8;

    /// <summary>Some neighbours are overlooked, so that the same cut does not always win.</summary>
    public double TwoOptLookRate { get; init; } = 0.8;
}
