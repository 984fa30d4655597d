using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Replanning;

/// <summary>Holds the stops that have started against the instance as it is now.</summary>
internal sealed class PastCheck(InstanceIndex index, Tour[] past, IReadOnlyList<TrailerSlot> trailers)
{
    private const int MostFaults = 10;

    private readonly PlanValidator validator = new(index);

    /// <summary>
    /// What they add up to, without what a truck costs by the day or the hour, and without what is not delivered yet.
    /// </summary>
    /// <exception cref="BadInputException">With each stop that the instance contradicts.</exception>
    public Dictionary<Objective, double> Values()
    {
        PlanLedger ledger = validator.FollowSoFar(past, trailers);
        Fault[] faults = [.. ledger.Faults.Take(MostFaults).Select(WithAdvice).Select(AtItsStop)];
        if (faults.Length > 0)
        {
            throw new BadInputException(faults);
        }

        Dictionary<Objective, double> values = Objectives.All.ToDictionary(
            each => each,
            each => ledger.Values[(int)each]
        );
        values[Objective.Cost] -=
            past.Sum(tour => index.TrucksByName[tour.Truck].FixedCost)
            + index.Instance.Demand.Sum(row => ledger.Shortfall(row) * row.DropCost.GetValueOrDefault());
        values[Objective.Trucks] = values[Objective.Unserved] = values[Objective.Makespan] = 0;
        return values;
    }

    /// <exception cref="BadInputException">The instance lacks a truck, a site or a product of these stops.</exception>
    public static void RequireNames(InstanceIndex index, IEnumerable<Tour> past)
    {
        if (Missing(index, past).ToArray() is [_, ..] faults)
        {
            throw new BadInputException(faults);
        }
    }

    private static Fault Contradiction(string place, string cause) =>
        new(place, $"has already happened, but the instance contradicts it: {cause}");

    private static Fault WithAdvice(Fault fault) =>
        fault.Kind == FaultKind.Delivery
            ? fault with
            {
                Cause = $"{fault.Cause}; what has been delivered cannot be cancelled, so keep it on the order",
            }
            : fault;

    private static string? Lacks(bool isKnown, string kind, string id, string advice) =>
        isKnown ? null : $"there is no {kind} {Quote(id)}; {advice}";

    private static IEnumerable<Fault> Missing(InstanceIndex index, IEnumerable<Tour> past) =>
        (
            from tour in past
            from stop in tour.Stops.Index()
            from cause in stop
                .Item.Changes()
                .Select(line =>
                    Lacks(
                        index.ProductNumbers.ContainsKey(line.Product),
                        "product",
                        line.Product,
                        "keep it and its supply; to cancel its order, "
                            + "remove only the demand, or put yes in the orders' column cancelled"
                    )
                )
                .Concat(
                    new[] { stop.Item.Site, stop.Item.Diverted?.Toward }
                        .OfType<string>()
                        .Select(site =>
                            Lacks(index.SiteNumbers.ContainsKey(site), "site", site, "keep it until the day is over")
                        )
                )
                .Prepend(
                    Lacks(
                        index.TrucksByName.ContainsKey(tour.Truck),
                        "truck",
                        tour.Truck,
                        "keep it, and mark it out in the progress"
                    )
                )
                .OfType<string>()
            select Contradiction(TourCheck.Place(tour, stop.Index), cause)
        )
            .DistinctBy(fault => fault.Cause)
            .Take(MostFaults);

    /// <summary>
    /// A rule that holds across trucks is broken by the first stop at its site after which it no longer holds.
    /// </summary>
    private Fault AtItsStop(Fault fault)
    {
        (Tour Tour, int Number, double Start)[] there =
        [
            .. from tour in past
            from stop in tour.Stops.Index()
            where fault.Site == stop.Item.Site
            where fault.Product is null || stop.Item.Changes().Any(line => line.Product == fault.Product)
            orderby stop.Item.Start
            select (tour, stop.Index, stop.Item.Start),
        ];
        int first = 0;
        int last = there.Length - 1;
        while (first < last)
        {
            int middle = (first + last) / 2;
            bool isBroken = validator
                .FollowSoFar([.. past.Select(tour => tour.Until(there[middle].Start))], trailers)
                .Faults.Exists(other => (other.Site, other.Product) == (fault.Site, fault.Product));
            (first, last) = isBroken ? (first, middle) : (middle + 1, last);
        }

        return there.Length == 0
            ? Contradiction(fault.Place, fault.Cause)
            : Contradiction(TourCheck.Place(there[first].Tour, there[first].Number), fault.ToString());
    }
}
