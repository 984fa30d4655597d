using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>The routes that ask "what if" of a run's day.</summary>
internal static class ComparisonEndpoints
{
    private const string Json = "application/json";

    public static void MapComparisons(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("/api/runs/{id}/comparisons").WithTags("Comparisons");
        routes
            .MapPost("", StartAsync)
            .Accepts<ComparisonRequest>(Json, "*/*")
            .Named("startComparison", "Plan variants of the run's day, side by side.", 400, 404, 409, 413, 429);
        routes
            .MapGet("", (Comparisons all, string id, CancellationToken aborted) => all.ListAsync(id, aborted))
            .Named("listComparisons", "The run's comparisons, newest first.", 404);
        routes
            .MapGet("/{comparison}", (Comparisons all, string id, string comparison) => all.ShowAsync(id, comparison))
            .Named("showComparison", "A comparison, with its figures once it has ended.", 404);
        routes
            .MapDelete("/{comparison}", (Comparisons all, string id, string comparison) =>
                all.DeleteAsync(id, comparison)
            )
            .Named("deleteComparison", "Delete a comparison, and stop it if it is under way.", 404);
        routes
            .MapGet("/{comparison}/variants/{variant:int}/{file}", FileAsync)
            .Produces<Stream>(contentType: "application/octet-stream")
            .Named("getVariantFile", "A variant's instance.json, front.json or report file.", 400, 404, 409);
    }

    private static async Task<Created<Comparison>> StartAsync(
        Operator cluster,
        Comparisons all,
        string id,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        (ComparisonRequest asked, Upload upload) = await ComparisonRequest.ReadAsync(request, aborted);
        RunView run = await cluster.ShowAsync(id, aborted);
        if (run.Settings.Replan is not null)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"run {id} is a re-plan; ask it of the run that planned the whole day"
            );
        }

        Instance day = await cluster.InstanceAsync(id, aborted);
        Front? own = run is { HasEnded: true, Metrics: not null } ? await cluster.FrontAsync(id, aborted) : null;
        Comparison started = await all.StartAsync(
            id,
            await Submission.InTurnAsync(() => asked.Of(day, upload), aborted),
            asked.SettingsLike(run.Settings),
            own
        );
        return TypedResults.Created($"/api/runs/{id}/comparisons/{started.Id}", started);
    }

    private static Task<FileContentHttpResult> FileAsync(
        Comparisons all,
        string id,
        string comparison,
        int variant,
        string file,
        string? plan,
        CancellationToken aborted
    )
    {
        int? planId = ReportEndpoints.PlanId(plan);
        return ReportEndpoints.WriteAsync(file, ListAsync, aborted);

        async Task<IReadOnlyList<ReportFile>> ListAsync()
        {
            (Instance instance, Front? front) = await all.VariantAsync(id, comparison, variant);
            ReportFile input = new("instance.json", Json, output => InstanceJson.Write(instance, output));
            return file == input.Name ? [input]
                : front is null
                    ? throw new RefusedException(Refusal.NoPlan, $"variant {variant} has no plan, or none yet")
                : [input, ReportEndpoints.FileOf(front), .. ReportFiles.For(instance, front, planId)];
        }
    }
}
