using CrossDock.Search.Solutions;

namespace CrossDock.Planning.Retiming;

/// <summary>Why a stop breaks a rule at the times that it has.</summary>
internal enum Snag
{
    NoRoad,
    MaxDrive,
    MaxWork,
    BreakWindow,
    NoGoods,
    NoRoom,
    Closed,

    /// <summary>The day ends after the shift, or is longer than the duty may be.</summary>
    LongDay,
}

/// <param name="Visit">Its number in the route; 0 for a trailer.</param>
/// <param name="Minutes">By how much, if that can be said.</param>
internal sealed record Trouble(int Visit, Snag Snag, double Minutes = 0);

internal readonly record struct DoorTime(int Site, double Start, double End);

/// <summary>What a visit puts into a pool or a dock's room, or if negative, takes from it.</summary>
internal readonly record struct Handover(int Ledger, int Visit, double Time, double Amount);

/// <summary>One timing of a truck or a trailer, with all that it reserves.</summary>
internal sealed record Booking(DoorTime[] Doors, Handover[] Handovers)
{
    /// <summary>A rule that no times can keep counts as so many minutes.</summary>
    private const double Hopeless = 1e4;

    public static Booking None { get; } = new([], []);

    /// <summary>Null for a trailer. It is not changed any more.</summary>
    public Route? Route { get; init; }

    public double Begin { get; init; }

    public double End { get; init; }

    /// <summary>In the order of the visits.</summary>
    public IReadOnlyList<Trouble> Troubles { get; init; } = [];

    public double Excess => Troubles.Sum(trouble => trouble.Minutes > 0 ? trouble.Minutes : Hopeless);

    /// <summary>Whether it had times to keep, and has others now.</summary>
    public bool HasMoved { get; init; }

    public double Tardiness { get; init; }

    public double Price { get; init; }

    /// <summary>What the others may count on until it is timed again: the goods and the room that it gives.</summary>
    public Booking Promise =>
        this with
        {
            Doors = [],
            Handovers = Array.FindAll(Handovers, handover => handover.Amount > 0),
        };
}
