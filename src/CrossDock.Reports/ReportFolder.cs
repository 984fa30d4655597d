using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Writes report.html for a front, and the trip sheets of one of its plans.</summary>
public static class ReportFolder
{
    internal const string FrontFile = "front.json";

    /// <summary>
    /// All files are written, or none, and what they replace goes to <c>history/N</c> in the folder.
    /// The front must be valid for the instance: see <see cref="PlanValidator"/>.
    /// </summary>
    /// <param name="planId">The plan of the trip sheets; null for the recommended one.</param>
    /// <exception cref="BadInputException">
    /// The front has no such plan, or a file in the way is an input, has been edited, or is not CrossDock's.
    /// </exception>
    public static WrittenReport Write(Instance instance, Front front, string directory, int? planId = null) =>
        Write(instance, front, directory, planId, new(), after: null);

    /// <inheritdoc cref="Write(Instance, Front, string, int?)"/>
    public static WrittenReport Write(
        Instance instance,
        Front front,
        string directory,
        int? planId,
        OutputOptions options
    ) => Write(instance, front, directory, planId, options, after: null);

    /// <summary>The front as well, with the sheets of its recommended plan.</summary>
    /// <param name="after">The version that the front was made from; 0 for none.</param>
    internal static WrittenReport WriteWithFront(
        Instance instance,
        Front front,
        string directory,
        OutputOptions options,
        int after
    ) => Write(instance, front, directory, planId: null, options, after);

    /// <summary>
    /// For the front in a file. One from the folder's own history comes back with its sheets, and so with the plan that
    /// they had, since the next re-plan must not start from a front that the sheets are no longer of.
    /// </summary>
    internal static WrittenReport WriteFrom(
        string frontPath,
        Instance instance,
        Front front,
        string directory,
        int? planId,
        OutputOptions options
    )
    {
        string? history = Path.GetDirectoryName(Path.GetDirectoryName(Path.GetFullPath(frontPath)));
        return history is not null && RealPath.Same(history, Path.Combine(directory, FolderChange.History))
            ? Write(instance, front, directory, planId ?? DrivenPlan.PrintedBeside(frontPath, front), options, after: 0)
            : Write(instance, front, directory, planId, options);
    }

    /// <summary>Refuses now what <see cref="WriteWithFront"/> would refuse after a search.</summary>
    internal static void Check(Instance instance, bool isReplan, string directory, OutputOptions options) =>
        new VersionedFolder(directory, options) { Recognises = IsOurs }.Check([
            FrontFile,
            .. ReportFiles.Names(instance, isReplan),
        ]);

    private static WrittenReport Write(
        Instance instance,
        Front front,
        string directory,
        int? planId,
        OutputOptions options,
        int? after
    )
    {
        OrderBook book = new(instance);
        TracedPlan plan = ReportFiles.Trace(book, front, planId);
        string[] papers = [.. ReportFiles.Names(instance, plan.Digest is not null)];
        VersionedFolder folder = new(directory, options)
        {
            Recognises = IsOurs,
            Optional = [ReportFiles.Routes, ReportFiles.Changes],
            Sheets = new(DrivenPlan.Fingerprint(plan.Plan), [FrontFile, .. papers]),
            After = after ?? 0,
        };
        WrittenVersion written = folder.Write(after is null ? papers : [.. papers, FrontFile], version =>
        {
            Dictionary<string, Action<Stream>> writers = ReportFiles
                .For(book, front, plan with { Version = version })
                .ToDictionary(file => file.Name, file => file.Write);
            writers[FrontFile] = stream => FrontJson.Write(front, stream);
            return writers;
        });
        return new(plan.Plan.Id, [.. papers.Select(name => Path.Combine(directory, name))])
        {
            Reliability = plan.Risks is { } risks ? $"{risks.Summary} {risks.Reserve}".Trim() : null,
            Version = written.Number,
            History = written.History,
        };
    }

    private static bool IsOurs(string path) =>
        DrivenPlan.SheetFiles.Contains(Path.GetFileName(path))
            ? DrivenPlan.IsUnedited(path)
            : Path.GetExtension(path) switch
            {
                ".json" => FrontJson.IsOurs(path),
                ".html" => VersionedFolder.Begins(path, Page.Opening),
                ".geojson" => VersionedFolder.Begins(path, RouteGeoJson.Opening),
                _ => VersionedFolder.IsPlanTable(path),
            };
}

/// <summary>The id of the plan that the trip sheets are for, and the paths written, with report.html first.</summary>
public sealed record WrittenReport(int Plan, IReadOnlyList<string> Files)
{
    /// <summary>
    /// For a day with a spread: how much of that plan is in time, and what its reserve costs, in words.
    /// </summary>
    public string? Reliability { get; init; }

    /// <summary>The number that the printed sheets bear.</summary>
    public int Version { get; init; }

    /// <summary>The folder that the replaced files went to; null if there were none.</summary>
    public string? History { get; init; }
}
