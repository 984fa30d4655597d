using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Search;
using CrossDock.Study;
using CrossDock.Web;

namespace CrossDock.Cli;

internal sealed class StudyCommand
{
    private const int MostRuns = 1000;

    private readonly SearchOptions search = new();

    private readonly ClientOptions client = new("Make the runs on the cluster that has a node at this URL.");

    private readonly InputOptions input = new();

    private readonly Option<string[]> shared = InputOptions.Shared();

    private readonly OutputGuard guard = new();

    private readonly Argument<string[]> instances = new("INSTANCE")
    {
        Description = "One or more instances.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> algorithms = Options.Parsed<string?>(
        "--algorithms",
        "a,b",
        "The variants: each an algorithm, then any options below as :NAME=VALUE, with an optional LABEL= in front. "
            + "Default: paper-nsga2,paper-mopso.",
        "variants with commas between",
        text => text
    );

    private readonly Option<int?> runs = Options.Whole<int>(
        "--runs",
        "Runs of each variant on each instance, from --seed up. Default: 10.",
        1,
        MostRuns
    );

    private readonly Option<string?> folder = Options.Path(
        "--out",
        "DIR",
        "The study's folder; runs already in it are kept. Default: out/study."
    );

    private readonly Option<bool> keepFronts = new("--keep-fronts")
    {
        Description = "Also keep each new run's front, with all its plans.",
    };

    public static CliCommand Create()
    {
        StudyCommand study = new();
        CliCommand command = new(
            "study",
            "Compares algorithms and settings over repeated runs, with tables, charts and significance tests.",
            "study examples/paper-01.json examples/paper-02.json "
                + "--algorithms paper-nsga2,paper-mopso --runs 5 --out out/paper",
            "study examples/paper-04.json --algorithms ring=hybrid,apart=hybrid:topology=none "
                + "--generations 20 --runs 5 --out out/islands"
        )
        {
            study.instances,
            study.shared,
            study.algorithms,
            study.runs,
            study.folder,
            study.keepFronts,
            study.guard.Force,
        };
        study.input.AddTo(command);
        study.search.AddTo(command, withAlgorithm: false);
        study.client.AddTo(command);
        return command.Runs(study.RunAsync);
    }

    private static void RefuseWhatCannotRun(StudyDesign design)
    {
        List<Fault> faults =
        [
            .. design
                .Instances.CountBy(instance => instance.Name)
                .Where(name => name.Value > 1)
                .Select(name => new Fault(
                    "INSTANCE",
                    $"{name.Value} instances are named '{name.Key}'; the tables need a name for each"
                )),
        ];
        if (design.Variants[0].Settings.Seed > long.MaxValue - design.Runs)
        {
            faults.Add(
                new("--seed", $"leaves no room for {design.Runs} runs; give at most {long.MaxValue - design.Runs}")
            );
        }

        // A baseline refuses a large instance, and rules that it lacks; better now than hours into the study.
        foreach (Instance instance in design.Instances)
        {
            foreach (
                AlgorithmVariant variant in design.Variants.Where(variant => variant.Settings.Algorithm.IsBaseline())
            )
            {
                try
                {
                    _ = new Solver(instance, variant.Settings.WithDefaultBudget(instance));
                }
                catch (BadInputException bad)
                {
                    faults.AddRange(bad.Faults.Select(fault => new Fault(instance.Name, fault.ToString())));
                }
            }
        }

        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }

    private static void Print(Terminal terminal, StudyResults results, IReadOnlyList<string> files)
    {
        foreach (StudyTable table in StudyTables.Headline(results).Where(_ => results.Done > 0))
        {
            terminal.Line(table.Title);
            terminal.Table(table.Headings, table.Rows.Select(row => row.Select(cell => cell.Text).ToArray()));
            terminal.Line();
        }

        int size = results.Design.Size;
        if (results.Done < size)
        {
            terminal.Line($"Stopped after {results.Done} of {size} runs; the same command goes on from there.");
        }

        files.ToList().ForEach(file => terminal.Line($"Wrote {file}"));
        terminal.Json(
            new
            {
                Runs = size,
                results.Done,
                Variants = results.Summary,
                results.Findings,
                HeadToHead = results.Duels,
                Files = files,
            }
        );
    }

    private ClusterClient? Connect(Call call)
    {
        if (call.Has(client.Cluster))
        {
            return call.Has(search.Workers)
                ? throw new BadInputException(
                    search.Workers.Name,
                    "cannot go with --cluster, where each node has its own"
                )
                : client.Connect(call);
        }

        return client.All.FirstOrDefault(call.Has) is { } idle
            ? throw new BadInputException(idle.Name, "needs --cluster")
            : null;
    }

    private async Task<ExitCode> RunAsync(Call call)
    {
        using ClusterClient? cluster = Connect(call);
        IReadOnlyList<AlgorithmVariant> variants = new VariantSyntax().Read(
            call.Value(algorithms) ?? "paper-nsga2,paper-mopso",
            search,
            call.Parsed
        );
        InstanceReading[] readings = [.. call.Required(instances).Select(path => input.Read(call, path, shared))];
        bool partial = variants[0].Settings.Partial;
        if (!partial && readings.SelectMany(NoPlan.Unservable).ToList() is [_, ..] unservable)
        {
            throw new BadInputException(unservable);
        }

        call.Terminal.Warn([.. readings.SelectMany(reading => reading.Warnings.Concat(reading.Unservable))]);
        Instance[] days = [.. readings.Select(reading => reading.Instance)];
        variants =
        [
            .. variants.Select(each => each with { Settings = search.OnTheClock(call.Parsed, each.Settings, days) }),
        ];
        StudyDesign design = new(days, variants, call.Value(runs) ?? 10);
        Fault[] proofs =
        [
            .. from instance in design.Instances
            from proof in Impossibility.Proofs(instance, partial)
            select new Fault(instance.Name, proof.ToString()),
        ];
        if (proofs.Length > 0)
        {
            return call.Terminal.Fail(ExitCode.No, proofs);
        }

        RefuseWhatCannotRun(design);
        string directory = call.Value(folder) ?? Path.Combine("out", "study");
        OutputOptions replacing = guard.Read(
            call,
            [.. call.Required(instances), .. call.Value(shared) ?? [], input.ColumnsFile(call)]
        );
        StudyReport.Check(directory, replacing);
        StudyHost host = cluster is not null
            ? StudyHost.On(cluster)
            : StudyHost.Local(call.Value(search.Workers) ?? Environment.ProcessorCount);
        using StudyFolder stored = new(directory);
        StudyResults results = new(
            design,
            await new StudyRunner(stored, host, call.Terminal, call.Value(keepFronts)).RunAsync(design, call.Stop)
        );
        Print(call.Terminal, results, results.Done > 0 ? StudyReport.Write(results, directory, replacing) : []);
        return ExitCode.Done;
    }
}
