using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>How an upload is read, whether or not it is a valid instance.</summary>
/// <param name="Valid">Whether it can be read as an instance.</param>
/// <param name="Faults">Why not.</param>
/// <param name="Warnings">What was passed over.</param>
/// <param name="NeedsPartial">
/// Whether some of those warnings keep an order from every truck, so that only a partial run is taken.
/// </param>
/// <param name="Interpretation">What its names were taken to mean.</param>
/// <param name="Fields">The fields of each list, with the units that a columns file may give each.</param>
/// <param name="Columns">The lines of the columns file that it was read by.</param>
internal sealed record UploadCheck(
    bool Valid,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<Fault> Warnings,
    bool NeedsPartial,
    Interpretation Interpretation,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, string[]>> Fields,
    IReadOnlyList<ColumnLine> Columns,
    IReadOnlyList<Assumption> Assumptions
)
{
    public static UploadCheck Of(InstanceSurvey survey, ColumnMap? columns) =>
        new(
            survey.Reading is not null,
            survey.Faults,
            [.. survey.Warnings, .. survey.Reading?.Unservable ?? []],
            survey.Reading?.Unservable.Count > 0,
            survey.Interpretation,
            Interpretation.Fields,
            LinesOf(columns),
            survey.Reading?.Assumptions ?? []
        );

    public static ColumnLine[] LinesOf(ColumnMap? columns) =>
        [.. columns?.Mappings.Select(line => new ColumnLine(line.Theirs, line.Ours)) ?? []];
}

/// <summary>The routes under <c>/api/instances</c>, which help to get an instance right and store nothing.</summary>
internal static class InstanceEndpoints
{
    public const string CheckName = "checkInstance";

    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static void MapInstances(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder instances = app.MapGroup("/api/instances").WithTags("Instances");
        instances
            .MapPost("/check", Submission.CheckAsync)
            .Named(CheckName, "How an upload is read, with its faults and first rows.", 400, 413);
        instances
            .MapGet("/template", () =>
            {
                using MemoryStream workbook = new();
                InstanceTemplate.Write(workbook);
                return TypedResults.Bytes(workbook.ToArray(), Workbook, "template.xlsx");
            })
            .Produces<Stream>(contentType: Workbook)
            .Named("getTemplate", "A small, complete workbook to start from.");
    }
}
