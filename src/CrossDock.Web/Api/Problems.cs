using System.Text.Json.Serialization;
using CrossDock.Cluster;
using CrossDock.Model;
using Microsoft.AspNetCore.WebUtilities;

namespace CrossDock.Web;

/// <summary>An error as RFC 9457 problem details.</summary>
/// <param name="Refusal">Why a well-formed request was not carried out.</param>
/// <param name="Faults">Each thing wrong with the input, with its place.</param>
internal sealed record Problem(
    string Title,
    int Status,
    string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Refusal? Refusal,
    IReadOnlyList<Fault> Faults
);

/// <summary>Turns every failure of a request into a <see cref="Problem"/>.</summary>
internal static partial class Problems
{
    public const string MediaType = "application/problem+json";

    public static async Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            await ExplainAsync(context, error);
        }
    }

    public static Task WriteAsync(
        HttpContext context,
        int status,
        string? detail,
        Refusal? refusal = null,
        IReadOnlyList<Fault>? faults = null
    )
    {
        string title = ReasonPhrases.GetReasonPhrase(status);
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(
            new Problem(
                title,
                status,
                detail ?? $"{title}; /openapi/v1.json lists what this node answers",
                refusal,
                faults ?? []
            ),
            RunJson.Options,
            MediaType
        );
    }

    private static Task ExplainAsync(HttpContext context, Exception error)
    {
        switch (error)
        {
            case BadInputException bad:
                return WriteAsync(
                    context,
                    StatusCodes.Status400BadRequest,
                    string.Join('\n', bad.Faults.Take(20)),
                    faults: bad.Faults
                );
            case RefusedException refused:
                context.Response.Headers.RetryAfter = refused.Refusal is Refusal.QueueFull or Refusal.Unavailable
                    ? "5"
                    : null;
                return WriteAsync(context, StatusOf(refused.Refusal), refused.Message, refused.Refusal, refused.Faults);
            case StoreException silent:
                return ExplainAsync(context, new RefusedException(Refusal.Unavailable, silent.Message));
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } large:
                int limit = context.RequestServices.GetRequiredService<WebOptions>().MaxBodyMegabytes;
                return WriteAsync(
                    context,
                    large.StatusCode,
                    $"the request is larger than this node's limit of {limit} MB (--max-body)"
                );
            case BadHttpRequestException malformed:
                return WriteAsync(context, malformed.StatusCode, malformed.Message);
            default:
                LogDefect(
                    context.RequestServices.GetRequiredService<ILogger<Problem>>(),
                    error,
                    context.TraceIdentifier
                );
                return WriteAsync(
                    context,
                    StatusCodes.Status500InternalServerError,
                    $"a defect in CrossDock; the node's log has it as {context.TraceIdentifier}"
                );
        }
    }

    private static int StatusOf(Refusal refusal) =>
        refusal switch
        {
            Refusal.NotFound => StatusCodes.Status404NotFound,
            Refusal.Conflict or Refusal.NoPlan => StatusCodes.Status409Conflict,
            Refusal.Impossible => StatusCodes.Status422UnprocessableEntity,
            Refusal.QueueFull => StatusCodes.Status429TooManyRequests,
            _ => StatusCodes.Status503ServiceUnavailable,
        };

    [LoggerMessage(LogLevel.Error, "Request {Request} failed")]
    private static partial void LogDefect(ILogger log, Exception error, string request);
}
