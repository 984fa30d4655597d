using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>What the report holds of a plan beyond its values.</summary>
internal sealed record PlanDetails(
    PlanSummary Summary,
    byte[] Packed,
    object? Changes,
    object? Reliability,
    IReadOnlyList<Alert> Alerts
)
{
    /// <summary>
    /// A third more once it is text. With the instance and the chart library, the page then stays well under 50 MB.
    /// </summary>
    public const long Room = 12_000_000;

    /// <summary>
    /// By plan id: every plan if they fit. Otherwise the chosen one, then the notable ones, then some spread over the
    /// front.
    /// </summary>
    public static Dictionary<int, PlanDetails> Of(
        OrderBook book,
        Front front,
        TracedPlan chosen,
        IEnumerable<Plan> notable,
        long mostBytes
    )
    {
        PlanDetails first = Of(book, chosen);

        // The plans of one front are of much the same size, which spares tracing those that cannot fit.
        // A page that cannot have them all takes half the room, to be written and opened sooner.
        long fitting = mostBytes / first.Packed.Length;
        int room = (int)(fitting >= front.Plans.Count ? front.Plans.Count : Math.Max(1, fitting / 2));
        Plan[] wanted = [.. notable.Prepend(chosen.Plan).DistinctBy(plan => plan.Id).Take(room)];
        Plan[] others = [.. front.Plans.ExceptBy(wanted.Select(plan => plan.Id), plan => plan.Id)];
        int spare = room - wanted.Length;
        IEnumerable<Plan> spread = Enumerable
            .Range(0, spare)
            .Select(step => others[(int)((step + 0.5) * others.Length / spare)]);

        // The other plans share the effort that simulating one may take, and those beyond it go without.
        int simulated = PlanRisks.Effort / PlanRisks.FewestDays / Math.Max(1, chosen.Visits.Count());
        TracedPlan Trace(Plan plan, int rank)
        {
            TracedPlan traced = TracedPlan.Of(book, plan, front.Replanned);
            return rank < simulated ? traced.WithRisks(book, front, PlanRisks.FewestDays) : traced;
        }

        Dictionary<int, PlanDetails> details = new() { [chosen.Plan.Id] = first };
        long bytes = first.Packed.Length;
        foreach (
            (int id, PlanDetails plan) in wanted
                .Skip(1)
                .Concat(spread)
                .AsParallel()
                .AsOrdered()
                .Select((plan, rank) => (plan.Id, Of(book, Trace(plan, rank))))
        )
        {
            // Where the guess was far out, the limit still holds.
            if ((bytes += plan.Packed.Length) <= 2 * mostBytes)
            {
                details[id] = plan;
            }
        }

        return details;
    }

    public static PlanDetails Of(OrderBook book, TracedPlan plan)
    {
        PlanCosts costs = new(book.Index, plan);
        return new(
            PlanSummary.Of(plan, costs),
            EmbeddedPlan.Pack(book.Index, plan, costs),
            plan.Digest is { } digest
                ? new
                {
                    digest.Plan,
                    digest.Summary,
                    Trucks = digest.Trucks.Select(truck => new { truck.Truck, truck.Lines }),
                }
                : null,
            plan.Risks is { Reliability: var result } risks
                ? new
                {
                    risks.Summary,
                    risks.Reserve,
                    result.StopsInTime,
                    result.DutiesInTime,
                    result.DaysInTime,
                }
                : null,
            plan.Alerts
        );
    }
}
