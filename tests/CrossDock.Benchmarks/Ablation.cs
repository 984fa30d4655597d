using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Evolution;

namespace CrossDock.Benchmarks;

/// <summary>
/// Switches each heuristic off in turn, and prints how much worse each objective's best gets for the same counted work
/// on one island.
/// </summary>
internal static class Ablation
{
    private static readonly SearchParameters All = new();
    private static readonly Option<int> Generations = new("--generations") { DefaultValueFactory = _ => 50 };
    private static readonly Option<string[]> Only = new("--only")
    {
        Description = "Heuristics, by name.",
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Command()
    {
        Command command = new("ablate", "What each heuristic is worth.")
        {
            Suite.Folder,
            Suite.Match,
            Suite.Seeds,
            Suite.ObjectiveList,
            Generations,
            Only,
        };
        command.SetAction(Run);
        return command;
    }

    private static IEnumerable<(string Name, SearchParameters Without)> Heuristics()
    {
        yield return (nameof(All.Front.DockTrialsUntil), All with { Front = new() { DockTrialsUntil = 0 } });
        yield return (nameof(All.Fleet.EmptyDiscount), All with { Fleet = new() { EmptyDiscount = 0 } });
        yield return (nameof(All.Fleet.IdleDiscount), All with { Fleet = new() { IdleDiscount = 0 } });
        yield return (nameof(All.Fleet.RelaxedUntil), All with { Fleet = new() { RelaxedUntil = 0 } });
        foreach (System.Reflection.PropertyInfo prior in typeof(Priors).GetProperties())
        {
            Priors without = new();
            prior.SetValue(without, 0.0);
            yield return (prior.Name, All with { Priors = without });
        }
    }

    private static void Run(ParseResult call)
    {
        (string Name, string Path)[] files = [.. Suite.Instances(call)];
        InstanceIndex[] instances = [.. files.Select(file => new InstanceIndex(InstanceFile.Read(file.Path).Instance))];
        double[] Scores(SearchParameters parameters) =>
            [.. instances.AsParallel().AsOrdered().Select(each => Score(call, each, parameters))];
        double[] usual = Scores(All);
        Markdown.Head(["Without", .. files.Select(file => file.Name), "mean"]);
        foreach ((string name, SearchParameters without) in Heuristics())
        {
            if (call.GetValue(Only) is [] || call.GetValue(Only).Contains(name))
            {
                double[] changes =
                [
                    .. Scores(without).Zip(usual, (score, before) => 100 * (Math.Exp(score - before) - 1)),
                ];
                Markdown.Row([name, .. changes.Append(changes.Average()).Select(change => Markdown.Percent(change))]);
            }
        }
    }

    /// <summary>The mean logarithm of each objective's best, over the seeds.</summary>
    private static double Score(ParseResult call, InstanceIndex instance, SearchParameters parameters)
    {
        Objective[] objectives = Suite.ObjectivesOf(call);
        return Enumerable
            .Range(1, call.GetValue(Suite.Seeds))
            .Average(seed =>
            {
                Engine engine = new(
                    instance,
                    new()
                    {
                        Objectives = objectives,
                        Islands = 1,
                        Seed = seed,
                    },
                    start: null,
                    parameters
                );
                IReadOnlyList<Candidate> front = engine
                    .CreateIsland(0)
                    .RunEpoch(new(call.GetValue(Generations), 0, 1, []), default)
                    .Discoveries;
                return objectives
                    .Select(
                        (_, axis) => Math.Log(front.Select(plan => plan.Values[axis]).DefaultIfEmpty(double.NaN).Min())
                    )
                    .Average();
            });
    }
}
