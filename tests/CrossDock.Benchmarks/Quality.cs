using System.CommandLine;
using System.Globalization;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Benchmarks;

/// <summary>
/// Fails when the plans of a fixed amount of work have become worse than those in <c>quality.csv</c>. No clock is
/// involved. Any change to the search draws other random numbers, so the margins are those of luck.
/// </summary>
internal static class Quality
{
    /// <summary>In percent.</summary>
    private const double MeanMargin = 1;
    private const double SingleMargin = 7;

    private static readonly string Baseline = Path.Combine(
        Repository.Root,
        "tests",
        "CrossDock.Benchmarks",
        "quality.csv"
    );

    public static Command Command()
    {
        Option<bool> record = new("--record") { Description = "Keep these results as the baseline." };
        Command command = new("quality", "Plan quality at fixed generations, against the baseline.") { record };
        command.SetAction((call, _) => RunAsync(call.GetValue(record)));
        return command;
    }

    private static async Task<int> RunAsync(bool records)
    {
        string[] lines = await File.ReadAllLinesAsync(Baseline);
        List<string> results = [lines[0]];
        List<double> changes = [];
        Markdown.Head("Instance", "objective", "baseline", "now", "change");
        foreach (
            var rows in lines
                .Skip(1)
                .Select(line => line.Split(','))
                .GroupBy(row => (Instance: row[0], Generations: row[1]))
        )
        {
            ProductRun run = await ProductRun.SolveAsync(
                Path.Combine(Repository.Root, "examples", rows.Key.Instance + ".json"),
                ["--generations", rows.Key.Generations, "--objectives", string.Join(',', rows.Select(row => row[2]))]
            );
            foreach (string[] row in rows)
            {
                double value = run.Best(Objectives.Find(row[2]).Value);
                changes.Add(100 * (value / double.Parse(row[3], CultureInfo.InvariantCulture) - 1));
                results.Add(string.Create(CultureInfo.InvariantCulture, $"{row[0]},{row[1]},{row[2]},{value:0.#}"));
                Markdown.Row(row[0], row[2], row[3], $"{value:0.#}", Markdown.Percent(changes[^1]));
            }
        }

        if (records)
        {
            await File.WriteAllLinesAsync(Baseline, results);
            return 0;
        }

        Console.WriteLine($"\nMean {Markdown.Percent(changes.Average())}, and {MeanMargin}% is allowed.");
        Console.WriteLine($"Worst {Markdown.Percent(changes.Max())}, and {SingleMargin}% is allowed.");
        return changes.Average() <= MeanMargin && changes.Max() <= SingleMargin ? 0 : 1;
    }
}
