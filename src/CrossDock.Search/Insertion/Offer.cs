using CrossDock.Search.Problems;

namespace CrossDock.Search.Insertion;

/// <summary>Where one end of a job is handled on a trip: at the visit of that number, or at a new one just before it.</summary>
/// <param name="Window">Of a new visit.</param>
internal readonly record struct Call(int Index, bool IsNew, int Window = 0);

/// <summary>A place for some or all of a job: on a trip, or on a new trip in some slot of a vehicle's day.</summary>
internal struct Offer
{
    public double Price;

    /// <summary>How many times the job would fit.</summary>
    public double Share;

    /// <summary>Its id, or <see cref="Problem.None"/> for a new one.</summary>
    public int Trip;

    public int Vehicle, Slot;

    public Call Pickup, Delivery;

    /// <summary>When the goods would be unloaded; 0 without a clock.</summary>
    public double End;

    public static Offer None => new() { Price = double.PositiveInfinity, Share = 1 };
}
