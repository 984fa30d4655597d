using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using static CrossDock.Benchmarks.Markdown;
using static CrossDock.Benchmarks.Suite;

namespace CrossDock.Benchmarks;

/// <summary>
/// Solves a folder of instances and prints, as a Markdown table, how far the means over the seeds are from the best-known values.
/// </summary>
internal static class Gaps
{
    private static readonly Argument<FileInfo> Table = new("TARGETS");
    private static readonly Option<string> AlgorithmName = new("--algorithm") { DefaultValueFactory = _ => "hybrid" };
    private static readonly Option<bool> WithPeer = new("--or-tools")
    {
        Description = "Also run OR-Tools routing; for one-product delivery instances.",
    };

    private static readonly Option<bool> WithCostOnly = new("--cost-only")
    {
        Description = "Also run for cost alone, and compare the cheapest plans.",
    };

    public static Command Command()
    {
        Command command = new("gaps", "Gaps to best-known values.")
        {
            Folder, Table, Match, Seconds, Seeds, ObjectiveList, AlgorithmName, WithPeer, WithCostOnly,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        Targets targets = new(call.GetValue(Table).FullName);
        List<double> gaps = [];
        bool isFirst = true;
        foreach ((string name, string path) in Instances(call))
        {
            List<ProductRun> runs = await SolveAsync(call, path, call.GetValue(ObjectiveList));
            List<(string Heading, string Text)> row = [("Instance", name)];
            foreach (Objective objective in runs[0].Front.Objectives)
            {
                double[] each = [.. runs.Select(run => targets.Gap(name, objective, run.Best(objective))).OfType<double>()];
                gaps.AddRange(each.Length > 0 ? [each.Average()] : []);
                row.Add((objective.Name(), $"{runs.Average(run => run.Best(objective)):0.#}"));
                row.Add(("gap", each.Length > 0 ? Percent(each.Average()) : ""));
            }

            row.AddRange(runs[0].Front.Objectives.Count > 1 ? FrontColumns(runs) : []);
            row.AddRange(await ComparisonsAsync(call, path, runs, targets));
            row.Add(("first plan, s", $"{runs.Max(run => run.Front.Convergence.First(point => point.Nps > 0).Seconds):0.0}"));
            row.Add(("in all, s", $"{runs.Max(run => run.Seconds):0.0}"));
            row.Add(("peak, MB", $"{runs.Max(run => run.PeakMegabytes):0}"));
            if (isFirst)
            {
                Head(row.Select(cell => cell.Heading));
            }

            Row(row.Select(cell => cell.Text));
            isFirst = false;
        }

        Console.WriteLine(
            gaps.Count == 0 ? "" : $"\nMean gap {Percent(gaps.Average())}, largest {Percent(gaps.Max())}, over {gaps.Count} values.");
    }

    private static async Task<List<ProductRun>> SolveAsync(ParseResult call, string path, string objectives)
    {
        List<ProductRun> runs = [];
        for (int seed = 1; seed <= call.GetValue(Seeds); seed++)
        {
            string[] search = ["--objectives", objectives, "--algorithm", call.GetValue(AlgorithmName)];
            string[] options = ["--seed", $"{seed}", "--time-limit", $"{call.GetValue(Seconds)}", .. search];
            runs.Add(await ProductRun.SolveAsync(path, options));
        }

        return runs;
    }

    /// <summary>IGD+ is against the union of the runs, scaled to its bounds.</summary>
    private static (string, string)[] FrontColumns(List<ProductRun> runs)
    {
        List<double[]> union = Pareto.NonDominated(runs.SelectMany(run => run.Points()), point => point);
        Scale scale = Scale.Of(union);
        return
        [
            ("fewest plans", $"{runs.Min(run => run.Front.Plans.Count)}"),
            ("IGD+", $"{runs.Average(run => Metrics.IgdPlus(scale.Apply(run.Points()), scale.Apply(union))):0.000}"),
        ];
    }

    private static async Task<List<(string, string)>> ComparisonsAsync(
        ParseResult call, string path, List<ProductRun> runs, Targets targets)
    {
        List<(string, string)> columns = [];
        if (call.GetValue(WithCostOnly))
        {
            double alone = (await SolveAsync(call, path, "cost")).Average(run => run.Best(Objective.Cost));
            double together = runs.Average(run => run.Best(Objective.Cost));
            columns.AddRange(("cost alone", $"{alone:0.#}"), ("above it", Percent(100 * (together / alone - 1))));
        }

        if (call.GetValue(WithPeer))
        {
            double peer = OrToolsPeer.Cost(InstanceFile.Read(path).Instance, call.GetValue(Seconds));
            double? gap = targets.Gap(Path.GetFileNameWithoutExtension(path), Objective.Cost, peer);
            columns.AddRange(("OR-Tools", $"{peer:0.#}"), ("gap", Percent(gap)));
        }

        return columns;
    }
}
