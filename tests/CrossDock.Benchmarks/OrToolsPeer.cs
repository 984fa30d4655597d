using CrossDock.Model;
using Google.OrTools.ConstraintSolver;

namespace CrossDock.Benchmarks;

/// <summary>
/// Google OR-Tools routing with guided local search, on an instance that delivers one product from stock with
/// whole-number distances. Its search has one thread and no seed, so each core gets a run from another first solution,
/// and the best counts. It never splits a delivery.
/// </summary>
internal static class OrToolsPeer
{
    private static readonly FirstSolutionStrategy.Types.Value[] Starts =
    [
        FirstSolutionStrategy.Types.Value.Savings,
        FirstSolutionStrategy.Types.Value.PathCheapestArc,
        FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion,
        FirstSolutionStrategy.Types.Value.LocalCheapestInsertion,
    ];

    public static double Cost(Instance instance, int seconds)
    {
        if (
            instance is not { Products.Count: 1, Trucks.Count: 1, Rules.RoundDistances: true }
            || instance.Sites.Any(site => site.Kind == SiteKind.Supplier)
        )
        {
            throw new NotSupportedException($"{instance.Name} is not a plain capacitated routing problem.");
        }

        return Starts
            .Take(Environment.ProcessorCount)
            .Select(start =>
                Task.Factory.StartNew(() => Solve(instance, seconds, start), TaskCreationOptions.LongRunning)
            )
            .ToList()
            .Min(run => run.Result);
    }

    private static double Solve(Instance instance, int seconds, FirstSolutionStrategy.Types.Value start)
    {
        InstanceIndex index = new(instance);
        string[] sites = [index.FirstDock, .. instance.Demand.Select(row => row.Site)];

        // Our trucks may make several trips, so the peer gets spare vehicles.
        int vehicles = instance.Trucks[0].Count + 5;
        using RoutingIndexManager nodes = new(sites.Length, vehicles, 0);
        using RoutingModel model = new(nodes);
        model.SetArcCostEvaluatorOfAllVehicles(
            model.RegisterTransitMatrix([
                .. sites.Select(from => sites.Select(to => (long)index.Distance(from, to)).ToArray()),
            ])
        );
        int loads = model.RegisterUnaryTransitVector([0, .. instance.Demand.Select(row => (long)row.Quantity)]);
        model.AddDimension(loads, 0, (long)instance.Trucks[0].Capacity, fix_start_cumul_to_zero: true, "load");

        RoutingSearchParameters parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = start;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        parameters.TimeLimit = new() { Seconds = seconds };
        return model.SolveWithParameters(parameters)?.ObjectiveValue() ?? double.PositiveInfinity;
    }
}
