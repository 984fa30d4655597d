using System.Text;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Study;

/// <summary>The files that present a study.</summary>
internal static class StudyReport
{
    private const string PageFile = "study.html";
    private const string RunsFile = "runs.csv";
    private const string Markdown = "tables.md";
    private const string Latex = "tables.tex";

    /// <summary>Refuses now what <see cref="Write"/> would refuse after the runs.</summary>
    public static void Check(string directory, OutputOptions options) =>
        Folder(directory, options).Check([PageFile, RunsFile, Markdown, Latex]);

    /// <summary>Returns their paths, the page first.</summary>
    public static IReadOnlyList<string> Write(StudyResults results, string directory, OutputOptions? options = null)
    {
        IReadOnlyList<StudyTable> tables = StudyTables.All(results);
        (string Name, Action<Stream> Write)[] files =
        [
            (PageFile, stream => StudyPage.Write(stream, results, tables)),
            (RunsFile, stream => CsvWriter.Write(stream, Runs(results), byteOrderMark: false)),
            (Markdown, stream => stream.Write(Encoding.UTF8.GetBytes(TableText.Markdown(tables)))),
            (Latex, stream => stream.Write(Encoding.UTF8.GetBytes(TableText.Latex(tables)))),
        ];
        Folder(directory, options ?? new()).Write(files);
        return [.. files.Select(file => Path.Combine(directory, file.Name))];
    }

    /// <summary>The tables have no mark of their own, so without a record they are known by their runs.</summary>
    private static VersionedFolder Folder(string directory, OutputOptions options) =>
        new(directory, options)
        {
            Recognises = path =>
                Path.GetFileName(path) == PageFile
                    ? VersionedFolder.Begins(path, Page.Opening)
                    : Path.Combine(directory, RunsFile) is var runs
                        && File.Exists(runs)
                        && VersionedFolder.Begins(runs, "instance,algorithm,seed,"u8),
        };

    private static OutputTable Runs(StudyResults results) =>
        Reports.ReportTable.Of(
            "runs",
            [
                "instance",
                "algorithm",
                "seed",
                "nps",
                "mid",
                "sm",
                "wm",
                "hypervolume",
                "seconds",
                "igdPlus",
                "generations",
                "evaluations",
                .. results.Design.Objectives.Select(Objectives.Name),
            ],
            results
                .Instances.SelectMany(instance => results.Design.Variants.SelectMany(variant => instance[variant]))
                .Select(Row)
        );

    private static object?[] Row(ScoredRun scored)
    {
        static object? Cell(double value) => double.IsFinite(value) ? Math.Round(value, 6) : null;

        StudyRun run = scored.Run;
        Indicator[] measures = [Indicator.Nps, Indicator.Mid, Indicator.Sm, Indicator.Wm, Indicator.Hypervolume];
        return
        [
            run.Instance,
            run.Variant,
            run.Settings.Seed,
            .. measures.Select(measure => Cell(measure.Of(scored))),
            Math.Round(run.Seconds, 3),
            Cell(scored.IgdPlus),
            run.Generations,
            run.Evaluations,
            .. run.Settings.Objectives.Select(
                (_, axis) => Cell(run.Points.Select(point => point[axis]).DefaultIfEmpty(double.NaN).Min())
            ),
        ];
    }
}
