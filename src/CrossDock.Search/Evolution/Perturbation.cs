using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Changes too large to win on their first evaluation: building from nothing, redrawing a region, and choosing other docks.
/// </summary>
internal sealed class Perturbation(SearchContext context)
{
    private const int MostTrips = 6;

    /// <summary>Under a clock an order hardly ever leaves a dock again, so none is sent to one far out of its way.</summary>
    private const double LeastTimedDirectness = 0.7;

    private readonly Solution solution = context.Solution;
    private readonly Problem problem = context.Solution.Problem;
    private readonly Tactics tactics = context.Moves.Tactics;
    private readonly Rng rng = context.Rng;
    private readonly int[] dearDocks =
        Array.FindAll(context.Solution.Problem.Docks, dock => context.Solution.Problem.Sites[dock].OpenCost > 0);

    /// <summary>Whether there is a choice of docks that no move could make, since opening one costs more than any trip saves.</summary>
    public bool ChoosesDocks => problem.Docks.Length > 1 && dearDocks.Length > 0 && context.Prices.PerCharge > 0;

    /// <summary>Few legs and an early end both gain more from full trucks than they lose by detours.</summary>
    private bool MindsDetours => context.Prices.IsTimed && problem.Instance.Rules.Direct
        && context.Prices.Goal is { Horizon: double.PositiveInfinity } goal && goal[Objective.Legs] < 0.5;

    /// <summary>Fills the empty solution. Variants take turns: most orders through docks, each order its cheaper way, all direct.</summary>
    public void Build(int variant)
    {
        Routing throughDocks = variant % 2 == 1 ? Routing.Relay : Routing.Consolidate;
        Rebuild((variant % 3) switch { 0 => throughDocks, 1 => Routing.Cheaper, _ => Routing.Direct });
        (int anchor, double shunRate) = (rng.Pick(problem.Types).Home, Math.Sqrt(rng.NextDouble()));
        Array.ForEach(dearDocks, dock => tactics.IsShunned[dock] = dock != anchor && rng.Chance(shunRate));
        tactics.Foresight = variant % 3 == 1 ? 0 : tactics.Foresight;
        tactics.StartsFar = variant % 4 < 2;
        (tactics.WaivesOpening, tactics.KeepsPhases) = (true, !solution.Rules.HasHardLimits || variant < 3);
        tactics.LeastDirectness = MindsDetours ? LeastTimedDirectness : 0;
        context.Complete([]);
    }

    /// <summary>Rebuilds a few trips of the loaded solution, or changes its docks.</summary>
    public void Mutate()
    {
        if (ChoosesDocks && rng.Chance(0.5))
        {
            ChangeDocks();
        }
        else if (!solution.Trips.Index.All.IsEmpty)
        {
            Rebuild(rng.Chance(0.5) ? Routing.Cheaper : rng.Chance(0.7) ? Routing.Consolidate : Routing.Relay);
            context.Moves.Remover.Begin(reopenShare: 1);
            context.Moves.Ruins.WholeTrips(MostTrips, int.MaxValue);
            context.Moves.Recreate.Complete();
        }
    }

    /// <summary>Closes a dock, opens one, or moves one to a site nearby, and rebuilds the trips that this concerns.</summary>
    public void ChangeDocks()
    {
        int[] open = Array.FindAll(dearDocks, dock => solution.Uses(dock) > 0), closed = [.. dearDocks.Except(open)];
        bool mayClose = open.Length > 0 && closed.Length + 1 < problem.Docks.Length;
        int kind = closed.Length == 0 ? 0 : open.Length == 0 ? 1 : mayClose ? rng.Next(4) : 1 + rng.Next(3);
        int closing = kind == 1 ? Problem.None : rng.Pick(open);
        int opening = kind == 0 ? Problem.None
            : kind == 1 ? rng.Pick(closed)
            : closed.MinBy(dock => Away(closing, dock) * rng.Between(0.2, 1));

        Rebuild(Routing.Consolidate);
        context.Moves.Remover.Begin(reopenShare: 1);
        Array.ForEach(dearDocks, dock => tactics.IsShunned[dock] = dock == closing || (dock != opening && solution.Uses(dock) == 0));
        tactics.WaivesOpening = true;
        foreach (int id in solution.Trips.Index.All)
        {
            if (solution.Trips[id] is { IsAssigned: true } trip && IsConcerned(trip, closing, opening))
            {
                context.Moves.Remover.RemoveTrip(trip);
            }
        }

        context.Moves.Recreate.Complete();
    }

    private void Rebuild(Routing routing)
    {
        tactics.Routing = routing == Routing.Relay && problem.Docks.Length == 1 ? Routing.Consolidate : routing;
        (tactics.Foresight, tactics.SmallOrder, tactics.Insists) = (rng.Between(0.5, 1), rng.Between(0.4, 1), rng.Chance(0.5));
    }

    private double Away(int dock, int site) => solution.Rules.Roads.Between(problem.Types[0], dock, false, site).Distance;

    private bool IsConcerned(Trip trip, int closing, int opening)
    {
        int site = context.Moves.Ruins.AnySite(trip);
        return trip.Type.Home == closing || (opening != Problem.None && Away(opening, site) < Away(trip.Type.Home, site))
            || (closing != Problem.None && trip.Find(Visit.KeyOf(closing, true)) + trip.Find(Visit.KeyOf(closing, false)) > 0);
    }
}
