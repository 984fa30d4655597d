namespace CrossDock.Files;

/// <summary>A depot or a client of a routing benchmark; <paramref name="Place"/> is a word on its line.</summary>
internal sealed record Node(Word Place, double? X, double? Y)
{
    /// <summary>What it gets from a depot.</summary>
    public double Demand { get; init; }

    /// <summary>What it sends to the depot, or to <see cref="Receiver"/>.</summary>
    public double Pickup { get; init; }

    public int? Receiver { get; init; }

    public double Service { get; init; }

    public double Earliest { get; init; }

    /// <summary>For a client, of the start of its service.</summary>
    public double? Latest { get; init; }

    public double Release { get; init; }

    /// <summary>What is lost if it is not visited; 0 if it must be.</summary>
    public double Prize { get; init; }
}

/// <summary>Vehicles that are alike; <paramref name="Place"/> is where their capacity stands.</summary>
internal sealed record Vehicles(Word Place, double Capacity)
{
    /// <summary>Null for as many as are needed.</summary>
    public int? Count { get; init; }

    public int Depot { get; init; }

    public double FixedCost { get; init; }

    public double CostPerDistance { get; init; } = 1;

    public double? MaxDuration { get; init; }

    /// <summary>The nodes that they may visit; null for all.</summary>
    public IReadOnlySet<int>? Allowed { get; init; }
}

/// <summary>A routing benchmark in its own terms. The first <paramref name="Depots"/> nodes are depots.</summary>
internal sealed record RoutingProblem(
    IReadOnlyList<Node> Nodes,
    int Depots,
    IReadOnlyList<Vehicles> Fleet,
    Rounding UsualRounding
)
{
    public IReadOnlyList<double[]>? Distances { get; init; }

    /// <summary>Whether the goods are one product, of which any delivery may be split.</summary>
    public bool Splits { get; init; }

    /// <summary>Whether a vehicle may not come back to load again.</summary>
    public bool OneTrip { get; init; }
}
