using CrossDock.Model;

namespace CrossDock.Planning.Advice;

/// <summary>How much of an old plan a new one keeps, as shares from 0 to 1.</summary>
/// <param name="Plan">The new plan's id.</param>
/// <param name="OldPlan">The old plan's id.</param>
/// <param name="Legs">Of the old plan's legs, those that some truck still drives.</param>
/// <param name="Deliveries">
/// Of the units that it delivered, those that the same truck still brings to the same customer.
/// </param>
internal sealed record Likeness(int Plan, int OldPlan, double Legs, double Deliveries)
{
    /// <summary>The most alike of all pairs of an old and a new plan.</summary>
    public static Likeness Closest(IEnumerable<Plan> oldPlans, IEnumerable<Plan> newPlans) =>
        oldPlans
            .SelectMany(old => newPlans.Select(plan => Of(old, plan)))
            .OrderByDescending(pair => pair.Legs + pair.Deliveries)
            .First();

    private static Likeness Of(Plan old, Plan plan)
    {
        IEnumerable<((string, string, string), int)> Drops(Plan of) =>
            Changes
                .Deliveries(of)
                .Select(drop => ((drop.Truck, drop.Customer, drop.Goods.Product), drop.Goods.Quantity));
        return new(plan.Id, old.Id, Share(LegsOf(old), LegsOf(plan)), Share(Drops(old), Drops(plan)));
    }

    private static IEnumerable<((string From, string To) Leg, int Count)> LegsOf(Plan plan) =>
        plan
            .Trucks.SelectMany(tour => tour.Stops.Zip(tour.Stops.Skip(1), (from, to) => (From: from.Site, To: to.Site)))
            .Where(leg => leg.From != leg.To)
            .Select(leg => (leg, 1));

    private static double Share<T>(IEnumerable<(T Part, int Amount)> old, IEnumerable<(T Part, int Amount)> now)
        where T : notnull
    {
        static Dictionary<T, long> Totals(IEnumerable<(T Part, int Amount)> parts) =>
            parts.AggregateBy(part => part.Part, 0L, (sum, part) => sum + part.Amount).ToDictionary();
        Dictionary<T, long> before = Totals(old);
        Dictionary<T, long> after = Totals(now);
        return before.Sum(part => Math.Min(part.Value, after.GetValueOrDefault(part.Key)))
            / Math.Max(1.0, before.Values.Sum());
    }
}
