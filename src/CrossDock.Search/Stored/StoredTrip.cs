using CrossDock.Search.Problems;

namespace CrossDock.Search.Stored;

/// <summary>Stops that a truck begins and ends empty, with the parcels that it carries between them.</summary>
internal sealed record StoredTrip(int Vehicle, List<StoredVisit> Visits, List<StoredParcel> Parcels);

/// <summary>It loads or unloads; at a dock it may only pass.</summary>
internal sealed class StoredVisit(int site, bool loads)
{
    public int Site => site;

    public bool Loads => loads;

    public double NotBefore { get; set; }

    public bool RestsBefore { get; init; }

    public bool KeepsTurn { get; init; }

    public int Window { get; init; }
}

/// <summary>A source or an order that is <see cref="Problem.None"/> stands for crossing the dock at that end.</summary>
internal sealed record StoredParcel(
    int Product,
    int Source,
    int Order,
    int Quantity,
    StoredVisit Pickup,
    StoredVisit Delivery
)
{
    public bool Draws => Source == Problem.None;

    public bool Feeds => Order == Problem.None;

    /// <summary>Units that stay on board, because the same truck brings them to the dock and takes them on.</summary>
    public int KeptAtPickup { get; set; }

    public int KeptAtDelivery { get; set; }
}
