using CrossDock.Model;
using CrossDock.Planning.Advice;

namespace CrossDock.Cli;

/// <summary>The short table of a front: its ends, the recommended plan, and the price of moving between them.</summary>
internal sealed class TradeOffs
{
    private readonly Wishes wishes;
    private readonly Choice choice;
    private readonly Objective[] columns;
    private readonly (Objective Objective, Plan Plan)[] ends;

    /// <param name="front">The plans to choose from.</param>
    /// <param name="wishes">What the recommended plan must keep.</param>
    /// <param name="source">Where the front is from, for errors.</param>
    public TradeOffs(Front front, Wishes wishes, string source)
    {
        this.wishes = wishes;
        columns = [.. front.Objectives.Union(wishes.Objectives)];
        if (front.Plans.Count == 0)
        {
            throw new BadInputException(source, "holds no plan to choose from");
        }

        if (
            columns.Where(column => front.Plans.Any(plan => !plan.Values.ContainsKey(column))).ToArray()
            is [_, ..] missing
        )
        {
            string given = string.Join(
                ", ",
                Objectives
                    .All.Where(each => front.Plans.All(plan => plan.Values.ContainsKey(each)))
                    .Select(Objectives.Name)
            );
            throw new BadInputException([
                .. missing.Select(each => new Fault(
                    source,
                    $"its plans give no value for {each.Name()}, only for {given}"
                )),
            ]);
        }

        choice = Choice.Of(front, wishes.Limits, wishes.Preferred);
        Front = front with { Recommended = choice.Plan.Id };
        ends =
        [
            .. front.Objectives.Select(objective =>
                (objective, Best(objective, choice.KeepsLimits ? choice.Within : front.Plans))
            ),
        ];
    }

    /// <summary>The front, with the chosen plan as its recommended one.</summary>
    public Front Front { get; }

    public ExitCode Code => choice.KeepsLimits ? ExitCode.Done : ExitCode.No;

    private string ChosenName => choice.KeepsLimits ? "recommended" : "nearest";

    public void Print(Terminal terminal)
    {
        if (wishes.Limits.Count > 0)
        {
            string limits = string.Join(" and ", wishes.Limits);
            terminal.Line(
                choice.KeepsLimits
                    ? $"With {limits}: {Say.Count(choice.Within.Count, "plan")}"
                    : $"No plan found has {limits}."
            );
        }

        List<string[]> rows =
        [
            .. ends.Select(end => Row(Say.Best(end.Objective), end.Plan)),
            Row(ChosenName, choice.Plan),
        ];
        if (columns.Any(CloseBounds.Of(Front).ContainsKey))
        {
            rows.Add(["lower bound", "", .. columns.Select(Bound), .. End(null)]);
        }

        terminal.Line();
        terminal.Table(["", "plan", .. columns.Select(Objectives.Name), .. End(null).Select(_ => "end")], rows);
        PrintList(terminal, $"Against the {ChosenName} plan:", [.. Alternatives()]);
        PrintList(terminal, "The price of the limits:", [.. PriceOfLimits()]);
    }

    /// <summary>The same for <c>--json</c>.</summary>
    public Dictionary<string, object?> Facts() =>
        new()
        {
            ["instance"] = Front.Instance,
            ["objectives"] = Front.Objectives,
            ["plans"] = Front.Plans.Count,
            ["best"] = Front.Objectives.ToDictionary(
                objective => objective,
                objective => Front.Plans.Min(plan => plan.Values[objective])
            ),
            ["bounds"] = Front.Bounds,
            ["metrics"] = Front.Metrics,
            ["withinLimits"] = choice.Within.Select(plan => plan.Id),
            ["recommended"] = new { choice.Plan.Id, choice.Plan.Values },
            ["tradeOffs"] = ends.Select(end => new
            {
                BestFor = end.Objective,
                end.Plan.Id,
                end.Plan.Values,
                Trade = Trade.Describe(choice.Plan, end.Plan, columns),
            }),
        };

    private static void PrintList(Terminal terminal, string heading, string[] lines)
    {
        if (lines.Length > 0)
        {
            terminal.Line();
            terminal.Line(heading);
            Array.ForEach(lines, line => terminal.Line($"  {line}"));
        }
    }

    private IEnumerable<string> Alternatives() =>
        ends.Where(end => end.Plan.Id != choice.Plan.Id)
            .GroupBy(end => end.Plan, end => Say.Best(end.Objective))
            .Select(names => $"{string.Join(", ", names)}: {Trade.Describe(choice.Plan, names.Key, columns)}");

    private IEnumerable<string> PriceOfLimits() =>
        from end in ends
        let free = Best(end.Objective, Front.Plans)
        where wishes.Limits.Count > 0 && free.Values[end.Objective] < end.Plan.Values[end.Objective]
        select $"{Say.Best(end.Objective)}, against plan {free.Id}: {Trade.Describe(free, end.Plan, columns)}";

    private string Bound(Objective objective) =>
        CloseBounds.Of(Front).TryGetValue(objective, out double bound) ? Say.Value(objective, bound) : "";

    private Plan Best(Objective objective, IReadOnlyList<Plan> plans) =>
        Choice.BestFor(objective, Front.Objectives, plans);

    private string[] Row(string name, Plan plan) =>
        [name, $"{plan.Id}", .. columns.Select(column => Say.Value(column, plan.Values[column])), .. End(plan)];

    /// <summary>The cell with the makespan by the clock, if there is such a column.</summary>
    private string[] End(Plan? plan) =>
        Front.StartTime is { } start && columns.Contains(Objective.Makespan)
            ? [plan is null ? "" : PlanWords.DoneBy(plan.Values[Objective.Makespan], start)]
            : [];
}
