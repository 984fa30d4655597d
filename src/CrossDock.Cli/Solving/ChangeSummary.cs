using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cli;

/// <summary>
/// After <c>--start-from</c>: what changed since the old plans, and how much of them the new ones keep.
/// </summary>
internal sealed class ChangeSummary
{
    private const int MostRulesShown = 5;

    private readonly Changes changes;
    private readonly Likeness? recommended,
        leastChange;

    /// <param name="old">The front that the search started from.</param>
    /// <param name="instance">The day as it is now.</param>
    /// <param name="found">The new front, if there is one.</param>
    public ChangeSummary(Front old, Instance instance, Front? found)
    {
        static Plan[] RecommendedIn(Front front) =>
            [.. front.Plans.Where(plan => plan.Id == front.Recommended).Take(1)];
        changes = Changes.Since(old, instance);
        if (found is not null)
        {
            recommended = Likeness.Closest(old.Plans, RecommendedIn(found));
            leastChange = Likeness.Closest(RecommendedIn(old).DefaultIfEmpty(old.Plans[0]), found.Plans);
        }
    }

    public object Facts() =>
        new
        {
            OldPlans = changes.Plans,
            changes.StillValid,
            changes.Orders,
            changes.TrucksGone,
            changes.SitesGone,
            changes.BrokenRules,
            Recommended = recommended,
            LeastChange = leastChange,
        };

    public void Print(Terminal terminal)
    {
        void List(string heading, IEnumerable<string> items)
        {
            if (items.ToArray() is [_, ..] all)
            {
                terminal.Line($"  {heading}: {Say.Some(all)}");
            }
        }

        terminal.Line();
        terminal.Line(
            $"Started from {Say.Count(changes.Plans, "old plan")}, {changes.StillValid} of them still valid."
        );
        List(
            "orders added",
            changes.Orders.Where(order => order.Before == 0).Select(order => $"{order.Now} of {Name(order)}")
        );
        List(
            "orders cancelled",
            changes.Orders.Where(order => order.Now == 0).Select(order => $"{order.Before} of {Name(order)}")
        );
        List(
            "orders changed",
            changes
                .Orders.Where(order => order is { Before: > 0, Now: > 0 })
                .Select(order => $"{Name(order)} from {order.Before} to {order.Now}")
        );
        List("trucks gone", changes.TrucksGone);
        List("sites gone", changes.SitesGone);
        changes.BrokenRules.Take(MostRulesShown).ToList().ForEach(fault => terminal.Line($"  now broken: {fault}"));
        List(
            "now broken",
            changes.BrokenRules.Count - MostRulesShown is > 0 and int more ? [$"{more} more in that plan"] : []
        );
        List("kept", recommended is null ? [] : [Kept(recommended)]);
        List("least change", leastChange is null || leastChange == recommended ? [] : [Kept(leastChange)]);
    }

    private static string Name(OrderChange order) => $"{order.Product} for {order.Customer}";

    private static string Kept(Likeness likeness) =>
        $"plan {likeness.Plan} drives {Say.Percent(likeness.Legs)} of the legs of old plan {likeness.OldPlan}, "
        + $"and {Say.Percent(likeness.Deliveries)} of the goods stay with their truck";
}
