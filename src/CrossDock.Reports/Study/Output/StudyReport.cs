using System.Text;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>The files that present a study.</summary>
internal static class StudyReport
{
    /// <summary>Returns their paths, the page first.</summary>
    public static IReadOnlyList<string> Write(StudyResults results, string directory)
    {
        IReadOnlyList<StudyTable> tables = StudyTables.All(results);
        (string Path, Action<Stream> Write)[] files =
        [
            (Path.Combine(directory, "study.html"), stream => StudyPage.Write(stream, results, tables)),
            (Path.Combine(directory, "runs.csv"), stream => CsvWriter.Write(stream, Runs(results), byteOrderMark: false)),
            (Path.Combine(directory, "tables.md"), stream => stream.Write(Encoding.UTF8.GetBytes(TableText.Markdown(tables)))),
            (Path.Combine(directory, "tables.tex"), stream => stream.Write(Encoding.UTF8.GetBytes(TableText.Latex(tables)))),
        ];
        AtomicFile.WriteAll(files);
        return [.. files.Select(file => file.Path)];
    }

    private static OutputTable Runs(StudyResults results) => Table.Of(
        "runs",
        [
            "instance", "algorithm", "seed", "nps", "mid", "sm", "wm", "hypervolume", "seconds", "igdPlus", "generations", "evaluations",
            .. results.Design.Objectives.Select(Objectives.Name),
        ],
        results.Instances.SelectMany(instance => results.Design.Variants.SelectMany(variant => instance[variant])).Select(Row));

    private static object?[] Row(ScoredRun scored)
    {
        static object? Cell(double value) => double.IsFinite(value) ? Math.Round(value, 6) : null;

        StudyRun run = scored.Run;
        Measure[] measures = [Measure.Nps, Measure.Mid, Measure.Sm, Measure.Wm, Measure.Hypervolume];
        return
        [
            run.Instance, run.Variant, run.Settings.Seed, .. measures.Select(measure => Cell(measure.Of(scored))),
            Math.Round(run.Seconds, 3), Cell(scored.IgdPlus), run.Generations, run.Evaluations,
            .. run.Settings.Objectives.Select((_, axis) => Cell(run.Points.Select(point => point[axis]).DefaultIfEmpty(double.NaN).Min())),
        ];
    }
}
