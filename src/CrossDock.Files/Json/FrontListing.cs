using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// How a file lists a front's plans. In the format's own <c>plans</c>, none dominates another in the format's own
/// objectives, which do not have changes. So a re-plan lists the others under <c>replanned</c>, and any reader of the
/// format finds a valid front.
/// </summary>
internal sealed record FrontListing(
    IReadOnlyList<Objective> Objectives,
    IReadOnlyList<Plan> Plans,
    IReadOnlyList<Plan> Further
)
{
    public static FrontListing Of(Front front)
    {
        if (front.Replanned is null || !front.Objectives.Contains(Objective.Changes))
        {
            return new(front.Objectives, front.Plans, []);
        }

        Objective[] plain =
        [
            .. front.Objectives.Where(objective => objective != Objective.Changes).DefaultIfEmpty(Objective.Cost),
        ];
        double[] Point(Plan plan) => Array.ConvertAll(plain, plan.Values.GetValueOrDefault);
        HashSet<int> best = [.. Pareto.NonDominated(front.Plans, Point).Select(plan => plan.Id)];
        List<Plan> listed = [];
        foreach (
            Plan plan in front.Plans.OrderBy(plan =>
                (plan.Id != front.Recommended, plan.Values[Objective.Changes] > 0, !best.Contains(plan.Id))
            )
        )
        {
            double[] point = Point(plan);
            listed.AddRange(
                listed.Exists(other => Pareto.Covers(Point(other), point) || Pareto.Covers(point, Point(other)))
                    ? []
                    : [plan]
            );
        }

        return new(plain, [.. front.Plans.Intersect(listed)], [.. front.Plans.Except(listed)]);
    }
}
