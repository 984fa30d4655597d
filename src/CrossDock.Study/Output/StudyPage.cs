using CrossDock.Model;
using CrossDock.Reports;
using MathNet.Numerics.Statistics;

namespace CrossDock.Study;

/// <summary>
/// study.html: the tables, and the numbers behind its charts. Lists by variant are in the design's order.
/// </summary>
internal static class StudyPage
{
    private const int CurvePoints = 40;
    private const double Earliest = 0.001;

    public static void Write(Stream output, StudyResults results, IReadOnlyList<StudyTable> tables)
    {
        StudyDesign design = results.Design;
        var data = new
        {
            Objectives = design.Objectives.Select(Objectives.Name),
            Variants = design.Variants.Select(variant => variant.Name),
            design.Runs,
            results.Done,
            design.Size,
            Tables = tables,
            Measures = Indicator.All.Select(measure => new
            {
                measure.Name,
                measure.Label,
                measure.Description,
                Ranges = design.Variants.Select(variant =>
                    results.Instances.Select(instance => Range(measure.Values(instance[variant])))
                ),
            }),
            Instances = results.Instances.Select(instance => new
            {
                instance.Name,
                MedianFronts = design.Variants.Select(variant => MedianFront([.. instance[variant]])),
                MergedFronts = design.Variants.Select(variant =>
                    Pareto.NonDominated(instance[variant].SelectMany(run => run.Run.Points), point => point)
                ),
                Curves = design.Variants.Select(variant => Curve([.. instance[variant]])),
            }),
        };
        Page.Write(output, "CrossDock study", "CrossDock.Study/Output/study.js", data);
    }

    private static double[]? Range(double[] values) =>
        values.Length == 0 ? null : [values.Min(), values.Average(), values.Max()];

    private static IReadOnlyList<double[]> MedianFront(ScoredRun[] runs) =>
        runs.Length == 0 ? [] : runs.OrderBy(run => run.Hypervolume).ElementAt(runs.Length / 2).Run.Points;

    /// <summary>Seconds and the median hypervolume by then, evenly spaced on a logarithmic axis.</summary>
    private static IEnumerable<double[]> Curve(ScoredRun[] runs)
    {
        double[] starts =
        [
            .. runs.SelectMany(run => run.Run.Growth.Take(1)).Select(step => Math.Max(step.Seconds, Earliest)),
        ];
        if (starts.Length == 0)
        {
            return [];
        }

        double first = starts.Median();
        double last = Math.Max(first, runs.Max(run => run.Run.Seconds));
        return Enumerable
            .Range(0, CurvePoints)
            .Select(step => step == CurvePoints - 1 ? last : first * Math.Pow(last / first, step / (CurvePoints - 1.0)))
            .Select(seconds => new[] { seconds, runs.Select(run => run.HypervolumeAt(seconds)).Median() });
    }
}
