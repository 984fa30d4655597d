using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using static CrossDock.Benchmarks.Markdown;
using static CrossDock.Benchmarks.Suite;

namespace CrossDock.Benchmarks;

/// <summary>
/// Solves a folder of instances and prints, as a Markdown table, how far the means over the seeds are from the
/// best-known values.
/// </summary>
internal static class Gaps
{
    private static readonly Argument<FileInfo> Table = new("TARGETS");
    private static readonly Option<string> AlgorithmName = new("--algorithm") { DefaultValueFactory = _ => "hybrid" };
    private static readonly Option<int> WorkerCount = new("--workers")
    {
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };
    private static readonly Option<bool> WithPeer = new("--or-tools")
    {
        Description = "Also run OR-Tools routing; for one-product delivery instances.",
    };

    public static Command Command()
    {
        Command command = new("gaps", "Gaps to best-known values.")
        {
            Folder,
            Table,
            Match,
            Seconds,
            Seeds,
            ObjectiveList,
            AlgorithmName,
            WorkerCount,
            WithPeer,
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
            List<ProductRun> runs = await SolveAsync(call, path);
            List<(string Heading, string Text)> row = [("Instance", name)];
            foreach (Objective objective in runs[0].Front.Objectives)
            {
                double[] each =
                [
                    .. runs.Select(run => targets.Gap(name, objective, run.Best(objective))).OfType<double>(),
                ];
                gaps.AddRange(each.Length > 0 ? [each.Average()] : []);
                row.Add((objective.Name(), $"{runs.Average(run => run.Best(objective)):0.#}"));
                row.Add(("gap", each.Length > 0 ? Percent(each.Average()) : ""));
            }

            row.AddRange(runs[0].Front.Objectives.Count > 1 ? FrontColumns(runs) : []);
            row.AddRange(call.GetValue(WithPeer) ? PeerColumns(call, path, targets) : []);
            row.Add(
                ("first plan, s", $"{runs.Max(run => run.Front.Convergence.First(point => point.Nps > 0).Seconds):0.0}")
            );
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
            gaps.Count == 0
                ? ""
                : $"\nMean gap {Percent(gaps.Average())}, largest {Percent(gaps.Max())}, over {gaps.Count} values."
        );
    }

    private static async Task<List<ProductRun>> SolveAsync(ParseResult call, string path)
    {
        List<ProductRun> runs = [];
        for (int seed = 1; seed <= call.GetValue(Seeds); seed++)
        {
            string[] search =
            [
                "--objectives",
                call.GetValue(ObjectiveList),
                "--algorithm",
                call.GetValue(AlgorithmName),
            ];
            string[] options = ["--seed", $"{seed}", "--time-limit", $"{call.GetValue(Seconds)}", .. search];
            runs.Add(await ProductRun.SolveAsync(path, [.. options, "--workers", $"{call.GetValue(WorkerCount)}"]));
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

    private static (string, string)[] PeerColumns(ParseResult call, string path, Targets targets)
    {
        double peer = OrToolsPeer.Cost(InstanceFile.Read(path).Instance, call.GetValue(Seconds));
        return
        [
            ("OR-Tools", $"{peer:0.#}"),
            ("gap", Percent(targets.Gap(Path.GetFileNameWithoutExtension(path), Objective.Cost, peer))),
        ];
    }
}
