using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cli;

/// <summary>
/// After <c>--now</c>: what the recommended plan cannot keep, what else is on offer, and whom to ring.
/// </summary>
internal sealed class ReplanSummary(Instance instance, Front front, Replanned replanned)
{
    private readonly Plan plan = front.Plans.First(plan => plan.Id == front.Recommended);

    public ReplanDigest Digest => field ??= ReplanDigest.Of(instance, replanned, plan);

    /// <summary>What a planner must not overlook, and so comes first.</summary>
    public void PrintAlerts(Terminal terminal, IReadOnlyList<Requirement> requirements)
    {
        TimeOnly start = PlanWords.StartTime(instance);
        string[] passed =
        [
            .. Overruns(plan),
            .. from limit in requirements
            let value = plan.Values[limit.Objective]
            where value > limit.Most + 0.001
            select $"{limit.Objective.Name()} is {PlanWords.Value(limit.Objective, value, start)}, "
                + $"but at most {PlanWords.Value(limit.Objective, limit.Most, start)} is required",
        ];
        string[] broken =
        [
            .. from row in plan.Stranded
            group row by row.Truck into truck
            let goods = truck
                .Where(row => row.Product is not null)
                .Select(row => $"{row.Quantity} of {row.Product}")
                .ToArray()
            select !truck.First().IsBroken
                ? $"{truck.Key} {StrandedGoods.OfRunningTruck(truck, Say.Some(goods))}."
                : $"{truck.Key} has broken down{(goods is [] ? "" : $", with {Say.Some(goods)} stranded on board")}.",
        ];
        string[] lines =
        [
            .. passed is []
                ? []
                : passed.Select(line => $"  {line}").Prepend($"Plan {plan.Id} cannot keep every limit:"),
            .. broken,
        ];
        Array.ForEach(lines, line => terminal.Line(line));
        if (lines.Length > 0)
        {
            terminal.Line();
        }
    }

    public void PrintOffers(Terminal terminal)
    {
        double Minutes(Plan of) => of.Overruns.Sum(overrun => overrun.Minutes);
        Plan[] offers = [.. front.Plans.Where(other => Minutes(other) > Math.Ceiling(Minutes(plan)))];
        if (offers.Length > 0)
        {
            terminal.Line();
            terminal.Line("If a limit may be passed by a little:");
        }

        foreach (Plan offer in offers)
        {
            string saving = Trade.Describe(plan, offer, front.Objectives);
            terminal.Line($"  plan {offer.Id}, in which {Say.Some([.. Overruns(offer)])}: {saving}");
        }
    }

    public void PrintCalls(Terminal terminal)
    {
        terminal.Line();
        terminal.Line(Digest.Summary);
        if (Digest.Cancelled.Count > 0)
        {
            terminal.Line(
                $"Cancelled: {Say.Some([.. Digest.Cancelled.Select(order => $"{order.Product} for {order.Site}")])}."
            );
        }

        foreach (IGrouping<string, DelayedOrder> cause in Digest.Delayed.GroupBy(order => order.Why))
        {
            terminal.Line(
                $"Late: {Say.Some([.. cause.Select(order => $"{order.Product} for {order.Site}")])} ({cause.Key})."
            );
        }

        terminal.Line(
            Digest.Trucks.Count == 0
                ? $"Plan {plan.Id} changes no truck's day."
                : $"Plan {plan.Id} changes the day of {Say.Count(Digest.Trucks.Count, "truck")}:"
        );
        int width = Digest.Trucks.Select(truck => truck.Truck.Length).DefaultIfEmpty().Max();
        foreach (
            (string truck, string line) in Digest.Trucks.SelectMany(truck =>
                truck.Lines.Select((line, number) => (number == 0 ? truck.Truck : "", line))
            )
        )
        {
            terminal.Line($"  {truck.PadRight(width)}  {line}");
        }
    }

    private IEnumerable<string> Overruns(Plan of) =>
        of.Overruns.Select(overrun => $"{overrun.Truck} {overrun.Describe(instance)}");
}
