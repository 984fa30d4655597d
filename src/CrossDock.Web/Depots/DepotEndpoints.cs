using CrossDock.Cluster;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CrossDock.Web;

/// <summary>The routes under <c>/api/depots</c>.</summary>
internal static class DepotEndpoints
{
    public const string SaveName = "saveDepot";
    public const string CheckName = "checkDepot";

    private const string Binary = "application/octet-stream";

    public static void MapDepots(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder routes = app.MapGroup("/api/depots").WithTags("Depots");
        routes.MapGet("", (DepotStore depots) => depots.NamesAsync()).Named("listDepots", "The depots' names.");
        routes
            .MapPost("/check", CheckAsync)
            .Named(CheckName, "How a depot's files are read. Nothing is stored.", 400, 413);
        routes
            .MapPut("/{name}", SaveAsync)
            .Named(SaveName, "Store a depot, in place of any of that name.", 400, 409, 413);
        routes
            .MapGet("/{name}", async (DepotStore depots, string name) => (await depots.GetAsync(name)).About)
            .Named("showDepot", "A depot's sites, trucks, rules, mapping and files.", 404);
        routes
            .MapGet("/{name}/files/{file}", FileAsync)
            .Produces<Stream>(contentType: Binary)
            .Named("getDepotFile", "One of a depot's files as it was sent, or its columns.csv.", 404);
        routes.MapDelete("/{name}", DeleteAsync).Named("deleteDepot", "Delete a depot. Its runs stay.", 404);
    }

    private static async Task<UploadCheck> CheckAsync(HttpRequest request, CancellationToken aborted)
    {
        DepotUpload upload = await DepotUpload.ReceiveAsync(request, aborted);
        return await Submission.InTurnAsync(upload.Check, aborted);
    }

    private static async Task<DepotView> SaveAsync(
        DepotStore depots,
        string name,
        HttpRequest request,
        CancellationToken aborted
    )
    {
        DepotUpload upload = await DepotUpload.ReceiveAsync(request, aborted);
        Depot depot = await Submission.InTurnAsync(() => upload.Read(name), aborted);
        await depots.PutAsync(depot);
        return depot.About;
    }

    private static async Task<FileContentHttpResult> FileAsync(DepotStore depots, string name, string file)
    {
        Depot depot = await depots.GetAsync(name);
        UserFile wanted = depot.Files.Append(depot.Columns).FirstOrDefault(known => known?.Name == file)
            ?? throw new RefusedException(Refusal.NotFound, $"depot '{name}' has no file '{file}'");
        return TypedResults.File(wanted.Content, Binary, wanted.Name);
    }

    private static async Task<DepotView> DeleteAsync(DepotStore depots, string name)
    {
        Depot depot = await depots.GetAsync(name);
        await depots.DeleteAsync(depot);
        return depot.About;
    }
}
