using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>Draws the route at which a move begins.</summary>
internal sealed class RouteDraw(Solution solution, Rng rng)
{
    private int[] region = [];

    /// <summary>Call before a run of steps, so that nothing carries over from another plan.</summary>
    public void Reset() => region = [];

    /// <summary>Any route; more often one that is past the horizon, late, or breaks a rule.</summary>
    public Route Next()
    {
        double staying = 1 - solution.Parameters.Ruin.CachedStops / solution.Index.StopCount;
        if (
            staying > 0
            && region.Length > 0
            && rng.Chance(staying)
            && solution.Index.Visiting(region[rng.Next(Math.Min(region.Length, solution.Parameters.Ruin.RegionSites))])
                is [_, ..] visiting
        )
        {
            return solution[visiting[rng.Next(visiting.Length)]]!;
        }

        ReadOnlySpan<int> all = solution.Index.All;
        Route chosen = solution[all[rng.Next(all.Length)]]!;
        for (
            int rivals = solution.Prices.IsTimed ? rng.Next(solution.Parameters.Ruin.RouteContestants) : 0;
            rivals > 0;
            rivals--
        )
        {
            Route rival = solution[all[rng.Next(all.Length)]]!;
            chosen = Strain(rival) > Strain(chosen) ? rival : chosen;
        }

        if (staying > 0 && !chosen.IsEmpty && chosen.Stops[rng.Next(chosen.Stops.Length)].Site is var site)
        {
            region = solution.Problem.IsDock(site) ? [] : solution.Rules.Geography.Neighbours[site];
        }

        return chosen;
    }

    private double Strain(Route route) =>
        route.Totals.Refundable
        + solution.Prices.Overtime(route.End)
        + solution.Prices.Tardiness(route.Totals.Tardiness);
}
