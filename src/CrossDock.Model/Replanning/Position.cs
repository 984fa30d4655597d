namespace CrossDock.Model;

/// <summary>Where and when a truck that is under way can next be told what to do.</summary>
/// <param name="Hours">Its driver's, by then.</param>
internal sealed record Position(TruckState State, string Site, double Ready, DriverHours Hours)
{
    /// <summary>Its stop at that site, with no goods yet, unless that is the last stop of its past.</summary>
    public Stop? Arrival { get; init; }

    /// <summary>Without an arrival: the minutes that its next leg loses.</summary>
    public double Delay { get; init; }

    /// <summary>Whether it has a leg to finish.</summary>
    public bool Drives => Site != State.Past[^1].Site;

    /// <summary>Whether its day is over as it stands, unless it gets more work.</summary>
    public bool MayEnd(InstanceIndex index) =>
        !Drives && State.Past.Count > 1 && State.Cargo.Count == 0 && (State.Truck.OneWay || Site == index.EndOf(State.Truck));

    /// <summary>The truck's whole day.</summary>
    /// <param name="rest">Its stops from here on, timed as if it left this position when it is ready.</param>
    public Tour Join(InstanceIndex index, IReadOnlyList<Stop> rest)
    {
        if (MayEnd(index) && rest.All(stop => !stop.Changes().Any()))
        {
            return new(State.Name, State.Past);
        }

        Stop last = State.Past[^1], first = rest.Count > 0 ? rest[0] : new(Site, Ready, Ready, Ready);
        Stop? arrival = Arrival ?? (first.Site == Site ? new(Site, last.Depart + Delay, Ready, Ready) { Delay = Delay } : null);
        double shift = Ready - last.Depart;
        Stop[] link =

            // The delay comes last on the leg, and any other time that has passed shows as waiting.
            arrival is null
            ? [first with { Arrive = first.Arrive - shift + Delay, Delay = Delay, Breaks = [.. first.Breaks.Select(at => at - shift)] }]

            // A rest on the way to where the truck already is becomes a wait, which counts the same.
            : first.Site == Site ? [first with { Arrive = arrival.Arrive, Delay = arrival.Delay, Breaks = arrival.Breaks }]
            : [arrival, first];
        return new(State.Name, [.. State.Past, .. link, .. rest.Skip(1)]);
    }
}
