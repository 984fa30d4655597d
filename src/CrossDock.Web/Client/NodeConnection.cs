using System.Net;
using System.Text.Json;
using CrossDock.Cluster;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>
/// Requests to one node, with its problem details turned back into the exceptions that they came from.
/// </summary>
internal sealed class NodeConnection(Uri url, string? token) : IDisposable
{
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
        }
    )
    {
        BaseAddress = new(url.AbsoluteUri.TrimEnd('/') + "/"),
        Timeout = TimeSpan.FromMinutes(3),
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };

    public static T Parse<T>(byte[] json)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, RunJson.Options) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new RefusedException(
                Refusal.Unavailable,
                "the answer is not that of a CrossDock node; check --cluster"
            );
        }
    }

    public async Task<T> ReadAsync<T>(HttpMethod method, string path, CancellationToken cancellation) =>
        Parse<T>(await ReadBytesAsync(new(method, path), cancellation));

    public async Task<byte[]> ReadBytesAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        using HttpResponseMessage response = await SendAsync(
            request,
            HttpCompletionOption.ResponseContentRead,
            cancellation
        );
        return await response.Content.ReadAsByteArrayAsync(cancellation);
    }

    /// <summary>Returns as soon as the headers are in.</summary>
    public Task<HttpResponseMessage> OpenAsync(HttpRequestMessage request, CancellationToken cancellation) =>
        SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);

    public void Dispose() => http.Dispose();

    private async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            HttpResponseMessage response = await http.SendAsync(request, completion, cancellation);
            if (response.IsSuccessStatusCode)
            {
                return response;
            }

            using (response)
            {
                throw Explain(response, await response.Content.ReadAsByteArrayAsync(cancellation));
            }
        }
        catch (Exception error)
            when (error is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new RefusedException(
                Refusal.Unavailable,
                $"no node answers at {http.BaseAddress}: {error.GetBaseException().Message}"
            );
        }
    }

    private Exception Explain(HttpResponseMessage response, byte[] body)
    {
        Problem? problem =
            response.Content.Headers.ContentType?.MediaType == Problems.MediaType ? Parse<Problem>(body) : null;
        return (response.StatusCode, problem) switch
        {
            (HttpStatusCode.Unauthorized, _) => new RefusedException(
                Refusal.Denied,
                token is null
                    ? $"{http.BaseAddress} needs a token; give --token or CROSSDOCK_TOKEN"
                    : $"{http.BaseAddress} refused the token"
            ),
            (HttpStatusCode.Forbidden, { } denied) => new RefusedException(Refusal.Denied, denied.Detail),
            (_, { Refusal: { } refusal }) => new RefusedException(refusal, problem.Detail, problem.Faults),
            (HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge, { } bad) => new BadInputException(
                bad.Faults is [_, ..] ? bad.Faults : [new("", bad.Detail)]
            ),
            _ => new RefusedException(
                Refusal.Unavailable,
                $"{http.BaseAddress} answered {(int)response.StatusCode}: {problem?.Detail ?? response.ReasonPhrase}"
            ),
        };
    }
}
