using System.Globalization;
using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>What a page needs of a run's instance, without all of it.</summary>
/// <param name="Start">The date and time of minute 0, if the instance says.</param>
internal sealed record RunReading(
    IReadOnlyList<Assumption> Assumptions,
    IReadOnlyList<Fault> Warnings,
    DisplayUnits Units,
    double Spread,
    DateTime? Start
);

/// <summary>The routes under <c>/api/runs</c>: each is one call of the <see cref="Operator"/>.</summary>
internal static class RunEndpoints
{
    public const string SubmitName = "submitRun";
    public const string ResumeName = "resumeRun";

    private const string Json = "application/json";

    /// <param name="closing">Ends the event streams, so that their clients turn to another node.</param>
    public static void MapRuns(this IEndpointRouteBuilder app, CancellationToken closing)
    {
        RouteGroupBuilder runs = app.MapGroup("/api/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync).Named(SubmitName, "Store a run and queue it.", 400, 409, 413, 422, 429);
        runs.MapGet("", (Operator cluster, string? limit, CancellationToken aborted) =>
                cluster.ListAsync(Limit(limit), aborted)
            )
            .Named("listRuns", "The runs, newest first.", 400);
        runs.MapGet("/{id}", (Operator cluster, string id, CancellationToken aborted) => cluster.ShowAsync(id, aborted))
            .Named("showRun", "A run with its front's points, its convergence and its islands.", 404);
        runs.MapDelete("/{id}", (Operator cluster, string id, CancellationToken aborted) =>
                cluster.DeleteAsync(id, aborted)
            )
            .Named("deleteRun", "Delete a run that has ended, unless later versions of its day need it.", 404, 409);
        runs.MapGet("/{id}/front", async (Operator cluster, string id, CancellationToken aborted) =>
                TypedResults.Stream(await cluster.OpenFrontAsync(id, aborted), Json)
            )
            .Produces<object>(contentType: Json)
            .Named("getFront", "The front as it stands, as crossdock-front/1.", 404, 409);
        runs.MapGet("/{id}/instance", InstanceAsync)
            .Produces<object>(contentType: Json)
            .Named("getInstance", "The run's instance, as crossdock-instance/1.", 404);
        runs.MapGet("/{id}/reading", ReadingAsync)
            .Named("getReading", "How the run's files were read: assumptions, warnings, units, spread and start.", 404);
        runs.MapGet("/{id}/islands", (Operator cluster, string id, CancellationToken aborted) =>
                cluster.IslandsAsync(id, aborted)
            )
            .Named("listIslands", "The run's islands.", 404);
        runs.MapGet("/{id}/events", (Operator cluster, string id, CancellationToken aborted) =>
                WatchAsync(cluster, id, closing, aborted)
            )
            .Named("watchRun", "Server-sent events: the run about twice a second, until it has ended.", 404);
        runs.MapPost("/{id}/stop", (Operator cluster, string id, CancellationToken aborted) =>
                cluster.StopAsync(id, aborted)
            )
            .Named("stopRun", "Stop a run and keep its front.", 404);
        runs.MapPost("/{id}/resume", ResumeAsync)
            .Named(ResumeName, "Queue an ended run again, with a further budget.", 400, 404, 409, 429);
        app.MapReplanning();
        app.MapSimulation();
        app.MapComparisons();
    }

    public static RouteHandlerBuilder Named(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        params int[] problems
    )
    {
        Array.ForEach([.. problems, 401, 403, 503], status => route.Produces<Problem>(status, Problems.MediaType));
        return route.WithName(name).WithSummary(summary);
    }

    public static int? Limit(string? text) =>
        text is null ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int limit) ? limit
        : throw new BadInputException("limit", "must be a whole number, 0 or more");

    private static async Task<Created<RunView>> SubmitAsync(
        Operator cluster,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        string? key = Submission.KeyOf(request);
        (RunInput input, IReadOnlyList<Fault> warnings) = await Submission.ReadAsync(request, aborted);
        RunView run = await cluster.SubmitAsync(input with { Warnings = warnings }, key, aborted);
        return TypedResults.Created(
            $"/api/runs/{run.Id}",
            run with
            {
                Warnings = warnings,
                Assumptions = input.Instance.Assumptions ?? [],
            }
        );
    }

    private static async Task<RunView> ResumeAsync(
        Operator cluster,
        string id,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        SearchSettings budget = await Submission.ReadBudgetAsync(request, aborted);
        return await cluster.ResumeAsync(id, budget.Generations, budget.TimeLimit, aborted);
    }

    private static async Task<FileContentHttpResult> InstanceAsync(
        Operator cluster,
        string id,
        CancellationToken aborted
    )
    {
        using MemoryStream json = new();
        InstanceJson.Write(await cluster.InstanceAsync(id, aborted), json);
        return TypedResults.Bytes(json.ToArray(), Json);
    }

    private static async Task<RunReading> ReadingAsync(Operator cluster, string id, CancellationToken aborted)
    {
        RunInput input = await cluster.InputAsync(id, aborted);
        Instance instance = input.Instance;
        return new(instance.Assumptions ?? [], input.Warnings, instance.Units, instance.Rules.Spread, instance.Start);
    }

    private static async Task<ServerSentEventsResult<RunView>> WatchAsync(
        Operator cluster,
        string id,
        CancellationToken closing,
        CancellationToken aborted
    )
    {
        // An unknown run must be refused before the stream's headers are out.
        await cluster.MetricsAsync(id, aborted);
        return TypedResults.ServerSentEvents(EventsAsync(cluster, id, closing, aborted));
    }

    private static async IAsyncEnumerable<SseItem<RunView>> EventsAsync(
        Operator cluster,
        string id,
        CancellationToken closing,
        [EnumeratorCancellation] CancellationToken aborted
    )
    {
        using CancellationTokenSource either = CancellationTokenSource.CreateLinkedTokenSource(closing, aborted);
        await using IAsyncEnumerator<RunView> views = cluster
            .WatchAsync(id, either.Token)
            .GetAsyncEnumerator(either.Token);
        while (await HasNextAsync(views))
        {
            yield return new(views.Current);
        }
    }

    private static async Task<bool> HasNextAsync(IAsyncEnumerator<RunView> views)
    {
        try
        {
            return await views.MoveNextAsync();
        }
        catch (Exception ended) when (ended is RefusedException or OperationCanceledException)
        {
            // The client asks again, and is then told why.
            return false;
        }
    }
}
