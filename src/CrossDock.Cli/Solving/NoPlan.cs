using System.Text.RegularExpressions;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Search;

namespace CrossDock.Cli;

/// <summary>
/// The ways to say no: a row fits no truck, there is a proof that no plan exists, or the search found none.
/// </summary>
internal static partial class NoPlan
{
    private const int MostOrdersShown = 20;
    private const string PartialAdvice = "--partial plans what can be served, and lists the rest with reasons.";

    [GeneratedRegex(" (at|of) [0-9][^\"]*, not [^\"]*$")]
    private static partial Regex Amount { get; }

    public static IEnumerable<Fault> Unservable(InstanceReading reading) =>
        reading.Unservable.Select(fault =>
            fault with
            {
                Cause = $"{fault.Cause}; correct it, or plan the rest with --partial",
            }
        );

    public static Dictionary<string, object?> Proven(
        Terminal terminal,
        Instance instance,
        SearchSettings settings,
        Front? start,
        IReadOnlyList<Fault> proofs
    )
    {
        terminal.Line($"{instance.Name}: no plan exists.");
        terminal.Faults(proofs);
        if (
            !settings.Algorithm.IsBaseline()
            && Impossibility.Proofs(instance, settings with { Partial = true }, start).Count == 0
        )
        {
            terminal.Line(PartialAdvice);
        }

        return Facts(instance, "no plan exists", proofs, null);
    }

    public static Dictionary<string, object?> NotFound(
        Terminal terminal,
        Instance instance,
        SearchSettings settings,
        SolveOutcome outcome
    )
    {
        string when = outcome.Stopped ? "before the search was stopped" : $"in {outcome.Seconds:0.0} s";
        TimeOnly start = PlanWords.StartTime(instance);
        string limits = string.Join(
            " and ",
            settings.Requirements.Select(limit =>
                $"{limit.Objective.Name()} at most {PlanWords.Value(limit.Objective, limit.Most, start)}"
            )
        );
        terminal.Line(
            $"{instance.Name}: no plan was found {when}{(limits.Length > 0 ? $" with {limits}" : "")}. "
                + "One may still exist."
        );
        foreach ((Objective objective, _, double nearest) in outcome.MissedRequirements)
        {
            // Rounded up, so that it can be given back as the limit.
            string value =
                objective == Objective.Makespan
                    ? PlanWords.DoneBy(nearest, start)
                    : Say.Value(objective, Math.Ceiling(nearest * 100 - 1e-6) / 100);
            terminal.Line($"The nearest {objective.Name()} reached is {value}.");
        }

        if (outcome.LeftOvers.Count > 0)
        {
            terminal.Line($"The best attempt left {Say.Count(outcome.LeftOvers.Count, "order")} over:");
            List(terminal, outcome.LeftOvers);
        }

        bool hasLimits = outcome.LeftOvers.Count + outcome.MissedRequirements.Count > 0;
        terminal.Line(
            $"Give the search a larger --time-limit or --generations{(hasLimits ? ", or ease these limits" : "")}."
        );
        if (!settings.MayLeaveOut() && !settings.Algorithm.IsBaseline())
        {
            terminal.Line(PartialAdvice);
        }

        return Facts(instance, "no plan was found", [], outcome);
    }

    public static void ListUnserved(Terminal terminal, Plan plan) =>
        List(
            terminal,
            [.. plan.Unserved.Select(order => new LeftOver(order.Site, order.Product, order.Quantity, [order.Reason]))]
        );

    private static void List(Terminal terminal, IReadOnlyList<LeftOver> orders)
    {
        foreach (LeftOver order in orders.Take(MostOrdersShown))
        {
            terminal.Line(
                $"  {order.Quantity} of {order.Product} for {order.Customer}: {string.Join("; ", order.BlockedBy)}"
            );
        }

        if (orders.Count > MostOrdersShown)
        {
            terminal.Line($"  and {orders.Count - MostOrdersShown} more; --json lists them all");
            terminal.Line("The limits most often in the way:");
            orders
                .SelectMany(order => order.BlockedBy.SelectMany(Limits).Distinct())
                .CountBy(limit => limit)
                .OrderByDescending(limit => limit.Value)
                .Take(5)
                .ToList()
                .ForEach(limit => terminal.Line($"  {limit.Key} ({Say.Count(limit.Value, "order")})"));
        }
    }

    /// <summary>Each easing that a reason names, without its amount, which differs from order to order.</summary>
    private static IEnumerable<string> Limits(string reason) =>
        reason.Split("would fit if ", 2) is [_, var easings]
            ? easings
                .Split([", or if ", ", and "], StringSplitOptions.None)
                .Select(easing =>
                    "if "
                    + Amount.Replace(easing, amount => amount.Groups[1].Value == "at" ? " later" : " that is higher")
                )
            : [reason];

    private static Dictionary<string, object?> Facts(
        Instance instance,
        string answer,
        IReadOnlyList<Fault> proofs,
        SolveOutcome? outcome
    ) =>
        new()
        {
            ["error"] = answer,
            ["exitCode"] = (int)ExitCode.No,
            ["instance"] = instance.Name,
            ["plans"] = 0,
            ["faults"] = proofs,
            ["leftOvers"] = outcome?.LeftOvers ?? [],
            ["missedRequirements"] = outcome?.MissedRequirements ?? [],
        };
}
