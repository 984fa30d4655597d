using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Planning.Replanning;
using static CrossDock.Model.Wording;

namespace CrossDock.Search;

/// <summary>
/// Simple proofs that an instance has no plan. That none is found does not mean that there is a plan.
/// </summary>
public static class Impossibility
{
    /// <summary>Each fault is a proof on its own. The instance must keep <see cref="InstanceRules"/>.</summary>
    public static IReadOnlyList<Fault> Proofs(Instance instance) => Proofs(instance, partial: false);

    /// <param name="instance">It must keep <see cref="InstanceRules"/>.</param>
    /// <param name="partial">
    /// Whether any order may be left out. Then only what a dock cannot take in rules out every plan.
    /// </param>
    public static IReadOnlyList<Fault> Proofs(Instance instance, bool partial)
    {
        InstanceIndex index = new(instance);
        return [.. partial ? [] : Orders(index), .. DockProofs.Find(index)];
    }

    /// <summary>For a run with these settings. A re-plan leaves out what it cannot serve.</summary>
    /// <exception cref="BadInputException">
    /// A re-plan does not fit its front, the instance contradicts the past, or a new day has no order.
    /// </exception>
    public static IReadOnlyList<Fault> Proofs(Instance instance, SearchSettings settings, Front? start)
    {
        if (settings.Replan is { } replan)
        {
            // Bad input comes out here, before any run is started.
            _ = new RemainingDay(new(new(instance), replan, start), new(Leeway: 0));
        }
        else if (instance.Demand.All(row => row.Quantity == 0))
        {
            throw new BadInputException("demand", TotalRules.NoDemand);
        }

        return Proofs(instance, settings.MayLeaveOut());
    }

    internal static string Place(Site site) => $"{ReferenceRules.Name(site.Kind)} {Quote(site.Id)}";

    /// <summary>
    /// What follows from a proof already given would only bury it, so the later kinds are tried only if there is none.
    /// </summary>
    private static List<Fault> Orders(InstanceIndex index)
    {
        Instance instance = index.Instance;
        Workload workload = new(index);
        List<Fault> misfits =
        [
            .. new Misfits(index).Blocking().Select(fault => fault.Located(place => place.ToString())),
        ];
        List<Fault> proofs = [.. misfits, .. workload.Flows.SelectMany(flow => Goods(flow, workload.LargestTruck))];
        if (misfits.Count > 0 || !HasLimits(instance))
        {
            return proofs;
        }

        Reach reach = new(index);
        TimeProofs times = new(workload, reach);
        Obstacles obstacles = new(index, workload, reach);
        proofs.AddRange(times.Find());
        proofs.AddRange(
            proofs.Count > 0
                ? []
                : from order in instance.Demand
                let cause = order is { Quantity: > 0, DropCost: null } ? obstacles.Of(order) : null
                where cause is not null
                select new Fault(Place(index.Site(order.Site)), $"cannot get {Quote(order.Product)}: {cause}")
        );
        return proofs.Count == 0 && (times.Shifts() ?? times.Driving()) is { } tooShort ? [tooShort] : proofs;
    }

    private static bool HasLimits(Instance instance) =>
        instance.Sites.Any(site => site is not { Close: null, Hours: [], Needs: [] })
        || instance.Products.Any(product => product.Needs.Count > 0)
        || instance.Trucks.Any(truck =>
            truck is not { Until: null, MaxDuty: null, MaxWeight: null, MaxDrive: null, MaxWork: null }
        )
        || LacksRoads(instance);

    internal static bool LacksRoads(Instance instance) =>
        (instance.Distances ?? []).Concat(instance.Times ?? []).Any(row => row.Contains(double.PositiveInfinity));

    private static IEnumerable<Fault> Goods(Flow flow, double largestTruck)
    {
        string place = $"product {Quote(flow.Product.Id)}";
        long offered = flow.Sources.Sum(source => source.Units);
        if (flow.Wanted > offered)
        {
            yield return new(place, $"the demand of {Count(flow.Wanted)} is above the supply of {Count(offered)}");
        }

        if (flow.Product.Size > largestTruck + Tolerance.Capacity)
        {
            yield return new(
                place,
                $"one unit, of size {Number(flow.Product.Size)}, "
                    + $"fits no truck; the largest capacity is {Number(largestTruck)}"
            );
        }
    }
}
