using System.Globalization;
using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cluster;

/// <summary>Holds each variant against the first that has a plan, and puts the result into words.</summary>
internal static class Verdicts
{
    /// <summary>Costs are shown to two decimals.</summary>
    private const double Rounding = 0.005;

    private const int MostReasons = 5;

    public static VariantOutcome[] Added(
        VariantOutcome[] outcomes,
        IReadOnlyList<Variant> variants,
        SearchSettings settings
    )
    {
        VariantOutcome? first = Array.Find(outcomes, outcome => outcome.Plan is not null);
        VariantOutcome Judged(VariantOutcome outcome, Variant variant)
        {
            if (first is null || outcome.Plan is not { } plan)
            {
                return outcome with { Remarks = [.. NoPlan(outcome, variant.Instance)] };
            }

            outcome = ReferenceEquals(outcome, first) ? outcome : Against(outcome, first);
            IEnumerable<string> service = Service(plan, outcome.Alternative, variant.Instance, settings);
            return outcome with { Remarks = [.. outcome.Remarks, .. service] };
        }

        return [.. outcomes.Zip(variants, Judged)];
    }

    private static VariantOutcome Against(VariantOutcome outcome, VariantOutcome first)
    {
        double before = first.Plan!.Values[Objective.Cost];
        double difference = Math.Round(outcome.Plan!.Values[Objective.Cost] - before, 4);
        double? noise = outcome.Noise is { } own && first.Noise is { } other ? Math.Max(own, other) : null;
        bool isWithinNoise = !(Math.Abs(difference) > noise + Rounding);
        string share =
            before > 0
                ? string.Create(CultureInfo.InvariantCulture, $" ({100 * Math.Abs(difference) / before:0.0#}%)")
                : "";
        string amount =
            $"costs {Money(Math.Abs(difference))}{share} {(difference > 0 ? "more" : "less")} than {first.Name}";
        string remark =
            Math.Abs(difference) < Rounding ? $"costs the same as {first.Name}"
            : noise is not { } apart
                ? $"{amount}; too few searches found a plan to tell that from the search's own noise"
            : isWithinNoise
                ? $"{amount}, which is within the search's own noise: searches of one day differed by {Money(apart)}"
            : $"{amount}; searches of one day differed by {(apart < Rounding ? "nothing" : $"only {Money(apart)}")}";
        return outcome with { Difference = difference, IsWithinNoise = isWithinNoise, Remarks = [remark] };
    }

    private static IEnumerable<string> Service(Plan plan, Plan? alternative, Instance instance, SearchSettings settings)
    {
        if (plan.LateOrders(instance).Count is > 0 and int late)
        {
            yield return $"brings {Orders(late)} late";
        }

        if (plan.Unserved.Count > 0)
        {
            yield return $"leaves {Orders(plan.Unserved.Count)} unserved";
        }

        if (alternative is not null)
        {
            Objective[] told = [.. settings.Objectives.Union([Objective.Cost, Objective.Tardiness])];
            yield return "has a dearer plan that would be recommended on its own: "
                + Trade.Describe(plan, alternative, told);
        }
    }

    private static IEnumerable<string> NoPlan(VariantOutcome outcome, Instance instance)
    {
        string Value(Objective objective, double value) =>
            objective == Objective.Makespan ? PlanWords.DoneBy(value, PlanWords.StartTime(instance)) : Money(value);
        string[] reasons =
        [
            .. outcome.Proofs.Select(proof => $"has no plan: {proof}"),
            .. outcome.MissedRequirements.Select(missed =>
                $"got no nearer to {missed.Objective.Name()} at most {Value(missed.Objective, missed.Most)} than "
                + Value(missed.Objective, missed.Nearest)
            ),
            .. outcome.LeftOvers.Select(order =>
                $"left over {order.Quantity} of {order.Product} for {order.Customer}: "
                + $"{string.Join("; ", order.BlockedBy)}"
            ),
        ];
        return
        [
            .. outcome.Proofs.Count == 0
                ? ["has no plan that the search could find; one may still exist"]
                : Array.Empty<string>(),
            .. reasons.Take(MostReasons),
            .. reasons.Length > MostReasons
                ? [$"has {reasons.Length - MostReasons} more such reasons"]
                : Array.Empty<string>(),
        ];
    }

    private static string Orders(int count) => $"{count} order{(count == 1 ? "" : "s")}";

    private static string Money(double amount) => amount.ToString("0.00", CultureInfo.InvariantCulture);
}
