using System.Security.Cryptography;
using System.Text;
using CrossDock.Reports;
using Microsoft.Net.Http.Headers;

namespace CrossDock.Web;

/// <summary>
/// The dashboard's page and its scripts and styles. They hold no data, so they need no token;
/// all that the page shows comes from the API.
/// </summary>
internal static class DashboardEndpoints
{
    private const string Folder = "CrossDock.Web/Dashboard/page";
    private const string JavaScript = "text/javascript; charset=utf-8";

    private static readonly string[] Styles =
    [
        ReportPage.Style,
        $"{Folder}/dashboard.css",
        $"{Folder}/day.css",
        $"{Folder}/timetable-editor.css",
    ];

    // A report or trip sheets opened from the dashboard inherit its policy, so that names their inline code too.
    private static readonly Lazy<string> Policy = new(() =>
        $"default-src 'none'; script-src 'self' {ReportPage.Code.ScriptSources}; "
        + $"style-src 'self' {ReportPage.Code.StyleSource} {PrintableSheets.StyleSource}; "
        + "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    );

    public static void MapDashboard(this IEndpointRouteBuilder app)
    {
        WebOptions options = app.ServiceProvider.GetRequiredService<WebOptions>();
        app.MapFile("/", "text/html; charset=utf-8", () =>
            Encoding.UTF8.GetBytes(Shell(needsToken: options.Token is not null))
        );
        app.MapFile("/dashboard/page.css", "text/css; charset=utf-8", () =>
            Encoding.UTF8.GetBytes(PageAssets.Styles(Styles))
        );
        foreach (string module in PageCode.Modules($"{Folder}/main.js"))
        {
            app.MapFile($"/dashboard/{module}", JavaScript, () => Encoding.UTF8.GetBytes(PageAssets.Text(module)));
        }

        app.MapFile("/dashboard/echarts.js", JavaScript, () => PageAssets.ChartLibrary);
        app.MapReports();
    }

    private static void MapFile(this IEndpointRouteBuilder app, string route, string contentType, Func<byte[]> read)
    {
        Lazy<byte[]> content = new(read);
        Lazy<EntityTagHeaderValue> tag = new(() => new($"\"{Convert.ToHexString(SHA256.HashData(content.Value))}\""));
        app.MapMethods(route, [HttpMethods.Get, HttpMethods.Head], (HttpResponse response) =>
            {
                response.Headers.ContentSecurityPolicy = Policy.Value;

                // Checked at every load, so that an upgraded node never runs the old page.
                response.Headers.CacheControl = "no-cache";
                return TypedResults.Bytes(content.Value, contentType, entityTag: tag.Value);
            })
            .ExcludeFromDescription();
    }

    // Addresses are relative, here and in the page's code, so that a proxy may serve the node under a path.
    private static string Shell(bool needsToken) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>CrossDock dashboard</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="dashboard/page.css">
            <script defer src="dashboard/echarts.js"></script>
            <script type="module" src="dashboard/{Folder}/main.js"></script>
            </head>
            <body{(needsToken ? " data-needs-token" : "")}>
            <noscript>The dashboard needs JavaScript. The same figures are at api/days and api/cluster.</noscript>
            </body>
            </html>

            """;
}
