using CrossDock.Search.Annealing;
using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>Changes too large to win on their first evaluation: building from nothing, redrawing a region, and choosing other docks.</summary>
internal sealed class Perturbation(SearchContext context)
{
    private const int MostTrips = 6;

    private readonly Solution solution = context.Solution;
    private readonly Problem problem = context.Solution.Problem;
    private readonly Tactics tactics = context.Moves.Tactics;
    private readonly Rng rng = context.Rng;

    /// <summary>Fills the empty solution. Variants take turns: most orders through docks, each order its cheaper way, all direct.</summary>
    public void Build(int variant)
    {
        Redraw((variant % 3) switch { 0 => variant % 2 == 1 ? Routing.Relay : Routing.Consolidate, 1 => Routing.Cheaper, _ => Routing.Direct });
        tactics.KeepsPhases = !solution.Rules.HasHardLimits || variant < 3;
        context.Complete([]);
    }

    /// <summary>Changes the loaded solution.</summary>
    public void Mutate()
    {
        Redraw(rng.Chance(0.5) ? Routing.Cheaper : rng.Chance(0.7) ? Routing.Consolidate : Routing.Relay);
        context.Moves.Remover.Begin(reopenShare: 1);
        foreach (int id in problem.Docks.Length > 1 ? solution.Trips.Index.All : [])
        {
            if (solution.Trips[id] is { IsAssigned: true } trip && ShouldMove(trip))
            {
                context.Moves.Remover.RemoveTrip(trip);
            }
        }

        if (!solution.Trips.Index.All.IsEmpty)
        {
            context.Moves.Ruins.WholeTrips(MostTrips, int.MaxValue);
        }

        context.Moves.Recreate.Complete();
    }

    /// <summary>A dock's opening cost is more than any one trip saves, so which docks to use is decided here, for the whole plan.</summary>
    private void Redraw(Routing routing)
    {
        tactics.Routing = routing == Routing.Relay && problem.Docks.Length == 1 ? Routing.Consolidate : routing;
        (tactics.Foresight, tactics.SmallOrder) = (rng.Between(0.5, 1), rng.Between(0.4, 1));
        (tactics.WaivesOpening, tactics.Insists) = (true, rng.Chance(0.5));
        (int anchor, double shunRate) = (rng.Pick(problem.Types).Home, rng.Next(3) / 2.0);
        foreach (int dock in problem.Docks)
        {
            tactics.IsShunned[dock] = dock != anchor && problem.Sites[dock].OpenCost > 0 && rng.Chance(shunRate);
        }
    }

    /// <summary>Whether a trip uses a dock that is to close, or lies nearer to one that is to open.</summary>
    private bool ShouldMove(Trip trip)
    {
        int site = context.Moves.Ruins.AnySite(trip);
        double Away(int dock) => solution.Rules.Roads.Between(trip.Type, dock, false, site).Distance;
        bool OpensNearer(int dock) =>
            !tactics.IsShunned[dock] && problem.Sites[dock].OpenCost > 0 && solution.Uses(dock) == 0 && Away(dock) < Away(trip.Type.Home);
        return tactics.IsShunned[trip.Type.Home] || tactics.IsShunned[trip.First.Site] || tactics.IsShunned[trip.Last.Site]
            || Array.Exists(problem.Docks, OpensNearer);
    }
}
