using System.Text.Json;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>The routes that time a planner's edits. They store nothing, so any node can take the next edit.</summary>
internal static class RetimeEndpoints
{
    public const string SheetName = "retimeSheet";

    private const string Json = "application/json";

    public static void MapRetiming(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("/api").WithTags("Retiming");
        routes
            .MapPost("/retime", SheetAsync)
            .Named(SheetName, "Time edited trip sheets, and give a front of that one plan.", 400, 413, 422);
        routes
            .MapPost("/runs/{id}/retime", EditAsync)
            .Accepts<PlanEdit>(Json, "*/*")
            .Named(
                "retimePlan",
                "Edit a plan of a run that has ended, and give its timetable or its broken rules.",
                400,
                404,
                409,
                413
            );
        routes
            .MapPost("/runs/{id}/retime/{file}", FileAsync)
            .Accepts<PlanEdit>(Json, "*/*")
            .Produces<Stream>(contentType: "application/octet-stream")
            .Named(
                "getRetimedFile",
                "front.json, report.html or a trip sheet of an edited plan.",
                400,
                404,
                409,
                413,
                422
            );
    }

    public static Front Valid(Retimed retimed) =>
        retimed.Front
        ?? throw new RefusedException(Refusal.Impossible, "the edited plan breaks a rule", retimed.Faults);

    private static async Task<RetimedSheet> SheetAsync(HttpRequest request, CancellationToken aborted)
    {
        Upload upload = new();
        IEnumerable<(string, string?)> fields = (await upload.ReadFormAsync(request, aborted)).Concat(
            request.Query.SelectMany(parameter => parameter.Value.Select(value => (parameter.Key, value)))
        );
        return await Submission.InTurnAsync(Retime, aborted);

        RetimedSheet Retime()
        {
            SheetUpload input = SheetUpload.Read(upload, fields);
            Retimed retimed = new Retimer(input.Instance).Retime(input.Sheet, input.Options);
            using MemoryStream front = new();
            FrontJson.Write(Valid(retimed), front);
            return new(JsonElement.Parse(front.ToArray()), retimed.Before, retimed.ChangedTrucks, input.Warnings);
        }
    }

    private static async Task<TimetableView> EditAsync(
        OpenPlans plans,
        string id,
        string? plan,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        OpenPlan open = await plans.OfRunAsync(id, ReportEndpoints.PlanId(plan), aborted);
        return TimetableView.Of(open, open.Retime(await PlanEdit.ReadAsync(request, aborted)));
    }

    private static async Task<FileContentHttpResult> FileAsync(
        OpenPlans plans,
        string id,
        string file,
        string? plan,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        OpenPlan open = await plans.OfRunAsync(id, ReportEndpoints.PlanId(plan), aborted);
        Front front = Valid(open.Retime(await PlanEdit.ReadAsync(request, aborted)));
        IReadOnlyList<ReportFile> files =
        [
            ReportEndpoints.FileOf(front),
            .. ReportFiles.For(open.Book.Instance, front, null),
        ];
        return await ReportEndpoints.WriteAsync(file, () => Task.FromResult(files), aborted);
    }
}
