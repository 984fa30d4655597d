namespace CrossDock.Planning.Retiming;

/// <summary>How to time a party this once.</summary>
/// <param name="Last">Its booking before.</param>
/// <param name="Waived">The visits that go ahead without their goods or room, since they would wait for ever.</param>
internal sealed record Attempt(Booking Last, IReadOnlyCollection<int> Waived)
{
    /// <summary>Whether it may be sooner than its given times.</summary>
    public bool IsAnew { get; init; }

    /// <summary>Of equally good times, from 0 for the earliest to 1 for the latest.</summary>
    public double When { get; init; }
}

/// <summary>A truck or an inbound trailer, which books doors, goods and room.</summary>
internal interface IParty
{
    GivenTimes Times { get; }

    /// <summary>Whether it would keep every rule if no other were in its way.</summary>
    bool FitsAlone { get; }

    /// <summary>At its exact times if it has them, and else the soonest.</summary>
    Booking First { get; }

    /// <summary>The doors that it takes at its given times.</summary>
    DoorTime[] GivenDoors { get; }

    /// <summary>No booking can be sooner.</summary>
    Booking Soonest { get; }

    /// <summary>Among the bookings of the others. It must have none itself.</summary>
    Booking Time(Attempt attempt);
}
