using System.CommandLine;
using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cli;

/// <summary>What the user asks of the one plan to be recommended.</summary>
internal sealed record Wishes(IReadOnlyList<PlanLimit> Limits, Objective? Preferred)
{
    public IEnumerable<Objective> Objectives =>
        Limits.Select(limit => limit.Objective).Concat(Preferred is { } one ? [one] : []).Distinct();
}

/// <summary>The options that pick one plan from a front.</summary>
internal sealed class ChoiceOptions
{
    private readonly Option<PlanLimit[]> limits = Options.Repeated(
        "--limit",
        "LIMIT",
        "Recommend only a plan within this limit, such as \"makespan<=15:00\", \"makespan<=600min\" or \"cost<=+5%\" "
            + "(above the cheapest). May repeat.",
        PlanLimit.Accepted,
        PlanLimit.Parse
    );

    private readonly Option<Objective?> preferred = Options.Choice(
        "--prefer",
        "Recommend the best plan for this objective within the limits. "
            + "Default: cost leads, and 1% more cost must gain about 5% of makespan.",
        Objectives.WithChanges,
        Objectives.Name
    );

    public ChoiceOptions(Command command) => All.ToList().ForEach(command.Add);

    public IEnumerable<Option> All => [limits, preferred];

    public Wishes Read(Call call) => new(call.Value(limits) ?? [], call.Value(preferred));
}
