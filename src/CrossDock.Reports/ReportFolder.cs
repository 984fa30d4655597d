using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>Writes report.html for a front, and the trip sheets of one of its plans.</summary>
public static class ReportFolder
{
    /// <summary>
    /// All files replace their namesakes, or none.
    /// The front must be valid for the instance: see <see cref="PlanValidator"/>.
    /// </summary>
    /// <param name="planId">The plan of the trip sheets; null for the recommended one.</param>
    /// <exception cref="BadInputException">The front has no such plan.</exception>
    public static WrittenReport Write(Instance instance, Front front, string directory, int? planId = null) =>
        Write(instance, front, directory, planId, alongside: []);

    internal static WrittenReport Write(
        Instance instance, Front front, string directory, int? planId, (string Path, Action<Stream> Write)[] alongside)
    {
        OrderBook book = new(instance);
        TracedPlan plan = ReportFiles.Trace(book, front, planId);
        IReadOnlyList<ReportFile> files = ReportFiles.For(book, front, plan);
        string[] paths = [.. files.Select(file => Path.Combine(directory, file.Name))];
        Directory.CreateDirectory(directory);
        AtomicFile.WriteAll([.. paths.Zip(files.Select(file => file.Write)), .. alongside]);
        if (!RouteGeoJson.Suits(instance))
        {
            DeleteOld(Path.Combine(directory, ReportFiles.Routes), RouteGeoJson.Opening);
        }

        if (front.Replanned is null)
        {
            DeleteOld(Path.Combine(directory, ReportFiles.Changes), "\ufeffplan,truck,change,"u8);
        }

        string? reliability = plan.Risks is { } risks ? $"{risks.Summary} {risks.Reserve}".Trim() : null;
        return new(plan.Plan.Id, paths) { Reliability = reliability };
    }

    /// <summary>An earlier run's file would pass for this plan's. A file of that name from another program is left alone.</summary>
    private static void DeleteOld(string path, ReadOnlySpan<byte> opening)
    {
        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().StartsWith(opening))
        {
            File.Delete(path);
        }
    }
}

/// <summary>The id of the plan that the trip sheets are for, and the paths written, with report.html first.</summary>
public sealed record WrittenReport(int Plan, IReadOnlyList<string> Files)
{
    /// <summary>
    /// For a day with a spread: how much of that plan is in time, and what its reserve costs, in words.
    /// </summary>
    public string? Reliability { get; init; }
}
