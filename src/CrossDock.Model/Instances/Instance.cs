namespace CrossDock.Model;

/// <summary>One day's problem, as its file states it. Time is in minutes, distance in kilometres.</summary>
public sealed record Instance(
    string Name,
    IReadOnlyList<Product> Products,
    IReadOnlyList<Site> Sites,
    IReadOnlyList<Supply> Supply,
    IReadOnlyList<Demand> Demand,
    IReadOnlyList<Truck> Trucks
)
{
    /// <summary>
    /// In the order of <see cref="Sites"/>, row = from; infinity for no road. Without it, distances come from
    /// positions.
    /// </summary>
    public IReadOnlyList<double[]>? Distances { get; init; }

    /// <summary>
    /// Travel minutes for every truck; infinity for no road. Without it, times come from each truck's speed.
    /// </summary>
    public IReadOnlyList<double[]>? Times { get; init; }

    public Rules Rules { get; init; } = new();

    /// <summary>The local date and time of minute 0.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Other people's, which bring stock to a dock.</summary>
    public IReadOnlyList<Trailer> Trailers { get; init; } = [];

    /// <summary>In which people read its plans. Its own numbers are always in kilometres and kilograms.</summary>
    public DisplayUnits Units { get; init; } = new();

    /// <summary>
    /// Which of its values a reader of spreadsheets filled in; null for any other input. No rule reads them.
    /// </summary>
    public IReadOnlyList<Assumption>? Assumptions { get; init; }
}

public sealed record Supply(string Site, string Product, int Quantity)
{
    /// <summary>It can be loaded from then.</summary>
    public double Ready { get; init; }

    /// <summary>At a dock, instead of <see cref="Ready"/>: the id of the trailer that brings it.</summary>
    public string? Trailer { get; init; }
}

/// <summary>It comes to a dock at <paramref name="Arrive"/>, and takes a door for so many minutes to unload.</summary>
public sealed record Trailer(string Id, string Site, double Arrive, double Minutes);

public sealed record Demand(string Site, string Product, int Quantity)
{
    /// <summary>Soft: a later delivery counts as tardiness.</summary>
    public double? Due { get; init; }

    /// <summary>Hard: its unloading does not start earlier.</summary>
    public double NotBefore { get; init; }

    /// <summary>False: all of it arrives in one stop, or none of it.</summary>
    public bool Split { get; init; } = true;

    /// <summary>The cost of each unit left undelivered; null if it must be served.</summary>
    public double? DropCost { get; init; }

    /// <summary>Text for the driver.</summary>
    public string? Note { get; init; }
}

public sealed record Rules
{
    /// <summary>False forbids legs from a supplier to a customer.</summary>
    public bool Direct { get; init; } = true;

    /// <summary>Rounds distances from positions to whole numbers, as public benchmarks do.</summary>
    public bool RoundDistances { get; init; }

    /// <summary>Factor on distances from positions, before any rounding.</summary>
    public double Detour { get; init; } = 1;

    /// <summary>True allows legs from a customer to a supplier.</summary>
    public bool Backhaul { get; init; }

    /// <summary>How uncertain driving and handling times are: the standard deviation of their logarithm.</summary>
    public double Spread { get; init; }
}
