namespace CrossDock.Model;

/// <summary>
/// A bound far below the best plan says more about the bound than about the plan, and would mislead people.
/// </summary>
internal static class CloseBounds
{
    /// <summary>The share of the best value found by which a bound that is shown may lie below it.</summary>
    public const double WidestGap = 0.2;

    /// <summary>Those of a front's <see cref="Front.Bounds"/> that are worth showing.</summary>
    public static IReadOnlyDictionary<Objective, double> Of(Front front) =>
        front
            .Bounds.Where(bound =>
                front.Plans.Any(plan =>
                    plan.Values.TryGetValue(bound.Key, out double value) && value - bound.Value <= WidestGap * value
                )
            )
            .ToDictionary();
}
