using System.Globalization;
using CrossDock.Cluster;
using CrossDock.Model;
using CrossDock.Planning;
using CrossDock.Reports;

namespace CrossDock.Web;

/// <summary>How a plan fared on random days. Shares and chances run from 0 to 1.</summary>
/// <param name="StopsAtRisk">The worst first, like <paramref name="DutiesAtRisk"/>.</param>
internal sealed record SimulationView(
    int Plan,
    double Spread,
    int Days,
    double StopsInTime,
    double DutiesInTime,
    double DaysInTime,
    IReadOnlyList<StopChance> StopsAtRisk,
    IReadOnlyList<DutyChance> DutiesAtRisk
);

/// <summary><c>crossdock simulate</c> for a run's plans. It stores nothing.</summary>
internal static class SimulationEndpoints
{
    /// <summary>
    /// Days times stops. The work is done within the request, beside the islands that this node runs.
    /// </summary>
    private const int MostWork = 10_000_000;

    private static readonly SemaphoreSlim Turn = new(1);

    public static void MapSimulation(this IEndpointRouteBuilder app) =>
        app.MapGet("/api/runs/{id}/simulation", SimulateAsync)
            .WithTags("Runs")
            .Named("simulatePlan", "Drive the given or the recommended plan through random days.", 400, 404, 409);

    private static async Task<SimulationView> SimulateAsync(
        Operator cluster,
        string id,
        string? plan,
        string? spread,
        string? days,
        string? seed,
        CancellationToken aborted
    )
    {
        int? planId = ReportEndpoints.PlanId(plan);
        int? askedDays = Parsed<int>(days, "days", "a whole number");
        Simulation simulation = new() { Spread = Parsed<double>(spread, "spread", "a number such as 0.1") };
        simulation = simulation with { Seed = Parsed<int>(seed, "seed", "a whole number") ?? simulation.Seed };
        await Turn.WaitAsync(aborted);
        try
        {
            Plan driven = ReportFiles.Choose(await cluster.FrontAsync(id, aborted), planId);
            Instance instance = await cluster.InstanceAsync(id, aborted);
            if (simulation.Spread is null && instance.Rules.Spread == 0)
            {
                throw new BadInputException("spread", "is needed, as the run's day has none; 0.1 is usual");
            }

            int stops = driven.Trucks.Sum(tour => tour.Stops.Count);
            int most = Math.Clamp(MostWork / Math.Max(stops, 1), 1, Simulation.MostDays);
            if (askedDays > most)
            {
                throw new BadInputException("days", $"is {askedDays}; a node drives this plan through at most {most}");
            }

            Reliability result = (simulation with { Days = askedDays ?? Math.Min(simulation.Days, most) }).Run(
                instance,
                driven,
                aborted
            );
            return new(
                result.Plan,
                result.Spread,
                result.Days,
                result.StopsInTime,
                result.DutiesInTime,
                result.DaysInTime,
                result.StopsAtRisk(),
                result.DutiesAtRisk()
            );
        }
        finally
        {
            Turn.Release();
        }
    }

    private static T? Parsed<T>(string? text, string name, string accepted)
        where T : struct, System.Numerics.INumber<T> =>
        text is null ? null
        : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) ? value
        : throw new BadInputException(name, $"must be {accepted}");
}
