using System.Security.Cryptography;
using System.Text;

namespace CrossDock.Web;

/// <summary>
/// Who may call the API. With a token, whoever has it: a browser never adds it unasked. Without one, whoever can reach
/// the port, and that includes every page open in the user's browser; so calls from another origin, or under another
/// site's name, are refused.
/// </summary>
internal sealed class Guard(WebOptions options)
{
    private const string Scheme = "Bearer ";

    private readonly byte[]? tokenHash = options.Token is null ? null : Hash(options.Token);

    public Task CheckAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        bool isApi = request.Path.StartsWithSegments("/api");
        if (tokenHash is not null)
        {
            if (!isApi || HasToken(request))
            {
                return next(context);
            }

            context.Response.Headers.WWWAuthenticate = "Bearer";
            return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, "the token is missing or wrong");
        }

        // A hostile site can point its own name at 127.0.0.1, and is then of the same origin.
        if (Exposure.IsLoopback(options.Url.Host) && !Exposure.IsLoopback(request.Host.Host))
        {
            return Problems.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                "without a token, this node answers only to localhost or a loopback address"
            );
        }

        return isApi && IsFromAnotherOrigin(request)
            ? Problems.WriteAsync(
                context,
                StatusCodes.Status403Forbidden,
                "a page from another origin may not call this API"
            )
            : next(context);
    }

    private static bool IsFromAnotherOrigin(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].Any(site => site is "cross-site" or "same-site")
        || request.Headers.Origin.Any(origin =>
            !string.Equals(origin?.Split("://")[^1], request.Host.Value, StringComparison.OrdinalIgnoreCase)
        );

    // Hashes have one length, so the comparison's time tells nothing of the token.
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private bool HasToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..].Trim()), tokenHash);
}
