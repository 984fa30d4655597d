using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>The files that <c>crossdock report</c> writes, for any run's front as it stands.</summary>
internal static class ReportEndpoints
{
    // A large front takes seconds and hundreds of megabytes to report on, beside the islands that this node runs.
    private static readonly SemaphoreSlim Writer = new(1);

    public static void MapReports(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/runs/{id}/report/{file}", OfRunAsync)
            .WithTags("Runs")
            .Produces<Stream>(contentType: "application/octet-stream")
            .Named(
                "getReportFile",
                "report.html, or a trip sheet such as trip-sheets.xlsx, "
                    + "for the given plan or else the recommended one.",
                400,
                404,
                409
            );

    public static int? PlanId(string? plan) =>
        plan is null ? null
        : int.TryParse(plan, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : throw new BadInputException("plan", "must be a plan's id, a whole number");

    public static ReportFile FileOf(Front front) =>
        new("front.json", "application/json", output => FrontJson.Write(front, output));

    /// <summary>Writes the file of that name out of those that <paramref name="list"/> gives.</summary>
    public static async Task<FileContentHttpResult> WriteAsync(
        string file,
        Func<Task<IReadOnlyList<ReportFile>>> list,
        CancellationToken aborted
    )
    {
        await Writer.WaitAsync(aborted);
        try
        {
            IReadOnlyList<ReportFile> files = await list();
            ReportFile wanted = files.FirstOrDefault(known => known.Name == file)
                ?? throw new RefusedException(
                    Refusal.NotFound,
                    file == ReportFiles.Routes
                        ? "there are routes as GeoJSON only when the sites have lat and lon"
                        : $"the files are {string.Join(", ", files.Select(known => known.Name))}"
                );
            using MemoryStream content = new();
            wanted.Write(content);
            return TypedResults.File(content.ToArray(), wanted.ContentType, wanted.Name);
        }
        finally
        {
            Writer.Release();
        }
    }

    private static Task<FileContentHttpResult> OfRunAsync(
        Operator cluster,
        string id,
        string file,
        string? plan,
        CancellationToken aborted
    )
    {
        int? planId = PlanId(plan);
        return WriteAsync(file, ListAsync, aborted);

        async Task<IReadOnlyList<ReportFile>> ListAsync()
        {
            Front front = await cluster.FrontAsync(id, aborted);
            return ReportFiles.ForBrowser(await cluster.InstanceAsync(id, aborted), front, planId);
        }
    }
}
