using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using CrossDock.Model;
using Polly;
using Polly.Retry;

namespace CrossDock.Files;

/// <summary>The road server could not be reached, or gave no usable answer.</summary>
public sealed class RoadServerException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>An answer of the table service, in metres and seconds, with null for no route.</summary>
internal sealed record OsrmTable(
    string? Code,
    string? Message,
    double?[]?[]? Distances,
    double?[]?[]? Durations,
    OsrmWaypoint?[]? Sources
);

/// <summary>Where a position was moved onto a road: so many metres away, at this longitude and latitude.</summary>
internal sealed record OsrmWaypoint(double? Distance, double[]? Location);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(OsrmTable))]
internal sealed partial class OsrmJson : JsonSerializerContext;

/// <summary>Calls the table service of an OSRM server, as its HTTP documentation describes it.</summary>
internal sealed class OsrmServer : IDisposable
{
    private const int Tries = 5;
    private const int LongestPause = 60;

    private readonly OsrmOptions options;
    private readonly HttpClient http;
    private readonly ResiliencePipeline<HttpResponseMessage> retries;
    private long? lastAnswer;

    public OsrmServer(OsrmOptions options, Action<string> onRetry)
    {
        this.options = options;
        http = new() { Timeout = options.Timeout, MaxResponseContentBufferSize = 64 << 20 };
        http.DefaultRequestHeaders.UserAgent.Add(new("CrossDock", null));
        retries = new ResiliencePipelineBuilder<HttpResponseMessage> { TimeProvider = options.Clock }
            .AddRetry(
                new RetryStrategyOptions<HttpResponseMessage>
                {
                    MaxRetryAttempts = Tries - 1,
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = options.FirstPause,
                    ShouldHandle = attempt => new(Trouble(attempt.Outcome) is not null),
                    DelayGenerator = attempt => new(RetryAfter(attempt.Outcome.Result)),
                    OnRetry = attempt =>
                    {
                        onRetry($"{Name} {Trouble(attempt.Outcome)}; trying again");
                        return default;
                    },
                }
            )
            .Build();
    }

    /// <summary>Without a password or a key that the address may hold.</summary>
    public string Name =>
        options
            .Server.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            .TrimEnd('/');

    public void Dispose() => http.Dispose();

    /// <summary>Null if the request is too large for the server.</summary>
    public async Task<OsrmTable?> TableAsync(Site[] from, Site[] to, CancellationToken cancellation)
    {
        // The service needs two positions, even if they are the same.
        Site[] sites = from.Length > 1 && from.SequenceEqual(to) ? from : [.. from, .. to];
        string positions = string.Join(
            ';',
            sites.Select(site =>
                string.Create(CultureInfo.InvariantCulture, $"{site.Lon:0.######},{site.Lat:0.######}")
            )
        );
        string url =
            $"{Name}/table/v1/{Uri.EscapeDataString(options.Profile)}/{positions}?annotations=duration,distance"
            + $"&sources={Indices(0, from.Length)}&destinations={Indices(sites.Length - to.Length, to.Length)}"
            + options.Server.Query.Replace('?', '&');
        (HttpStatusCode status, OsrmTable? table) = await GetAsync(url, cancellation);
        return (status, table?.Code) switch
        {
            (
                HttpStatusCode.RequestUriTooLong
                    or HttpStatusCode.RequestEntityTooLarge
                    or HttpStatusCode.RequestHeaderFieldsTooLarge,
                _
            )
            or (_, "TooBig") => null,
            (_, "Ok") when Fits(table!.Durations) && Fits(table.Distances) => table,
            (_, "Ok") => throw new RoadServerException(
                $"{Name} gave no full table of distances and durations; it may be too old to give distances"
            ),
            (_, "NoTable") => table! with { Distances = NoRoutes(), Durations = NoRoutes() },
            (_, "NoSegment") => throw new BadInputException(
                Unplaced(table!.Message, sites),
                $"{Name} finds no road there; is the position right, and on the server's map?"
            ),
            (_, { } code) => throw new RoadServerException(
                $"{Name} refused the request with "
                    + $"{Wording.Quote(code)}{(table!.Message is { } said ? $": {Wording.Quote(said)}" : "")}"
            ),
            _ => throw new RoadServerException(
                $"{Name} answered with status {(int)status}, "
                    + "and not as OSRM does; give the server's address without /table/v1"
            ),
        };

        bool Fits(double?[]?[]? matrix) =>
            matrix?.Length == from.Length
            && matrix.All(row =>
                row?.Length == to.Length && row.All(value => value is null || Math.Abs(value.Value) < 1e10)
            );

        double?[][] NoRoutes() => [.. from.Select(_ => new double?[to.Length])];
    }

    private static string Indices(int first, int count) => string.Join(';', Enumerable.Range(first, count));

    // The message ends in the position's index.
    private static string Unplaced(string? message, Site[] sites) =>
        int.TryParse(message?.Split(' ')[^1], CultureInfo.InvariantCulture, out int index)
        && sites.ElementAtOrDefault(index) is { } site
            ? $"site {Wording.Quote(site.Id)}"
            : $"one of the sites {Wording.Quote(sites[0].Id)} to {Wording.Quote(sites[^1].Id)}";

    private static OsrmTable? Parse(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize(body, OsrmJson.Default.OsrmTable);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>What is worth another try: the server is away, busy or failing.</summary>
    private static string? Trouble(Outcome<HttpResponseMessage> outcome) =>
        outcome switch
        {
            { Exception: HttpRequestException error } => $"cannot be reached: {Wording.Plain(error.Message)}",
            { Exception: TaskCanceledException { InnerException: TimeoutException } } => "gave no answer in time",
            { Result.StatusCode: var status } when (int)status is 408 or 429 or >= 500 =>
                $"answered with status {(int)status}",
            _ => null,
        };

    private TimeSpan? RetryAfter(HttpResponseMessage? response) =>
        response?.Headers.RetryAfter is { } after
        && (after.Delta ?? after.Date - options.Clock.GetUtcNow()) is { } pause
            ? TimeSpan.FromSeconds(Math.Clamp(pause.TotalSeconds, 0, LongestPause))
            : null;

    private async Task<(HttpStatusCode, OsrmTable?)> GetAsync(string url, CancellationToken cancellation)
    {
        try
        {
            using HttpResponseMessage response = await retries.ExecuteAsync(
                stop => PacedAsync(url, stop),
                cancellation
            );
            return Trouble(Outcome.FromResult(response)) is { } trouble
                ? throw GivenUp(trouble)
                : (response.StatusCode, Parse(await response.Content.ReadAsByteArrayAsync(cancellation)));
        }
        catch (Exception error) when (Trouble(Outcome.FromException<HttpResponseMessage>(error)) is { } trouble)
        {
            throw GivenUp(trouble);
        }

        RoadServerException GivenUp(string trouble) => new($"{Name} {trouble}; gave up after {Tries} tries");
    }

    private async ValueTask<HttpResponseMessage> PacedAsync(string url, CancellationToken cancellation)
    {
        if (lastAnswer is { } last && options.Pause - options.Clock.GetElapsedTime(last) is { Ticks: > 0 } wait)
        {
            await Task.Delay(wait, options.Clock, cancellation);
        }

        try
        {
            return await http.GetAsync(url, cancellation);
        }
        finally
        {
            lastAnswer = options.Clock.GetTimestamp();
        }
    }
}
