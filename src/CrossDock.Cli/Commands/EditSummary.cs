using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Reports;
using CrossDock.Search;

namespace CrossDock.Cli;

/// <summary>What <c>retime</c> says of a plan: its values beside those before the edit, and whom it concerns.</summary>
internal sealed class EditSummary(Instance instance, Retimed retimed, Plan plan)
{
    /// <param name="against">Where the earlier values are from, if there are any.</param>
    /// <param name="frontFile">The front that was written.</param>
    /// <param name="report">What was written beside it.</param>
    public void Print(Terminal terminal, string? against, string frontFile, WrittenReport report)
    {
        string[] files = [frontFile, .. report.Files];
        IReadOnlyList<Demand> late = plan.LateOrders(instance);
        terminal.Line($"{instance.Name}: the sheets keep every rule.");
        terminal.Line(
            against is null
                ? "To see what the edit changed, name the front that they came from with --front."
                : $"Against {against}:"
        );
        terminal.Table(
            against is null ? ["", "now"] : ["", "before", "now", "change"],
            plan.Values.Keys.Order().Select(each => Row(each, against is not null))
        );
        string end = PlanWords.DoneBy(plan.Values[Objective.Makespan], PlanWords.StartTime(instance));
        terminal.Line($"The last truck is done by {end}.");
        if (retimed.ChangedTrucks is { } trucks)
        {
            terminal.Line(
                trucks.Count == 0
                    ? "No truck has other stops or times."
                    : $"Other stops or times: {string.Join(", ", trucks)}"
            );
        }

        string orders = Say.Some([.. late.Select(order => $"{order.Product} for {order.Site}")]);
        terminal.Warn(
            late.Count == 0 ? [] : [new("", $"the plan brings {Say.Count(late.Count, "order")} late ({orders})")]
        );
        if (plan.Unserved.Count > 0)
        {
            terminal.Line($"It leaves {Say.Count(plan.Unserved.Count, "order")} unserved:");
            NoPlan.ListUnserved(terminal, plan);
        }

        terminal.Line();
        terminal.Line($"Wrote {files[0]}, and its report and trip sheets beside it.");
        terminal.Line(Say.Version(report));
        terminal.Json(
            new
            {
                Instance = instance.Name,
                plan.Values,
                retimed.Before,
                retimed.ChangedTrucks,
                LateOrders = late.Count,
                plan.Unserved,
                Front = files[0],
                Files = files,
                report.Version,
                report.History,
            }
        );
    }

    private string[] Row(Objective objective, bool compares)
    {
        string now = Say.Value(objective, plan.Values[objective]);
        if (!retimed.Before.TryGetValue(objective, out double before))
        {
            return compares ? [objective.Name(), "", now, ""] : [objective.Name(), now];
        }

        double change = Math.Round(plan.Values[objective] - before, 2);
        string sign =
            change > 0 ? "+"
            : change < 0 ? "-"
            : "";
        return
        [
            objective.Name(),
            Say.Value(objective, before),
            now,
            change == 0 ? "0" : sign + Say.Value(objective, Math.Abs(change)),
        ];
    }
}
