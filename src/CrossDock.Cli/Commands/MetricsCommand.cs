using System.CommandLine;
using System.Globalization;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static class MetricsCommand
{
    public static CliCommand Create()
    {
        Argument<string[]> files = new("FILE")
        {
            Description = "A front.json, or a CSV file with a header row and one point a row.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<double[]?> reference = Options.Parsed(
            "--reference",
            "a,b",
            "The point that bounds the hypervolume, in the objectives' own units. "
                + "[default: a little beyond the worst values]",
            "one number for each objective, with commas between",
            ParseReference
        );
        Option<string[]?> axes = Options.Parsed(
            "--objectives",
            "a,b",
            "The objectives or columns to measure. [default: those of the first file]",
            $"1 to {Objectives.MostAtOnce} different names, with commas between",
            ParseAxes
        );
        return new CliCommand(
            "metrics",
            "Measure a front, or compare several by the bounds that they share.",
            "metrics out/paper-04/front.json",
            "metrics points.csv --reference 3000,20000,120 --json",
            "metrics out/nsga2/front.json out/mopso/front.json"
        )
        {
            files,
            reference,
            axes,
        }.Runs(call => Run(call.Terminal, call.Required(files), Given(call, axes), Given(call, reference)));
    }

    // The parser gives an empty array for an option that was left out.
    private static T[]? Given<T>(Call call, Option<T[]?> option) => call.Has(option) ? call.Value(option) : null;

    private static double[]? ParseReference(string text) =>
        text.Split(',').Select(Options.ParseNumber).ToArray() is var numbers
        && numbers.All(number => Math.Abs(number ?? double.NaN) <= Limits.PlanNumber)
            ? [.. numbers.OfType<double>()]
            : null;

    private static string[]? ParseAxes(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is { Length: <= Objectives.MostAtOnce } names
        && !names.Contains("")
        && names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length
            ? names
            : null;

    private static ExitCode Run(Terminal terminal, string[] paths, string[]? chosen, double[]? reference)
    {
        PointsReading[] readings = Read(paths, chosen);
        IReadOnlyList<string> axes = readings[0].Axes;
        terminal.Warn([.. readings.SelectMany(reading => reading.Warnings)]);
        if (reference is not null && reference.Length != axes.Count)
        {
            throw new BadInputException(
                "--reference",
                $"has {reference.Length} values; it needs {axes.Count}, for {string.Join(", ", axes)}"
            );
        }

        List<double[]>[] fronts = [.. readings.Select(reading => Pareto.NonDominated(reading.Points, point => point))];
        double[][] all = [.. fronts.SelectMany(front => front)];
        Scale scale = Scale.Of(all);
        reference ??= Metrics.ReferenceFor(all);
        FrontMetrics[] metrics = [.. fronts.Select(front => Metrics.Of(front, reference, scale.Best))];
        if (all.Count(point => point.Zip(reference).Any(pair => pair.First >= pair.Second)) is > 0 and int outside)
        {
            terminal.Warn([
                new(
                    "--reference",
                    $"{outside} of {all.Length} points are not below it on every axis, and add no volume"
                ),
            ]);
        }

        if (metrics is [var only])
        {
            terminal.Table(["nps", "mid", "sm", "wm", "hypervolume"], [Cells(only)]);
            terminal.Json(
                new
                {
                    only.Nps,
                    only.Mid,
                    only.Sm,
                    only.Wm,
                    only.Hypervolume,
                    Objectives = axes,
                    Reference = reference,
                }
            );
        }
        else
        {
            IReadOnlyList<double[]> joint = scale.Apply(Pareto.NonDominated(all, point => point));
            var rows = metrics
                .Select(
                    (own, index) =>
                        new
                        {
                            File = paths[index],
                            own.Nps,
                            own.Mid,
                            own.Sm,
                            own.Wm,
                            own.Hypervolume,
                            ScaledHypervolume = scale.HypervolumeShare(fronts[index]),
                            IgdPlus = Metrics.IgdPlus(scale.Apply(fronts[index]), joint),
                        }
                )
                .ToArray();
            terminal.Table(
                ["file", "nps", "mid", "sm", "wm", "hypervolume", "scaled hypervolume", "IGD+"],
                rows.Select(
                    string[] (row, index) =>
                        [row.File, .. Cells(metrics[index]), Short(row.ScaledHypervolume), Short(row.IgdPlus)]
                )
            );
            terminal.Json(
                new
                {
                    Objectives = axes,
                    Reference = reference,
                    Ideal = scale.Best,
                    Fronts = rows,
                }
            );
        }

        terminal.Line(
            $"Hypervolume up to {string.Join(", ", axes.Zip(reference, (axis, value) => $"{axis} {Short(value)}"))}."
        );
        return ExitCode.Done;
    }

    /// <summary>
    /// Later files are read along the axes of the first, so that the order of their columns does not matter.
    /// </summary>
    private static PointsReading[] Read(string[] paths, string[]? chosen)
    {
        AllFaults input = new();
        PointsReading? first = input.Try(() => PointsFile.Read(paths[0], chosen));
        PointsReading?[] readings =
        [
            first,
            .. paths.Skip(1).Select(path => input.Try(() => PointsFile.Read(path, first?.Axes ?? chosen))),
        ];
        input.ThrowIfAny();
        return [.. readings.OfType<PointsReading>()];
    }

    private static string[] Cells(FrontMetrics metrics) =>
        [Short(metrics.Nps), Short(metrics.Mid), Short(metrics.Sm), Short(metrics.Wm), Short(metrics.Hypervolume)];

    private static string Short(double value) =>
        value.ToString(Math.Abs(value) is >= 1e6 and < 1e15 ? "0" : "G6", CultureInfo.InvariantCulture);
}
