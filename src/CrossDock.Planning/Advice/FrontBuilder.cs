using System.Runtime.CompilerServices;
using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>Puts a run's plans together with their metrics, the lower bounds and the recommended plan.</summary>
internal static class FrontBuilder
{
    // A live view asks for the same run's front again and again, and the bounds never change.
    private static readonly ConditionalWeakTable<Instance, Dictionary<Objective, double>> KnownBounds = [];

    public static Front Build(
        Instance instance,
        SearchSettings settings,
        IReadOnlyList<Plan> plans,
        int generations,
        IReadOnlyList<ConvergencePoint> convergence
    )
    {
        Front front = new(instance.Name, settings.Objectives, plans)
        {
            Settings = settings,
            StartTime = PlanWords.StartTime(instance),
            Assumptions = instance.Assumptions,
            Partial = settings.Partial,
            Generations = generations,
            Convergence = convergence,
        };

        // The bounds are those of plans that serve all that must be served.
        HashSet<(string, string)> optional =
        [
            .. instance.Demand.Where(row => row.DropCost is not null).Select(row => (row.Site, row.Product)),
        ];
        bool isWhole = plans.All(plan => plan.Unserved.All(order => optional.Contains((order.Site, order.Product))));
        return plans.Count == 0
            ? front
            : front with
            {
                Partial = settings.Partial || !isWhole,
                Metrics = Metrics.Of([.. plans.Select(plan => plan.Point(settings.Objectives))]),
                Recommended = Compromise.Of(settings.Objectives, plans).Id,
                Bounds =
                    isWhole && plans.All(plan => plan.Overruns.Count + plan.Stranded.Count == 0)
                        ? Bounds(instance, settings.Objectives)
                        : front.Bounds,
            };
    }

    private static Dictionary<Objective, double> Bounds(Instance instance, IReadOnlyList<Objective> objectives)
    {
        Dictionary<Objective, double> known = KnownBounds.GetOrCreateValue(instance);
        lock (known)
        {
            LowerBounds? bounds = null;
            foreach (Objective objective in objectives.Where(objective => !known.ContainsKey(objective)))
            {
                known[objective] = (bounds ??= new(new InstanceIndex(instance))).Of(objective);
            }

            return objectives
                .Where(objective => known[objective] > 0)
                .ToDictionary(objective => objective, objective => known[objective]);
        }
    }
}
