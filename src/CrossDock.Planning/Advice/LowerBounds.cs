using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Values that no plan can beat if it serves every order without a drop cost.
/// Each comes from counting, not from search, so the best plan may lie well above it.
/// </summary>
internal sealed class LowerBounds(InstanceIndex index)
{
    private readonly Workload workload = new(index);
    private readonly Reach reach = new(index);
    private readonly IReadOnlyList<Truck> trucks = index.Instance.Trucks;

    private IReadOnlyList<Site> Sites => index.Instance.Sites;

    /// <summary>0 where nothing more is known. The instance must be free of proofs of impossibility.</summary>
    public double Of(Objective objective)
    {
        double bound =
            workload.Flows.Length == 0
                ? 0
                : objective switch
                {
                    Objective.Makespan => Makespan(),
                    Objective.Cost => Cost(),
                    Objective.Legs => Legs(),
                    Objective.WorkTime => reach.TruckMinutes(workload),
                    Objective.Trucks => Trucks(),
                    Objective.Tardiness => Tardiness(),
                    _ => 0,
                };

        // Rounded down, but for the last digits of a sum that is exact on paper.
        return double.IsFinite(bound) ? Math.Floor(bound * 100 + 1e-4) / 100 : 0;
    }

    /// <summary>
    /// One leg into each stop at a supplier or customer, and one back to a dock after each run that must end there.
    /// </summary>
    private double Legs()
    {
        double customers = workload.Visits(SiteKind.Customer);
        double suppliers = workload.Visits(SiteKind.Supplier);
        int hired = trucks.Where(truck => truck.OneWay).Sum(truck => truck.Count);
        return workload.LoadsComeFirst
            ? customers
                + Math.Max(suppliers, workload.PickupRuns)
                + Math.Max(0, workload.DeliveryRuns - hired)
                + (index.Instance.Rules.Direct ? 0 : workload.PickupRuns)
            : customers + suppliers + (hired == 0 && customers + suppliers > 0 ? 1 : 0);
    }

    private double Trucks() =>
        Math.Max(
            Fewest(truck => Minutes(truck, double.PositiveInfinity), reach.TruckMinutes),
            Fewest(truck => truck.MaxDrive ?? double.PositiveInfinity, reach.DrivingMinutes)
        );

    /// <summary>The fewest trucks whose limits add up to that much.</summary>
    private int Fewest(Func<Truck, double> limit, Func<Workload, double> minutes)
    {
        double[] limits =
        [
            .. trucks.SelectMany(truck => Enumerable.Repeat(limit(truck), truck.Count)).OrderDescending(),
        ];
        double left = double.IsFinite(limits[0]) ? minutes(workload) : 0;
        return 1 + limits.TakeWhile(each => (left -= each + 2 * Reach.Margin) > 0).Count();
    }

    private double Cost()
    {
        double driving = Math.Max(
            reach.Distances.Haulage(workload) * trucks.Min(truck => truck.CostPerDistance / truck.Capacity),
            reach.Distances.Remotest(workload) * trucks.Min(truck => truck.CostPerDistance)
        );
        return driving
            + reach.TruckMinutes(workload) / 60 * trucks.Min(truck => truck.CostPerHour)
            + Legs() * trucks.Min(truck => truck.CostPerLeg)
            + trucks
                .SelectMany(truck => Enumerable.Repeat(truck.FixedCost, truck.Count))
                .Order()
                .Take((int)Trucks())
                .Sum()
            + trucks.Min(truck => index.Site(index.HomeOf(truck)).OpenCost);
    }

    /// <summary>
    /// The remotest order, the busiest door, and the whole fleet's work if it were shared out evenly.
    /// </summary>
    private double Makespan()
    {
        double remotest = workload.Flows.Max(flow =>
            flow.Orders.Max(order => FirstDelivery(flow, order) + reach.WayHome(order.Site))
        );
        double busiest = Enumerable
            .Range(0, Sites.Count)
            .Where(site => workload.Stops(site) > 0)
            .Max(site =>
                reach.FirstStart(site) + workload.DoorMinutes(site) / workload.Doors(site) + reach.WayHome(site)
            );
        double shared = Math.Max(
            SoonestDone(reach.TruckMinutes(workload), _ => 1),
            SoonestDone(reach.Haulage(workload), reach.HaulageRate)
        );
        return Math.Max(remotest, Math.Max(busiest, shared));
    }

    private double Tardiness() =>
        workload.Flows.Sum(flow =>
            flow.Orders.Sum(order =>
                order.Due is { } due ? order.Units * Math.Max(0, FirstDelivery(flow, order) - due) : 0
            )
        );

    private double FirstDelivery(Flow flow, Lot order) =>
        flow.Sources.Select(source => reach.FirstDelivery(flow.Product, source, order)).DefaultIfEmpty().Min();

    /// <summary>When all trucks together, each within its shift, can have done that much work.</summary>
    private double SoonestDone(double work, Func<Truck, double> workPerMinute)
    {
        double early = 0;
        double late = trucks.Max(truck => truck.From) + work / trucks.Min(workPerMinute);
        for (int step = 0; step < 60; step++)
        {
            double middle = (early + late) / 2;
            bool done =
                trucks.Sum(truck => truck.Count * workPerMinute(truck) * Minutes(truck, middle)) >= work * (1 - 1e-12);
            (early, late) = done ? (early, middle) : (middle, late);
        }

        return early;
    }

    /// <summary>The most that the truck can work by then, between the rests that its working time forces.</summary>
    public static double Minutes(Truck truck, double until)
    {
        double duty = Math.Clamp(
            Math.Min(until, truck.Until ?? until) - truck.From,
            0,
            truck.MaxDuty ?? double.PositiveInfinity
        );
        if (truck is not { MaxWork: { } most, BreakTime: { } rest } || double.IsInfinity(duty))
        {
            return duty;
        }

        double spell = most + Reach.Margin;
        double rounds = Math.Floor(duty / (most + rest));
        return Math.Min(duty, rounds * spell + Math.Min(spell, duty - rounds * (most + rest)));
    }
}
