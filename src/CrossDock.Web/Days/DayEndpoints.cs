using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>The routes under <c>/api/days</c>. Each change names the version that it is made from.</summary>
internal static class DayEndpoints
{
    public const string ChangeTag = "Changing a day";

    private const string Json = "application/json";
    private const int LongestWhy = 500;

    public static void MapDays(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder all = app.MapGroup("/api/days").WithTags("Days");
        all.MapGet("", (Days days, string? limit, CancellationToken aborted) =>
                days.ListAsync(RunEndpoints.Limit(limit), aborted)
            )
            .Named("listDays", "The days, newest first. POST /api/runs begins one.", 400);
        all.MapGet("/{id}", (Days days, string id, CancellationToken aborted) => days.ShowAsync(id, aborted))
            .Named("showDay", "A day with its versions, and which of them is released.", 404);
        all.MapDelete("/{id}", (Days days, string id, CancellationToken aborted) => days.DeleteAsync(id, aborted))
            .Named("deleteDay", "Delete a day with its versions and its runs.", 404, 409);

        RouteGroupBuilder version = all.MapGroup("/{id}/versions/{number:int}");
        version
            .MapGet("/files/{file}", FileAsync)
            .Produces<Stream>(contentType: "application/octet-stream")
            .Named("getVersionFile", "front.json, instance.json, report.html or a trip sheet of a version.", 404);
        version
            .MapGet("/differences", DifferencesAsync)
            .Named("compareVersions", "What a version changes for each truck, against another.", 400, 404);
        version
            .MapPost("/retime", RetimeAsync)
            .Accepts<PlanEdit>(Json, "*/*")
            .Named("retimeVersion", "The timetable of a version after an edit. Nothing is stored.", 400, 404, 413);

        RouteGroupBuilder change = version.MapGroup("").WithTags(ChangeTag);
        change
            .MapPost("/edit", EditAsync)
            .Accepts<PlanEdit>(Json, "*/*")
            .Named("editDay", "Release an edit of the released version.", 400, 404, 409, 413, 422);
        change
            .MapPost("/replan", ReplanAsync)
            .Accepts<ReplanRequest>(Json, "*/*")
            .Named("replanDay", "Re-plan the released version, and release the result.", 400, 404, 409, 422, 429);
        change
            .MapPost("/choose", ChooseAsync)
            .Named("choosePlan", "Release another plan of the released version's front.", 400, 404, 409);
        change
            .MapPost("/revert", RevertAsync)
            .Named("revertDay", "Release another version in place of the released one.", 400, 404, 409);
    }

    private static int Whole(string? text, string name, string meaning) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new BadInputException(name, $"must be {meaning}, a whole number");

    /// <param name="usual">What is kept if the request does not say why.</param>
    private static DayRequest RequestOf(HttpRequest request, int from, string? why, string usual) =>
        why?.Length > LongestWhy
            ? throw new BadInputException("why", $"has {why.Length} characters; give at most {LongestWhy}")
            : new(
                from,
                !string.IsNullOrWhiteSpace(why) ? why.Trim()
                    : usual.Length > LongestWhy ? $"{usual[..(LongestWhy - 1)]}…"
                    : usual,
                Submission.KeyOf(request)
            );

    private static async Task<(Instance Instance, Front Front)> PlanAsync(
        Days days,
        string id,
        int number,
        CancellationToken aborted
    ) => await days.PlanAsync(id, await days.VersionAsync(id, number, aborted), aborted);

    private static Task<FileContentHttpResult> FileAsync(
        Days days,
        string id,
        int number,
        string file,
        CancellationToken aborted
    )
    {
        return ReportEndpoints.WriteAsync(file, ListAsync, aborted);

        async Task<IReadOnlyList<ReportFile>> ListAsync()
        {
            (Instance instance, Front front) = await PlanAsync(days, id, number, aborted);
            return
            [
                ReportEndpoints.FileOf(front),
                new("instance.json", Json, output => InstanceJson.Write(instance, output)),
                .. ReportFiles.ForBrowser(instance, front, planId: null, number),
            ];
        }
    }

    private static async Task<TruckDifference[]> DifferencesAsync(
        Days days,
        string id,
        int number,
        string? against,
        CancellationToken aborted
    )
    {
        (_, Front other) = await PlanAsync(days, id, Whole(against, "against", "a version's number"), aborted);
        (Instance instance, Front front) = await PlanAsync(days, id, number, aborted);
        return TruckDifference.Between(instance, other.Plans[0], front.Plans[0]);
    }

    private static async Task<TimetableView> RetimeAsync(
        OpenPlans plans,
        string id,
        int number,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        OpenPlan open = await plans.OfVersionAsync(id, number, aborted);
        return TimetableView.Of(open, open.Retime(await PlanEdit.ReadAsync(request, aborted)));
    }

    private static async Task<DayView> EditAsync(
        Days days,
        OpenPlans plans,
        string id,
        int number,
        string? why,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        OpenPlan open = await plans.OfVersionAsync(id, number, aborted);
        Retimed retimed = open.Retime(await PlanEdit.ReadAsync(request, aborted));
        Front front = RetimeEndpoints.Valid(retimed) with { Settings = open.Front.Settings };
        string usual = retimed.ChangedTrucks is [_, ..] trucks ? $"Edited {string.Join(", ", trucks)}" : "Edited";
        return await days.EditAsync(id, RequestOf(request, number, why, usual), front, aborted);
    }

    private static async Task<Accepted<DayView>> ReplanAsync(
        Days days,
        string id,
        int number,
        string? why,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        ReplanRequest news = await ReplanEndpoints.ReadNewsAsync(request, aborted);
        if (news.Plan is not null)
        {
            throw new BadInputException("plan", "cannot be given for a day, whose released version is being driven");
        }

        (Instance instance, Front front) = await PlanAsync(days, id, number, aborted);
        DayView day = await days.ReplanAsync(
            id,
            RequestOf(request, number, why, NewsText.Of(news, instance)),
            () => news.For(instance, front.Settings!, front),
            aborted
        );
        return TypedResults.Accepted($"/api/days/{id}", day);
    }

    private static Task<DayView> ChooseAsync(
        Days days,
        string id,
        int number,
        string? plan,
        string? why,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        int chosen = Whole(plan, "plan", "a plan's id");
        return days.ChooseAsync(id, RequestOf(request, number, why, $"Plan {chosen} of the front"), chosen, aborted);
    }

    private static Task<DayView> RevertAsync(
        Days days,
        string id,
        int number,
        string? to,
        HttpRequest request,
        CancellationToken aborted
    ) => days.RevertAsync(id, RequestOf(request, number, null, ""), Whole(to, "to", "a version's number"), aborted);
}
