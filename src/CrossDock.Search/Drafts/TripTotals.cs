namespace CrossDock.Search;

/// <summary>Sums over a trip, kept up to date by each change.</summary>
internal struct TripTotals
{
    public int SupplierCount;

    /// <summary>In capacity units.</summary>
    public double Load;

    /// <summary>Its truck's; 0 while it has none.</summary>
    public double Capacity;

    /// <summary>From origin to terminus, in the lengths that the goal prices.</summary>
    public double Length;

    /// <summary>At its stops.</summary>
    public double Minutes;

    /// <summary>Of the goods that it brings to a dock.</summary>
    public double TransferCost, TransferMinutes;

    /// <summary>What the trip adds to the draft's estimate, timing aside.</summary>
    public double Price;

    /// <summary>What it adds on top, only to guide the search.</summary>
    public double Nudge;
}

/// <summary>Where a trip lies in the day, as <see cref="Forecast"/> last saw it.</summary>
internal struct TripTimes
{
    /// <summary>Its place among its truck's trips.</summary>
    public int Slot;

    /// <summary>The ids of the truck's trips before and after it.</summary>
    public int Previous, Next;

    /// <summary>When the truck is free to make the trip.</summary>
    public double Earliest;

    /// <summary>When the goods that it loads at the dock are ready.</summary>
    public double Release;

    public double Start;

    /// <summary>When its unloading at the terminus is over.</summary>
    public double End;

    /// <summary>When other trips need what it brings.</summary>
    public double NeedBy;

    public double LatestStart;

    /// <summary>When the truck must be back for its next trip, or for the end of its day.</summary>
    public double LatestReturn;

    /// <summary>The lengths of the dock stops, less what stays on board; negative when there is no such stop.</summary>
    public double Loading, Unloading;

    /// <summary>What its lateness is priced at.</summary>
    public double Penalty;

    /// <summary>Whether this or a later trip of the truck brings goods to a dock, so that others may be waiting for it.</summary>
    public bool FeedsOnward;

    /// <summary>Whether this or an earlier trip of the truck loads at a dock, so that it may be waiting for others.</summary>
    public bool DrawsEarlier;
}
