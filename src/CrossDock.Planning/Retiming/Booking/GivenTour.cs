using CrossDock.Model;

namespace CrossDock.Planning.Retiming;

/// <summary>What the times of a given tour count for.</summary>
internal enum GivenTimes
{
    /// <summary>The tour has been edited, and is timed anew.</summary>
    None,

    /// <summary>They are rounded, or may break a rule. The truck keeps as near to them as it can.</summary>
    Rough,

    /// <summary>They are of a valid plan. The truck keeps them unless another must have its door or is late.</summary>
    Exact,
}

/// <summary>One truck's stops, to be timed in this order.</summary>
internal sealed record GivenTour(Tour Tour, GivenTimes Times)
{
    /// <summary>For an edited tour: when the truck was to set out. It still does, if that costs nothing.</summary>
    public double? Departure { get; init; }
}
