using System.CommandLine;
using CrossDock.Model;

namespace CrossDock.Benchmarks;

/// <summary>
/// This build against another, in turns and for the same seconds. A family is the part of a name before its first dash.
/// </summary>
internal static class Versus
{
    private static readonly Argument<FileInfo> Other = new("OTHER")
    {
        Description = "The other build's crossdock.dll.",
    };

    public static Command Command()
    {
        Command command = new("versus", "How far each objective's best is above another build's.")
        {
            Suite.Folder,
            Other,
            Suite.Match,
            Suite.Seconds,
            Suite.Seeds,
            Suite.ObjectiveList,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult call, CancellationToken cancellation)
    {
        List<(string Family, double Change)> changes = [];
        Markdown.Head("Instance", "objective", "other", "this", "change");
        foreach ((string name, string path) in Suite.Instances(call))
        {
            List<(ProductRun Other, ProductRun This)> pairs = [];
            for (int seed = 1; seed <= call.GetValue(Suite.Seeds); seed++)
            {
                string[] budget = ["--time-limit", $"{call.GetValue(Suite.Seconds)}"];
                string[] options = ["--seed", $"{seed}", "--objectives", call.GetValue(Suite.ObjectiveList), .. budget];
                pairs.Add(
                    (
                        await ProductRun.SolveAsync(path, options, call.GetValue(Other).FullName),
                        await ProductRun.SolveAsync(path, options)
                    )
                );
            }

            foreach (Objective objective in pairs[0].This.Front.Objectives)
            {
                double theirs = pairs.Average(pair => pair.Other.Best(objective));
                double ours = pairs.Average(pair => pair.This.Best(objective));
                changes.Add((name.Split('-')[0], 100 * (ours / theirs - 1)));
                Markdown.Row(
                    name,
                    objective.Name(),
                    $"{theirs:0.#}",
                    $"{ours:0.#}",
                    Markdown.Percent(changes[^1].Change)
                );
            }
        }

        Console.WriteLine();
        Markdown.Head("Family", "values", "mean change");
        foreach (IGrouping<string, (string Family, double Change)> family in changes.GroupBy(each => each.Family))
        {
            Markdown.Row(family.Key, $"{family.Count()}", Markdown.Percent(family.Average(each => each.Change)));
        }

        Markdown.Row("all", $"{changes.Count}", Markdown.Percent(changes.Average(each => each.Change)));
    }
}
