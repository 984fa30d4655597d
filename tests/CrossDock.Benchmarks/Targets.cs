using System.Globalization;
using CrossDock.Model;

namespace CrossDock.Benchmarks;

/// <summary>
/// A table of best-known values: a CSV file with the columns instance, objective, lower_bound and best_known.
/// </summary>
internal sealed class Targets
{
    private readonly Dictionary<(string Instance, Objective? Objective), (double? Bound, double? Best)> rows;

    public Targets(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(','))];
        string Cell(string[] line, string column) => line[Array.IndexOf(lines[0], column)];
        rows = lines
            .Skip(1)
            .ToDictionary(
                line => (Cell(line, "instance"), Objectives.Find(Cell(line, "objective"))),
                line => (Number(Cell(line, "lower_bound")), Number(Cell(line, "best_known")))
            );
    }

    /// <summary>
    /// In percent above the best-known value; null if there is none. A value below a proven bound is a bug, and throws.
    /// </summary>
    public double? Gap(string instance, Objective objective, double value)
    {
        (double? bound, double? best) = rows.GetValueOrDefault((instance, objective));
        return value < bound - 0.1
            ? throw new InvalidOperationException(
                $"{instance}: {objective.Name()} {value} is below the lower bound {bound}."
            )
            : 100 * (value / best - 1);
    }

    private static double? Number(string text) =>
        text.Length == 0 ? null : double.Parse(text, CultureInfo.InvariantCulture);
}
