using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Search;

namespace CrossDock.Cli;

/// <summary>
/// All of <c>solve</c> but the search itself, so that a run prints and writes the same wherever it is computed.
/// </summary>
internal sealed class SolveJob(
    Call call,
    Instance instance,
    SearchSettings settings,
    Front? start,
    Wishes wishes,
    OutputFolder output
)
{
    private readonly Terminal terminal = call.Terminal;

    /// <summary>
    /// Searches, tells of its progress, and gives the best front so far when <paramref name="stop"/> fires.
    /// </summary>
    public delegate Task<SolveOutcome> Search(IProgress<SolveProgress> progress, CancellationToken stop);

    public Instance Instance => instance;

    /// <summary>With a budget.</summary>
    public SearchSettings Settings => settings;

    public Front? Start => start;

    public async Task<ExitCode> RunAsync(Search search)
    {
        output.Check(instance, isReplan: settings.Replan is not null);
        if (IsProvenImpossible())
        {
            return ExitCode.No;
        }

        CancellationToken stop = call.Stop;
        terminal.Log(
            $"{instance.Name}: searching for {Say.Budget(settings)}. Ctrl-C stops early and keeps the best plans."
        );
        SolveOutcome outcome = await ProgressView.WhileAsync(terminal, instance, settings, progress =>
            search(progress, stop)
        );
        outcome
            .Bugs.ToList()
            .ForEach(bug => terminal.Log($"error: a plan was left off the front; please report this. {bug}"));
        if (outcome.Front is null)
        {
            Conclude(NoPlan.NotFound(terminal, instance, settings, outcome), found: null);
            return ExitCode.No;
        }

        return await DeliverAsync(outcome.Front, outcome);
    }

    /// <summary>Whether there is a simple proof that no plan exists; if so, it has been printed.</summary>
    public bool IsProvenImpossible()
    {
        IReadOnlyList<Fault> proofs = Impossibility.Proofs(instance, settings, start);
        if (proofs.Count > 0)
        {
            Conclude(NoPlan.Proven(terminal, instance, settings, start, proofs), found: null);
        }

        return proofs.Count > 0;
    }

    private async Task<ExitCode> DeliverAsync(Front found, SolveOutcome outcome)
    {
        TradeOffs tradeOffs = new(found, wishes, instance.Name);
        Front front = tradeOffs.Front;

        // The files come before the text, so that an output that cannot be printed to loses nothing.
        WrittenReport report = await Task.Run(() => output.Write(instance, front));

        ReplanSummary? replan = front.Replanned is { } replanned ? new(instance, front, replanned) : null;
        replan?.PrintAlerts(terminal, settings.Requirements);
        string effort = $"{outcome.Seconds:0.0} s and {Say.Count(front.Generations ?? 0, "generation")}";
        terminal.Line(
            $"{instance.Name}: "
                + $"{Say.Count(front.Plans.Count, "plan")} after {effort}{(outcome.Stopped ? ", stopped early" : "")}"
        );
        tradeOffs.Print(terminal);
        replan?.PrintOffers(terminal);
        Plan recommended = front.Plans.First(plan => plan.Id == front.Recommended);
        IReadOnlyList<Demand> late = recommended.LateOrders(instance);
        WarnOfLateness(recommended, late);
        if (report.Reliability is { } reliability)
        {
            terminal.Line();
            terminal.Line(reliability);
        }

        PrintUnserved(recommended);
        Conclude(
            new(tradeOffs.Facts())
            {
                ["lateOrders"] = late.Count,
                ["unserved"] = recommended.Unserved,
                ["bugs"] = outcome.Bugs,
                ["generations"] = front.Generations,
                ["seconds"] = outcome.Seconds,
                ["evaluations"] = outcome.Evaluations,
                ["stopped"] = outcome.Stopped,
                ["front"] = output.FrontFile,
                ["files"] = report.Files.Prepend(output.FrontFile),
                ["version"] = report.Version,
                ["history"] = report.History,
            },
            front,
            replan
        );
        terminal.Line();
        terminal.Line($"Wrote {output.FrontFile}, and the trip sheets of plan {report.Plan} beside it.");
        terminal.Line(Say.Version(report));
        terminal.Line($"Open {report.Files[0]} to compare the plans.");
        return tradeOffs.Code;
    }

    private void WarnOfLateness(Plan plan, IReadOnlyList<Demand> late)
    {
        string advice =
            settings.DueTimesFirst ? "no plan that was found is more punctual"
            : settings.Objectives.Contains(Objective.Tardiness)
                ? "choose --prefer tardiness picks the most punctual plan"
            : settings.Algorithm.IsBaseline() ? "add tardiness to --objectives to weigh that"
            : "add --due-times-first, or tardiness to --objectives";
        string orders = Say.Some([.. late.Select(order => $"{order.Product} for {order.Site}")]);
        terminal.Warn(
            late.Count == 0
                ? []
                : [new($"plan {plan.Id}", $"brings {Say.Count(late.Count, "order")} late ({orders}); {advice}")]
        );
    }

    private void PrintUnserved(Plan plan)
    {
        if (plan.Unserved.Count > 0)
        {
            terminal.Line();
            terminal.Line($"Plan {plan.Id} leaves {Say.Count(plan.Unserved.Count, "order")} unserved:");
            NoPlan.ListUnserved(terminal, plan);
        }
    }

    private void Conclude(Dictionary<string, object?> facts, Front? found, ReplanSummary? replan = null)
    {
        if (replan is not null)
        {
            replan.PrintCalls(terminal);
            facts["replanned"] = replan.Digest;
        }
        else if (start is not null && settings.Replan is null)
        {
            ChangeSummary changes = new(start, instance, found);
            changes.Print(terminal);
            facts["changes"] = changes.Facts();
        }

        if (found is null && File.Exists(output.FrontFile))
        {
            terminal.Warn([new(output.FrontFile, "is from an earlier run, and was left as it is")]);
        }

        terminal.Json(facts);
    }
}
