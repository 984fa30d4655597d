using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>The plan that a user's limits and preference pick from a front.</summary>
/// <param name="Within">The plans that keep every limit.</param>
/// <param name="Plan">The chosen one of those; if there are none, the plan that misses the limits by least.</param>
internal sealed record Choice(IReadOnlyList<Plan> Within, Plan Plan)
{
    /// <summary>So that a value as it is printed, to two decimals, can be given back as a limit.</summary>
    public const double Rounding = 0.005;

    public bool KeepsLimits => Within.Count > 0;

    /// <summary>
    /// Among the plans within the limits: the best for the preferred objective, or else the compromise.
    /// </summary>
    public static Choice Of(Front front, IReadOnlyList<PlanLimit> limits, Objective? preferred)
    {
        (Objective Objective, double Most)[] bars = [.. limits.Select(limit => (limit.Objective, limit.Most(front)))];
        double Excess(Plan plan) =>
            bars.Sum(bar => Math.Max(0, plan.Values[bar.Objective] - bar.Most - Rounding) / Math.Max(bar.Most, 1));

        Plan[] within = [.. front.Plans.Where(plan => Excess(plan) == 0)];

        // A plan that passes a truck's or a site's limit is taken only where no other keeps the user's.
        within = Plan.LeastOver(within);
        return new(
            within,
            within.Length == 0 ? front.Plans.OrderBy(Excess).First()
                : preferred is { } objective ? BestFor(objective, front.Objectives, within)
                : limits.Count == 0 && front.Plans.FirstOrDefault(plan => plan.Id == front.Recommended) is { } marked
                    ? marked
                : Compromise.Of(front.Objectives, within)
        );
    }

    /// <summary>Where several plans share the best value, the compromise among them.</summary>
    public static Plan BestFor(Objective objective, IReadOnlyList<Objective> objectives, IReadOnlyList<Plan> plans)
    {
        double best = plans.Min(plan => plan.Values[objective]);
        return Compromise.Of(objectives, [.. plans.Where(plan => plan.Values[objective] == best)]);
    }
}
