using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>What a route adds up to.</summary>
internal struct RouteTotals
{
    public Drive Drive;
    public Load Peak;
    public double Handling;
    public double Resting;
    public double Duty;
    public double Waiting;
    public double TransferCost;
    public double TransferMinutes;
    public double Tardiness;

    /// <summary>The soonest that it could have ended when it was last timed.</summary>
    public double EarliestEnd;

    /// <summary>The minutes from setting out on its drive to a meal break that is no wait.</summary>
    public double MealOffset;

    /// <summary>With a spread: the standard deviation of the end of its day, in minutes.</summary>
    public double Deviation;

    /// <summary>The chances of missing each of its limits, added up in duties.</summary>
    public double Risk;

    /// <summary>By how much it could be put off with no stop at risk; negative if it should be sooner.</summary>
    public double Slack;

    /// <summary>Shipments from pools, and to pools.</summary>
    public int Draws;
    public int Feeds;

    /// <summary>Missing roads, and for a truck under way, a meal break that it misses even without work.</summary>
    public int Breaches;

    /// <summary>In a re-plan: whether the truck does not begin as it must.</summary>
    public bool StartsWrong;

    /// <summary>In a re-plan: whether it turns away from a stop where it has work.</summary>
    public bool Turns;

    /// <summary>In a re-plan: the minutes by which its stops end after their sites close.</summary>
    public double PastClosing;

    /// <summary>The same with those by which the truck passes its own limits.</summary>
    public double Overrun;

    /// <summary>In a re-plan: lines and legs that were not on the truck's sheet.</summary>
    public int Changes;

    public double Price;

    /// <summary>The part of the price that more work could remove.</summary>
    public double Refundable;

    /// <summary>The part of the price that only guides the search.</summary>
    public double Guidance;

    public readonly bool TakesAndBrings => Draws > 0 && Feeds > 0;
}
