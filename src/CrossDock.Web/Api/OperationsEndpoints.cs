using CrossDock.Cluster;

namespace CrossDock.Web;

/// <summary>Members, health and metrics.</summary>
internal static class OperationsEndpoints
{
    public static void MapOperations(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder node = app.MapGroup("").WithTags("Operations");
        node.MapGet("/api/cluster", (Operator cluster) => cluster.Members())
            .Named("showCluster", "The members, as this node sees them.");
        node.MapGet("/health/live", () => "live").WithName("live").WithSummary("Answers while the process does.");
        node.MapGet("/health/ready", Ready)
            .WithName("ready")
            .WithSummary("200 while the member is Up and the store answers.")
            .Produces<Problem>(StatusCodes.Status503ServiceUnavailable, Problems.MediaType);
        node.MapGet("/metrics", (NodeMetrics metrics, CancellationToken aborted) =>
                TypedResults.Stream(
                    output => metrics.WriteAsync(output, aborted),
                    "text/plain; version=0.0.4; charset=utf-8"
                )
            )
            .Produces<string>(contentType: "text/plain")
            .WithName("metrics")
            .WithSummary("Prometheus metrics.");
    }

    private static string Ready(Membership membership) =>
        membership.Unready is { } reason ? throw new RefusedException(Refusal.Unavailable, reason) : "ready";
}
