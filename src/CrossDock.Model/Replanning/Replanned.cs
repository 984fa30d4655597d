namespace CrossDock.Model;

/// <summary>What a front of a re-planned day was made from.</summary>
/// <param name="Now">The moment of the re-plan.</param>
/// <param name="Driven">The plan that was being driven, with its id on the earlier front.</param>
/// <param name="Holds">The trucks that are late or out, which a later re-plan must still know.</param>
public sealed record Replanned(double Now, Plan Driven, IReadOnlyList<TruckHold> Holds)
{
    /// <summary>The progress of this re-plan and of all the day's earlier ones, oldest first.</summary>
    public IReadOnlyList<ProgressReport> Reports { get; init; } = [];

    /// <summary>
    /// The stops done by each truck whose past, by the reports, is not as <see cref="Driven"/> has it.
    /// </summary>
    public IReadOnlyList<Tour> Actual { get; init; } = [];

    /// <summary>The orders that were cancelled in this re-plan or an earlier one, as they had been ordered.</summary>
    public IReadOnlyList<Demand> Cancelled { get; init; } = [];

    /// <summary>With what the papers need of the day's earlier plans, which the front does not keep.</summary>
    internal Replanned Remembering(Instance instance, Replanned? earlier) =>
        this with
        {
            Driven = Driven with { Doors = DoorPlan.Of(instance, Driven, earlier) },
            Cancelled = Cancellations.Of(instance, Driven, earlier?.Cancelled ?? []),
        };

    /// <summary>
    /// How many of a truck's first stops were done or begun. They are the same in each plan of the front.
    /// </summary>
    internal int StopsDone(string truck) =>
        PastOf(Driven.Trucks.FirstOrDefault(tour => tour.Truck == truck) ?? new(truck, [])).Stops.Count;

    internal bool IsBroken(string truck) =>
        Reports.LastOrDefault(each => each.Row.Truck == truck && each.Row.Broken is not null)?.Row.Broken == true;

    /// <param name="driven">A tour of <see cref="Driven"/>.</param>
    internal Tour PastOf(Tour driven) => Actual.FirstOrDefault(tour => tour.Truck == driven.Truck) ?? driven.Until(Now);
}

/// <summary>
/// A truck that does nothing before <paramref name="Until"/>, and if it is <paramref name="Out"/>, loads nothing more.
/// </summary>
public sealed record TruckHold(string Truck, double Until, bool Out)
{
    /// <summary>The minutes of delay that this re-plan was told of. Earlier ones are in the driven plan.</summary>
    public double Delay { get; init; }
}

/// <summary>A row of progress, with the moment of the re-plan that was told it.</summary>
public sealed record ProgressReport(double At, TruckProgress Row);
