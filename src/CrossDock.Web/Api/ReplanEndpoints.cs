using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Reports;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>Re-plans a run's day while it is under way, and says what a plan of such a run changes.</summary>
internal static class ReplanEndpoints
{
    private const string Example =
        """{"now": "10:00", "progress": [{"truck": "T", "delay": 30}], "orders": """
        + """[{"id": "N", "from": "S", "to": "C", "quantity": 2}]}""";

    private static readonly JsonSerializerOptions Strict = new(RunJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        Converters = { new TextOrNumber() },
    };

    public static void MapReplanning(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder run = app.MapGroup("/api/runs/{id}").WithTags("Runs");
        run.MapPost("/replan", ReplanAsync)
            .Accepts<ReplanRequest>("application/json", "text/plain", "application/x-www-form-urlencoded")
            .Named("replanRun", "Start a run that re-plans this one's day from a time on.", 400, 404, 409, 422, 429);
        run.MapGet("/changes", ChangesAsync)
            .Named(
                "getChanges",
                "What the given or the recommended plan of a re-plan changes, by truck.",
                400,
                404,
                409
            );
    }

    /// <summary>Refuses any field that the shape lacks.</summary>
    public static T Read<T>(string json, string place, string example)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, Strict) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                error.Path is ['$', '.', .. var path] ? path : place,
                "is not accepted: a field is unknown, missing or of the wrong kind; "
                    + $"the whole must be JSON such as {example}"
            );
        }
    }

    public static async Task<ReplanRequest> ReadNewsAsync(HttpRequest request, CancellationToken aborted)
    {
        using StreamReader body = new(request.Body);
        return Read<ReplanRequest>(await body.ReadToEndAsync(aborted), "body", Example);
    }

    private static async Task<Created<RunView>> ReplanAsync(
        Operator cluster,
        string id,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        string? key = Submission.KeyOf(request);
        ReplanRequest news = await ReadNewsAsync(request, aborted);
        RunView old = await cluster.ShowAsync(id, aborted);
        if (!old.HasEnded)
        {
            throw new RefusedException(
                Refusal.Conflict,
                $"run {id} is {old.State.Name()}, and its plans may still change; stop it first"
            );
        }

        RunInput input = news.For(
            await cluster.InstanceAsync(id, aborted),
            old.Settings,
            await cluster.FrontAsync(id, aborted)
        );
        RunView run = await cluster.SubmitAsync(input, key, aborted);
        return TypedResults.Created($"/api/runs/{run.Id}", run);
    }

    private static async Task<ReplanDigest> ChangesAsync(
        Operator cluster,
        string id,
        string? plan,
        CancellationToken aborted
    )
    {
        int? planId =
            plan is null ? null
            : int.TryParse(plan, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
            : throw new BadInputException("plan", "must be a plan's id, a whole number");
        Front front = await cluster.FrontAsync(id, aborted);
        return ReplanDigest.Of(
            await cluster.InstanceAsync(id, aborted),
            front.Replanned ?? throw new RefusedException(Refusal.Conflict, $"run {id} is no re-plan"),
            ReportFiles.Choose(front, planId)
        );
    }

    /// <summary>A time may be minutes or a clock time, and an id may be all digits.</summary>
    private sealed class TextOrNumber : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number ? JsonNode.Parse(ref reader)!.ToJsonString() : reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
