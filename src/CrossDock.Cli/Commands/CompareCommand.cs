using System.CommandLine;
using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Web;

namespace CrossDock.Cli;

internal sealed class CompareCommand
{
    private readonly Argument<string[]> files = new("INSTANCE")
    {
        Description = $"Two or more variants of a day; the others are held against the first. {InputOptions.Forms}",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> shared = InputOptions.Shared();
    private readonly InputOptions reader = new();
    private readonly SearchOptions search = new();
    private readonly ClientOptions client = new("Search on the cluster that has a node at this URL.");

    public static CliCommand Create()
    {
        CliCommand command = new(
            "compare",
            "Plan variants of a day, such as with two trucks fewer or one more door, and set their cost, "
                + "trucks and end side by side.",
            "compare today.xlsx two-trucks-fewer.xlsx one-more-door.xlsx",
            "compare depot.xlsx larger-depot.xlsx --with orders.csv",
            "compare today.json second-dock.json --time-limit 60",
            "compare today.json second-dock.json --cluster http://127.0.0.1:8080"
        );
        CompareCommand options = new();
        command.Add(options.files);
        command.Add(options.shared);
        options.reader.AddTo(command);
        options.search.AddTo(command);
        options.client.AddTo(command);
        return command.Runs(options.RunAsync);
    }

    private static async Task<SolveOutcome> SolveThereAsync(
        ClusterClient cluster,
        VariantSearch run,
        IProgress<SolveProgress> progress,
        CancellationToken stop
    )
    {
        // A submission that is cut short might still start a run, which nobody would then stop.
        RunInput input = new(run.Variant.Instance, run.Settings, run.Start);
        RunView started = await cluster.SubmitAsync(input, null, CancellationToken.None);
        return await cluster.OutcomeAsync(started.Id, progress, stop);
    }

    private static void Print(Terminal terminal, WhatIf result, Variant[] variants)
    {
        terminal.Table(["variant", "cost", "change", "trucks", "end"], result.Variants.Zip(variants, Row));
        foreach (VariantOutcome outcome in result.Variants.Where(outcome => outcome.Remarks.Count > 0))
        {
            terminal.Line();
            terminal.Line(outcome.Name);
            outcome.Remarks.ToList().ForEach(remark => terminal.Line($"  {remark}"));
        }

        terminal.Warn(
            result.Stopped ? [new("", "stopped early, so not every variant was searched as long as the others")] : []
        );
        terminal.Json(
            new
            {
                Variants = result.Variants.Zip(variants, Facts),
                result.Stopped,
                result.Bugs,
            }
        );
    }

    private static IReadOnlyList<string> Row(VariantOutcome outcome, Variant variant) =>
        outcome.Plan is not { } plan
            ? [outcome.Name, "-", "", "-", "-"]
            :
            [
                outcome.Name,
                Say.Value(Objective.Cost, plan.Values[Objective.Cost]),
                outcome.Difference?.ToString("+0.00;-0.00;0", CultureInfo.InvariantCulture) ?? "",
                Say.Value(Objective.Trucks, plan.Values[Objective.Trucks]),
                PlanWords.Time(plan.Values[Objective.Makespan], variant.Instance),
            ];

    private static object Facts(VariantOutcome outcome, Variant variant) =>
        new
        {
            outcome.Name,
            Instance = variant.Instance.Name,
            Cost = outcome.Plan?.Values[Objective.Cost],
            Trucks = outcome.Plan?.Values[Objective.Trucks],
            Makespan = outcome.Plan?.Values[Objective.Makespan],
            outcome.Plan?.Values,
            LateOrders = outcome.Plan?.LateOrders(variant.Instance).Count,
            outcome.Plan?.Unserved,
            outcome.Difference,
            outcome.Noise,
            WithinNoise = outcome.IsWithinNoise,
            Alternative = outcome.Alternative?.Values,
            Faults = outcome.Proofs,
            outcome.LeftOvers,
            outcome.MissedRequirements,
            outcome.Remarks,
        };

    private async Task<ExitCode> RunAsync(Call call)
    {
        LocalSolver.WarmUp();
        (Variant[] variants, SearchSettings settings) = Read(call);
        Terminal terminal = call.Terminal;
        using ClusterClient? cluster = call.Has(client.Cluster) ? client.Connect(call) : null;
        LocalSolveOptions here = new() { Workers = call.Value(search.Workers) ?? Environment.ProcessorCount };
        Task<SolveOutcome> SolveAsync(VariantSearch run, CancellationToken stop)
        {
            string from = run.Start is null ? "" : ", from the plans of all";
            terminal.Log(
                $"Search {run.Number} of {run.Count}: {run.Variant.Name}{from}, for {Say.Budget(run.Settings)}."
            );
            return ProgressView.WhileAsync(terminal, run.Variant.Instance, settings, progress =>
                cluster is null
                    ? LocalSolver.SolveAsync(
                        run.Variant.Instance,
                        run.Settings,
                        here with
                        {
                            StartFrom = run.Start,
                            Progress = progress,
                        },
                        stop
                    )
                    : SolveThereAsync(cluster, run, progress, stop)
            );
        }

        WhatIf result = await WhatIf.CompareAsync(variants, settings, SolveAsync, call.Stop);
        result
            .Bugs.ToList()
            .ForEach(bug => terminal.Log($"error: a plan was left off a front; please report this. {bug}"));
        Print(terminal, result, variants);
        return result.Variants.Any(variant => variant.Plan is not null) ? ExitCode.Done : ExitCode.No;
    }

    private (Variant[] Variants, SearchSettings Settings) Read(Call call)
    {
        AllFaults input = new();
        bool isThere = call.Has(client.Cluster);
        input.Add(
            client
                .All.Where(option => !isThere && call.Has(option))
                .Select(option => new Fault(option.Name, "needs --cluster"))
        );
        input.Add(
            isThere && call.Has(search.Workers)
                ? [new(search.Workers.Name, "cannot go with --cluster, where each node has its own")]
                : []
        );
        SearchSettings? settings = input.Try(() => search.Read(call.Parsed));
        string[] paths = call.Required(files);
        InstanceReading?[] readings = Array.ConvertAll(paths, path => input.Try(() => reader.Read(call, path, shared)));
        input.ThrowIfAny();
        call.Terminal.Warn([.. readings.SelectMany(reading => reading!.Warnings).Distinct()]);
        Variant[] variants = [.. paths.Zip(readings, (path, reading) => new Variant(path, reading!.Instance))];
        settings = search.OnTheClock(call.Parsed, settings!, variants.Select(variant => variant.Instance));
        return (
            variants,
            search.HasDefaultObjectives(call.Parsed)
                ? variants.Aggregate(settings, (all, variant) => all.WithDefaultDueTimes(variant.Instance))
                : settings
        );
    }
}
